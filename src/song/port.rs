//! The ports of a song: which device each event is meant for.

use super::meta::{self, Meta};
use std::hash::{DefaultHasher, Hash, Hasher};

/// A port as a track names it. [`super::parts::Parts::port_rank`] gives it its place in the song.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PortKey {
    /// By a Port event, or 0 with none.
    Number(u8),
    /// By a Device Name event (RP-019): a hash of the name.
    Name(u64),
}

impl Default for PortKey {
    fn default() -> Self {
        Self::Number(0)
    }
}

impl PortKey {
    /// The port that a meta event names.
    pub fn of(kind: u8, data: &[u8]) -> Option<Self> {
        if let Meta::Port(number) = Meta::of(kind, data) {
            return Some(Self::Number(number));
        }
        // Some programs end a name with a null, or pad it.
        let name = data.split(|byte| *byte == 0).next()?.trim_ascii();
        (kind == meta::DEVICE_NAME && !name.is_empty()).then(|| {
            let mut hasher = DefaultHasher::new();
            name.hash(&mut hasher);
            Self::Name(hasher.finish())
        })
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Number(_))
    }
}
