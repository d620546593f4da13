//! `midiloupe send`

use super::session::{port_failure, when_read};
use super::{Outcome, Stop, interrupt};
use crate::app::dump::{self, Dump};
use crate::midi::text::parse_hex;
use crate::ports::{Direction, Lane, PortError, PortSpec, Ports, now};
use crate::synth::{Bank, VoiceSet};
use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::Path;
use std::time::Duration;

const PERIOD: Duration = Duration::from_millis(2);

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(long, value_name = "PORT")]
    out: PortSpec,
    /// Whole messages in hex, or a dump
    #[arg(value_name = "HEX | FILE.syx", required = true)]
    what: Vec<OsString>,
}

fn messages(arguments: &Arguments) -> Result<Vec<Vec<u8>>, Stop> {
    let text = arguments.what.join(" ".as_ref());
    let path = Path::new(&text);
    match parse_hex(&text.to_string_lossy()) {
        Ok(bytes) => dump::whole_messages(&bytes).map_err(|reason| Stop::because("nothing was sent", reason)),
        Err(_) if path.exists() || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("syx")) => {
            dump::messages_of_file(&super::open(path)?)
                .map_err(|reason| Stop::because(format_args!("{} was not sent", path.display()), reason))
        }
        Err(error) => Err(Stop::because("nothing was sent", error)),
    }
}

/// The engine is left out, since it would end the notes and undo the settings that were asked for.
pub fn run(arguments: &Arguments) -> Outcome {
    let (messages, ports, given) = (messages(arguments)?, Ports::of_this_machine(), &arguments.out);
    let spec = ports.resolve(given, Direction::Output).map_err(|error| port_failure(given, error))?;
    let (port, mut outlet) = when_read(given, || ports.open_output(&spec, 1.0))?;
    port.synth
        .iter()
        .for_each(|synth| synth.set_voices(VoiceSet::new(&Bank::best_available().into(), synth.sample_rate, 1)));
    let (link, mut dump, mut shown) = (&port.link, Dump::new(messages, &port.link), 0);
    while !(dump.is_done(link) || link.is_drained() || interrupt::is_requested()) {
        // A few at a time, so that none waits long enough to be shed as stale.
        while let Some(message) = outlet.is_idle(Lane::Live).then(|| dump.next(link, now())).flatten() {
            outlet.push(Lane::Live, now(), 0, &message);
        }
        outlet.flush();
        let percent = (dump.fraction(link) * 100.0) as u8;
        if std::io::stderr().is_terminal() && std::mem::replace(&mut shown, percent) != percent && percent < 100 {
            eprint!("{percent:>3} %\r");
        }
        std::thread::sleep(PERIOD);
    }
    drop(outlet);
    if !link.wait_until_drained(|| {
        if interrupt::is_requested() {
            link.hurry();
        }
    }) {
        link.fail(PortError::Stuck);
    }
    let refusal = (link.lost() > 0 && !interrupt::is_requested())
        .then(|| PortError::Failed(format!("it refused {} pieces", link.lost())));
    link.failure().or(refusal).map_or(Ok(()), |error| Err(port_failure(given, error)))
}
