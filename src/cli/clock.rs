//! `midiloupe clock`

use super::session::Session;
use super::{Outcome, number_in};
use crate::app::playback::clock_speed;
use crate::engine::{Command, InputOptions};
use crate::ports::PortSpec;
use crate::song::Song;
use std::sync::Arc;

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(long, value_name = "PORT", required = true, num_args = 1..)]
    out: Vec<PortSpec>,
    /// Quarter notes a minute, from 1 to 6000
    #[arg(long, value_name = "N", value_parser = number_in(1.0..=6000.0), required_unless_present = "follow")]
    bpm: Option<f64>,
    /// Pass on the beat of a master on this input, or of link:
    #[arg(long, value_name = "PORT")]
    follow: Option<PortSpec>,
    /// Stop after this many bars [default: at Ctrl-C]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=10_000_000))]
    bars: Option<u32>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut session = Session::new()?;
    session.want(&arguments.out, |output| output.options = output.options.with_sync(true))?;
    session.open_outputs(1.0)?;
    let song = Arc::new(Song::clock_only(arguments.bars));
    let mix = session.rig.plain_mix(&song);
    session.rig.engine.send(Command::load(song.clone(), mix));
    if let Some(bpm) = arguments.bpm {
        session.rig.engine.send(Command::SetSpeed(clock_speed(bpm)));
    }
    match &arguments.follow {
        Some(master) => session.open_input(master, InputOptions { follow: true, ..InputOptions::default() })?,
        None => session.rig.engine.send(Command::Play),
    }
    session.run_to_end(&song, Default::default())
}
