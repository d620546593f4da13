//! What the user has laid over the song: who is heard, how loud, and through which outputs.

use super::{OutputId, OutputSet};
use crate::midi::state::bank;
use crate::midi::{Channel, Message, Voice, cc};
use crate::song::Song;
use crate::song::parts::Part;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PartMix {
    pub audible: bool,
    /// Scales the song's own volume, so that its fades survive.
    pub volume_percent: u8,
    /// Replaces the song's own.
    pub pan: Option<u8>,
    /// Replaces the song's own, and takes it from the plain bank.
    pub program: Option<u8>,
    /// The keys, as the song has them, that a person plays instead. The song waits for each.
    pub awaited_keys: u128,
    pub outputs: OutputSet,
}

impl PartMix {
    /// Whether the song sounds its notes on this key.
    #[inline]
    pub(super) fn sounds(&self, key: u8) -> bool {
        self.audible && self.awaited_keys >> key & 1 == 0
    }

    /// A message other than a note as it should go out, if at all.
    #[inline]
    pub(super) fn shape(self, message: Message) -> Option<Message> {
        Some(match message.voice() {
            Some((channel, Voice::Control { number: cc::VOLUME, value })) => Message::control(
                channel,
                cc::VOLUME,
                (u16::from(value) * u16::from(self.volume_percent) / 100).min(127) as u8,
            ),
            Some((channel, Voice::Control { number: cc::PAN, value })) => {
                Message::control(channel, cc::PAN, self.pan.unwrap_or(value))
            }
            Some((channel, Voice::Program(own))) => Message::program(channel, self.program.unwrap_or(own)),
            // The banks from 120 up say whether a channel plays drums.
            Some((channel, Voice::Control { number: number @ (cc::BANK_MSB | cc::BANK_LSB), value }))
                if self.program.is_some() && (number == cc::BANK_LSB || value < bank::GM2_DRUMS) =>
            {
                Message::control(channel, number, 0)
            }
            _ if !self.audible && message.is_pedal() => return None,
            _ => message,
        })
    }

    /// What a channel needs at the start and after a reset, in case the song does not set it.
    pub(super) fn trims(self, channel: Channel) -> impl Iterator<Item = Message> {
        let default = move |number| Message::control(channel, number, cc::default_value(number));
        [default(cc::VOLUME), default(cc::PAN)]
            .into_iter()
            .filter_map(move |usual| self.shape(usual).filter(|shaped| *shaped != usual))
            .chain(self.program.map(|program| Message::program(channel, program)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mix {
    /// One for each of the song's parts.
    pub parts: Vec<PartMix>,
    /// For each of the song's ports, where its SysEx goes.
    pub ports: Vec<OutputSet>,
    pub transpose: i8,
}

impl Mix {
    /// The song as written. A song of one port goes to every wire; one of several deals its ports
    /// among them. A synth has room for all, but plays only one arrangement.
    pub fn plain(song: &Song, synths: OutputSet, wires: &[OutputId]) -> Self {
        let count = song.parts.port_count();
        let dealt = |port: usize| -> OutputSet {
            let shares = count.min(wires.len());
            wires
                .iter()
                .enumerate()
                .filter(|(index, _)| index % shares == port % shares)
                .map(|(_, wire)| *wire)
                .collect()
        };
        let ports: Vec<OutputSet> = (0..count).map(|port| dealt(port).and(synths)).collect();
        let plain = |part: &Part| {
            let outputs = if part.is_second_arrangement { dealt(part.port) } else { ports[part.port] };
            PartMix { audible: true, volume_percent: 100, pan: None, program: None, awaited_keys: 0, outputs }
        };
        Self { parts: song.parts.all().iter().map(plain).collect(), ports, transpose: 0 }
    }

    /// A key that would leave the range comes back by octaves.
    pub fn transposed(&self, key: u8) -> u8 {
        match i16::from(key) + i16::from(self.transpose) {
            low @ ..0 => low.rem_euclid(12) as u8,
            high @ 128.. => 116 + ((high - 116) % 12) as u8,
            inside => inside as u8,
        }
    }
}
