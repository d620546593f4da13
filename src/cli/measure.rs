//! `midiloupe measure`

use super::session::{POLL, Session, port_failure};
use super::{Outcome, Stop, interrupt};
use crate::app::measuring::{Measurer, offset_for};
use crate::midi::Nanos;
use crate::monitor::Monitor;
use crate::monitor::round_trip::{RoundTrip, Timed};
use crate::ports::{PortSpec, now};
use std::io::Write;
use std::task::Poll;

#[derive(clap::Args)]
pub struct Arguments {
    /// The device's input; it is sent 16 notes of velocity 1, and if none come back, a bar of clocks
    #[arg(long, value_name = "PORT")]
    out: PortSpec,
    /// Where its notes or clocks come back
    #[arg(long = "in", value_name = "PORT")]
    input: PortSpec,
    /// One JSON object
    #[arg(long)]
    json: bool,
}

fn measure(session: &mut Session, monitor: &Monitor) -> Result<RoundTrip, Stop> {
    let rig = &mut session.rig;
    let mut measurer = Measurer::new(rig.outputs[0].spec.clone(), rig.inputs[0].spec.clone());
    while !interrupt::is_requested() {
        if let Poll::Ready(result) = measurer.poll(now(), rig, &monitor.traffic().log) {
            return result
                .ok_or_else(|| Stop::because(format_args!("port {}", measurer.input), "no notes or clocks came back"));
        }
        if let Some(error) = rig.outputs[0].port.as_ref().and_then(|port| port.failure()) {
            return Err(port_failure(&measurer.output, error));
        }
        std::thread::park_timeout(POLL);
    }
    Err(Stop::Quietly)
}

fn print(trip: &RoundTrip, as_json: bool) -> Outcome {
    let millis = |span: Nanos| (span.seconds() * 1e6).round() / 1e3;
    let RoundTrip { count, lost, .. } = *trip;
    let median = millis(trip.median);
    let spread = millis(trip.spread);
    let timed = match trip.timed {
        Timed::Notes => "notes",
        Timed::Clocks => "clocks",
        Timed::Pattern => "pattern",
    };
    let line = if as_json {
        serde_json::json!({ "median_ms": median, "spread_ms": spread, "lost": lost, "count": count, "timed": timed })
            .to_string()
    } else {
        let offset = offset_for(trip);
        format!(
            "round trip {median:.1} ms, spread {spread:.1} ms, by {timed}: {count} timed, {lost} lost; offset {offset} ms"
        )
    };
    Ok(writeln!(std::io::stdout(), "{line}")?)
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (monitor, listener) = Monitor::start(|| {})?;
    let mut session = Session::telling(listener)?;
    // First, since one pipe may be both, and its writer waits for a reader.
    session.open_input(&arguments.input, Default::default())?;
    session.want(std::slice::from_ref(&arguments.out), |_| {})?;
    session.open_outputs(1.0)?;
    let outcome = measure(&mut session, &monitor).and_then(|trip| print(&trip, arguments.json));
    session.close(outcome)
}
