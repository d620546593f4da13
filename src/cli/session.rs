//! The engine and its ports for the length of one command.

use super::{Outcome, Stop, interrupt, warn};
use crate::app::playback::master;
use crate::app::rig::Rig;
use crate::app::settings::OutputSetting;
use crate::engine::{InputOptions, Listener, OutputOptions, Outside, Report, TimeCodeOptions};
use crate::platform::awake::Awake;
use crate::ports::{Direction, Loss, PortError, PortSpec, Ports};
use crate::song::Song;
use std::fmt::Display;
use std::thread;
use std::time::Duration;

/// How soon a vanished device is noticed.
pub const POLL: Duration = Duration::from_millis(100);
const READER_POLL: Duration = Duration::from_millis(5);

pub fn port_failure(spec: &PortSpec, error: PortError) -> Stop {
    if error == PortError::Ended { Stop::Quietly } else { Stop::because(format_args!("port {spec}"), error) }
}

pub fn warn_of_loss(port: impl Display, loss: Loss) {
    match loss.count {
        Some(count) => warn(format_args!("port {port}: {count} messages came too fast and were lost")),
        None => warn(format_args!(
            "port {port}: messages were lost, since they were not read in time; the system kept no count"
        )),
    }
}

/// Tries until a pipe has a reader, as the shell would.
pub fn when_read<T>(spec: &PortSpec, mut open: impl FnMut() -> Result<T, PortError>) -> Result<T, Stop> {
    loop {
        match open() {
            Err(PortError::NoReader) if interrupt::is_requested() => return Err(Stop::Quietly),
            Err(PortError::NoReader) => thread::sleep(READER_POLL),
            result => return result.map_err(|error| port_failure(spec, error)),
        }
    }
}

/// Puts into words where a master is.
type Whereabouts<'a> = &'a dyn Fn(Outside) -> String;

pub struct Session {
    pub rig: Rig,
    wanted: Vec<OutputSetting>,
}

impl Session {
    pub fn new() -> Result<Self, Stop> {
        Self::telling(Listener { thread: thread::current(), feed: None })
    }

    pub fn telling(listener: Listener) -> Result<Self, Stop> {
        Ok(Self { rig: Rig::new(Ports::of_this_machine(), listener)?, wanted: Vec::new() })
    }

    /// A port that is named again gains another job.
    pub fn want(&mut self, specs: &[PortSpec], job: impl Fn(&mut OutputSetting)) -> Outcome {
        for spec in specs {
            let port = self.rig.ports.resolve(spec, Direction::Output).map_err(|error| port_failure(spec, error))?;
            if self.wanted.iter().all(|output| output.port != port) {
                self.wanted.push(OutputSetting { port: port.clone(), plays: false, options: OutputOptions::default() });
            }
            for output in self.wanted.iter_mut().filter(|output| output.port == port) {
                job(output);
            }
        }
        Ok(())
    }

    pub fn open_outputs(&mut self, speed: f64) -> Outcome {
        for output in std::mem::take(&mut self.wanted) {
            when_read(&output.port, || self.rig.open_output(&output.port, output.plays, output.options, speed))?;
        }
        Ok(())
    }

    pub fn open_input(&mut self, spec: &PortSpec, options: InputOptions) -> Outcome {
        if *spec == PortSpec::Link && self.rig.output(spec).is_some() {
            return Err(Stop::because("port link:", "it can be followed or led, but not both"));
        }
        let opened =
            self.rig.ports.resolve(spec, Direction::Input).and_then(|port| self.rig.open_input(&port, options));
        opened.map_err(|error| port_failure(spec, error))
    }

    /// Until the song's end, Ctrl-C or the loss of a port. Whichever it is, no note is left on.
    pub fn run_to_end(mut self, song: &Song, time_code: TimeCodeOptions) -> Outcome {
        let outcome = self.wait_for_end(song, time_code);
        self.close(outcome)
    }

    /// The ports stay open, for another song.
    pub fn wait_for_end(&mut self, song: &Song, time_code: TimeCodeOptions) -> Outcome {
        let _awake = Awake::keep();
        self.wait(&|outside| master::whereabouts(outside, song, time_code))
    }

    pub fn close(mut self, outcome: Outcome) -> Outcome {
        let is_cut_short = outcome.is_err();
        let mut closed = Ok(());
        for (spec, port) in self.rig.finish(|| is_cut_short || interrupt::is_requested()) {
            if let lost @ 1.. = if is_cut_short { 0 } else { port.link.lost() } {
                warn(format_args!("port {spec} could not keep up; {lost} messages were left out"));
            }
            closed = closed.and(port.link.failure().map_or(Ok(()), |error| Err(port_failure(&spec, error))));
        }
        outcome.and(closed)
    }

    fn wait(&mut self, whereabouts: Whereabouts<'_>) -> Outcome {
        while !interrupt::is_requested() {
            if self.take_reports(whereabouts) {
                return Ok(());
            }
            for output in &self.rig.outputs {
                if let Some(error) = output.port.as_ref().and_then(|port| port.failure()) {
                    return Err(port_failure(&output.spec, error));
                }
            }
            if let Some((spec, error)) =
                self.rig.inputs.iter().find_map(|input| Some((input.spec.clone(), input.port.failure()?)))
            {
                return self.lose_input(&spec, error, whereabouts);
            }
            thread::park_timeout(POLL);
        }
        Err(Stop::Quietly)
    }

    /// What the master said last is still played.
    fn lose_input(&mut self, spec: &PortSpec, error: PortError, whereabouts: Whereabouts<'_>) -> Outcome {
        self.rig.close_input(spec);
        while !self.rig.engine.is_current(&self.rig.engine.status()) {
            thread::park_timeout(READER_POLL);
        }
        self.take_reports(whereabouts);
        if error == PortError::Ended { Ok(()) } else { Err(port_failure(spec, error)) }
    }

    /// Returns whether the song has ended.
    fn take_reports(&self, whereabouts: Whereabouts<'_>) -> bool {
        while let Some(report) = self.rig.engine.next_report() {
            match report {
                Report::Finished { .. } => return true,
                Report::PastSongPositionLimit => warn(
                    "Song Position cannot say more than 16383 sixteenths; slaves get Start on the next bar instead",
                ),
                Report::ClockLost => warn("the master's clock was lost, so playback stopped"),
                Report::MasterOutside(outside) => {
                    let advice = master::start_to_offer(outside)
                        .map_or(String::new(), |start| format!("; to start the song there, give --mtc-start {start}"));
                    warn(format_args!("the master is {}{advice}", whereabouts(outside)));
                }
                Report::InputLost(_, loss) => warn_of_loss("of the master", loss),
                Report::SensingLost(_) | Report::RecordStrobe | Report::RecordExit => {}
            }
        }
        false
    }
}
