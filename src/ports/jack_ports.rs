//! JACK MIDI ports, placed by sample. The library is loaded only when one is opened.

use super::sample_clock::SampleClock;
use super::{Connection, Intake, Lanes, Link, Outlet, Port, PortError, SystemPort, Wiring, now, system};
use crate::midi::Nanos;
use crate::midi::message::status;
use jack::{
    AsyncClient, Client, ClientOptions, ClientStatus, Control, MidiIn, MidiOut, PortFlags, PortSpec, ProcessHandler,
    ProcessScope,
};
use std::sync::Arc;

const CLIENT: &str = "midiloupe";

fn failed(error: jack::Error) -> PortError {
    PortError::Failed(format!("JACK refused: {error}"))
}

/// Opens a client, and finds the port to connect to unless `text` is empty.
fn client_and_peer(text: &str, flags: PortFlags) -> Result<(Client, Option<String>), PortError> {
    jack::jack_sys::library().map_err(|_| PortError::NoJack("not installed"))?;
    jack::set_logger(jack::LoggerType::None);
    let (client, _) =
        Client::new(CLIENT, ClientOptions::NO_START_SERVER).map_err(|_| PortError::NoJack("not running"))?;
    let names = client.ports(None, Some(MidiIn::default().jack_port_type()), flags).into_iter();
    let ports = names.map(|name| SystemPort { long_name: name.clone(), address: name.clone(), name }).collect();
    let peer = if text.is_empty() { None } else { Some(system::find(ports, text)?.name) };
    Ok((client, peer))
}

struct Watcher(Arc<Link>);

impl jack::NotificationHandler for Watcher {
    unsafe fn shutdown(&mut self, _: ClientStatus, _: &str) {
        self.0.fail(PortError::NoJack("no longer running"));
    }
}

struct Active<P: ProcessHandler + 'static> {
    client: AsyncClient<Watcher, P>,
    peer: Option<String>,
}

impl<P: ProcessHandler> Connection for Active<P> {
    fn is_present(&self) -> bool {
        self.peer.as_ref().is_none_or(|peer| self.client.as_client().port_by_name(peer).is_some())
    }
}

/// JACK's own count of frames wraps after a day.
struct Frames {
    clock: SampleClock,
    first: i64,
}

impl Frames {
    fn new(client: &Client) -> Self {
        Self { clock: SampleClock::new(client.sample_rate()), first: 0 }
    }

    fn begin(&mut self, scope: &ProcessScope) {
        self.first += i64::from(scope.last_frame_time().wrapping_sub(self.first as u32));
        self.clock.begin_buffer(now(), self.first, scope.n_frames() as usize);
    }
}

struct Sending {
    port: jack::Port<MidiOut>,
    frames: Frames,
    lanes: Lanes,
}

impl ProcessHandler for Sending {
    fn process(&mut self, _: &Client, scope: &ProcessScope) -> Control {
        self.frames.begin(scope);
        let link = self.lanes.link.clone();
        // Checked first, so that the last message has had a whole cycle to reach its reader.
        if self.lanes.is_finished() {
            link.mark_drained();
        }
        let (mut writer, mut offset) = (self.port.writer(scope), 0);
        let longest = writer.max_event_size();
        while let Some((lane, at)) = self.lanes.earliest() {
            offset = offset.max(self.frames.clock.frame_at(at) - self.frames.first);
            let Some((_, bytes)) = self.lanes.lane(lane).peek().filter(|_| offset < scope.n_frames().into()) else {
                break;
            };
            if bytes.len() > longest {
                link.count_lost();
            } else if bytes.len() > writer.max_event_size()
                || writer.write(&jack::RawMidi { time: offset as u32, bytes }).is_err()
            {
                break;
            }
            if bytes == [status::CLOCK] {
                link.note_clock_error(self.frames.clock.time_of(self.frames.first + offset) - at);
            }
            link.count_delivered(bytes);
            self.lanes.lane(lane).pop();
        }
        Control::Continue
    }
}

pub fn open_output(text: &str) -> Result<(Port, Outlet), PortError> {
    let (client, peer) = client_and_peer(text, PortFlags::IS_INPUT)?;
    let port = client.register_port("out", MidiOut::default()).map_err(failed)?;
    let (outlet, lanes) = Outlet::new(Wiring::CABLE);
    let (ours, link, frames) = (port.name().map_err(failed)?, lanes.link.clone(), Frames::new(&client));
    let client = client.activate_async(Watcher(link.clone()), Sending { port, frames, lanes }).map_err(failed)?;
    peer.iter().try_for_each(|peer| client.as_client().connect_ports_by_name(&ours, peer)).map_err(failed)?;
    Ok((Port::new(link, Box::new(Active { client, peer })), outlet))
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
        self.frames.begin(scope);
        for event in self.port.iter(scope) {
            let at: Nanos = self.frames.clock.time_of(self.frames.first + i64::from(event.time));
            self.intake.receive(at + self.frames.clock.lag(), event.bytes);
        }
        Control::Continue
    }
}

pub fn open_input(text: &str, intake: Intake) -> Result<Box<dyn Connection>, PortError> {
    let (client, peer) = client_and_peer(text, PortFlags::IS_OUTPUT)?;
    let port = client.register_port("in", MidiIn::default()).map_err(failed)?;
    let (ours, link, frames) = (port.name().map_err(failed)?, intake.link.clone(), Frames::new(&client));
    let client = client.activate_async(Watcher(link), Receiving { port, frames, intake }).map_err(failed)?;
    peer.iter().try_for_each(|peer| client.as_client().connect_ports_by_name(peer, &ours)).map_err(failed)?;
    Ok(Box::new(Active { client, peer }))
}
