//! A song's text, decoded. The song itself keeps the bytes, so a wrong guess loses nothing.

use super::lyrics::Lyrics;
use super::time::Tick;
use super::{Format, Song, Track, encoding, meta, tune};
use encoding_rs::Encoding;

#[derive(Clone, Debug)]
pub struct Words {
    pub encoding: &'static Encoding,
    pub title: Option<String>,
    /// One for each track; empty where it has none.
    pub track_names: Vec<String>,
    /// Markers and cue points in time order.
    pub markers: Vec<(Tick, String)>,
    pub lyrics: Lyrics,
    /// The parts that the words follow.
    pub tune: Vec<usize>,
}

impl Words {
    /// Whether just two tracks have words.
    pub fn is_duet(&self) -> bool {
        self.lyrics.tracks.len() == 2
    }

    /// Guesses the encoding unless one is `chosen`.
    pub fn of(song: &Song, chosen: Option<&'static Encoding>) -> Self {
        let encoding = chosen.unwrap_or_else(|| encoding::of_song(song));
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
            .filter(|(_, text)| !text.is_empty() && !text.starts_with("$Lyrc"))
            .collect();
        markers.sort_by_key(|(tick, _)| *tick);
        // Among several tracks, a first one that plays notes is named for its instrument.
        let names_song = |track: &&std::sync::Arc<Track>| {
            let plays = track.usage().iter().any(|usage| usage.notes > 0);
            song.header.format != Format::Simultaneous || song.tracks.len() == 1 || !plays
        };
        let lyrics = Lyrics::of(song, encoding);
        Self {
            encoding,
            title: karaoke_title
                .or(lyrics.title.clone())
                .or_else(|| first_text(song.tracks.first().filter(names_song)?, meta::NAME)),
            track_names: song.tracks.iter().map(|track| first_text(track, meta::NAME).unwrap_or_default()).collect(),
            markers,
            tune: tune::parts(song, &lyrics),
            lyrics,
        }
    }
}
