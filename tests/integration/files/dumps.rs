//! Dumps as librarians, forums and editors leave them, and files that are no MIDI.

use crate::support::program::Shell;
use crate::support::*;
use midiloupe::app::document::Document;
use midiloupe::app::messages::dump::messages_of_file;
use midiloupe::formats::progress::Progress;
use midiloupe::formats::repair::Fault;
use midiloupe::midi::message::hex;

const BOTH: [&str; 2] = ["F0 7E 7F 09 01 F7", "F0 41 10 42 12 40 00 7F 00 41 F7"];

fn open(file: &[u8]) -> Result<Document, String> {
    Document::open(&Shell::with(&[("file", file)]).path("file"), &Progress::default())
        .map_err(|error| error.to_string())
}

fn sent(file: &[u8]) -> Result<Vec<String>, String> {
    Ok(messages_of_file(&open(file)?)?.iter().map(|message| hex(message)).collect())
}

#[test]
fn messages_between_dumps_are_sent_in_their_place_but_a_wrapper_never_is() {
    let [first, second] = BOTH;
    assert_eq!(sent(&bytes(&format!("C0 00 {first} C0 01 {second}"))).unwrap(), ["C0 00", first, "C0 01", second]);
    let wrapped = [b"LIBR\0\x90\x3C\x40\0\0".to_vec(), bytes(&BOTH.join(" ")), vec![0x1A; 40]].concat();
    assert_eq!(sent(&wrapped).unwrap(), BOTH);
    for damaged in [format!("{first} 01 02 {second}"), format!("7F 09 01 F7 {second}")] {
        assert!(sent(&bytes(&damaged)).unwrap_err().contains("damaged"), "{damaged}");
    }
}

#[test]
fn hex_text_is_read_in_any_usual_encoding_and_spelling() {
    let plain = BOTH.join("\r\n");
    let wide = |mark: &[u8], order: fn(u16) -> [u8; 2]| {
        [mark.to_vec(), plain.encode_utf16().flat_map(order).collect()].concat()
    };
    let spellings = [
        plain.clone(),
        format!("\u{FEFF}{}\u{1A}", plain.to_lowercase().replace(' ', "\u{A0}")),
        plain.replace([' ', '\r', '\n'], ""),
        plain.replace(' ', ";").replace("\r\n", "\r"),
        format!(
            "Résumé of 2 resets\n2024\n{} ; GM on\n\n# then GS\n0x{} // done",
            BOTH[0],
            BOTH[1].replace(' ', ", 0x")
        ),
    ];
    let encoded =
        [wide(b"\xFF\xFE", u16::to_le_bytes), wide(b"\xFE\xFF", u16::to_be_bytes), wide(b"", u16::to_le_bytes)];
    for file in spellings.map(String::into_bytes).into_iter().chain(encoded) {
        assert_eq!(sent(&file), Ok(BOTH.map(str::to_owned).into()), "{:?}", String::from_utf8_lossy(&file));
    }
    assert!(sent(b"F0 7E 7F 09 01 F7\nF0 41\n1O 42 F7").unwrap_err().contains("line 3"));
    assert!(open(plain.as_bytes()).unwrap().song_path().is_none(), "Save must not turn the text into bytes");
}

#[test]
fn game_music_and_projects_are_refused_by_name() {
    let kinds: [(&[u8], &str); 4] = [
        (b"FORM\0\0\0\x0EXDIRINFO", "XMI"),
        (b"MUS\x1A\x07\0", "MUS"),
        (b"HMIMIDIP\0\0", "HMP"),
        (b"CAKEWALK\x1A", "WRK"),
    ];
    for (file, name) in kinds {
        assert!(open(file).unwrap_err().contains(name), "{name}");
    }
}

#[test]
fn tracks_after_junk_are_stale_once_the_headers_are_all_there() {
    let part = track(&quarters(2), 0);
    let tail = [bytes("40 00 FF 2F 00 91"), chunk(b"MTrk", &part)].concat();
    let stale = read([smf(1, 480, std::slice::from_ref(&part)), tail.clone()].concat());
    assert_eq!((stale.song.note_count(), stale.has_unread_bytes), (2, true));
    assert_eq!(stale.source.repairs.listed().last().unwrap().fault, Fault::StaleTracks(1));
    let mut wanted = [smf(1, 480, &[part]), tail].concat();
    wanted[11] = 2;
    assert_eq!(read(wanted).song.note_count(), 4);
}

#[test]
#[ignore = "needs ../shared"]
fn the_reported_files_have_their_right_readings() {
    let reported = |name: &str| std::fs::read(shared(&format!("reported/{name}"))).unwrap();
    for (name, words) in [
        ("xf-chunk.mid", "Rain on the roof"),
        ("xf-marks.mid", "Rain on the roof|falls all night"),
        ("lyrics-duet.mid", "Where are you now|I am here"),
        ("lyrics-doubled.mid", "Rain falling"),
    ] {
        let lines = read(reported(name)).words.lyrics.lines;
        assert_eq!(lines.into_iter().map(|line| line.text).collect::<Vec<_>>().join("|"), words);
    }
    assert_eq!(read(reported("copyright-sign.mid")).words.title.unwrap(), "Copyright ©1998 Example Music");
    assert_eq!(sent(&reported("program-first.syx")).unwrap(), ["C0 00", BOTH[0], "C0 01", BOTH[1]]);
    assert_eq!(sent(&reported("hex-text.syx")).unwrap(), BOTH);
    for format in ["XMI", "MUS", "HMP"] {
        assert!(open(&reported(&format!("game.{}", format.to_lowercase()))).unwrap_err().contains(format));
    }
    let song = read(reported("far-end-of-track.mid")).song;
    assert_eq!(song.tempo.time_at(song.early_end().unwrap()).seconds().round(), 4.0);
}
