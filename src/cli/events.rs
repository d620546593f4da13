//! `midiloupe events`

use super::line::{Look, MessageKeys};
use super::{Outcome, interrupt};
use crate::midi::message::hex;
use serde::Serialize;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    #[command(flatten)]
    look: Look,
}

#[derive(Serialize)]
struct Line {
    /// From 1.
    track: usize,
    tick: u32,
    seconds: f64,
    #[serde(flatten)]
    message: MessageKeys,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let document = super::open_and_mention_repairs(&arguments.file)?;
    let (song, mut out) = (&document.song, BufWriter::new(io::stdout().lock()));
    for (event, context) in song.listed().take_while(|_| !interrupt::is_requested()) {
        let (body, tick) = (song.body(event), song.tick_of(event));
        let message = MessageKeys {
            bytes: hex(&body.bytes()),
            kind: body.kind(),
            channel: body.channel().map(|channel| channel.number()),
            text: song.describe(event, context, document.words.encoding, arguments.look.style()),
            meaning: song.meaning(event, context, arguments.look.style()),
            running_status: false,
            inside_another: false,
        };
        let line =
            Line { track: event.track + 1, tick: tick.0, seconds: song.tempo.time_at(tick.into()).seconds(), message };
        arguments.look.write(&mut out, &line, || {
            let place = song.meter.bar_beat(tick.into()).to_string();
            format!(
                "{:>8} {place:>10} {:>9.3}  track {:<3} {}",
                line.tick,
                line.seconds,
                line.track,
                line.message.columns(body.label())
            )
        })?;
    }
    Ok(out.flush()?)
}
