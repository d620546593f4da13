//! The part of a song that reaches one receiver.

use crate::engine::output::Output;
use crate::engine::{Mix, OutputId};
use crate::midi::state::DeviceState;
use crate::midi::{Channel, Message, sysex};
use crate::song::cursor::EventRef;
use crate::song::parts::{Control, Part};
use crate::song::{Position, Song, Tick};

/// How many of a track's events are searched for each channel's next note.
const SEARCH_REACH: usize = 2048;

#[derive(Clone, Copy)]
pub struct ReceiverView<'a> {
    pub song: &'a Song,
    mix: &'a Mix,
    output: OutputId,
    pub unit: usize,
    units: usize,
}

/// A control as it goes out.
#[derive(Clone, Copy)]
pub enum Setting<'a> {
    Voice(Message),
    Sysex(&'a [u8]),
}

impl<'a> ReceiverView<'a> {
    /// For the receiver that the song's `port` goes to.
    pub fn of(song: &'a Song, mix: &'a Mix, output: &Output, port: usize) -> Self {
        Self { song, mix, output: output.id(), unit: output.unit_of(port), units: output.wiring.units }
    }

    /// All the song's, or none for a receiver that none of its ports goes to.
    pub fn controls(self) -> &'a [(Tick, Control)] {
        if self.unit < self.song.parts.port_count() { self.song.parts.controls() } else { &[] }
    }

    /// `None` if it does not reach this receiver.
    pub fn setting(self, control: Control) -> Option<Setting<'a>> {
        match control {
            Control::Voice { part, message, .. } => {
                let shaped = self.mix.parts[part as usize].shape(message);
                shaped.filter(|_| self.has_part(part as usize)).map(Setting::Voice)
            }
            Control::Sysex { port, track, number, .. } => {
                let port = usize::from(port);
                let reaches = port % self.units == self.unit && self.mix.ports[port].has(self.output);
                reaches.then(|| Setting::Sysex(self.song.tracks[track as usize].system_message(number as usize)))
            }
        }
    }

    pub fn sysex(self, control: Control) -> Option<&'a [u8]> {
        match control {
            Control::Sysex { .. } if let Some(Setting::Sysex(bytes)) = self.setting(control) => Some(bytes),
            _ => None,
        }
    }

    pub fn is_reset(self, control: Control) -> bool {
        self.sysex(control).is_some_and(sysex::is_reset)
    }

    pub fn event_of(self, control: Control) -> EventRef {
        match control {
            Control::Voice { part, index, .. } => {
                EventRef { track: self.song.parts.all()[part as usize].track, index: index as usize }
            }
            Control::Sysex { track, index, .. } => EventRef { track: track as usize, index: index as usize },
        }
    }

    fn has_part(self, part: usize) -> bool {
        self.mix.parts[part].outputs.has(self.output) && self.song.parts.all()[part].port % self.units == self.unit
    }

    fn parts(self) -> impl Iterator<Item = (usize, &'a Part)> {
        self.song.parts.all().iter().enumerate().filter(move |(index, _)| self.has_part(*index))
    }

    /// What the mix sets at the start and after each reset.
    pub fn trims(self) -> impl Iterator<Item = Message> {
        self.parts().flat_map(move |(index, part)| self.mix.parts[index].trims(part.channel))
    }

    /// Applies the SysEx among `controls`, and the channel messages that `counts` accepts.
    pub fn replay(self, controls: &[(Tick, Control)], state: &mut DeviceState, counts: impl Fn(Tick, Message) -> bool) {
        for &(tick, control) in controls {
            match self.setting(control) {
                Some(Setting::Voice(message)) if counts(tick, message) => state.apply(message),
                Some(Setting::Sysex(bytes)) => {
                    state.apply_bytes(bytes);
                    if sysex::is_reset(bytes) {
                        for message in self.trims() {
                            state.apply(message);
                        }
                    }
                }
                _ => {}
            }
        }
    }

    /// A program or a bank that the song never sends is the device's own affair, and is not put back.
    pub fn forget_unsent_patches(self, state: &mut DeviceState) {
        let mut programs = [false; 16];
        let mut banks = [false; 16];
        for (_, part) in self.parts() {
            programs[part.channel.index()] |= part.sends_program;
            banks[part.channel.index()] |= part.sends_bank;
        }
        for channel in Channel::all() {
            if !programs[channel.index()] {
                state.forget_program(channel);
            }
            if !banks[channel.index()] {
                state.forget_bank(channel);
            }
        }
    }

    /// For each channel, a tick up to which nothing on it sounds from `position` on: that of its next
    /// note, or of its first message if it has no notes. `None` if there is none to wait for.
    pub fn quiet_through(self, position: Position, may_be_sounding: bool) -> [Option<Tick>; 16] {
        let mut by_notes = [None; 16];
        let mut by_messages = [None; 16];
        let mut has_notes = [false; 16];
        for (_, part) in self.parts() {
            let channel = part.channel.index();
            let next = if Position::from(part.first_note) >= position {
                Some(part.first_note)
            } else if may_be_sounding || part.notes == 0 {
                Some(Tick(0))
            } else {
                self.next_note(part, position)
            };
            has_notes[channel] |= part.notes > 0;
            let earliest: &mut Option<Tick> =
                if part.notes > 0 { &mut by_notes[channel] } else { &mut by_messages[channel] };
            *earliest = earliest.iter().copied().chain(next).min();
        }
        std::array::from_fn(|channel| if has_notes[channel] { by_notes[channel] } else { by_messages[channel] })
    }

    /// Or, in a dense track, the tick where the search gave up.
    fn next_note(self, part: &Part, position: Position) -> Option<Tick> {
        let track = &self.song.tracks[part.track];
        let ahead = &track.events()[track.index_at(position.tick())..];
        let is_ours = |message: Message| message.is_note_on() && message.channel() == Some(part.channel);
        let found = ahead.iter().take(SEARCH_REACH).find(|event| event.message().is_some_and(is_ours));
        found.or(ahead.get(SEARCH_REACH)).map(|event| event.tick)
    }
}
