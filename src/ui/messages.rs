//! The views of messages, and the panels that send them.

pub mod channels;
pub mod inspector;
pub mod monitor;
pub mod send;
pub mod typed;
