//! Ableton Link as a port. As an input it turns the session's beat into clock, Start and Stop; as an output it turns ours
//! into the session's beat. So the engine knows nothing of it.

mod follower;
mod leader;
#[cfg(feature = "link")]
mod library;

pub use follower::{Follower, Request};
pub use leader::Leader;

use super::{Connection, Intake, Lanes, Outlet, Port, PortError, Presence, Wiring, now};
use crate::midi::Nanos;
use parking_lot::Mutex;
use std::sync::Arc;
use std::thread;

/// How soon a peer's change, or the end of the port, is noticed.
const POLL: Nanos = Nanos::millis(5);

/// The beat that all peers share. Beats are quarter notes, and `quantum` of them are a bar. Any thread may call it.
pub trait Session: Send + Sync {
    fn peers(&self) -> u64;
    fn tempo(&self) -> f64;
    fn is_playing(&self) -> bool;
    fn beat_at(&self, time: Nanos, quantum: f64) -> f64;
    fn time_at(&self, beat: f64, quantum: f64) -> Nanos;
    fn set_tempo(&self, bpm: f64, at: Nanos);
    /// Moves every peer's bar.
    fn force_beat(&self, beat: f64, at: Nanos, quantum: f64);
    fn set_playing(&self, is_playing: bool, at: Nanos);
}

/// The opener's hold on an open Link port.
pub struct Control {
    session: Arc<dyn Session>,
    request: Mutex<Option<Request>>,
}

impl Control {
    pub fn peers(&self) -> u64 {
        self.session.peers()
    }

    /// Only an input heeds it.
    pub fn ask(&self, request: Request) {
        *self.request.lock() = Some(request);
    }
}

impl Connection for Control {
    fn presence(&self) -> Presence {
        if self.peers() == 0 { Presence::Unattached } else { Presence::Connected }
    }
}

/// The network is not touched before this, nor once the session is dropped.
#[cfg(feature = "link")]
pub(super) fn join() -> Result<Arc<dyn Session>, PortError> {
    Ok(Arc::new(library::Library::join()))
}

#[cfg(not(feature = "link"))]
pub(super) fn join() -> Result<Arc<dyn Session>, PortError> {
    Err(PortError::NoLink)
}

fn port(link: Arc<super::Link>, control: Arc<Control>) -> Port {
    Port { ableton: Some(control.clone()), ..Port::new(link, control) }
}

pub(super) fn follow(
    session: Arc<dyn Session>,
    mut intake: Intake,
    starts_with_peers: bool,
) -> Result<Port, PortError> {
    let control = Arc::new(Control { session, request: Mutex::new(None) });
    let port = port(intake.link.clone(), control.clone());
    thread::Builder::new().name("link-in".to_owned()).spawn(move || {
        crate::platform::make_thread_punctual(1);
        let mut follower = Follower::new(starts_with_peers);
        while !intake.link.is_closed() {
            let request = control.request.lock().take();
            let due = follower.run(&*control.session, now(), request, &mut |at, bytes| intake.receive(at, bytes));
            thread::sleep((due - now()).min(POLL).duration());
        }
    })?;
    Ok(port)
}

fn lead_with(session: &dyn Session, mut lanes: Lanes) {
    let link = lanes.link.clone();
    let mut leader = Leader::default();
    while !lanes.is_finished() {
        // Messages come ahead of their time, and the session takes changes for a time to come.
        if let Some((stamp, bytes)) = lanes.earliest().and_then(|(lane, _)| lanes.lane(lane).pop()) {
            leader.hear(session, stamp.at, bytes);
            link.count_delivered(bytes);
        } else {
            leader.rest(session, now());
            thread::park_timeout((POLL * 10).duration());
        }
    }
    leader.rest(session, Nanos(i64::MAX));
    // The library tells the peers from a thread of its own.
    thread::sleep((POLL * 20).duration());
    link.mark_drained();
}

pub(super) fn lead(session: Arc<dyn Session>) -> Result<(Port, Outlet), PortError> {
    let (mut outlet, lanes) = Outlet::new(Wiring { units: 1, ..Wiring::SYNTH });
    let port = port(lanes.link.clone(), Arc::new(Control { session: session.clone(), request: Mutex::new(None) }));
    let thread = thread::Builder::new().name("link-out".to_owned()).spawn(move || lead_with(&*session, lanes))?;
    outlet.wakes(thread.thread().clone());
    Ok((port, outlet))
}
