//! The thread that puts one output's messages on its wire. Each output has its own, so a slow or
//! stuck one delays no other.

use super::pacer::{Action, Pace, Pacer};
use super::{Connection, Link, Outlet, Port, PortError, Wire, now};
use crate::midi::Nanos;
use crate::platform::{self, wait};
use std::sync::Arc;
use std::thread;

pub fn start(
    mut wire: Box<dyn Wire>,
    pace: Pace,
    connection: Arc<dyn Connection>,
) -> Result<(Port, Outlet), PortError> {
    let (mut outlet, lanes) = Outlet::new(pace.wiring());
    let link = lanes.link.clone();
    let sender = thread::Builder::new().name("midi-out".to_owned()).spawn(move || {
        let link = lanes.link.clone();
        platform::hush_sound_library();
        platform::make_thread_punctual(1);
        if let Err(error) = send_all(&mut Pacer::new(lanes, pace), &mut *wire, &link) {
            link.fail(error);
        }
        drop(wire);
        link.mark_drained();
    })?;
    outlet.wakes(sender.thread().clone());
    Ok((Port::new(link, connection), outlet))
}

fn send_all(pacer: &mut Pacer, wire: &mut dyn Wire, link: &Link) -> Result<(), PortError> {
    let spin = Nanos::from(wait::WAKE_MARGIN);
    loop {
        let time = now();
        match pacer.next(time) {
            Action::Write { bytes, due } => {
                if !wire.write(bytes)? {
                    link.count_lost();
                }
                link.count_delivered(bytes);
                if let Some(due) = due {
                    link.note_clock_error(time - due);
                }
            }
            Action::Wait { until, exact: true } if until - time <= spin => {
                while now() < until {
                    std::hint::spin_loop();
                }
            }
            Action::Wait { until, exact } => {
                wait::at_most((until - time - if exact { spin } else { Nanos::ZERO }).duration())
            }
            Action::Idle => thread::park(),
            Action::Finished => return Ok(()),
        }
    }
}
