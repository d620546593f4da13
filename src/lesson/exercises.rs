//! Exercises are lessons whose steps are drawn by lot, each with a task.

use super::{Lesson, Pattern, Script, Step, Task, View};
use crate::midi::kind::Family;
use crate::midi::message::hex;
use crate::midi::style::{Radix, Style};
use crate::midi::{Channel, Message};
use crate::monitor::example::Form;
use crate::monitor::file_parts;
use crate::song::event::push_quantity;
use crate::tr;
use fastrand::Rng;

const STEPS: usize = 10;
/// Two octaves that the classroom's keyboard has, and a treble staff shows well.
const KEYS: std::ops::RangeInclusive<u8> = 57..=81;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exercise {
    PlayBytes,
    WriteNote,
    DecodeDelta,
}

fn play_bytes(key: u8, rng: &mut Rng, style: Style) -> Step {
    let message = Message::note_on(Channel::default(), key, rng.u8(32..128));
    Step {
        say: tr!("exercise-play", bytes = style.bytes(message.bytes(), 3)),
        example: hex(message.bytes()),
        veils: true,
        task: Some(Task::Play(Pattern::like(message.bytes()))),
        answer: tr!("exercise-key", byte = style.bytes(&[key], 1), key, note = style.note(key)),
        ..Step::default()
    }
}

fn write_note(key: u8, rng: &mut Rng, style: Style) -> Step {
    // The drums' channel would not sound the note.
    let channel = rng.choice(Channel::all().filter(|channel| *channel != Channel::DRUMS).collect::<Vec<_>>());
    let channel = channel.unwrap_or_default();
    let velocity = 16 * rng.u8(3..8) + rng.u8(0..2) * 4;
    let message = Message::note_on(channel, key, velocity);
    Step {
        say: tr!("exercise-write", channel = channel.number(), velocity),
        view: View::Staff,
        hidden: Family::LIVE.into_iter().filter(|family| *family != Family::Notes).collect(),
        send: Script::of(message.bytes()).unwrap_or_default(),
        task: Some(Task::Write(Pattern::exactly(message.bytes()))),
        answer: tr!("exercise-bytes", note = style.note(key), key, bytes = style.bytes(message.bytes(), 3)),
        veils: true,
        ..Step::default()
    }
}

/// They grow from one byte to three.
fn decode_delta(index: usize, rng: &mut Rng) -> Step {
    let ticks = match index {
        0 => rng.u32(16..128),
        1..5 => 120 * rng.u32(2..17),
        5..9 => rng.u32(128..1 << 14),
        _ => rng.u32(1 << 14..1 << 16),
    };
    let mut bytes = Vec::new();
    push_quantity(&mut bytes, ticks);
    Step {
        say: tr!("exercise-delta", bytes = hex(&bytes)),
        view: View::Send,
        example: hex(&bytes),
        form: Form::Number,
        task: Some(Task::Count(ticks)),
        answer: file_parts::number(&bytes).arithmetic.pop().unwrap_or(ticks.to_string()),
        veils: true,
        ..Step::default()
    }
}

impl Exercise {
    pub const ALL: [Self; 3] = [Self::PlayBytes, Self::WriteNote, Self::DecodeDelta];

    pub fn title(self) -> &'static str {
        match self {
            Self::PlayBytes => tr!("exercise-play-title"),
            Self::WriteNote => tr!("exercise-write-title"),
            Self::DecodeDelta => tr!("exercise-delta-title"),
        }
    }

    /// The same seed gives the same steps.
    pub fn draw(self, seed: u64, users: Style) -> Lesson {
        let mut rng = Rng::with_seed(seed);
        let style = Style { note_names: users.note_names, radix: Radix::Hex, ..Style::default() };
        let mut keys: Vec<u8> = KEYS.collect();
        rng.shuffle(&mut keys);
        let step = |(index, key): (usize, u8)| match self {
            Self::PlayBytes => play_bytes(key, &mut rng, style),
            Self::WriteNote => write_note(key, &mut rng, style),
            Self::DecodeDelta => decode_delta(index, &mut rng),
        };
        let steps = keys.into_iter().take(STEPS).enumerate().map(step).collect();
        Lesson { title: self.title().to_owned(), note_names: Some(style.note_names), song: None, steps }
    }
}
