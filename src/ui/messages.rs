//! The views of messages, and the panels that send them.

pub mod channels;
pub mod classroom;
pub mod explanation;
pub mod inspector;
pub mod monitor;
pub mod send;
