use super::assert_midly_agrees;
use crate::support::device::Device;
use crate::support::stage::*;
use crate::support::*;
use midiloupe::app::document::Document;
use midiloupe::engine::OutputOptions;
use midiloupe::formats::progress::Progress;
use midiloupe::formats::{ReadError, check, smf};

fn rows(folder: &str) -> Vec<(Vec<String>, Result<Document, ReadError>)> {
    let table = std::fs::read_to_string(shared(folder).join("expected.tsv")).unwrap();
    let fields = table.lines().skip(1).map(|line| line.split('\t').map(str::to_owned).collect::<Vec<_>>());
    fields
        .map(|fields| (fields.clone(), Document::open(&shared(folder).join(&fields[0]), &Progress::default())))
        .collect()
}

fn odd(name: &str) -> Document {
    Document::open(&shared("odd").join(name), &Progress::default()).unwrap()
}

fn mismatch(fields: &[String], document: &Result<Document, ReadError>) -> Option<String> {
    let found = document.as_ref().map(|document| (document.song.note_count(), document.song.duration().seconds()));
    let matches = found.as_ref().is_ok_and(|(notes, seconds)| {
        fields[1] == notes.to_string()
            && (fields[2].is_empty() || (fields[2].parse::<f64>().unwrap() - seconds).abs() < 0.0015)
    });
    (!matches).then(|| format!("{fields:?}: {found:?}"))
}

#[test]
#[ignore = "needs ../shared"]
fn every_file_that_mido_reads_and_every_odd_file_has_its_notes_and_length() {
    let rows: Vec<_> =
        rows("corpus").into_iter().filter(|(fields, _)| fields[3] == "mido").chain(rows("odd")).collect();
    assert!(rows.len() > 150);
    let wrong: Vec<String> = rows.iter().filter_map(|(fields, document)| mismatch(fields, document)).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
#[ignore = "needs ../shared"]
fn every_song_opens_and_saves_without_loss_or_is_refused_for_a_reason() {
    for (fields, document) in rows("corpus").into_iter().chain(rows("odd")) {
        match document {
            Ok(document) => {
                check::read_and_write(&document.source.bytes);
                if !document.song.tracks.is_empty() {
                    assert_midly_agrees(&smf::write(&document.song).unwrap(), &document.song, &fields[0]);
                }
            }
            Err(error) => assert!(
                matches!(error, ReadError::NotMidi(_)) && fields[1].parse().unwrap_or(0) == 0,
                "{fields:?}: {error}"
            ),
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_odd_files_have_their_right_readings() {
    assert!(odd("name-cp1252.mid").words.track_names.contains(&"© Ténor à l’école".to_owned()));
    let words = odd("karaoke-shift-jis.kar").words;
    assert_eq!(words.title.as_deref(), Some("ドレミの練習"));
    assert_eq!(
        words.lyrics.lines.iter().map(|line| line.text.as_str()).collect::<Vec<_>>(),
        ["ドレミファソラ", "うたいましょう"]
    );
    for name in ["data-bytes-over-127.mid", "track-length-too-long.mid", "track-length-too-short.mid"] {
        assert!(odd(name).source.repairs.count() > 0, "{name}");
    }
    assert_eq!(sync_story(&Stage::new(odd("ppq-100.mid").song, synced()).play().finish().take()), "FA, 96×F8, FC");
    let mut system = Stage::new(odd("split-sysex.mid").song, OutputOptions::default()).play().finish().take_hex();
    system.retain(|hex| hex.starts_with('F'));
    assert_eq!(system, ["F0 43 10 4C 00 00 7E 00 F7", "F6"]);
    let song = odd("chase-two-rpns.mid").song;
    let device = Device::after(
        &Stage::new(song.clone(), OutputOptions::default()).play_from(8 * song.ticks_per_quarter()).pass(200).take(),
    );
    let found = ["rpn 0:0", "rpn 0:1", "cc 101", "cc 100", "patch", "cc 64"].map(|name| device.get(0, name));
    assert_eq!(found, [12 << 7, 8192 + 2048, 127, 127, 121 << 16 | 1 << 8 | 4, 127]);
}
