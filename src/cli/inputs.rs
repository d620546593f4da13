//! Listening to inputs for the length of a command.

use super::session::{POLL, port_failure};
use super::{Outcome, Stop, interrupt, warn};
use crate::midi::Nanos;
use crate::midi::parser::Marks;
use crate::ports::{Direction, Inlet, Port, PortError, PortSpec, Ports, now};

/// From one input before the next has its turn.
const BATCH: usize = 4096;

pub struct Input {
    spec: PortSpec,
    pub name: String,
    port: Port,
    inlet: Inlet,
}

pub trait Hearer {
    /// `input` counts those that were opened.
    fn hear(&mut self, input: usize, at: Nanos, bytes: &[u8], marks: Marks) -> Outcome;
    /// Called at least ten times a second.
    fn rest(&mut self) -> Outcome;
}

/// A port named twice is opened once.
pub fn open(specs: &[PortSpec]) -> Result<Vec<Input>, Stop> {
    let (ports, mut inputs) = (Ports::of_this_machine(), Vec::<Input>::new());
    for given in specs {
        let spec = ports.resolve(given, Direction::Input).map_err(|error| port_failure(given, error))?;
        if inputs.iter().all(|input| input.spec != spec) {
            let (port, inlet) =
                ports.open_input(&spec, std::thread::current()).map_err(|error| port_failure(given, error))?;
            let name = if matches!(spec, PortSpec::System(_)) { &spec } else { given }.to_string();
            inputs.push(Input { spec, name, port, inlet });
        }
    }
    Ok(inputs)
}

/// Until Ctrl-C, or until every input has ended.
pub fn listen(inputs: Vec<Input>, hearer: &mut impl Hearer) -> Outcome {
    let (mut inputs, mut checked_at, mut outcome) = (inputs.into_iter().enumerate().collect::<Vec<_>>(), now(), Ok(()));
    while !inputs.is_empty() {
        let (is_last_round, asks_system) = (interrupt::is_requested(), (now() - checked_at).duration() >= POLL);
        let (mut is_idle, mut open) = (true, Vec::new());
        for (number, mut input) in inputs {
            // Asked first, so that all it said before it ended is heard.
            let failure = if asks_system { input.port.failure() } else { input.port.link.failure() };
            let mut count = 0;
            while let Some((stamp, bytes)) = (count < BATCH).then(|| input.inlet.pop()).flatten() {
                hearer.hear(number, stamp.at, bytes, Marks::from_bits(stamp.tag as u8))?;
                count += 1;
            }
            is_idle &= count < BATCH;
            if !(is_last_round || count < BATCH && failure.is_some()) {
                open.push((number, input));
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
        hearer.rest()?;
        if is_idle && !inputs.is_empty() {
            std::thread::park_timeout(POLL);
        }
    }
    outcome
}
