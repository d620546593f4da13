//! Chord symbols, as karaoke files carry them.

use super::{Song, Tick, meta};

/// A fifth apart.
const LETTERS: [char; 7] = ['F', 'C', 'G', 'D', 'A', 'E', 'B'];
/// What a symbol may have after its root, beside digits and signs. The longest come first.
const QUALITIES: [&str; 11] = ["maj", "Maj", "min", "dim", "aug", "sus", "add", "alt", "ma", "m", "M"];
/// Yamaha's maker ID, XF's, and the code of a chord.
const XF_CHORD: &[u8] = &[0x43, 0x7B, 0x01];
/// By XF's number.
const XF_QUALITIES: [&str; 34] = [
    "",
    "6",
    "maj7",
    "maj7(#11)",
    "add9",
    "maj9",
    "6(9)",
    "aug",
    "m",
    "m6",
    "m7",
    "m7b5",
    "m(add9)",
    "m9",
    "m7(11)",
    "m(maj7)",
    "m(maj9)",
    "dim",
    "dim7",
    "7",
    "7sus4",
    "7b5",
    "9",
    "7(#11)",
    "7(13)",
    "7(b9)",
    "7(b13)",
    "7(#9)",
    "maj7aug",
    "7aug",
    "(1+8)",
    "5",
    "sus4",
    "sus2",
];
/// Fewer texts that look like chords may be words, such as "A".
const FEWEST_BARE: usize = 3;

/// A note's name, as its place on the line of fifths: F is 0, C is 1 and F sharp is 7.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Pitch(i32);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chord {
    root: Pitch,
    quality: String,
    bass: Option<Pitch>,
}

impl Pitch {
    /// With the rest of the text.
    fn parse(text: &str) -> Option<(Self, &str)> {
        let place = LETTERS.iter().position(|letter| text.starts_with(*letter))? as i32;
        let rest = &text[1..];
        Some(match (rest.strip_prefix(['#', '♯']), rest.strip_prefix(['b', '♭'])) {
            (Some(rest), _) => (Self(place + 7), rest),
            (_, Some(rest)) => (Self(place - 7), rest),
            _ => (Self(place), rest),
        })
    }

    /// The high digit counts from three flats, and the low one from C as 1.
    fn of_xf(byte: u8) -> Option<Self> {
        let letter = *b"CDEFGAB".get(usize::from(byte & 15).checked_sub(1)?)?;
        let place = LETTERS.iter().position(|known| *known == char::from(letter))? as i32;
        Some(Self(place + 7 * (i32::from(byte >> 4) - 3))).filter(|_| byte >> 4 < 7)
    }

    fn name(self) -> String {
        let sharps = self.0.div_euclid(7);
        let sign = if sharps < 0 { "b" } else { "#" };
        format!("{}{}", LETTERS[self.0.rem_euclid(7) as usize], sign.repeat(sharps.unsigned_abs() as usize))
    }
}

impl Chord {
    pub fn parse(text: &str) -> Option<Self> {
        let (root, rest) = Pitch::parse(text.trim())?;
        let (quality, bass) = match rest.rsplit_once('/').map(|(quality, bass)| (quality, Pitch::parse(bass))) {
            Some((quality, Some((bass, "")))) => (quality, Some(bass)),
            _ => (rest, None),
        };
        let signs = QUALITIES.iter().fold(quality.to_owned(), |left, word| left.replace(word, ""));
        let is_chord = quality.len() <= 12 && signs.chars().all(|sign| "0123456789#b+-()/°ø♯♭".contains(sign));
        // "A-" and "E-" are syllables.
        (is_chord && quality != "-").then(|| Self { root, quality: quality.to_owned(), bass })
    }

    fn of_xf(data: &[u8]) -> Option<Self> {
        let &[root, quality, bass, ..] = data.strip_prefix(XF_CHORD)? else { return None };
        let quality = (*XF_QUALITIES.get(usize::from(quality))?).to_owned();
        Some(Self { root: Pitch::of_xf(root)?, quality, bass: Pitch::of_xf(bass) })
    }

    /// A transposed root is spelled for a key with so many `sharps`: in C, from D flat to F sharp.
    pub fn name(&self, semitones: i8, sharps: i8) -> String {
        let root = self.root.0;
        let flattest = i32::from(sharps.clamp(-3, 6)) - 4;
        let moved = if semitones % 12 == 0 {
            root
        } else {
            (root + 7 * i32::from(semitones) - flattest).rem_euclid(12) + flattest
        };
        let bass = self.bass.map_or(String::new(), |bass| format!("/{}", Pitch(bass.0 + moved - root).name()));
        format!("{}{}{bass}", Pitch(moved).name(), self.quality)
    }
}

/// `None` unless every text is a chord.
pub(super) fn of_run(run: &[(Tick, &[u8])]) -> Option<Vec<(Tick, Chord)>> {
    let chord = |(tick, text): &(Tick, &[u8])| Some((*tick, Chord::parse(str::from_utf8(text).ok()?)?));
    let chords: Vec<_> = run.iter().map(chord).collect::<Option<_>>()?;
    (chords.len() >= FEWEST_BARE && chords.iter().any(|(_, chord)| *chord != chords[0].1)).then_some(chords)
}

/// Those that are not among the words: XF's events, or else a track's texts or lyrics that are all chords.
pub(super) fn of_song(song: &Song) -> Vec<(Tick, Chord)> {
    let of_kind = |wanted: u8| {
        song.tracks.iter().map(move |track| {
            track.metas().filter(|(_, kind, _)| *kind == wanted).map(|(tick, _, data)| (tick, data)).collect::<Vec<_>>()
        })
    };
    let specific = of_kind(meta::SEQUENCER_SPECIFIC).flatten();
    let of_xf: Vec<_> = specific.filter_map(|(tick, data)| Some((tick, Chord::of_xf(data)?))).collect();
    if !of_xf.is_empty() {
        return of_xf;
    }
    of_kind(meta::TEXT).chain(of_kind(meta::LYRIC)).find_map(|run| of_run(&run)).unwrap_or_default()
}
