//! `midiloupe monitor`

use super::Outcome;
use super::inputs::{self, Hearer};
use super::line::{Look, MessageKeys};
use crate::midi::Nanos;
use crate::midi::parser::Marks;
use crate::midi::style::Style;
use crate::midi::text::printable;
use crate::monitor::port_state::PortState;
use crate::ports::{Loss, PortSpec};
use serde::Serialize;
use std::io::{self, BufWriter, StdoutLock, Write};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(long = "in", value_name = "PORT", required = true, num_args = 1..)]
    inputs: Vec<PortSpec>,
    #[command(flatten)]
    look: Look,
}

#[derive(Serialize)]
struct Line<'a> {
    /// Seconds since the command began.
    time: f64,
    port: &'a str,
    #[serde(flatten)]
    message: MessageKeys,
    /// Of a loss.
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<u32>,
}

struct Printer<'a> {
    look: &'a Look,
    conversation: crate::midi::ci::conversation::Conversation,
    ports: Vec<(String, PortState)>,
    out: BufWriter<StdoutLock<'static>>,
}

impl Printer<'_> {
    fn print(&mut self, input: usize, at: Nanos, message: MessageKeys, count: Option<u32>) -> Outcome {
        let line = Line { time: at.seconds(), port: &self.ports[input].0, message, count };
        let columns = || {
            format!("{:>9.3}  {}  {}", line.time, printable(line.port), line.message.columns(line.message.kind.label()))
        };
        Ok(self.look.write(&mut self.out, &line, columns)?)
    }
}

impl Hearer for Printer<'_> {
    fn hear(&mut self, input: usize, at: Nanos, bytes: &[u8], marks: Marks) -> Outcome {
        let context = self.ports[input].1.take(at, bytes, None);
        let style = Style::default();
        let message = MessageKeys::of(bytes, context, marks, style).overheard(&mut self.conversation, bytes);
        self.print(input, at, message, None)
    }

    fn miss(&mut self, input: usize, at: Nanos, loss: Loss) -> Outcome {
        let message = MessageKeys::of(&[], loss.into(), Marks::default(), Style::default());
        self.print(input, at, message, loss.count)
    }

    fn rest(&mut self) -> Outcome {
        Ok(self.out.flush()?)
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    arguments.look.use_language();
    let inputs = inputs::open(&arguments.inputs)?;
    let ports = inputs.iter().map(|input| (input.name.clone(), PortState::default())).collect();
    inputs::listen(
        inputs,
        &mut Printer {
            look: &arguments.look,
            conversation: Default::default(),
            ports,
            out: BufWriter::new(io::stdout().lock()),
        },
    )
}
