//! All that went in and out: the log, views of it, and the state that it leaves each port in.

mod collector;
pub mod log;
pub mod slave;
pub mod traffic;
pub mod view;

pub use collector::Monitor;
