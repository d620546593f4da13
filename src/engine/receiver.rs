//! What sixteen channels behind an output are known to have, so that they are sent only what they lack.

use crate::midi::state::DeviceState;
use crate::midi::{Channel, Message, Voice, cc, sysex};
use crate::song::Tick;

/// The messages of an opening that act on the notes beside them, and so keep their places when the rest
/// is sent ahead: the prefixes of a note, and sostenuto on the channels where it ends up pressed.
#[derive(Clone, Copy, Default)]
pub(super) struct InPlace {
    sostenuto: [bool; 16],
}

impl InPlace {
    pub fn given(after_opening: &DeviceState) -> Self {
        let is_pressed =
            |index| after_opening.channel(Channel::new(index as u8)).control(cc::SOSTENUTO) >= cc::SWITCH_ON;
        Self { sostenuto: std::array::from_fn(is_pressed) }
    }

    pub fn has(self, message: Message) -> bool {
        match message.voice() {
            Some((channel, Voice::Control { number: cc::SOSTENUTO, .. })) => self.sostenuto[channel.index()],
            Some((_, Voice::Control { number: cc::PORTAMENTO_CONTROL | cc::VELOCITY_PREFIX, .. })) => true,
            _ => false,
        }
    }
}

#[derive(Default)]
pub(super) struct Receiver {
    pub state: DeviceState,
    /// The tick of the song's latest SysEx that it was sent, and of the latest that a reset undoes.
    pub sysex_through: Option<Tick>,
    pub general_through: Option<Tick>,
    /// Whether another song left something that only a reset undoes.
    pub has_leftovers: bool,
    /// Whether it has been set up for this song at any place.
    pub knows_song: bool,
    /// Whether `state` may be wrong, as after a SysEx that we cannot read.
    pub is_doubted: bool,
    /// The chase has seen to the song's settings up to and on this tick.
    pub set_through: Option<Tick>,
    pub in_place: InPlace,
    /// For each channel: up to and on this tick, a setting that it already has is not sent again.
    pub spared_through: [Option<Tick>; 16],
}

impl Receiver {
    /// Whether the song's own setting must go out when its time comes.
    pub fn lacks(&self, tick: Tick, message: Message) -> bool {
        let is_spared = message.channel().is_some_and(|channel| Some(tick) <= self.spared_through[channel.index()]);
        if Some(tick) <= self.set_through {
            return self.in_place.has(message);
        }
        !(is_spared && self.state.already_has(message))
    }

    pub fn lacks_sysex(&self, tick: Tick, bytes: &[u8]) -> bool {
        Some(tick) > self.set_through || !sysex::lasts(bytes)
    }

    /// One of the song's.
    pub fn note_sysex(&mut self, tick: Tick, bytes: &[u8]) {
        if sysex::is_reset(bytes) {
            self.general_through = None;
            self.sysex_through = None;
            self.has_leftovers = false;
        }
        if sysex::lasts(bytes) {
            self.sysex_through = self.sysex_through.max(Some(tick));
            // After a plain GM reset, there is nothing to undo.
            let is_plain = sysex::Setup::of(bytes) == Some(sysex::Setup::Reset(sysex::Standard::Gm));
            self.general_through = self.general_through.max((sysex::is_general(bytes) && !is_plain).then_some(tick));
            // It may have changed anything.
            self.spared_through = Default::default();
        }
    }

    pub fn forget_song(&mut self) {
        self.has_leftovers |= self.general_through.take().is_some();
        self.is_doubted |= self.sysex_through.take().is_some();
        self.knows_song = false;
    }

    /// The next chase sends all that the song has set.
    pub fn forget_set_up(&mut self) {
        self.sysex_through = None;
        self.is_doubted = true;
        self.knows_song = false;
    }
}
