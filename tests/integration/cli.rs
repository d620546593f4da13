//! The command line, which scripts rely on exactly.

#[cfg(unix)]
mod posix;

use crate::support::program::*;
use crate::support::*;
use serde_json::json;

fn shell() -> Shell {
    let words = [(0, format!("{}, {}, C0 28", meta(3, b"Hi\x1B[2J\xC2\x9B"), meta(5, b"la\r")))];
    let song = file(&[&words[..], &quarters(8)].concat(), 2 * BAR);
    Shell::with(&[
        ("song.mid", &song),
        ("cut.mid", &song[..song.len() - 3]),
        ("text.mid", b"hello"),
        ("drone.mid", &file(&[(0, "B0 40 7F, 90 3C 64")], 900 * BAR)),
    ])
}

fn count(sent: &[String], hex: &str) -> usize {
    sent.iter().filter(|message| message.starts_with(hex)).count()
}

#[test]
fn info_has_its_keys_and_lists_repairs_with_their_offsets() {
    let shell = shell();
    let (info, name) = (&shell.json("info song.mid --json")[0], "Hi\x1B[2J\u{9B}");
    let expected = json!({"format": 0, "tracks": 1, "notes": 8, "seconds": 4.0, "title": name, "track_names": [name], "lyrics": ["la"], "encoding": "UTF-8", "repairs": []});
    expected.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&info[key], value, "{key}"));
    assert_eq!(shell.json("info cut.mid --json")[0]["repairs"][0]["offset"], 18);
    assert!(shell.run("info cut.mid").out.contains("byte 18: a chunk claims"));
}

#[test]
fn a_files_control_characters_never_reach_the_terminal() {
    for line in ["info song.mid", "info song.mid --json", "events song.mid", "events song.mid --json"] {
        let out = shell().run(line).out;
        assert!(out.contains("[2J") && !out.contains(['\x1B', '\u{9B}']), "{line}");
    }
}

#[test]
fn events_gives_a_line_for_each_with_an_implied_status_filled_in() {
    let shell = Shell::with(&[("rpn.mid", &smf(0, 96, &[bytes("00 B1 65 00, 00 64 00, 60 06 0C, 00 FF 2F 00")]))]);
    let lines = shell.json("events rpn.mid --json");
    let third = json!({"track": 1, "tick": 96, "seconds": 0.5, "bytes": "B1 06 0C", "kind": "control", "channel": 2, "text": "Data entry 12", "meaning": "Bend range ±12 semitones"});
    assert_eq!((lines.len(), &lines[2], &lines[3]["bytes"]), (4, &third, &json!("FF 2F 00")));
}

#[test]
fn bad_input_exits_1_and_bad_usage_2_each_with_its_cause() {
    let cases = [
        ("info nothing.mid", 1, "no such file"),
        ("info text.mid", 1, "plain text"),
        ("info .", 1, "folder"),
        ("play song.mid --out no_such_port", 1, "no such port"),
        ("play song.mid --out raw:missing", 1, "no such file"),
        ("play song.mid --out raw:song.mid", 1, "a song"),
        ("play song.mid --out raw:wire --from 9", 1, "the song ends at 3.1.000"),
        ("play song.mid --out raw:wire --from 1.5", 1, "no beat 5"),
        ("play song.mid --out raw:wire --from 2 --to 2", 1, "after --from"),
        ("render song.mid out.wav --soundfont text.mid", 1, "not a SoundFont"),
        ("render song.mid song.mid", 1, "the song itself"),
        ("convert song.mid no/folder.mid", 1, "cannot write"),
        #[cfg(target_os = "linux")]
        ("song.mid", 1, "no display"),
        ("play song.mid --from 0", 2, "from 1"),
        ("play song.mid --speed 101", 2, "0.1 to 100"),
        ("play song.mid --speed NaN", 2, "0.1 to 100"),
        ("play song.mid --loop 0", 2, "--loop"),
        ("convert song.mid out.mid --format 2", 2, "--format"),
        ("clock --bpm 120", 2, "--out"),
    ];
    let shell = shell();
    for (line, code, words) in cases {
        let ended = shell.run(line);
        assert!(
            ended.code == code && ended.err.contains(words) && ended.out.is_empty(),
            "{line}: {} {}",
            ended.code,
            ended.err
        );
    }
}

#[test]
fn ports_lists_the_synth_even_with_no_midi_system() {
    assert_eq!(shell().json("ports --json")[0]["outputs"][0], "synth");
}

#[test]
fn convert_writes_a_file_that_needs_no_mending_and_guards_a_karaoke_file() {
    let shell = shell();
    assert_eq!(shell.run("convert cut.mid song.kar --format 1").code, 0);
    let info = &shell.json("info song.kar --json")[0];
    assert_eq!(
        [&info["format"], &info["tracks"], &info["notes"], &info["repairs"]],
        [&json!(1), &json!(2), &json!(8), &json!([])]
    );
    assert!(shell.run("convert drone.mid song.kar").err.contains("would lose its lyrics"));
    assert_eq!(shell.run("convert drone.mid song.kar --force").code, 0);
}

#[test]
fn render_writes_16_bit_stereo_of_the_songs_length_and_refuses_days() {
    let shell = Shell::with(&[("song.mid", &file(&quarters(4), BAR)), ("days.mid", &file(&quarters(1), 0x0FFF_0000))]);
    assert_eq!(shell.run("render song.mid out.wav --soundfont builtin").code, 0);
    let mut wav = hound::WavReader::open(shell.path("out.wav")).unwrap();
    assert_eq!((wav.spec().channels, wav.spec().bits_per_sample), (2, 16));
    assert!((88_100..220_600).contains(&wav.duration()) && wav.samples::<i16>().any(|sample| sample.unwrap() > 500));
    assert!(shell.run("render days.mid days.wav").err.contains("the limit is 6") && !shell.path("days.wav").exists());
}

#[test]
fn play_opens_a_port_named_twice_once_and_loops_a_range_with_its_clocks() {
    let sent = shell().sent("play song.mid --out raw:wire --clock raw:./wire --from 1.3 --to 2 --loop 3 --speed 20");
    assert_eq!(sent[..5], ["F2 08 00", "C0 28", "FB", "F8", "90 3C 64"]);
    assert_eq!(["F8", "90", "80", "FB", "FC"].map(|hex| count(&sent, hex)), [144, 6, 6, 3, 3]);
    assert_eq!(count(&shell().sent("play song.mid --out raw:wire --from 2.9s --speed 100"), "90"), 2);
}

#[test]
fn play_sends_time_code() {
    let sent = shell().sent("play song.mid --out raw:wire --mtc raw:wire --mtc-rate 30 --from 2 --speed 20");
    assert_eq!((sent[0].as_str(), count(&sent, "F1")), ("F0 7F 7F 01 01 60 00 02 00 F7", 240));
}

#[test]
fn clock_sends_start_clocks_and_stop_and_nothing_else() {
    assert_eq!(
        shell().sent("clock --out raw:wire --bpm 3000 --bars 2").join(" "),
        format!("FA {}FC", "F8 ".repeat(192))
    );
}

#[test]
fn decode_takes_examples_as_books_print_them_and_draws_them() {
    let shell = shell();
    for typed in ["--decimal 144_60_100", "10010000_00111100_01100100"] {
        assert_eq!(shell.json(&format!("decode --json {typed}"))[0]["bytes"], "90 3C 64");
    }
    assert_eq!(shell.json("decode --ump --json 10010000")[0]["bytes"].as_str().unwrap().replace(' ', ""), "10010000");
    let meter = &shell.json("decode --meta --json FF_58_04_06_03_24_08")[0];
    assert!(meter["kind"] == "meta" && meter["text"].as_str().unwrap().contains("6/8"), "{meter}");
    assert!(shell.run("decode 144_60_100").err.contains("add --decimal"));
    assert!(shell.run("decode --meta FF_58_04_06").err.contains("FF 58 04 06"));

    shell.run("decode --picture name.svg --meta FF_03_03_3C_26_3E");
    let svg = String::from_utf8(shell.read("name.svg")).unwrap();
    let svg = roxmltree::Document::parse(&svg).unwrap();
    assert!(svg.descendants().flat_map(|node| node.text()).any(|text| text.contains("<&>")));
    shell.run("decode --picture note.png 90_3C_64");
    assert!(shell.read("note.png").starts_with(b"\x89PNG"));
    assert!(shell.run("decode --picture note.gif 90_3C_64").err.contains(".svg or .png"));
}

#[test]
fn decode_gives_a_line_for_each_message_and_the_meaning_of_a_group() {
    let lines = shell().json("decode --json b0,65,00_64_00_06F80C_40");
    assert_eq!(
        lines.iter().map(|line| line["bytes"].as_str().unwrap()).collect::<Vec<_>>(),
        ["B0 65 00", "B0 64 00", "F8", "B0 06 0C", "B0 40"]
    );
    assert_eq!(
        [&lines[3]["meaning"], &lines[3]["running_status"], &lines[4]["kind"]],
        [&json!("Bend range ±12 semitones"), &json!(true), &json!("invalid")]
    );
    assert!(shell().run("decode --language it FA").out.contains("Parti dall'inizio"));
}

#[test]
fn monitor_reads_raw_files_to_their_end_and_loses_nothing() {
    let shell = Shell::with(&[("flood", &bytes("90 3C 40 F8").repeat(150_000)), ("cut", &bytes("F0 01"))]);
    let ended = shell.run("monitor --in raw:flood --in raw:cut --in raw:./flood --json");
    assert_eq!((ended.code, ended.out.lines().count()), (0, 300_001));
    let line: serde_json::Value =
        serde_json::from_str(ended.out.lines().find(|line| line.contains("raw:flood")).unwrap()).unwrap();
    assert!(line["time"].is_f64() && line["channel"] == 1 && line["kind"] == "note_on");
}

#[test]
fn send_sends_exactly_what_it_is_given_or_nothing() {
    let shell =
        Shell::with(&[("dump.syx", &bytes("F0 7D 01 F7 F0 7D 02 F7")), ("cut.syx", &bytes("F0 7D 01")), ("wire", b"")]);
    for (what, words) in [
        ("90_3C_64_90_3C", "no whole message"),
        ("9G", "not hex"),
        ("cut.syx", "damaged at byte 3"),
        ("none.syx", "no such file"),
    ] {
        let ended = shell.run(&format!("send --out raw:wire {what}"));
        assert!(ended.code == 1 && ended.err.contains(words) && shell.read("wire").is_empty(), "{what}: {}", ended.err);
    }
    assert_eq!(shell.sent("send --out raw:wire 90_3C_64_40_64"), ["90 3C 64", "90 40 64"]);
    assert_eq!(shell.sent("send --out raw:wire dump.syx"), ["F0 7D 01 F7", "F0 7D 02 F7"]);
}

#[test]
fn send_sets_a_patch_in_the_right_order_with_one_null_rpn() {
    let sent = shell().sent(
        "send --out raw:wire --coarse-tune -12 --program 41 --fine-tune -50 --channel 2 --bend-range 12 --bank 121:1",
    );
    let rpns = "B1 65 00, B1 64 00, B1 06 0C, B1 26 00, B1 65 00, B1 64 01, B1 06 20, B1 26 00, B1 65 00, B1 64 02, B1 06 34, B1 26 00";
    assert_eq!(sent.join(", "), format!("B1 00 79, B1 20 01, C1 28, {rpns}, B1 65 7F, B1 64 7F"));
    for wrong in [
        "--program 1",
        "--channel 1",
        "--channel 17 --program 1",
        "--channel 1 --program 0",
        "--channel 1 --bank 128:0",
    ] {
        assert_eq!(shell().run(&format!("send --out raw:wire {wrong}")).code, 2, "{wrong}");
    }
}

#[test]
fn convert_info_and_play_take_a_score() {
    let shell = Shell::with(&[("aria.xml", SCORE.as_bytes())]);
    let ended = shell
        .run("convert aria.xml aria.mid --bpm 60 --voice Soprano --voice reed --program reed=74 --annotate copy.xml");
    assert!(ended.code == 0 && ended.err.contains("repeat signs"), "{}", ended.err);
    let info = &shell.json("info aria.mid --json")[0];
    assert_eq!(
        [&info["seconds"], &info["track_names"]],
        [&json!(7.0), &json!(["Canzone della città", "tune", "reed"])]
    );
    assert!(
        shell.run("events aria.mid").out.contains("74 Flute")
            && String::from_utf8(shell.read("copy.xml")).unwrap().contains("\"aria.mid\"")
    );
    assert_eq!(
        shell.json("info aria.xml --json")[0]["voices"][1],
        json!({"id": "reed", "part": "Clarinetto_in_Sib", "program": 72})
    );
    assert_eq!(count(&shell.sent("play aria.xml --out raw:wire --speed 100"), "9"), 9);
    let wrong = [
        ("aria.xml b.mid --voice x", 1, "tune, reed, drum"),
        ("aria.xml b.mid --program reed=0", 2, "1 to 128"),
        ("aria.xml aria.xml", 1, "over one"),
        ("aria.mid b.mid --bpm 9", 1, "no IEEE 1599 score"),
    ];
    for (words, code, cause) in wrong {
        let ended = shell.run(&format!("convert {words}"));
        assert!(ended.code == code && ended.err.contains(cause), "{words}: {}", ended.err);
    }
}

#[test]
fn decode_info_events_play_and_convert_take_packets_and_clips() {
    let shell = Shell::with(&[("clip.midi2", &clip())]);
    let lines = shell.json("decode --ump --json 41923C00_FFFF0000_4090");
    let first = json!({"bytes": "41 92 3C 00 FF FF 00 00", "kind": "note_on", "channel": 3, "group": 2, "text": "Note On: key 60 = C4, velocity 65535 of 65535 = 100.0 %", "midi1": ["92 3C 7F"]});
    assert_eq!((&lines[0], &lines[1]["kind"]), (&first, &json!("invalid")));
    let (info, events) = (&shell.json("info clip.midi2 --json")[0], shell.json("events clip.midi2 --json"));
    assert_eq!(
        [&info["notes"], &info["seconds"], &events[5]["tick"], &events[5]["kind"]],
        [&json!(1), &json!(0.5), &json!(96), &json!("note_off")]
    );
    assert_eq!(shell.sent("play clip.midi2 --out raw:wire --speed 20"), ["90 3C 61", "80 3C 00"]);
    let ended = shell.run("convert clip.midi2 song.mid");
    assert!(ended.code == 0 && ended.err.contains("Per-Note Pitch Bend"), "{}", ended.err);
    assert!(
        shell.run("convert song.mid back.midi2").code == 0 && shell.json("info back.midi2 --json")[0]["notes"] == 1
    );
}

#[test]
fn the_man_page_and_the_completions_name_each_commands_flags() {
    let [page, completions] = ["manual", "manual --shell bash"].map(|line| shell().run(line).out);
    assert!(
        page.contains(".SH \"midiloupe convert\"") && page.contains("annotate") && completions.contains("--bend-range")
    );
}

#[test]
fn play_sends_time_code_from_a_given_start_and_names_a_master_outside_the_song() {
    use midiloupe::midi::time_code::{Rate, quarter_frame};
    let master: Vec<u8> =
        (360_000..360_016).flat_map(|count| quarter_frame(count, Rate::Pal).bytes().to_vec()).collect();
    let shell = Shell::with(&[("song.mid", &file(&quarters(1), 0)), ("master", &master), ("wire", b"")]);
    let sent = shell.sent("play song.mid --out raw:wire --mtc raw:wire --mtc-start 01:02:03:04 --speed 10");
    assert_eq!(sent[0], "F0 7F 7F 01 01 21 02 03 04 F7");
    let outside = shell.run("play song.mid --out raw:wire --follow raw:master").err;
    assert!(
        outside.contains("at 01:00:00:01, past the song's end") && outside.contains("--mtc-start 01:00:00:00"),
        "{outside}"
    );
    assert_eq!(shell.sent("play song.mid --out raw:wire --follow raw:master --mtc-start 01:00:00:00")[0], "90 3C 64");
    for (start, code, words) in
        [("1:00", 2, "as in 01:00:00:00"), ("0:60:0:0", 2, "ends at"), ("0:0:0:25", 1, "no frame 25")]
    {
        let ended = shell.run(&format!("play song.mid --out raw:wire --mtc raw:wire --mtc-start {start}"));
        assert!(ended.code == code && ended.err.contains(words), "{start}: {}", ended.err);
    }
}

#[test]
fn record_takes_only_the_beats_from_a_master_that_is_no_input_and_says_when_there_were_none() {
    let shell = Shell::with(&[("keys", &bytes("90 3C 64 80 3C 40")), ("master", &bytes("99 24 64"))]);
    let ended = shell.run("record --in raw:keys --follow raw:master take.mid");
    assert!(ended.code == 0 && ended.err.contains("the master sent no clock"), "{}", ended.err);
    assert_eq!(shell.json("info take.mid --json")[0]["notes"], 1);
}

#[test]
fn a_whole_songs_loop_has_every_clock_of_its_last_bar() {
    let sent = Shell::with(&[("short.mid", &file(&quarters(4), 0))])
        .sent("play short.mid --loop 2 --speed 4 --out raw:wire --clock raw:wire");
    assert_eq!(count(&sent, "F8"), 2 * 96);
}

#[test]
#[cfg(not(feature = "link"))]
fn a_build_without_link_says_so() {
    let shell = shell();
    std::fs::write(shell.path("wire"), "").unwrap();
    for line in ["clock --out raw:wire --follow link:", "play song.mid --out raw:wire --clock link:"] {
        let ended = shell.run(line);
        assert!(ended.code == 1 && ended.err.contains("this build has no Ableton Link"), "{}", ended.err);
    }
}
