//! `midiloupe decode`

use super::line::{Look, MessageKeys};
use super::{Outcome, Stop};
use crate::midi::context::Interpreter;
use crate::midi::parser::StreamParser;
use crate::midi::text::parse_hex;

#[derive(clap::Args)]
pub struct Arguments {
    /// Bytes in hex, as in "90 3C 64"
    #[arg(value_name = "HEX", required = true)]
    hex: Vec<String>,
    #[command(flatten)]
    look: Look,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let bytes = parse_hex(&arguments.hex.join(" ")).map_err(|error| Stop::because("cannot decode", error))?;
    let (mut interpreter, mut out) = (Interpreter::default(), std::io::stdout().lock());
    for (message, marks) in StreamParser::split(&bytes) {
        let keys = MessageKeys::of(&message, interpreter.follow(&message), marks, arguments.look.style());
        arguments.look.write(&mut out, &keys, || keys.columns(keys.kind.label()))?;
    }
    Ok(())
}
