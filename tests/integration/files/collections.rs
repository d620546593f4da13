//! Folders, playlists and archives.

use crate::support::program::Shell;
use crate::support::*;
use midiloupe::app::document::Document;
use midiloupe::formats::progress::Progress;
use midiloupe::formats::{collection, m3u};
use proptest::prelude::*;
use std::io::Write;

fn with_songs(names: &[&str]) -> Shell {
    let shell = Shell::with(&[]);
    for name in names {
        std::fs::create_dir_all(shell.path(name).parent().unwrap()).unwrap();
        std::fs::write(shell.path(name), named(name, 1)).unwrap();
    }
    shell
}

fn gathered(shell: &Shell, name: &str) -> Vec<String> {
    let songs = collection::gather(&[shell.path(name)], &Progress::default()).unwrap().songs;
    songs
        .iter()
        .map(|path| path.strip_prefix(shell.0.path()).unwrap_or(path).to_string_lossy().replace('\\', "/"))
        .collect()
}

fn gzipped(pieces: impl Iterator<Item = Vec<u8>>) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    for piece in pieces {
        packer.write_all(&piece).unwrap();
    }
    packer.finish().unwrap()
}

fn open(shell: &Shell, name: &str) -> Result<Document, String> {
    Document::open(&shell.path(name), &Progress::default()).map_err(|error| error.to_string())
}

#[test]
fn a_folder_gives_its_songs_and_its_subfolders_with_numbers_in_order() {
    let wanted = ["m/Act 2/b.kar", "m/act 10/a.MID", "m/song.mid", "m/Song 2.mid", "m/song 10.mid.gz"];
    let shell =
        with_songs(&[&wanted[..], &["m/notes.txt", "m/reset.syx", "m/._song.mid", "m/.trash/old.mid"]].concat());
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(shell.path("m"), shell.path("m/again")).unwrap();
        shell.pipe("m/pipe.mid");
    }
    assert_eq!(gathered(&shell, "m"), wanted);
}

#[test]
fn a_playlist_is_read_as_windows_saves_it() {
    let shell = with_songs(&["Music/Café 1.mid", "Music/b.mid", "c.mid"]);
    let text = "#EXTM3U\r\n#EXTINF:12,A\r\nMusic\\Café 1.mid\r\n\r\nC:\\Users\\Me\\music\\B.MID \r\n\"c.mid\"\r\nfile:///D:/Music/Caf%C3%A9%201.mid\r\ngone.mid";
    let wide: Vec<u8> = "\u{FEFF}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for bytes in
        [text.into(), format!("\u{FEFF}{text}").into_bytes(), encoding_rs::WINDOWS_1252.encode(text).0.into(), wide]
    {
        std::fs::write(shell.path("list.m3u"), bytes).unwrap();
        assert_eq!(
            gathered(&shell, "list.m3u"),
            ["Music/Café 1.mid", "Music/b.mid", "c.mid", "Music/Café 1.mid", "gone.mid"]
        );
    }
}

#[test]
fn a_saved_playlist_reads_back_after_its_folder_has_moved() {
    let shell = with_songs(&["old/#1 hit.mid", "old/sub/é.mid"]);
    let songs = ["old/sub/é.mid", "old/#1 hit.mid"].map(|name| shell.path(name));
    std::fs::write(shell.path("old/list.m3u"), m3u::write(&songs, &shell.path("old/list.m3u")).unwrap()).unwrap();
    std::fs::rename(shell.path("old"), shell.path("new")).unwrap();
    assert_eq!(gathered(&shell, "new/list.m3u"), ["new/sub/é.mid", "new/#1 hit.mid"]);
}

#[test]
fn songs_open_from_inside_archives_which_are_never_saved_to_or_unpacked_to_disk() {
    let [first, second] = [named("First", 1), named("Second", 2)];
    let many = zipped(&[("b\\10.mid", &second), ("b/9.mid", &first), ("readme.txt", b"hi"), ("../out.mid", &first)]);
    let one = zipped(&[("only.kar", &first), ("__MACOSX/._only.kar", b"")]);
    let shell = Shell::with(&[("many.zip", &many), ("one.zip", &one), ("song.gz", &gzipped([second].into_iter()))]);
    assert_eq!(gathered(&shell, "many.zip"), ["many.zip/b/9.mid", "many.zip/b/10.mid"]);
    for (name, title) in [("many.zip/b/10.mid", "Second"), ("one.zip", "First"), ("song.gz", "Second")] {
        let document = open(&shell, name).unwrap();
        assert_eq!((document.words.title.as_deref(), document.song_path()), (Some(title), None));
    }
    assert!(open(&shell, "many.zip").unwrap_err().contains("2 songs"));
    assert!(open(&shell, "many.zip/none.mid").unwrap_err().contains("no such file"));
    assert_eq!(std::fs::read_dir(shell.0.path()).unwrap().count(), 3);
}

#[test]
fn an_archive_that_unpacks_past_the_limit_is_refused() {
    let bomb = gzipped([vec![0; 1 << 20]].into_iter()).repeat(257);
    assert!(open(&Shell::with(&[("bomb.gz", &bomb)]), "bomb.gz").unwrap_err().contains("256 MiB"));
}

#[test]
fn play_takes_files_folders_and_lists_in_order_and_passes_over_the_rest() {
    let note = |key: u8, end| file(&[(0, format!("90 {key:02X} 40")), (20, format!("80 {key:02X} 40"))], end);
    let shell = Shell::with(&[("a.mid", &note(1, 0)), ("list.m3u", b"a.mid\r\nbad.mid\r\n"), ("bad.mid", b"junk")]);
    std::fs::create_dir(shell.path("folder")).unwrap();
    for (name, bytes) in
        [("10.mid", note(3, 0)), ("9.mid", note(2, 900_000 * QUARTER / 10)), ("notes.txt", b"hi".to_vec())]
    {
        std::fs::write(shell.path("folder").join(name), bytes).unwrap();
    }
    let mut sent = shell.sent("play folder a.mid --out raw:wire --speed 20");
    sent.retain(|hex| hex.starts_with('9'));
    assert_eq!(sent, ["90 02 40", "90 03 40", "90 01 40"]);
    let ended = shell.run("play list.m3u --out raw:wire");
    assert!(ended.code == 1 && ended.err.contains("bad.mid"), "{}", ended.err);
}

proptest! {
    #![proptest_config(seeded(150))]
    #[test]
    fn a_damaged_archive_or_list_gives_the_song_or_a_reason(place in any::<prop::sample::Index>(), byte in any::<u8>(), kind in 0..3_usize) {
        let song = named("Song", 9);
        let mut file = [zipped(&[("a.mid", &song)]), gzipped([song].into_iter()), "file:///é%FF\\..\\x:\r".into()][kind].clone();
        let place = place.index(file.len());
        file[place] = byte;
        let name = ["x.zip", "x.gz", "x.m3u"][kind];
        let shell = Shell::with(&[(name, &file)]);
        for path in collection::gather(&[shell.path(name)], &Progress::default()).unwrap().songs {
            match Document::open(&path, &Progress::default()) {
                Ok(document) => prop_assert_eq!(document.song.note_count(), 9),
                Err(error) => prop_assert!(!error.to_string().is_empty()),
            }
        }
    }
}
