//! The opener's half of a port, and how it learns whether the other side is still there.

use super::{Connection, Link, PortError, Presence, SynthControl};
use std::sync::{Arc, Weak};

pub struct Port {
    pub link: Arc<Link>,
    pub synth: Option<SynthControl>,
    pub ableton: Option<Arc<super::ableton::Control>>,
    pub(super) connection: Arc<dyn Connection>,
}

impl Port {
    pub(super) fn new(link: Arc<Link>, connection: Arc<dyn Connection>) -> Self {
        Self { link, synth: None, ableton: None, connection }
    }

    /// Why it no longer works. This may ask the system, so a few times a second is enough.
    pub fn failure(&self) -> Option<PortError> {
        self.link.failure().or_else(|| (self.connection.presence() == Presence::Gone).then_some(PortError::Gone))
    }

    pub fn watch(&self) -> PortWatch {
        PortWatch { link: self.link.clone(), connection: Arc::downgrade(&self.connection) }
    }
}

/// For another thread to ask about a port, without keeping it open.
#[derive(Clone)]
pub struct PortWatch {
    link: Arc<Link>,
    connection: Weak<dyn Connection>,
}

impl PortWatch {
    pub fn presence(&self) -> Presence {
        match self.connection.upgrade() {
            Some(connection) if self.link.failure().is_none() => connection.presence(),
            _ => Presence::Gone,
        }
    }
}
