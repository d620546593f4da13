//! Listening to inputs for the length of a command.

use super::session::{POLL, port_failure, warn_of_loss};
use super::{Outcome, Stop, interrupt};
use crate::midi::Nanos;
use crate::midi::parser::Marks;
use crate::ports::{Arrival, Direction, Inlet, Loss, Port, PortError, PortSpec, Ports, now};
use std::sync::LazyLock;

/// From one input before the next has its turn.
const BATCH: usize = 4096;

pub struct Input {
    spec: PortSpec,
    pub name: String,
    port: Port,
    inlet: Inlet,
    /// All that it has lost, and in how many gaps.
    lost: Option<(Loss, u64)>,
}

impl Input {
    /// The first gap is told of at once, and a flood of them only in sum.
    fn note_loss(&mut self, loss: Loss) {
        if self.lost.is_none() {
            warn_of_loss(&self.name, loss);
        }
        self.lost = Some(self.lost.map_or((loss, 1), |(sum, gaps)| (sum.and(loss), gaps + 1)));
    }

    fn sum_up_losses(&self) {
        if let Some((sum, gaps @ 2..)) = self.lost {
            warn_of_loss(format_args!("{}, over {gaps} gaps in all", self.name), sum);
        }
    }
}

pub trait Hearer {
    /// `input` counts those that were opened.
    fn hear(&mut self, input: usize, at: Nanos, bytes: &[u8], marks: Marks) -> Outcome;
    fn miss(&mut self, input: usize, at: Nanos, loss: Loss) -> Outcome;
    /// Called at least ten times a second.
    fn rest(&mut self) -> Outcome;
}

pub fn open(specs: &[PortSpec]) -> Result<Vec<Input>, Stop> {
    let mut inputs = Vec::new();
    for given in specs {
        open_beside(&mut inputs, given)?;
    }
    Ok(inputs)
}

/// Returns its place among `inputs`. A port named twice is opened once.
pub fn open_beside(inputs: &mut Vec<Input>, given: &PortSpec) -> Result<usize, Stop> {
    static PORTS: LazyLock<Ports> = LazyLock::new(Ports::of_this_machine);
    let spec = PORTS.resolve(given, Direction::Input).map_err(|error| port_failure(given, error))?;
    if let Some(place) = inputs.iter().position(|input| input.spec == spec) {
        return Ok(place);
    }
    let (port, inlet) = PORTS.open_input(&spec, std::thread::current()).map_err(|error| port_failure(given, error))?;
    let name = if matches!(spec, PortSpec::System(_)) { &spec } else { given }.to_string();
    inputs.push(Input { spec, name, port, inlet, lost: None });
    Ok(inputs.len() - 1)
}

/// Until Ctrl-C, or until every input has ended.
pub fn listen(inputs: Vec<Input>, hearer: &mut impl Hearer) -> Outcome {
    let mut inputs = inputs.into_iter().enumerate().collect::<Vec<_>>();
    let mut checked_at = now();
    let mut outcome = Ok(());
    while !inputs.is_empty() {
        let is_last_round = interrupt::is_requested();
        let asks_system = (now() - checked_at).duration() >= POLL;
        let mut is_idle = true;
        let mut open = Vec::new();
        for (number, mut input) in inputs {
            // Asked first, so that all it said before it ended is heard.
            let failure = if asks_system { input.port.failure() } else { input.port.link.failure() };
            let mut count = 0;
            while count < BATCH {
                match input.inlet.pop() {
                    Some((at, Arrival::Message(bytes, marks))) => hearer.hear(number, at, bytes, marks)?,
                    Some((at, Arrival::Loss(loss))) => {
                        input.note_loss(loss);
                        hearer.miss(number, at, loss)?;
                    }
                    None => break,
                }
                count += 1;
            }
            is_idle &= count < BATCH;
            if !(is_last_round || count < BATCH && failure.is_some()) {
                open.push((number, input));
                continue;
            }
            input.sum_up_losses();
            outcome = outcome.and(
                failure
                    .filter(|error| *error != PortError::Ended)
                    .map_or(Ok(()), |error| Err(port_failure(&input.spec, error))),
            );
        }
        inputs = open;
        if asks_system {
            checked_at = now();
        }
        hearer.rest()?;
        if is_idle && !inputs.is_empty() {
            std::thread::park_timeout(POLL);
        }
    }
    outcome
}
