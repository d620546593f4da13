//! A lesson as a TOML file; docs/lessons.md describes it. It can name no port and no other file.

use super::{Lesson, LessonSong, Script, Step, Task, View};
use crate::formats::progress::Progress;
use crate::midi::kind::Family;
use crate::midi::message::hex;
use crate::midi::style::{NoteNames, Radix};
use crate::midi::text::{parse_hex, parse_printed, printable};
use crate::monitor::example::{self, Form};
use crate::tr;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::fmt;
use std::io::Read;
use std::ops::Range;
use std::path::Path;
use toml::Spanned;

pub const EXTENSION: &str = "lesson";
pub const VERSION: u32 = 1;
const LONGEST_FILE: usize = 16 << 20;
/// As hex it takes three times as much.
pub const LONGEST_SONG: usize = 4 << 20;
/// In characters: of what a step says or answers, and of its example.
pub const LONGEST_TEXT: usize = 300;
pub const LONGEST_EXAMPLE: usize = 12_000;
const DEMO: &str = "demo";

#[derive(Debug, PartialEq, Eq)]
pub struct Mistake {
    /// From 1.
    pub line: usize,
    pub reason: String,
}

impl fmt::Display for Mistake {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&tr!("lesson-mistake", line = self.line, reason = printable(&self.reason)))
    }
}

/// Read first, since a later version may have keys that we do not know.
#[derive(Deserialize)]
struct Versioned {
    version: Spanned<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct LessonText {
    version: u32,
    title: Spanned<String>,
    note_names: Option<NoteNames>,
    #[serde(default)]
    step: Vec<StepText>,
    song: Option<SongText>,
}

/// A table, so that its thousands of lines can come last.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SongText {
    data: Spanned<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StepText {
    say: Spanned<String>,
    view: Option<View>,
    hide: Option<BTreeSet<Family>>,
    radix: Option<Radix>,
    midi2: Option<bool>,
    channel: Option<Spanned<u8>>,
    prepare: Option<Spanned<String>>,
    send: Option<Spanned<String>>,
    example: Option<Spanned<String>>,
    form: Option<Form>,
    byte: Option<usize>,
    from_out: Option<bool>,
    play: Option<bool>,
    wait: Option<Spanned<String>>,
    write: Option<Spanned<String>>,
    number: Option<Spanned<u32>>,
    answer: Option<Spanned<String>>,
    veil: Option<bool>,
}

/// What is wrong, and at which byte of the file.
type Wrong = (usize, String);

fn checked<T, U>(value: &Option<Spanned<T>>, check: impl Fn(&T) -> Result<U, String>) -> Result<Option<U>, Wrong> {
    value.as_ref().map(|value| check(value.get_ref()).map_err(|reason| (value.span().start, reason))).transpose()
}

fn words(text: &Spanned<String>) -> Result<String, Wrong> {
    let words = printable(&text.get_ref().split_whitespace().collect::<Vec<_>>().join(" "));
    match text.get_ref().chars().count() {
        0..=LONGEST_TEXT => Ok(words),
        _ => Err((text.span().start, tr!("lesson-too-long", most = LONGEST_TEXT))),
    }
}

fn read_step(text: StepText) -> Result<Step, Wrong> {
    let usual = Step::default();
    let form = text.form.unwrap_or_default();
    let example = checked(&text.example, |example| {
        if example.len() > LONGEST_EXAMPLE {
            return Err(tr!("lesson-too-long", most = LONGEST_EXAMPLE));
        }
        let (bytes, _) = parse_printed(example).map_err(|error| error.to_string())?;
        example::items(form.for_bytes(&bytes), &[], &bytes, Default::default()).map(|_| example.clone())
    })?;
    let tasks = [
        checked(&text.wait, |pattern| pattern.parse().map(Task::Play))?,
        checked(&text.write, |pattern| pattern.parse().map(Task::Write))?,
        checked(&text.number, |number| Ok(Task::Count(*number)))?,
    ];
    if tasks.iter().flatten().count() > 1 {
        return Err((text.say.span().start, tr!("lesson-two-tasks").to_owned()));
    }
    let channel = |number: &u8| {
        Some(*number).filter(|number| (1..=16).contains(number)).ok_or(tr!("lesson-bad-channel").to_owned())
    };
    Ok(Step {
        say: words(&text.say)?,
        view: text.view.unwrap_or(if example.is_some() { View::Send } else { usual.view }),
        hidden: text.hide.unwrap_or(usual.hidden),
        radix: text.radix.unwrap_or_default(),
        shows_midi2: text.midi2.unwrap_or_default(),
        channel: checked(&text.channel, channel)?.unwrap_or(usual.channel),
        prepare: checked(&text.prepare, |hex| hex.parse::<Script>())?.unwrap_or_default().bytes(),
        send: checked(&text.send, |script| script.parse())?.unwrap_or_default(),
        example: example.unwrap_or_default(),
        form,
        byte: text.byte.unwrap_or_default(),
        is_from_out: text.from_out.unwrap_or_default(),
        plays: text.play.unwrap_or_default(),
        task: tasks.into_iter().flatten().next(),
        answer: text.answer.as_ref().map(words).transpose()?.unwrap_or_default(),
        veils: text.veil.unwrap_or_default(),
    })
}

/// Hex, in which `#` begins a remark. `written` is the value as it stands in the file, at `span`.
fn read_song(value: &str, written: &str, span: Range<usize>) -> Result<LessonSong, Wrong> {
    if value == DEMO {
        return Ok(LessonSong::Demo);
    }
    let mut bytes = Vec::new();
    for line in value.lines().filter_map(|line| line.split('#').next()).filter(|line| !line.trim().is_empty()) {
        let place = || span.start + written.find(line).unwrap_or(0);
        bytes.extend(parse_hex(line).map_err(|error| (place(), error.to_string()))?);
    }
    if !bytes.starts_with(b"MThd") {
        return Err((span.start, tr!("lesson-bad-song").to_owned()));
    }
    crate::formats::read(&bytes, &Progress::default()).map_err(|error| (span.start, error.to_string()))?;
    Ok(LessonSong::Own(bytes))
}

/// The likeliest slips; the parser has only English for the others.
fn in_our_words(message: &str) -> String {
    let mut quoted = message.split('`').skip(1).step_by(2);
    let word = quoted.next().unwrap_or_default();
    let choices = quoted.collect::<Vec<_>>().join(", ");
    match message {
        _ if message.starts_with("invalid basic string") => tr!("lesson-toml-unclosed").to_owned(),
        _ if message.starts_with("string values must be quoted") => tr!("lesson-toml-unquoted").to_owned(),
        _ if message.starts_with("unknown field") => tr!("lesson-toml-unknown-key", word, choices),
        _ if message.starts_with("unknown variant") => tr!("lesson-toml-unknown-value", word, choices),
        _ if message.starts_with("missing field") => tr!("lesson-toml-missing", word),
        _ if message.starts_with("duplicate key") => tr!("lesson-toml-twice").to_owned(),
        _ => message.to_owned(),
    }
}

fn read_lesson(text: &str) -> Result<Lesson, Wrong> {
    let of_toml = |error: toml::de::Error| (error.span().map_or(0, |span| span.start), in_our_words(error.message()));
    let Versioned { version } = toml::from_str(text).map_err(of_toml)?;
    if *version.get_ref() != VERSION {
        return Err((version.span().start, tr!("lesson-other-version", version = version.get_ref(), ours = VERSION)));
    }
    let lesson: LessonText = toml::from_str(text).map_err(of_toml)?;
    if lesson.step.is_empty() {
        return Err((text.trim_end().len(), tr!("lesson-no-steps").to_owned()));
    }
    let song = lesson.song.map(|SongText { data }| read_song(data.get_ref(), &text[data.span()], data.span()));
    Ok(Lesson {
        title: words(&lesson.title)?,
        note_names: lesson.note_names,
        song: song.transpose()?,
        steps: lesson.step.into_iter().map(read_step).collect::<Result<_, _>>()?,
    })
}

/// UTF-8, or UTF-16 as Windows saves it.
pub fn read(bytes: &[u8]) -> Result<Lesson, Mistake> {
    let (text, _, has_errors) = encoding_rs::UTF_8.decode(bytes);
    let lesson = match text.find(char::REPLACEMENT_CHARACTER).filter(|_| has_errors) {
        Some(offset) => Err((offset, tr!("lesson-not-utf8").to_owned())),
        None => read_lesson(&text),
    };
    lesson.map_err(|(offset, reason)| Mistake {
        line: 1 + text.bytes().take(offset).filter(|byte| *byte == b'\n').count(),
        reason,
    })
}

pub fn open(path: &Path) -> Result<Lesson, String> {
    let mut bytes = Vec::new();
    let file = if path.is_file() { std::fs::File::open(path) } else { Err(std::io::ErrorKind::NotFound.into()) };
    let result = file.and_then(|file| file.take(LONGEST_FILE as u64 + 1).read_to_end(&mut bytes));
    if result.map_err(|error| crate::platform::plain_io_error(&error))? > LONGEST_FILE {
        return Err(tr!("lesson-too-large", mebibytes = LONGEST_FILE >> 20));
    }
    read(&bytes).map_err(|mistake| mistake.to_string())
}

fn spanned<T>(value: T) -> Spanned<T> {
    Spanned::new(0..0, value)
}

fn unless<T: PartialEq>(value: T, usual: T) -> Option<T> {
    (value != usual).then_some(value)
}

fn step_text(step: &Step) -> StepText {
    let usual = Step::default();
    let text = |text: String| unless(text, String::new()).map(spanned);
    let mut written = StepText {
        say: spanned(step.say.clone()),
        view: Some(step.view),
        hide: unless(step.hidden.clone(), usual.hidden),
        radix: unless(step.radix, usual.radix),
        midi2: unless(step.shows_midi2, false),
        channel: unless(step.channel, usual.channel).map(spanned),
        prepare: text(hex(&step.prepare)),
        send: text(step.send.to_string()),
        example: text(step.example.clone()),
        form: unless(step.form, usual.form),
        byte: unless(step.byte, 0),
        from_out: unless(step.is_from_out, false),
        play: unless(step.plays, false),
        wait: None,
        write: None,
        number: None,
        answer: text(step.answer.clone()),
        veil: unless(step.veils, false),
    };
    match &step.task {
        Some(Task::Play(pattern)) => written.wait = text(pattern.to_string()),
        Some(Task::Write(pattern)) => written.write = text(pattern.to_string()),
        Some(Task::Count(number)) => written.number = Some(spanned(*number)),
        None => {}
    }
    written
}

/// A line for each event.
fn song_text(song: &LessonSong) -> String {
    let LessonSong::Own(bytes) = song else { return DEMO.to_owned() };
    match crate::formats::read(bytes, &Progress::default()) {
        Ok(reading) => reading.layout.rows_from(bytes, 0).map(|row| hex(&bytes[row.bytes]) + "\n").collect(),
        Err(_) => hex(bytes),
    }
}

pub fn write(lesson: &Lesson) -> std::io::Result<Vec<u8>> {
    let text = LessonText {
        version: VERSION,
        title: spanned(lesson.title.clone()),
        note_names: lesson.note_names,
        song: lesson.song.as_ref().map(|song| SongText { data: spanned(song_text(song)) }),
        step: lesson.steps.iter().map(step_text).collect(),
    };
    toml::to_string(&text).map(String::into_bytes).map_err(std::io::Error::other)
}
