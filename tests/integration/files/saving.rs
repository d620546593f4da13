use super::{assert_midly_agrees, events};
use crate::support::stage::*;
use crate::support::*;
use midiloupe::app::document::Document;
use midiloupe::app::document::saving::{Loss, SaveError, Saving};
use midiloupe::engine::OutputOptions;
use midiloupe::formats::atomic;
use midiloupe::formats::progress::Progress;
use midiloupe::song::Format;
use std::io::Write;
use std::path::Path;

fn written(path: &Path, bytes: &[u8]) -> Document {
    std::fs::write(path, bytes).unwrap();
    Document::open(path, &Progress::default()).unwrap()
}

fn played(document: &Document) -> Vec<(i64, String)> {
    let mut sent: Vec<_> = Stage::new(document.song.clone(), OutputOptions::default())
        .play()
        .finish()
        .take()
        .into_iter()
        .map(|sent| (sent.at.0, sent.hex))
        .collect();
    sent.sort();
    sent
}

#[test]
fn saving_twice_keeps_every_event_text_byte_and_unknown_chunk() {
    let folder = tempfile::tempdir().unwrap();
    let events = [
        (0, "FF 05 02 C3 A9, FF 03 02 A9 E9, FF 60 01 55, 90 3C 00, F0 02 43 10"),
        (7, "F7 02 01 F7, 80 3C 11, B0 07 01"),
    ];
    let original = [smf(1, 480, &[track(&events, 99), track(&quarters(1), 0)]), chunk(b"XFIH", b"odd")].concat();
    let mut document = written(&folder.path().join("song.mid"), &original);
    for _ in 0..2 {
        document = Saving::to(document.path.clone().unwrap()).save(&document).unwrap();
        assert_eq!(std::fs::read(folder.path().join("song.mid")).unwrap(), original);
    }
    assert_midly_agrees(&original, &document.song, "the copy");
}

#[test]
fn a_song_sounds_the_same_in_either_format() {
    let folder = tempfile::tempdir().unwrap();
    let convert = |document: &Document, format| {
        Saving { format: Some(format), ..Saving::to(folder.path().join("copy.mid")) }.save(document).unwrap()
    };
    let sequences =
        read(smf(2, 480, &[track(&[(0, tempo(60.0)), (0, "90 3C 64".to_owned())], 480), track(&quarters(2), 0)]));
    for original in [Document::demo(), sequences] {
        let merged = convert(&original, Format::SingleTrack);
        let split = convert(&merged, Format::Simultaneous);
        assert_eq!((merged.song.header.format, merged.song.tracks.len()), (Format::SingleTrack, 1));
        assert_eq!(
            split.song.tracks.len(),
            original.song.parts.all().iter().map(|part| part.channel).collect::<std::collections::BTreeSet<_>>().len()
                + 1
        );
        assert!(played(&merged) == played(&original) && played(&split) == played(&original));
        assert_eq!(split.words.lyrics.lines, original.words.lyrics.lines);
    }
}

#[test]
fn merging_tracks_keeps_each_on_its_port() {
    let folder = tempfile::tempdir().unwrap();
    let on_port = |port: u8| track(&[vec![(0, meta(0x21, &[port]))], quarters(u32::from(port) + 2)].concat(), 0);
    let saving = Saving { format: Some(Format::SingleTrack), ..Saving::to(folder.path().join("copy.mid")) };
    let merged = saving.save(&read(smf(1, 480, &[on_port(0), on_port(1)]))).unwrap();
    assert_eq!(
        merged.song.parts.all().iter().map(|part| (part.port, part.notes)).collect::<Vec<_>>(),
        [(0, 2), (1, 3)]
    );
}

#[test]
fn a_write_that_fails_half_way_leaves_the_old_file_whole_and_nothing_beside_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("song.mid");
    std::fs::write(&path, "old").unwrap();
    let result = atomic::replace_with(&path, |file| {
        file.write_all(b"half of the new")?;
        assert_eq!(std::fs::read(&path).unwrap(), b"old", "a kill here would leave the old file");
        Err(std::io::Error::from(std::io::ErrorKind::StorageFull))
    });
    assert!(result.is_err() && std::fs::read(&path).unwrap() == b"old");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn an_rmid_file_keeps_its_sound_bank_and_is_not_replaced_by_less_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let (path, original) =
        (folder.path().join("song.rmi"), rmid(&file(&quarters(1), 0), &[riff_chunk(b"RIFF", b"sfbk and so on")]));
    Saving::to(path.clone()).save(&written(&path, &original)).unwrap();
    assert!(matches!(Saving::to(path.clone()).save(&Document::demo()), Err(SaveError::WouldLose(Loss::RiffChunks))));
    assert_eq!(std::fs::read(&path).unwrap(), original);
    let replaced = Saving { accepts_loss: true, ..Saving::to(path) }.save(&Document::demo()).unwrap();
    assert_eq!(events(&replaced.song), events(&Document::demo().song));
}

#[test]
fn lyrics_and_unread_bytes_are_not_overwritten_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let karaoke = folder.path().join("SONG.KAR");
    written(&karaoke, &Document::demo().source.bytes);
    assert!(matches!(Saving::to(karaoke).save(&read(file(&quarters(1), 0))), Err(SaveError::WouldLose(Loss::Lyrics))));
    let joined = folder.path().join("two.mid");
    let document = written(&joined, &file(&quarters(1), 0).repeat(2));
    assert!(matches!(Saving::to(joined).save(&document), Err(SaveError::WouldLose(Loss::UnreadBytes))));
}

#[test]
fn only_sysex_is_saved_as_syx() {
    let folder = tempfile::tempdir().unwrap();
    let (saving, dump) = (Saving::to(folder.path().join("dump.syx")), bytes("F0 7D 01 F7 F0 7D 02 F7"));
    assert_eq!(saving.save(&read(dump.clone())).unwrap().source.bytes, dump);
    assert!(matches!(saving.save(&Document::demo()), Err(SaveError::NotOnlySysex)));
}

#[cfg(windows)]
#[test]
fn saving_outwaits_a_scanner_that_has_the_file_open() {
    use std::os::windows::fs::OpenOptionsExt;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("song.mid");
    std::fs::write(&path, "old").unwrap();
    let scanner = std::fs::File::options().read(true).share_mode(1).open(&path).unwrap();
    let saved = atomic::replace_with(&path, |file| {
        std::thread::spawn(move || {
            std::thread::sleep(std::time::Duration::from_millis(200));
            drop(scanner);
        });
        file.write_all(b"new")
    });
    assert!(saved.is_ok() && std::fs::read(&path).unwrap() == b"new");
}
