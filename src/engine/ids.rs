//! The engine's numbers for its ports.

/// Of each direction.
pub const MAX_PORTS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutputId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InputId(pub usize);

/// Where live messages come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Keyboard,
    /// Notes that sound as they are edited.
    Preview,
    Pads,
    Input(InputId),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct OutputSet(u16);

impl OutputSet {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u16::MAX);

    pub fn has(self, output: OutputId) -> bool {
        self.0 >> output.0 & 1 == 1
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn iter(self) -> impl Iterator<Item = OutputId> {
        crate::midi::keys::each_key(self.0.into()).map(|bit| OutputId(bit.into()))
    }
}

impl From<OutputId> for OutputSet {
    fn from(output: OutputId) -> Self {
        Self(1 << output.0)
    }
}

impl FromIterator<OutputId> for OutputSet {
    fn from_iter<T: IntoIterator<Item = OutputId>>(outputs: T) -> Self {
        outputs.into_iter().fold(Self::NONE, |set, output| set.and(output.into()))
    }
}
