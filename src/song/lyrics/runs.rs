//! Which of a song's events are sung.

use super::marks::Dialect;
use crate::song::{Song, Tick, chords, meta, xf};
use encoding_rs::Encoding;
use std::cmp::Reverse;

/// The words of one track, or of XF's chunk.
pub struct Run<'a> {
    pub track: Option<usize>,
    pub dialect: Dialect,
    events: Vec<(Tick, &'a [u8])>,
}

impl Run<'_> {
    /// Before marks are looked for, since the second byte of a Shift-JIS character may be a backslash.
    pub fn decoded(&self, encoding: &'static Encoding) -> Vec<(Tick, String)> {
        let mut decoder = encoding.new_decoder();
        let decode = |(tick, bytes): &(Tick, &[u8])| {
            let mut text = String::with_capacity(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
            let _ = decoder.decode_to_string(bytes, &mut text, false);
            (*tick, text.replace(['\0', '\u{FEFF}'], ""))
        };
        let mut texts: Vec<_> = self.events.iter().map(decode).collect();
        // Merging tracks leaves each syllable twice. A few doubles may be meant.
        let doubles = texts.windows(2).filter(|pair| pair[0] == pair[1] && pair[0].0 > Tick(0)).count();
        if doubles * 4 >= texts.len() {
            texts.dedup();
        }
        texts
    }
}

fn starts_line(text: &[u8]) -> bool {
    matches!(text, [b'/' | b'\\', ..])
}

fn of_kind<'a>(metas: impl Iterator<Item = (Tick, u8, &'a [u8])>, wanted: u8) -> Vec<(Tick, &'a [u8])> {
    metas.filter(|(_, kind, _)| *kind == wanted).map(|(tick, _, text)| (tick, text)).collect()
}

/// The fullest first. Some files have their words in several forms, and only the fullest form is taken.
pub fn of(song: &Song) -> Vec<Run<'_>> {
    let in_chunk = of_kind(xf::karaoke_events(song), meta::LYRIC);
    if !in_chunk.is_empty() {
        return vec![Run { track: None, dialect: Dialect::Xf, events: in_chunk }];
    }
    let texts = || song.tracks.iter().flat_map(|track| track.metas()).filter(|(_, kind, _)| *kind == meta::TEXT);
    let is_karaoke = texts().any(|(.., text)| text.starts_with(b"@K") || text.starts_with(b"@T"))
        || texts().filter(|(.., text)| starts_line(text)).nth(1).is_some();
    let has_xf_header = xf::header(song).is_some();

    let mut runs = Vec::new();
    for kind in [meta::TEXT, meta::LYRIC].into_iter().filter(|kind| *kind == meta::LYRIC || is_karaoke) {
        for (number, track) in song.tracks.iter().enumerate() {
            let mut events = of_kind(track.metas(), kind);
            events.retain(|(_, text)| !(is_karaoke && text.starts_with(b"@")));
            let first_mark = events.iter().position(|(_, text)| starts_line(text));
            // Remarks at the very top, before the first line mark, are not sung.
            let remarks =
                first_mark.filter(|mark| kind == meta::TEXT && events[..*mark].iter().all(|(tick, _)| tick.0 == 0));
            events.drain(..remarks.unwrap_or(0));
            let dialect = match kind {
                meta::TEXT => Dialect::Karaoke,
                _ if has_xf_header => Dialect::Xf,
                _ if events.iter().any(|(_, text)| matches!(text, [b'{', b'@' | b'#', ..])) => Dialect::Tagged,
                _ => Dialect::Plain,
            };
            if !events.is_empty() && chords::of_run(&events).is_none() {
                runs.push(Run { track: Some(number), dialect, events });
            }
        }
    }
    runs.sort_by_key(|run| Reverse(run.events.len()));
    let is_text = |run: &Run<'_>| run.dialect == Dialect::Karaoke;
    let fullest_is_text = runs.first().is_some_and(is_text);
    // Another track's Text events are remarks, unless they mark lines too.
    let is_sung = |place: usize, run: &Run<'_>| {
        is_text(run) == fullest_is_text
            && (place == 0 || !is_text(run) || run.events.iter().any(|(_, text)| starts_line(text)))
    };
    runs.into_iter().enumerate().filter(|(place, run)| is_sung(*place, run)).map(|(_, run)| run).collect()
}
