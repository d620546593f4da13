//! Takes the song's events through the mix to the outputs, and sees that no note sticks.

mod chase;
mod receiver_view;
mod set_up_sender;

pub(super) use chase::Chase;

use super::held::Held;
use super::loaded::Loaded;
use super::output::{Delivery, Output, Outputs};
use super::sink::Sink;
use super::{Mix, OutputSet};
use crate::midi::{Message, Nanos, Voice};
use crate::ports::Lane;
use crate::song::cursor::EventRef;
use crate::song::{Position, Song, Tick};
use chase::{ChaseRequest, Chaser};
use receiver_view::ReceiverView;
use set_up_sender::SetUpSender;

pub(super) struct Router {
    pub outputs: Outputs,
    mix: Mix,
    held: Held,
    chaser: Chaser,
    /// True while the song has played undisturbed from the top. A Note Off that ends no note of
    /// ours is then the file's own, and goes out like everything else in it.
    pub is_undisturbed: bool,
}

impl Router {
    pub fn new(song: &Song) -> Self {
        let mix = Mix::plain(song, OutputSet::NONE, &[]);
        Self {
            outputs: Outputs::default(),
            mix,
            held: Held::new(song),
            chaser: Chaser::default(),
            is_undisturbed: false,
        }
    }

    /// Takes a new song's mix and notes, leaving the old in their place.
    pub fn exchange_song(&mut self, mix: &mut Mix, held: &mut Held) {
        std::mem::swap(&mut self.mix, mix);
        std::mem::swap(&mut self.held, held);
        for receiver in self.outputs.receivers() {
            receiver.forget_song();
        }
    }

    /// For an edit: a note that still sounds at `position` in the new song goes on, and the others end.
    pub fn exchange_state(&mut self, old: &Song, sink: &mut dyn Sink, at: Nanos, position: Position, new: &mut Loaded) {
        let tick = position.tick();
        let song = &new.song;
        for (index, part) in old.parts.all().iter().enumerate() {
            let is_same = |other: &usize| {
                song.parts.all()[*other].shares_channel(part)
                    && new.mix.parts[*other].audible
                    && new.mix.parts[*other].outputs == self.mix.parts[index].outputs
            };
            if let Some(theirs) =
                song.tracks.get(part.track).and_then(|_| song.parts.of_track(part.track).find(is_same))
            {
                let track = &song.tracks[part.track];
                let is_untouched = std::sync::Arc::ptr_eq(&song.tracks[part.track], &old.tracks[part.track]);
                let sounds = |note: &crate::song::notes::Note| {
                    note.channel == part.channel
                        && Position::from(note.start) < position
                        && Position::from(note.end) >= position
                };
                self.held.hand_over(index, &mut new.held, theirs, |key| {
                    is_untouched
                        || track
                            .notes_in(tick..Tick(tick.0.saturating_add(1)))
                            .any(|note| note.key == key && sounds(&note))
                });
            }
            self.end_notes(old, sink, at, index, self.mix.parts[index].outputs);
        }
        if old.parts.sysex_digest() != song.parts.sysex_digest() {
            for receiver in self.outputs.receivers() {
                receiver.sysex_through = None;
            }
        }
        std::mem::swap(&mut self.mix, &mut new.mix);
        std::mem::swap(&mut self.held, &mut new.held);
        self.is_undisturbed = false;
    }

    /// Returns whether the event had anything to send.
    #[inline]
    pub fn play(&mut self, song: &Song, sink: &mut dyn Sink, at: Nanos, tick: Tick, event: EventRef) -> bool {
        let track = &song.tracks[event.track];
        let message = track.events()[event.index].message();
        let Some((message, (channel, voice))) = message.and_then(|message| Some((message, message.voice()?))) else {
            self.play_system_messages(song, sink, at, tick, event);
            return !track.system_messages_at(event.index).is_empty();
        };
        let part = song.parts.of_event(event.track, track, event.index, channel);
        let mix = &self.mix.parts[part];
        let port = song.parts.all()[part].port;
        let transposed = |key: u8| {
            let is_spared = self.mix.transpose == 0 || song.parts.sound_at(port, channel, tick).is_drums();
            if is_spared { key } else { self.mix.transposed(key) }
        };
        let delivery = Delivery { lane: Lane::Song, at, port, origin: Some(event) };
        let on_key = |key: u8| message.on_key(key);
        let shaped = match voice {
            Voice::NoteOn { key, .. } => mix.sounds(key).then(|| on_key(self.held.press(part, key, transposed(key)))),
            Voice::NoteOff { key } => self
                .held
                .release(part, key)
                .or_else(|| (self.is_undisturbed && mix.sounds(key)).then(|| transposed(key)))
                .map(on_key),
            Voice::KeyPressure { key, .. } => {
                mix.audible.then(|| on_key(self.held.sent(part, key).unwrap_or_else(|| transposed(key))))
            }
            _ => {
                let Some(setting) = mix.shape(message) else { return false };
                for output in self.outputs.among(mix.outputs) {
                    if output.receiver(port).lacks(tick, setting) {
                        output.send(sink, delivery, setting.bytes());
                    }
                }
                return true;
            }
        };
        if let Some(message) = shaped {
            self.outputs.send(sink, mix.outputs, delivery, message.bytes());
        }
        shaped.is_some()
    }

    /// Whether a person plays any part.
    pub fn awaits_keys(&self) -> bool {
        self.mix.parts.iter().any(|part| part.awaited_keys != 0)
    }

    /// Those that a person must strike on this tick, as they sound.
    pub fn keys_awaited_at(&self, song: &Song, tick: Tick) -> u128 {
        let mut keys = 0;
        for (part, mix) in song.parts.all().iter().zip(&self.mix.parts).filter(|(_, mix)| mix.awaited_keys != 0) {
            let track = &song.tracks[part.track];
            for event in track.events()[track.index_at(tick)..].iter().take_while(|event| event.tick == tick) {
                if let Some((channel, Voice::NoteOn { key, .. })) = event.message().and_then(Message::voice)
                    && channel == part.channel
                    && mix.awaited_keys >> key & 1 == 1
                {
                    keys |= 1 << self.mix.transposed(key);
                }
            }
        }
        keys
    }

    fn play_system_messages(&mut self, song: &Song, sink: &mut dyn Sink, at: Nanos, tick: Tick, event: EventRef) {
        let track = &song.tracks[event.track];
        for bytes in track.system_messages_at(event.index).map(|number| track.system_message(number)) {
            let port = song.parts.port_rank(track.port_at(event.index));
            for output in self.outputs.among(self.mix.ports[port]) {
                if output.receiver(port).lacks_sysex(tick, bytes) {
                    let view = ReceiverView::of(song, &self.mix, output, port);
                    let delivery = Delivery::new(Lane::Song, at, view.unit);
                    SetUpSender { output, sink, delivery, is_spaced: false }.send_songs_sysex(view, tick, event, bytes);
                }
            }
        }
    }

    /// Sends a part's Note Offs to some outputs. The notes still count as held for the others.
    fn end_notes(&mut self, song: &Song, sink: &mut dyn Sink, at: Nanos, index: usize, on: OutputSet) {
        let part = song.parts.all()[index];
        for key in self.held.owed(index) {
            self.outputs.send(
                sink,
                on,
                Delivery::new(Lane::Song, at, part.port),
                Message::note_off(part.channel, key).bytes(),
            );
        }
    }

    /// Real Note Offs and pedal up, since many devices ignore All Notes Off.
    pub fn release(&mut self, song: &Song, sink: &mut dyn Sink, at: Nanos) {
        self.release_on(song, sink, at, OutputSet::ALL);
        for part in 0..self.mix.parts.len() {
            self.held.forget(part);
        }
        self.is_undisturbed = false;
    }

    pub fn release_on(&mut self, song: &Song, sink: &mut dyn Sink, at: Nanos, on: OutputSet) {
        for part in 0..self.mix.parts.len() {
            self.end_notes(song, sink, at, part, self.mix.parts[part].outputs.without(OutputSet::ALL.without(on)));
        }
        for output in self.outputs.among(on) {
            output.lift_pedals(sink, at);
        }
    }

    /// Takes `mix` and leaves the old one in its place. `playing` is where the song stands, if it moves.
    pub fn exchange_mix(
        &mut self,
        song: &Song,
        sink: &mut dyn Sink,
        at: Nanos,
        mix: &mut Mix,
        playing: Option<Position>,
    ) {
        let transposes = mix.transpose != self.mix.transpose;
        let tick = playing.unwrap_or_default().tick();
        for (index, part) in song.parts.all().iter().enumerate() {
            let old = self.mix.parts[index];
            let new = mix.parts[index];
            let ends_all = !new.audible || transposes && !song.parts.sound_at(part.port, part.channel, tick).is_drums();
            self.end_notes(
                song,
                sink,
                at,
                index,
                if ends_all { old.outputs } else { old.outputs.without(new.outputs) },
            );
            if ends_all {
                self.held.forget(index);
            }
            self.is_undisturbed &= !transposes && old.audible == new.audible && old.awaited_keys == new.awaited_keys;
        }
        std::mem::swap(&mut self.mix, mix);
        for output in self.outputs.iter_mut() {
            let id = output.id();
            let has_other_ports = mix.ports.iter().zip(&self.mix.ports).any(|(old, new)| old.has(id) != new.has(id));
            if has_other_ports {
                for receiver in &mut output.receivers {
                    receiver.forget_song();
                }
            }
            output.is_prepared = false;
            let Some(position) = playing else { continue };
            if transposes {
                output.lift_pedals(sink, at);
            }
            let kind = if has_other_ports { Chase::Join } else { Chase::Update };
            self.chaser.chase(output, sink, ChaseRequest { song, mix: &self.mix, position, at, kind });
        }
    }

    /// Returns when the last of the outputs is ready for notes.
    pub fn chase(
        &mut self,
        song: &Song,
        sink: &mut dyn Sink,
        at: Nanos,
        position: Position,
        kind: Chase,
        on: OutputSet,
    ) -> Nanos {
        let request = ChaseRequest { song, mix: &self.mix, position, at, kind };
        let needs_it = |output: &&mut Output| on.has(output.id()) && !(kind == Chase::Audition && output.is_prepared);
        self.outputs
            .iter_mut()
            .filter(needs_it)
            .map(|output| self.chaser.chase(output, sink, request))
            .fold(at, Nanos::max)
    }

    pub fn restore_defaults(&mut self, song: &Song, sink: &mut dyn Sink, at: Nanos, on: OutputSet) {
        // The synth ends with us, and its last notes should ring as they were set.
        for output in self.outputs.among(on).filter(|output| output.is_device()) {
            self.chaser.restore_defaults(ReceiverView::of(song, &self.mix, output, 0), output, sink, at);
        }
    }
}
