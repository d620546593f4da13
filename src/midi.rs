//! Bytes and their meaning: messages, the stream parser, names and channel state.

pub mod cc;
pub mod ci;
pub mod context;
pub mod counter;
pub mod describe;
pub mod dissect;
pub mod keys;
pub mod kind;
pub mod message;
pub mod mmc;
pub mod names;
pub mod parser;
pub mod sounds;
pub mod spelling;
pub mod state;
pub mod style;
pub mod sysex;
pub mod text;
pub mod time;
pub mod time_code;
pub mod ump;
mod whole;

pub use message::{Channel, Message, Voice};
pub use time::Nanos;
pub use whole::whole_messages;
