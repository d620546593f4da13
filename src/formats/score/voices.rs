//! A score's voices: pitches, lengths, ties, dynamics and lyrics.

use super::spine::{Spine, is_timed, written_length};
use super::{Note, QUARTER, Voice, child, children, instruments, number, text, within};
use crate::formats::omission::{OmissionCounter, Omitted};
use crate::song::Tick;
use roxmltree::Node;
use std::collections::{BTreeMap, HashMap};

/// Scores do not say which drum is meant.
const SNARE: u8 = 38;
const PLAIN_VELOCITY: u8 = 80;
const ACCENT: u8 = 16;
const LONGEST_QUARTERS: f64 = 1024.0;
const DYNAMICS: [(&str, u8); 10] = [
    ("pppp", 16),
    ("ppp", 24),
    ("pp", 36),
    ("p", 49),
    ("mp", 64),
    ("mf", 80),
    ("f", 96),
    ("ff", 112),
    ("fff", 124),
    ("ffff", 127),
];
/// These hold for one chord.
const SUDDEN: [&str; 6] = ["sf", "sfz", "sffz", "fz", "rf", "rfz"];
const SUDDEN_VELOCITY: u8 = 116;

fn semitones(step: Option<&str>, accidental: Option<&str>) -> Option<i32> {
    let natural = [9, 11, 0, 2, 4, 5, 7]
        .get(usize::from(step?.trim().parse::<char>().ok()?.to_ascii_uppercase() as u8).checked_sub(b'A'.into())?)?;
    Some(
        natural
            + match accidental.unwrap_or_default() {
                "double_flat" => -2,
                "flat" | "flat_and_a_half" => -1,
                "sharp" | "sharp_and_a_half" => 1,
                "double_sharp" => 2,
                _ => 0,
            },
    )
}

/// The pitch class that a part's written C sounds as.
pub fn instrument_key(part: Node<'_, '_>) -> i32 {
    semitones(part.attribute("transposition_pitch"), part.attribute("transposition_accidental"))
        .unwrap_or(0)
        .rem_euclid(12)
}

/// How a part's written pitches sound.
struct Transposition {
    key: i32,
    octaves: i32,
    /// MuseScore writes the letter as it is read, but the octave as it sounds.
    has_sounding_octaves: bool,
}

impl Transposition {
    /// Middle C is in octave 5.
    fn sounding(&self, pitch: Node<'_, '_>) -> Option<u8> {
        let written = semitones(pitch.attribute("step"), pitch.attribute("actual_accidental"))?;
        let in_octave = match self.key {
            0 => written,
            key if self.has_sounding_octaves => (written + key).rem_euclid(12),
            // An instrument in D sounds higher than it is written, and the others lower.
            key => written + if key <= 2 { key } else { key - 12 },
        };
        u8::try_from(12 * (number(pitch, "octave")?.clamp(-99.0, 99.0) as i32 + self.octaves) + in_octave)
            .ok()
            .filter(|key| *key < 128)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Extent {
    OneChord,
    Lasting,
}

/// Each mark's velocity, by staff; `None` is all staves.
struct Dynamics<'a>(BTreeMap<(Option<&'a str>, Extent, Tick), u8>);

impl<'a> Dynamics<'a> {
    fn read(logic: Node<'a, '_>, spine: &Spine<'_>, skipped: &mut OmissionCounter) -> Self {
        let mut marks = BTreeMap::new();
        for mark in within(logic, "dynamic") {
            let word = text(mark).to_lowercase();
            let lasting =
                DYNAMICS.iter().find(|(name, _)| *name == word).map(|(_, velocity)| (Extent::Lasting, *velocity));
            match lasting
                .or(SUDDEN.contains(&word.as_str()).then_some((Extent::OneChord, SUDDEN_VELOCITY)))
                .zip(spine.tick(mark))
            {
                Some(((extent, velocity), tick)) => {
                    marks.insert((mark.attribute("staff_ref"), extent, tick), velocity);
                }
                None => skipped.add(Omitted::Dynamics),
            }
        }
        Self(marks)
    }

    fn velocity(&self, staff: Option<&'a str>, tick: Tick) -> u8 {
        let sudden = [staff, None].into_iter().find_map(|staff| self.0.get(&(staff, Extent::OneChord, tick)));
        let latest = [None, staff].into_iter().filter_map(|staff| {
            self.0.range((staff, Extent::Lasting, Tick(0))..=(staff, Extent::Lasting, tick)).next_back()
        });
        sudden
            .or(latest.max_by_key(|((.., tick), _)| *tick).map(|(_, velocity)| velocity))
            .copied()
            .unwrap_or(PLAIN_VELOCITY)
    }
}

/// A chord or a rest, with its event and its time.
type Symbol<'a, 'text> = (Node<'a, 'text>, usize, Tick);

fn is_unpitched(pitch: &Node<'_, '_>) -> bool {
    pitch.attribute("step") == Some("none")
}

/// In ticks. It never reaches past the `gap` to the next chord or rest.
fn sounding_length(symbol: Node<'_, '_>, gap: Option<u32>) -> u32 {
    let ticks = |quarters: f64| quarters.min(LONGEST_QUARTERS) * f64::from(QUARTER);
    let written = written_length(symbol).map(|quarters| ticks(quarters).round() as u32);
    let without_tuplets = || {
        let quarters = child(symbol, "duration").and_then(|duration| super::spine::quarters(duration, ""));
        ticks(quarters.unwrap_or(1.0)) as u32
    };
    written.into_iter().chain(gap).min().unwrap_or_else(without_tuplets).max(1)
}

fn has_articulation(symbol: Node<'_, '_>, names: [&str; 2]) -> bool {
    let mut marks = children(symbol, "articulation").flat_map(|marks| marks.children());
    marks.any(|mark| names.contains(&mark.tag_name().name()))
}

fn fill(
    voice: &mut Voice,
    symbols: &[Symbol<'_, '_>],
    transposition: &Transposition,
    velocity_at: impl Fn(Tick) -> u8,
    skipped: &mut OmissionCounter,
) {
    voice.is_drums = symbols.iter().flat_map(|(symbol, ..)| within(*symbol, "pitch")).all(|pitch| is_unpitched(&pitch));
    // A tie is marked on its first note alone, and its second may be spelt with another accidental.
    let mut tied = HashMap::new();
    for (index, &(symbol, event, start)) in symbols.iter().enumerate() {
        let gap = symbols.get(index + 1).and_then(|(.., next)| next.0.checked_sub(start.0)).filter(|gap| *gap > 0);
        let length = sounding_length(symbol, gap);
        voice.end = voice.end.max(Tick(start.0 + length));
        voice.events.push(event);
        let has = |names| has_articulation(symbol, names);
        let velocity = (velocity_at(start) + if has(["normal_accent", "strong_accent"]) { ACCENT } else { 0 }).min(127);
        let mut open = std::mem::take(&mut tied);
        for (head, pitch) in children(symbol, "notehead").filter_map(|head| Some((head, child(head, "pitch")?))) {
            let Some(key) = (if voice.is_drums { Some(SNARE) } else { transposition.sounding(pitch) }) else {
                skipped.add(Omitted::NotesOutOfRange);
                continue;
            };
            if voice.is_drums {
                skipped.add(Omitted::UnnamedDrums);
            } else if pitch
                .attribute("actual_accidental")
                .is_some_and(|name| name.contains("demi") || name.contains("half"))
            {
                skipped.add(Omitted::QuarterTones);
            }
            let is_tied = child(head, "tie").is_some();
            let spelling = (pitch.attribute("step"), pitch.attribute("octave"));
            let end = Tick(
                start.0 + if has(["staccato", "staccatissimo"]) && !is_tied { length.div_ceil(2) } else { length },
            );
            let place = open.remove(&spelling).unwrap_or(voice.notes.len());
            match voice.notes.get_mut(place) {
                Some(note) => note.end = note.end.max(end),
                None => voice.notes.push(Note { event, start, end, key, velocity }),
            }
            tied.extend(is_tied.then_some((spelling, place)));
        }
    }
}

fn of_part<'a>(
    part: Node<'a, '_>,
    is_musescore: bool,
    spine: &Spine<'_>,
    dynamics: &Dynamics<'a>,
    skipped: &mut OmissionCounter,
) -> Vec<Voice> {
    let name = part.attribute("id").unwrap_or_default();
    let octaves = number(part, "octave_offset").unwrap_or(0.0).clamp(-9.0, 9.0) as i32;
    let transposition = Transposition { key: instrument_key(part), octaves, has_sounding_octaves: is_musescore };
    let declared: HashMap<&str, Node<'_, '_>> =
        within(part, "voice_item").filter_map(|item| Some((item.attribute("id")?, item))).collect();
    let mut lines = HashMap::<&str, (usize, Vec<Symbol<'_, '_>>)>::new();
    for line in children(part, "measure").flat_map(|measure| children(measure, "voice")) {
        let id = line.attribute("voice_item_ref").unwrap_or(name);
        let (_, symbols) = lines.entry(id).or_insert((declared.get(id).unwrap_or(&line).range().start, Vec::new()));
        for symbol in line.children().filter(is_timed) {
            match spine.find(symbol, "event_ref") {
                Some((event, tick)) => symbols.push((symbol, event, tick)),
                None => skipped.add(Omitted::ChordsOffSpine),
            }
        }
    }
    let mut lines: Vec<_> = lines.into_iter().collect();
    lines.sort_by_key(|(_, (order, _))| *order);
    let voice = |(id, (_, symbols)): (&str, (usize, Vec<Symbol<'_, '_>>))| {
        let item = declared.get(id);
        let program = instruments::guess(name);
        let mut voice = Voice {
            id: id.to_owned(),
            part: name.to_owned(),
            program,
            is_declared: item.is_some(),
            ..Voice::default()
        };
        fill(
            &mut voice,
            &symbols,
            &transposition,
            |tick| dynamics.velocity(item.and_then(|item| item.attribute("staff_ref")), tick),
            skipped,
        );
        Voice { program: if voice.is_drums { 0 } else { program }, ..voice }
    };
    lines.into_iter().map(voice).collect()
}

pub fn read(root: Node<'_, '_>, logic: Node<'_, '_>, spine: &Spine<'_>, skipped: &mut OmissionCounter) -> Vec<Voice> {
    let is_musescore = root.attribute("creator").is_some_and(|name| name.contains("MuseScore"));
    let dynamics = Dynamics::read(logic, spine, skipped);
    let parts = children(logic, "los").flat_map(|los| children(los, "part"));
    let mut voices: Vec<Voice> =
        parts.flat_map(|part| of_part(part, is_musescore, spine, &dynamics, skipped)).collect();
    let sounding = voices.iter().enumerate().rev().filter(|(_, voice)| !voice.notes.is_empty());
    let places: HashMap<String, usize> =
        sounding.flat_map(|(place, voice)| [(voice.part.clone(), place), (voice.id.clone(), place)]).collect();
    // Only the first verse is sung, since no repeat is taken.
    for verse in within(logic, "lyrics") {
        let singer = ["voice_ref", "part_ref"].into_iter().find_map(|name| places.get(verse.attribute(name)?));
        let sung_until = singer.and_then(|place| voices[*place].syllables.last()).map(|(tick, _)| *tick);
        for syllable in children(verse, "syllable") {
            let words = text(syllable) + if syllable.attribute("hyphen") == Some("yes") { "" } else { " " };
            match singer.zip(spine.find(syllable, "start_event_ref")) {
                Some((_, (_, tick))) if sung_until >= Some(tick) => skipped.add(Omitted::LaterVerses),
                Some((place, (_, tick))) => voices[*place].syllables.push((tick, words)),
                None => skipped.add(Omitted::StraySyllables),
            }
        }
    }
    voices
}
