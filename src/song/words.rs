//! A song's text, decoded. The song itself keeps the bytes, so a wrong guess loses nothing.

use super::lyrics::Lyrics;
use super::time::Tick;
use super::{Format, Song, Track, meta};
use crate::tr;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, SHIFT_JIS};

/// The guess reads no more text than this.
const MAX_SAMPLE: usize = 1 << 18;

/// The encodings that MIDI files are found in, with the scripts that tell a user which to try.
pub fn encodings() -> [(&'static Encoding, &'static str); 14] {
    [
        (encoding_rs::UTF_8, tr!("script-unicode")),
        (encoding_rs::WINDOWS_1252, tr!("script-western-european")),
        (encoding_rs::MACINTOSH, tr!("script-western-european-mac")),
        (encoding_rs::WINDOWS_1250, tr!("script-central-european")),
        (encoding_rs::WINDOWS_1251, tr!("script-cyrillic")),
        (encoding_rs::KOI8_R, tr!("script-cyrillic")),
        (encoding_rs::WINDOWS_1253, tr!("script-greek")),
        (encoding_rs::WINDOWS_1254, tr!("script-turkish")),
        (encoding_rs::WINDOWS_874, tr!("script-thai")),
        (SHIFT_JIS, tr!("script-japanese")),
        (encoding_rs::EUC_JP, tr!("script-japanese")),
        (encoding_rs::GBK, tr!("script-simplified-chinese")),
        (encoding_rs::BIG5, tr!("script-traditional-chinese")),
        (encoding_rs::EUC_KR, tr!("script-korean")),
    ]
}

#[derive(Clone, Debug)]
pub struct Words {
    pub encoding: &'static Encoding,
    pub title: Option<String>,
    /// One for each track; empty where it has none.
    pub track_names: Vec<String>,
    /// Markers and cue points in time order.
    pub markers: Vec<(Tick, String)>,
    pub lyrics: Lyrics,
}

impl Words {
    /// Guesses the encoding unless one is `chosen`.
    pub fn of(song: &Song, chosen: Option<&'static Encoding>) -> Self {
        let encoding = chosen.unwrap_or_else(|| guess_encoding(song));
        let decode = |bytes: &[u8]| {
            let text = encoding.decode_without_bom_handling(bytes).0;
            text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{FEFF}')).to_owned()
        };
        let first_text = |track: &Track, wanted: u8| {
            let texts = track.metas().filter(|(_, kind, _)| *kind == wanted);
            texts.map(|(.., bytes)| decode(bytes)).find(|text| !text.is_empty())
        };
        let metas = || song.tracks.iter().flat_map(|track| track.metas());
        let karaoke_title = metas()
            .filter_map(|(_, kind, bytes)| bytes.strip_prefix(b"@T").filter(|_| kind == meta::TEXT))
            .map(decode)
            .find(|title| !title.is_empty());
        let mut markers: Vec<(Tick, String)> = metas()
            .filter(|(_, kind, _)| matches!(*kind, meta::MARKER | meta::CUE))
            .map(|(tick, _, bytes)| (tick, decode(bytes)))
            .filter(|(_, text)| !text.is_empty())
            .collect();
        markers.sort_by_key(|(tick, _)| *tick);
        // Among several tracks, a first one that plays notes is named for its instrument.
        let names_song = |track: &&std::sync::Arc<Track>| {
            let plays = track.usage().iter().any(|usage| usage.notes > 0);
            song.header.format != Format::Simultaneous || song.tracks.len() == 1 || !plays
        };
        Self {
            encoding,
            title: karaoke_title.or_else(|| first_text(song.tracks.first().filter(names_song)?, meta::NAME)),
            track_names: song.tracks.iter().map(|track| first_text(track, meta::NAME).unwrap_or_default()).collect(),
            markers,
            lyrics: Lyrics::of(song, encoding),
        }
    }
}

/// One name is too short to judge by, so all the text is read together. Syllables are joined as
/// they are, since a character may be split between two.
fn guess_encoding(song: &Song) -> &'static Encoding {
    let mut sample = Vec::new();
    for track in &song.tracks {
        let mut texts: Vec<_> = track.metas().filter(|(_, kind, _)| meta::is_text(*kind)).collect();
        texts.sort_by_key(|(_, kind, _)| *kind);
        for (_, kind, bytes) in texts {
            if sample.len() < MAX_SAMPLE {
                sample.extend(bytes.iter().filter(|byte| **byte != 0));
                if !matches!(kind, meta::LYRIC | meta::TEXT) {
                    sample.push(b'\n');
                }
            }
        }
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Allow);
    detector.feed(&sample, sample.len() < MAX_SAMPLE);
    let guess = detector.guess(None, Utf8Detection::Allow);
    // The detector falls back on Western for a few kana, which would read as ‚ and ƒ.
    let has_kana = |text: std::borrow::Cow<'_, str>| text.contains(|c| ('ぁ'..='ヶ').contains(&c));
    let is_japanese = || SHIFT_JIS.decode_without_bom_handling_and_without_replacement(&sample).is_some_and(has_kana);
    if guess == encoding_rs::WINDOWS_1252 && is_japanese() { SHIFT_JIS } else { guess }
}
