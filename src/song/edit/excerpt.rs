//! A copy of some bars, with all that it takes to sound the same elsewhere.

use super::landing::Origin;
use super::{OwnedBody, conductor};
use crate::midi::state::{DeviceState, Goal};
use crate::midi::{Message, Voice, cc, sysex};
use crate::song::cursor::EventRef;
use crate::song::meta::{CUE, KEY, LYRIC, MARKER, METER, SEQUENCER_SPECIFIC, TEMPO, TEXT};
use crate::song::notes::Note;
use crate::song::parts::Control;
use crate::song::{Body, Song, Tick};
use std::ops::Range;

/// What an edit of bars applies to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scope {
    /// With tempo, meter, key and markers.
    All,
    Parts(Vec<usize>),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct CopiedNote {
    /// Below 0 for one that was played a little early.
    pub start: i64,
    pub end: i64,
    pub on: Message,
    pub off: Message,
}

/// One part's share. Its ticks count from the first bar line.
#[derive(Clone, Debug)]
pub struct Strand {
    pub origin: Origin,
    /// What sets a fresh channel as it was after the first tick.
    pub(super) opening: Vec<Message>,
    pub(super) notes: Vec<CopiedNote>,
    pub(super) controls: Vec<(i64, Message)>,
}

#[derive(Clone, Debug, Default)]
pub struct Excerpt {
    pub length: u32,
    ticks_per_quarter: u32,
    pub strands: Vec<Strand>,
    /// What has no channel, each with its track.
    pub(super) others: Vec<(usize, i64, OwnedBody)>,
    /// Tempo, meter and key after the first tick; empty for a copy of only some parts.
    pub(super) opening: Vec<OwnedBody>,
}

/// Where a note belongs, in ticks of one song.
#[derive(Clone, Copy)]
pub(super) struct Margins {
    /// A note this little before a bar line was meant for it.
    pub early: u32,
    /// A note that reaches less far past a bar line only overhangs it. One that reaches further is divided there.
    pub overhang: u32,
    song_end: Tick,
}

impl Margins {
    pub fn of(song: &Song) -> Self {
        Self {
            early: (song.ticks_per_quarter() / 16).saturating_sub(1),
            overhang: song.ticks_per_quarter(),
            song_end: song.end(),
        }
    }

    pub fn is_before(self, note: &Note, line: Tick) -> bool {
        note.start.0 < line.0.saturating_sub(if line < self.song_end { self.early } else { 0 })
    }

    pub fn goes_on_after(self, note: &Note, line: Tick) -> bool {
        note.end.0 >= line.0.saturating_add(self.overhang)
    }

    /// A drum that is struck again would be another stroke.
    pub fn is_struck_again(self, note: &Note, line: Tick) -> bool {
        self.goes_on_after(note, line) && note.channel != crate::midi::Channel::DRUMS
    }
}

/// The part that a part of controllers alone serves, else itself.
pub(super) fn served_by(song: &Song, part: usize) -> usize {
    let parts = song.parts.all();
    let plays = parts.iter().position(|other| other.notes > 0 && other.shares_channel(&parts[part]));
    let has_messages = song.tracks[parts[part].track].usage().iter().any(|usage| usage.has_messages);
    plays.filter(|_| parts[part].notes == 0 && has_messages).unwrap_or(part)
}

impl Scope {
    /// For each of the song's parts.
    pub(super) fn takes(&self, song: &Song) -> Vec<bool> {
        let takes = |part: usize| match self {
            Self::All => true,
            Self::Parts(parts) => parts.contains(&part) || parts.contains(&served_by(song, part)),
        };
        (0..song.parts.all().len()).map(takes).collect()
    }

    /// Of an event with no channel. Words go with a track that is taken whole.
    pub(super) fn takes_other(&self, song: &Song, takes: &[bool], event: EventRef) -> bool {
        let parts = &takes[song.parts.of_track(event.track)];
        let is_word = matches!(song.body(event), Body::Meta { kind: LYRIC | TEXT, .. });
        *self == Self::All || is_word && !parts.is_empty() && !parts.contains(&false)
    }
}

/// Whether an event with no channel belongs to its bar. Names, tags and the set-up belong to the song.
pub(super) fn travels(song: &Song, event: EventRef) -> bool {
    let tick = song.tick_of(event);
    let track = &song.tracks[event.track];
    match song.body(event) {
        Body::Meta { kind: TEMPO | METER | KEY, .. } => true,
        Body::Meta { kind: MARKER, data } => !conductor::is_loop_marker(data),
        Body::Meta { kind: LYRIC | CUE, data } => !(data.starts_with(b"{@") || data.starts_with(b"$Lyrc")),
        Body::Meta { kind: TEXT | SEQUENCER_SPECIFIC, data } => tick > Tick(0) && !data.starts_with(b"@"),
        Body::Meta { .. } => false,
        _ => {
            let is_reset =
                track.system_messages_at(event.index).any(|number| sysex::is_reset(track.system_message(number)));
            !is_reset && song.parts.first_note().is_some_and(|first| tick > first)
        }
    }
}

/// One for each of the song's ports, after all events up to and on `tick`.
pub fn devices_at(song: &Song, tick: Tick) -> Vec<DeviceState> {
    let mut devices: Vec<DeviceState> = (0..song.parts.port_count()).map(|_| DeviceState::default()).collect();
    for (_, control) in song.parts.controls().iter().take_while(|(at, _)| *at <= tick) {
        match *control {
            Control::Voice { part, message, .. } => devices[song.parts.all()[part as usize].port].apply(message),
            Control::Sysex { port, track, number, .. } => {
                devices[usize::from(port)].apply_bytes(song.tracks[track as usize].system_message(number as usize))
            }
        }
    }
    devices
}

/// Every channel's, for each port.
fn openings(song: &Song, tick: Tick) -> Vec<Vec<Message>> {
    let opening = |state: &DeviceState| {
        let mut messages = Vec::new();
        let mut fresh = DeviceState::default();
        fresh.master = state.master;
        fresh.steer(Goal::changes_to(state), &mut |message| messages.push(message));
        messages
    };
    devices_at(song, tick).iter().map(opening).collect()
}

pub(super) fn off_of(song: &Song, track: usize, note: &Note) -> Message {
    let own = note.off.and_then(|off| song.tracks[track].events()[off].message());
    own.unwrap_or(Message::note_off(note.channel, note.key))
}

impl Excerpt {
    /// With no event, and the parts as they are set at `set_at`. Returns each part's place among the strands too.
    fn begun(song: &Song, span: &Range<Tick>, scope: &Scope, set_at: Tick) -> (Self, Vec<Option<usize>>) {
        let takes = scope.takes(song);
        let openings = openings(song, set_at);
        let owner = |part: usize| Some(served_by(song, part)).filter(|owner| takes[*owner]).unwrap_or(part);
        let owners: Vec<usize> = (0..takes.len()).filter(|part| takes[*part] && owner(*part) == *part).collect();
        let strand = |index: &usize| {
            let part = song.parts.all()[*index];
            let own = openings[part.port].iter().filter(|message| message.channel() == Some(part.channel));
            Strand {
                origin: Origin::of(song, part),
                opening: own.copied().collect(),
                notes: Vec::new(),
                controls: Vec::new(),
            }
        };
        let kinds = if *scope == Scope::All { &[TEMPO, METER, KEY][..] } else { &[] };
        let excerpt = Self {
            length: span.end.0 - span.start.0,
            ticks_per_quarter: song.ticks_per_quarter(),
            strands: owners.iter().map(strand).collect(),
            others: Vec::new(),
            opening: kinds.iter().filter_map(|kind| conductor::value_at(song, *kind, span.start)).collect(),
        };
        let place = |part: usize| owners.binary_search(&owner(part)).ok().filter(|_| takes[part]);
        (excerpt, (0..takes.len()).map(place).collect())
    }

    pub fn of(song: &Song, span: Range<Tick>, scope: &Scope) -> Self {
        let (mut excerpt, places) = Self::begun(song, &span, scope, span.start);
        let takes = scope.takes(song);
        let margins = Margins::of(song);
        let offset = |tick: Tick| i64::from(tick.0) - i64::from(span.start.0);
        for (number, track) in song.tracks.iter().enumerate() {
            for note in track.notes_in(Tick(span.start.0.saturating_sub(margins.early))..span.end) {
                let Some(place) = places[song.parts.of_event(number, track, note.on, note.channel)] else { continue };
                let has_begun = margins.is_before(&note, span.start);
                if !margins.is_before(&note, span.end) || has_begun && !margins.is_struck_again(&note, span.start) {
                    continue;
                }
                excerpt.strands[place].notes.push(CopiedNote {
                    start: if has_begun { 0 } else { offset(note.start) },
                    end: offset(if margins.goes_on_after(&note, span.end) { span.end } else { note.end }),
                    on: Message::note_on(note.channel, note.key, note.velocity),
                    off: off_of(song, number, &note),
                });
            }
            for index in track.index_at(span.start)..track.index_at(span.end) {
                let event = EventRef { track: number, index };
                let at = offset(song.tick_of(event));
                match track.body(index) {
                    Body::Message(message) => {
                        let is_note =
                            matches!(message.voice(), Some((_, Voice::NoteOn { .. } | Voice::NoteOff { .. })));
                        // The opening stands for the first tick.
                        if let Some(place) =
                            song.part_of(event).and_then(|part| places[part]).filter(|_| !is_note && at > 0)
                        {
                            excerpt.strands[place].controls.push((at, message));
                        }
                    }
                    Body::Meta { kind: TEMPO | METER | KEY, .. } if at == 0 => {}
                    body if scope.takes_other(song, &takes, event) && travels(song, event) => {
                        excerpt.others.push((number, at, body.into()));
                    }
                    _ => {}
                }
            }
        }
        excerpt
    }

    /// As many silent bars, in their meter and with their sounds. `keeps_conductor` keeps their tempo, key and markers too.
    pub fn silence(song: &Song, span: Range<Tick>, scope: &Scope, keeps_conductor: bool) -> Self {
        // A song's set-up may come some ticks after its start.
        let set_at = song.parts.first_note().unwrap_or_default().clamp(span.start, span.end);
        let (mut excerpt, _) = Self::begun(song, &span, scope, set_at);
        for strand in &mut excerpt.strands {
            strand.opening.retain(|message| {
                let is_held = matches!(
                    message.voice(),
                    Some((_, Voice::Bend(_) | Voice::Control { number: cc::MODULATION, .. }))
                );
                !(is_held || message.is_pedal())
            });
        }
        if *scope == Scope::All {
            excerpt.others = Self::of(song, span, scope).others;
            excerpt.others.retain(|(.., owned)| {
                matches!(owned, OwnedBody::Meta(kind, _) if *kind == METER || keeps_conductor && conductor::KINDS.contains(kind))
            });
        }
        excerpt
    }

    pub fn is_of_all(&self) -> bool {
        !self.opening.is_empty()
    }

    pub fn origins(&self) -> Vec<&Origin> {
        self.strands.iter().map(|strand| &strand.origin).collect()
    }

    /// For another song.
    pub fn at_resolution_of(mut self, song: &Song) -> Self {
        let scale = f64::from(song.ticks_per_quarter()) / f64::from(self.ticks_per_quarter.max(1));
        let scaled = |ticks: &mut i64| *ticks = (*ticks as f64 * scale).round() as i64;
        for strand in &mut self.strands {
            for note in &mut strand.notes {
                scaled(&mut note.start);
                scaled(&mut note.end);
            }
            for (at, _) in &mut strand.controls {
                scaled(at);
            }
        }
        for (_, at, _) in &mut self.others {
            scaled(at);
        }
        Self {
            length: (f64::from(self.length) * scale).round() as u32,
            ticks_per_quarter: song.ticks_per_quarter(),
            ..self
        }
    }
}

impl Strand {
    pub fn has_notes(&self) -> bool {
        !self.notes.is_empty()
    }

    pub fn is_silent(&self) -> bool {
        self.notes.is_empty() && self.controls.is_empty()
    }
}
