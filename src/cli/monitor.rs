//! `midiloupe monitor`

use super::line::{Look, MessageKeys};
use super::session::{POLL, port_failure};
use super::{Outcome, interrupt, warn};
use crate::midi::parser::Marks;
use crate::midi::text::printable;
use crate::monitor::port_state::PortState;
use crate::ports::{Direction, Inlet, Port, PortError, PortSpec, Ports, now};
use serde::Serialize;
use std::io::{self, BufWriter, Write};

/// From one input before the next has its turn.
const BATCH: usize = 4096;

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
}

struct Input {
    spec: PortSpec,
    name: String,
    port: Port,
    inlet: Inlet,
    state: PortState,
}

impl Input {
    /// Returns whether there is no more for now.
    fn print(&mut self, out: &mut impl Write, look: &Look) -> io::Result<bool> {
        for _ in 0..BATCH {
            let Some((stamp, bytes)) = self.inlet.pop() else { return Ok(true) };
            let message = MessageKeys::of(
                bytes,
                self.state.take(stamp.at, bytes, None),
                Marks::from_bits(stamp.tag as u8),
                look.style(),
            );
            let line = Line { time: stamp.at.seconds(), port: &self.name, message };
            look.write(out, &line, || {
                format!(
                    "{:>9.3}  {}  {}",
                    line.time,
                    printable(line.port),
                    line.message.columns(line.message.kind.label())
                )
            })?;
        }
        Ok(false)
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (ports, mut inputs, mut checked_at) = (Ports::of_this_machine(), Vec::<Input>::new(), now());
    for given in &arguments.inputs {
        let spec = ports.resolve(given, Direction::Input).map_err(|error| port_failure(given, error))?;
        if inputs.iter().all(|input| input.spec != spec) {
            let (port, inlet) =
                ports.open_input(&spec, std::thread::current()).map_err(|error| port_failure(given, error))?;
            let name = if matches!(spec, PortSpec::System(_)) { &spec } else { given }.to_string();
            inputs.push(Input { spec, name, port, inlet, state: PortState::default() });
        }
    }
    let (mut out, mut outcome) = (BufWriter::new(io::stdout().lock()), Ok(()));
    while !inputs.is_empty() {
        let (is_last_round, asks_system) = (interrupt::is_requested(), (now() - checked_at).duration() >= POLL);
        let (mut is_idle, mut open) = (true, Vec::new());
        for mut input in inputs {
            // Asked first, so that all it said before it ended is printed.
            let failure = if asks_system { input.port.failure() } else { input.port.link.failure() };
            let is_empty = input.print(&mut out, &arguments.look)?;
            is_idle &= is_empty;
            if !(is_last_round || is_empty && failure.is_some()) {
                open.push(input);
                continue;
            }
            if let lost @ 1.. = input.port.link.lost() {
                warn(format_args!("port {}: {lost} messages came too fast and were lost", input.name));
            }
            outcome = outcome.and(
                failure
                    .filter(|error| *error != PortError::Ended)
                    .map_or(Ok(()), |error| Err(port_failure(&input.spec, error))),
            );
        }
        (inputs, checked_at) = (open, if asks_system { now() } else { checked_at });
        out.flush()?;
        if is_idle && !inputs.is_empty() {
            std::thread::park_timeout(POLL);
        }
    }
    outcome
}
