//! `midiloupe ports`

use super::line::write_json;
use super::{Outcome, warn};
use crate::midi::text::printable;
use crate::ports::{Direction, PortSpec, Ports};
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Ports { midi: system, audio, .. } = Ports::of_this_machine();
    let audio: Vec<String> = audio.outputs().into_iter().map(|output| output.name).collect();
    let lists = [Direction::Input, Direction::Output].map(|direction| system.list(direction));
    if let Some(error) = lists.iter().find_map(|list| list.as_ref().err()) {
        warn(error);
    }
    let lines: Vec<String> = system.serial_lines().iter().map(|path| PortSpec::serial(path).to_string()).collect();
    let [inputs, mut outputs] =
        lists.map(|list| list.into_iter().flatten().map(|port| port.name).chain(lines.clone()).collect::<Vec<_>>());
    outputs.insert(0, PortSpec::Synth.to_string());
    let mut out = std::io::stdout().lock();
    if arguments.json {
        return Ok(write_json(&mut out, &serde_json::json!({ "inputs": inputs, "outputs": outputs, "audio": audio }))?);
    }
    for (title, names) in [("Inputs", inputs), ("Outputs", outputs), ("Audio outputs", audio)] {
        writeln!(out, "{title}:{}", if names.is_empty() { " none" } else { "" })?;
        for name in names {
            writeln!(out, "  {}", printable(&name))?;
        }
    }
    Ok(())
}
