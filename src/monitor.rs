//! All that went in and out: the log, views of it, and the state that it leaves each port in.

mod collector;
mod comparison;
pub mod example;
pub mod explain;
mod explanation;
pub mod export;
pub mod file_parts;
pub mod filter;
pub mod fold;
pub mod log;
pub mod packets;
pub mod port_state;
pub mod round_trip;
pub mod row;
pub mod slave;
pub mod traffic;
pub mod view;

pub use collector::Monitor;
