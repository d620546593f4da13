//! The transport, the words and synchronisation.

mod conductor;
pub mod lyrics;
pub mod outputs;
pub mod scrub;
pub mod sync;
pub mod transport;
