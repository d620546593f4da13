//! What must hold for any bytes at all. The fuzzer and the tests both run it.

use super::progress::Progress;
use super::smf::{convert, write};
use crate::song::words::Words;
use crate::song::{Format, Song};

/// Panics unless the bytes are refused, or give a song whose map covers them all and whose saved
/// copies need no mending and hold the same.
pub fn read_and_write(file: &[u8]) {
    if let Ok(score) = super::score::Score::read(file) {
        let arrangement = score.usual_arrangement();
        assert!(score.annotated(&arrangement, "song.mid", Format::Simultaneous).is_ok());
        if let Ok(song) = write(&score.song(&arrangement)) {
            read_and_write(&song);
        }
        return;
    }
    let Ok(reading) = super::read(file, &Progress::default()) else { return };
    let song = &reading.song;
    let layout = &reading.layout;
    let mut covered = 0;
    let mut rows = 0;
    for row in layout.rows_from(file, 0) {
        assert_eq!(row.bytes.start, covered, "the map has a gap");
        assert!(row.event().is_none_or(|event| event.index < song.tracks[event.track].events().len()));
        covered = row.bytes.end;
        rows += 1;
    }
    assert_eq!((covered, rows), (file.len(), layout.row_count()));
    let words = Words::of(song, None);
    assert!(
        song.listed().all(|(event, context)| !song
            .describe(event, context, words.encoding, Default::default())
            .contains('\x1B'))
    );
    let saved = |song: &Song| {
        let copy = super::read(&write(song).ok()?, &Progress::default()).expect("a saved copy opens");
        assert_eq!(copy.repairs.listed(), [], "a saved copy needs mending");
        Some(copy.song)
    };
    if let Some(copy) = saved(song) {
        let is_same = |event| song.body(event) == copy.body(event) && song.tick_of(event) == copy.tick_of(event);
        assert!(song.merged().all(is_same) && copy.header.foreign_chunks == song.header.foreign_chunks);
    }
    if let Some(clip) =
        super::clip::write(song, &words).ok().and_then(|clip| super::read(&clip, &Progress::default()).ok())
    {
        assert_eq!((clip.song.note_count(), clip.repairs.listed()), (song.note_count(), &[][..]));
    }
    for format in [Format::SingleTrack, Format::Simultaneous] {
        if let Some(copy) = convert::to_format(song, format).ok().as_ref().and_then(saved) {
            assert_eq!((copy.note_count(), copy.duration()), (song.note_count(), song.duration()));
        }
    }
}
