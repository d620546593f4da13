//! What every kind of open port provides: a way to ask whether it is still there, and for an output a wire.

use super::PortError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Connected,
    /// A port of our own that no other program has connected to.
    Unattached,
    Gone,
}

impl Presence {
    pub fn of(is_there: bool) -> Self {
        if is_there { Self::Connected } else { Self::Gone }
    }
}

/// Keeps a port open for as long as it lives.
pub trait Connection: Send + Sync {
    /// Asks the system, for the kinds of port that vanish without a word. It may block.
    fn presence(&self) -> Presence {
        Presence::Connected
    }
}

impl Connection for () {}

pub trait Wire: Send {
    /// False if these bytes were lost though the port still works. It may block.
    fn write(&mut self, bytes: &[u8]) -> Result<bool, PortError>;
}
