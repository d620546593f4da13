//! `midiloupe send`

use super::session::{port_failure, when_read};
use super::{Outcome, Stop, interrupt, number_in};
use crate::app::messages::dump::{self, Dump};
use crate::midi::message::join_14;
use crate::midi::state::Parameter;
use crate::midi::sysex::{bend_range_value, fine_tuning_value};
use crate::midi::text::parse_binary_or_hex;
use crate::midi::{Channel, cc};
use crate::ports::{Direction, Lane, PortError, PortSpec, Ports, now};
use crate::song::edit::sound::{Setting, null_rpn};
use crate::synth::{Bank, Library, VoiceSet};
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
    #[arg(value_name = "HEX | FILE.syx", required_unless_present = "channel", conflicts_with_all = ["channel", "patch"])]
    what: Vec<OsString>,
    /// From 1 to 16, for the flags below
    #[arg(long, value_name = "N", requires = "patch", value_parser = clap::value_parser!(u8).range(1..=16))]
    channel: Option<u8>,
    #[command(flatten)]
    patch: Patch,
}

#[derive(clap::Args)]
#[group(id = "patch", requires = "channel")]
struct Patch {
    #[arg(long, value_name = "MSB:LSB", value_parser = bank)]
    bank: Option<(u8, u8)>,
    /// From 1 to 128
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=128))]
    program: Option<u8>,
    #[arg(long, value_name = "SEMITONES", value_parser = number_in(0.0..=127.99))]
    bend_range: Option<f64>,
    #[arg(long, value_name = "CENTS", allow_negative_numbers = true, value_parser = number_in(-100.0..=100.0))]
    fine_tune: Option<f64>,
    #[arg(long, value_name = "SEMITONES", allow_negative_numbers = true, value_parser = clap::value_parser!(i8).range(-64..=63))]
    coarse_tune: Option<i8>,
}

fn bank(text: &str) -> Result<(u8, u8), &'static str> {
    let byte = |text: &str| text.trim().parse().ok().filter(|byte| *byte < 128);
    text.split_once(':')
        .and_then(|(msb, lsb)| byte(msb).zip(byte(lsb)))
        .ok_or("give two numbers from 0 to 127, as in 121:0")
}

impl Patch {
    /// One null RPN closes all the parameters.
    fn messages(&self, channel: Channel) -> Vec<Vec<u8>> {
        let bank = self
            .bank
            .into_iter()
            .flat_map(|(msb, lsb)| [Setting::Control(cc::BANK_MSB, msb), Setting::Control(cc::BANK_LSB, lsb)]);
        let program = self.program.map(|number| Setting::Patch { bank: None, program: number - 1 });
        let values = [
            self.bend_range.map(bend_range_value),
            self.fine_tune.map(fine_tuning_value),
            self.coarse_tune.map(|semitones| join_14((semitones + 64) as u8, 0)),
        ];
        let parameters = (cc::rpn::BEND_RANGE..)
            .zip(values)
            .filter_map(|(number, value)| Some(Setting::Parameter(Parameter::Registered(number), value?)));
        let closing = values.iter().any(Option::is_some).then(|| null_rpn(channel)).into_iter().flatten();
        bank.chain(program)
            .chain(parameters)
            .flat_map(|setting| setting.open_messages(channel))
            .chain(closing)
            .map(|message| message.bytes().to_vec())
            .collect()
    }
}

fn messages(arguments: &Arguments) -> Result<Vec<Vec<u8>>, Stop> {
    if let Some(number) = arguments.channel {
        return Ok(arguments.patch.messages(Channel::new(number - 1)));
    }
    let text = arguments.what.join(" ".as_ref());
    let path = Path::new(&text);
    match parse_binary_or_hex(&text.to_string_lossy()) {
        Ok(bytes) => crate::midi::whole_messages(&bytes).map_err(|reason| Stop::because("nothing was sent", reason)),
        Err(_) if path.exists() || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("syx")) => {
            dump::messages_of_file(&super::open(path)?)
                .map_err(|reason| Stop::because(format_args!("{} was not sent", path.display()), reason))
        }
        Err(error) => Err(Stop::because("nothing was sent", error)),
    }
}

/// The engine is left out, since it would end the notes and undo the settings that were asked for.
pub fn run(arguments: &Arguments) -> Outcome {
    let messages = messages(arguments)?;
    let ports = Ports::of_this_machine();
    let given = &arguments.out;
    let spec = ports.resolve(given, Direction::Output).map_err(|error| port_failure(given, error))?;
    let (port, mut outlet) = when_read(given, || ports.open_output(&spec, 1.0))?;
    if let Some(synth) = &port.synth {
        synth.set_voices(VoiceSet::new(&Library::streaming(Bank::best_available().into()), synth.sample_rate, 1));
    }
    let link = &port.link;
    let mut dump = Dump::new(messages, &port.link);
    let mut shown = 0;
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
