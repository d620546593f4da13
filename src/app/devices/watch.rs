//! The thread that sees devices come and go, since no system tells us of it in the same way.

use crate::app::job::Wake;
use crate::midi::Nanos;
use crate::ports::{Direction, PortError, PortSpec, PortWatch, Ports, Presence, SystemPort};
use parking_lot::Mutex;
use std::sync::{Arc, Weak};

const POLL: Nanos = Nanos::millis(400);
/// Looking for serial lines and audio outputs costs more.
const POLLS_PER_SEARCH: u64 = 5;

type Listing = Result<Vec<SystemPort>, PortError>;

/// What the thread last saw.
#[derive(Clone, PartialEq)]
pub struct Seen {
    pub inputs: Listing,
    pub outputs: Listing,
    pub serial_lines: Vec<String>,
    pub audio_outputs: Vec<String>,
    /// The open ports that are not plainly connected.
    pub unconnected: Vec<(Direction, PortSpec, Presence)>,
}

pub struct Watched {
    pub seen: Seen,
    pub open: Vec<(Direction, PortSpec, PortWatch)>,
    pub has_changed: bool,
}

/// The thread ends when this is dropped.
pub fn start(ports: Ports, wake: Wake) -> Arc<Mutex<Watched>> {
    let seen = Seen {
        inputs: ports.midi.list(Direction::Input),
        outputs: ports.midi.list(Direction::Output),
        serial_lines: Vec::new(),
        audio_outputs: Vec::new(),
        unconnected: Vec::new(),
    };
    let watched = Arc::new(Mutex::new(Watched { seen, open: Vec::new(), has_changed: true }));
    let theirs = Arc::downgrade(&watched);
    std::thread::spawn(move || watch(&ports, &theirs, &wake));
    watched
}

fn watch(ports: &Ports, watched: &Weak<Mutex<Watched>>, wake: &Wake) {
    crate::platform::hush_sound_library();
    for round in 0_u64.. {
        std::thread::sleep(POLL.duration());
        let Some(watched) = watched.upgrade() else { return };
        // Asking the system may block, so nothing is locked meanwhile.
        let (mut seen, open) = {
            let watched = watched.lock();
            (watched.seen.clone(), watched.open.clone())
        };
        seen.inputs = ports.midi.list(Direction::Input);
        seen.outputs = ports.midi.list(Direction::Output);
        if round.is_multiple_of(POLLS_PER_SEARCH) {
            seen.serial_lines = ports.midi.serial_lines();
            seen.audio_outputs = ports.audio.outputs().into_iter().map(|output| output.name).collect();
        }
        seen.unconnected = open.into_iter().map(|(direction, spec, port)| (direction, spec, port.presence())).collect();
        seen.unconnected.retain(|(.., presence)| *presence != Presence::Connected);
        let mut watched = watched.lock();
        if seen != watched.seen || seen.unconnected.iter().any(|(.., presence)| *presence == Presence::Gone) {
            watched.seen = seen;
            watched.has_changed = true;
            wake();
        }
    }
}
