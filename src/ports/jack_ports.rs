//! JACK MIDI ports, placed by sample. The library is loaded only when one is opened.

use super::pacer::{Action, Pace, Pacer};
use super::sample_clock::SampleClock;
use super::{Connection, Intake, JackError, Link, Outlet, Port, PortError, Presence, SystemPort, Wiring, now, system};
use jack::{
    AsyncClient, Client, ClientOptions, ClientStatus, Control, MidiIn, MidiOut, PortFlags, PortSpec, ProcessHandler,
    ProcessScope,
};
use parking_lot::Mutex;
use std::sync::Arc;

const CLIENT: &str = "midiloupe";

fn failed(error: jack::Error) -> PortError {
    JackError::Refused(error.to_string()).into()
}

/// Opens a client, and finds the port to connect to unless `text` is empty.
fn client_and_peer(text: &str, flags: PortFlags) -> Result<(Client, Option<String>), PortError> {
    jack::jack_sys::library().map_err(|_| JackError::NotInstalled)?;
    jack::set_logger(jack::LoggerType::None);
    let (client, _) = Client::new(CLIENT, ClientOptions::NO_START_SERVER).map_err(|_| JackError::NotRunning)?;
    let names = client.ports(None, Some(MidiIn::default().jack_port_type()), flags);
    let ports = names.into_iter().map(SystemPort::named).collect();
    let peer = if text.is_empty() { None } else { Some(system::find(ports, text)?.name) };
    Ok((client, peer))
}

struct Watcher(Arc<Link>);

impl jack::NotificationHandler for Watcher {
    unsafe fn shutdown(&mut self, _: ClientStatus, _: &str) {
        self.0.fail(JackError::Stopped.into());
    }
}

struct Active<P: ProcessHandler + 'static> {
    client: AsyncClient<Watcher, P>,
    ours: String,
    peer: Option<String>,
}

impl<P: ProcessHandler> Connection for Mutex<Active<P>> {
    /// The connection itself is asked about: a peer that quits and returns has its old name without it.
    fn presence(&self) -> Presence {
        let active = self.lock();
        let Some(ours) = active.client.as_client().port_by_name(&active.ours) else { return Presence::Gone };
        match &active.peer {
            Some(peer) => Presence::of(ours.is_connected_to(peer).unwrap_or(false)),
            None if ours.connected_count().is_ok_and(|count| count > 0) => Presence::Connected,
            None => Presence::Unattached,
        }
    }
}

/// JACK's own count of frames wraps after a day.
struct Frames {
    clock: SampleClock,
    first: i64,
    /// Where the last cycle ended.
    expected: Option<i64>,
}

impl Frames {
    fn new(client: &Client) -> Self {
        Self { clock: SampleClock::new(client.sample_rate()), first: 0, expected: None }
    }

    /// Returns whether the server has run cycles without us.
    fn begin(&mut self, scope: &ProcessScope) -> bool {
        let length = i64::from(scope.n_frames());
        self.first += i64::from(scope.last_frame_time().wrapping_sub(self.first as u32));
        self.clock.begin_buffer(now(), self.first, length as usize);
        self.expected.replace(self.first + length).is_some_and(|expected| self.first - expected >= length)
    }
}

struct Sending {
    port: jack::Port<MidiOut>,
    frames: Frames,
    pacer: Pacer,
}

impl ProcessHandler for Sending {
    /// The pacer is led through the cycle's time, from one message to the next.
    fn process(&mut self, _: &Client, scope: &ProcessScope) -> Control {
        self.frames.begin(scope);
        let clock = &self.frames.clock;
        let first = self.frames.first;
        let link = self.pacer.lanes.link.clone();
        // Checked first, so that the last message has had a whole cycle to reach its reader.
        if self.pacer.lanes.is_finished() {
            link.mark_drained();
        }
        let mut writer = self.port.writer(scope);
        self.pacer.set_pace(Pace::jack(writer.max_event_size()));
        let mut time = clock.time_of(first);
        loop {
            let offset = (clock.frame_at(time) - first).max(0);
            if offset >= i64::from(scope.n_frames()) {
                break;
            }
            match self.pacer.next_within(time, writer.max_event_size()) {
                Action::Write { bytes, due } => {
                    if writer.write(&jack::RawMidi { time: offset as u32, bytes }).is_err() {
                        link.count_lost();
                    }
                    link.count_delivered(bytes);
                    if let Some(due) = due {
                        link.note_clock_error(clock.time_of(first + offset) - due);
                    }
                }
                Action::Wait { until, .. } => time = until,
                Action::Idle | Action::Finished => break,
            }
        }
        Control::Continue
    }
}

pub fn open_output(text: &str) -> Result<(Port, Outlet), PortError> {
    let (client, peer) = client_and_peer(text, PortFlags::IS_INPUT)?;
    let port = client.register_port("out", MidiOut::default()).map_err(failed)?;
    let (outlet, lanes) = Outlet::new(Wiring::CABLE);
    let ours = port.name().map_err(failed)?;
    let link = lanes.link.clone();
    let frames = Frames::new(&client);
    let sending = Sending { port, frames, pacer: Pacer::new(lanes, Pace::UNPACED) };
    let client = client.activate_async(Watcher(link.clone()), sending).map_err(failed)?;
    if let Some(peer) = &peer {
        client.as_client().connect_ports_by_name(&ours, peer).map_err(failed)?;
    }
    Ok((Port::new(link, Arc::new(Mutex::new(Active { client, ours, peer }))), outlet))
}

struct Receiving {
    port: jack::Port<MidiIn>,
    frames: Frames,
    intake: Intake,
}

impl ProcessHandler for Receiving {
    /// A cycle's messages all come at its start, so each is stamped with the time of its sample in
    /// the cycle that now begins. That keeps their spacing, and leaves time to act on them.
    fn process(&mut self, _: &Client, scope: &ProcessScope) -> Control {
        if self.frames.begin(scope) {
            // JACK keeps nothing from one cycle to the next.
            self.intake.note_overrun(now());
        }
        for event in self.port.iter(scope) {
            let at = self.frames.clock.time_of(self.frames.first + i64::from(event.time));
            self.intake.receive(at + self.frames.clock.lag(), event.bytes);
        }
        Control::Continue
    }
}

pub fn open_input(text: &str, intake: Intake) -> Result<Arc<dyn Connection>, PortError> {
    let (client, peer) = client_and_peer(text, PortFlags::IS_OUTPUT)?;
    let port = client.register_port("in", MidiIn::default()).map_err(failed)?;
    let ours = port.name().map_err(failed)?;
    let link = intake.link.clone();
    let frames = Frames::new(&client);
    let client = client.activate_async(Watcher(link), Receiving { port, frames, intake }).map_err(failed)?;
    if let Some(peer) = &peer {
        client.as_client().connect_ports_by_name(peer, &ours).map_err(failed)?;
    }
    Ok(Arc::new(Mutex::new(Active { client, ours, peer })))
}
