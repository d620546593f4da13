//! `midiloupe events`

use super::line::{Look, MessageKeys};
use super::{Outcome, interrupt};
use crate::midi::message::hex;
use crate::midi::style::Style;
use crate::midi::ump::join::Joiner;
use crate::song::Tick;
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
    arguments.look.use_language();
    let document = super::open_and_mention_repairs(&arguments.file)?;
    let song = &document.song;
    let mut out = BufWriter::new(io::stdout().lock());
    let style = Style::default();
    let mut joiner = Joiner::default();
    let mut write = |track: usize, tick: Tick, label: &str, message: MessageKeys| {
        let line = Line { track: track + 1, tick: tick.0, seconds: song.tempo.time_at(tick.into()).seconds(), message };
        arguments.look.write(&mut out, &line, || {
            let place = song.meter.bar_beat(tick.into()).to_string();
            format!(
                "{:>8} {place:>10} {:>9.3}  track {:<3} {}",
                line.tick,
                line.seconds,
                line.track,
                line.message.columns(label)
            )
        })
    };
    if document.has_packets() {
        for (tick, packet, event) in document.source.packets_from(0).take_while(|_| !interrupt::is_requested()) {
            write(
                event.map_or(0, |event| event.track),
                tick,
                packet.kind().label(),
                MessageKeys::of_packet(packet, &mut joiner, style),
            )?;
        }
        return Ok(out.flush()?);
    }
    for (event, context) in song.listed().take_while(|_| !interrupt::is_requested()) {
        let body = song.body(event);
        let message = MessageKeys {
            bytes: hex(&body.bytes()),
            kind: body.kind(),
            channel: body.channel().map(|channel| channel.number()),
            group: None,
            text: song.describe(event, context, document.words.encoding, style),
            midi1: None,
            meaning: song.meaning(event, context, style),
            running_status: false,
            inside_another: false,
        };
        write(event.track, song.tick_of(event), body.label(), message)?;
    }
    Ok(out.flush()?)
}
