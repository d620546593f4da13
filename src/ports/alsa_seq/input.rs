//! Reads one input of ALSA's sequencer, with the kernel's timestamps.

use crate::midi::Nanos;
use crate::platform;
use crate::ports::{Intake, PortError, Target, now};
use alsa::seq::{Addr, EventType, MidiEvent, PortCap, PortInfo, PortSubscribe, PortType};
use alsa::{PollDescriptors, Seq};
use std::ffi::CString;

/// In events: the most that the kernel holds for a client. A SysEx takes one for each 28 bytes.
const POOL: u32 = 2000;
/// In bytes: the whole pool in one read, since a SysEx that does not fit is never handed over.
const READ_BUFFER: u32 = 64 << 10;
/// How soon a reader notices that it is no longer wanted.
const CLOSING_DELAY_MS: i32 = 250;
/// Reading both clocks took longer only if we were interrupted between them.
const ONE_MOMENT: Nanos = Nanos::micros(500);

fn failed(error: alsa::Error) -> PortError {
    match error.errno() {
        libc::EBUSY => PortError::Held,
        libc::ENOENT | libc::ENXIO => PortError::Gone,
        code => std::io::Error::from_raw_os_error(code).into(),
    }
}

fn c_name(name: &str) -> CString {
    CString::new(name).unwrap_or_default()
}

pub fn open_client(name: &str) -> Result<Seq, PortError> {
    let seq = Seq::open(None, None, true).map_err(|_| PortError::NoMidiSystem)?;
    seq.set_client_name(&c_name(name)).map_err(failed)?;
    Ok(seq)
}

/// Returns the address of our port. It is read until the intake's other end is dropped.
pub fn start(target: Target<'_>, sender: Option<Addr>, mut intake: Intake) -> Result<Addr, PortError> {
    let seq = open_client(target.client_name())?;
    let (reader, ours) = Reader::new(seq, target.port_name(), sender).map_err(failed)?;
    std::thread::Builder::new().name("midi-in".to_owned()).spawn(move || {
        platform::hush_sound_library();
        platform::make_thread_punctual(1);
        let reason = reader.read_all(&mut intake).map_or_else(failed, |()| PortError::Ended);
        intake.end(reason);
    })?;
    Ok(ours)
}

struct Reader {
    seq: Seq,
    /// The queue whose clock stamps each event as it arrives. A system has only 32 of them.
    queue: Option<i32>,
}

impl Reader {
    fn new(seq: Seq, port_name: &str, sender: Option<Addr>) -> alsa::Result<(Self, Addr)> {
        seq.set_client_pool_input(POOL)?;
        seq.input().set_input_buffer_size(READ_BUFFER)?;
        let mut port = PortInfo::empty()?;
        port.set_name(&c_name(port_name));
        port.set_capability(PortCap::WRITE | PortCap::SUBS_WRITE);
        port.set_type(PortType::MIDI_GENERIC | PortType::APPLICATION);
        port.set_midi_channels(16);
        let queue = seq.alloc_queue().ok();
        if let Some(queue) = queue {
            port.set_timestamping(true);
            port.set_timestamp_real(true);
            port.set_timestamp_queue(queue);
            seq.control_queue(queue, EventType::Start, 0, None)?;
            seq.drain_output()?;
        }
        seq.create_port(&port)?;
        let ours = Addr { client: seq.client_id()?, port: port.get_port() };
        if let Some(sender) = sender {
            let subscription = PortSubscribe::empty()?;
            subscription.set_sender(sender);
            subscription.set_dest(ours);
            seq.subscribe_port(&subscription)?;
        }
        Ok((Self { seq, queue }, ours))
    }

    /// Our time for the queue's zero. It is read anew for each batch, since the two clocks drift.
    fn queue_start(&self) -> Option<Nanos> {
        let read = || {
            let before = now();
            let elapsed = Nanos::from(self.seq.get_queue_status(self.queue?).ok()?.get_real_time());
            let after = now();
            Some((after - before, after - elapsed))
        };
        let first = read()?;
        let (_, start) = if first.0 < ONE_MOMENT { first } else { first.min(read()?).min(read()?) };
        Some(start)
    }

    fn read_all(&self, intake: &mut Intake) -> alsa::Result<()> {
        let mut descriptors = (&self.seq, Some(alsa::Direction::Capture)).get()?;
        let decoder = MidiEvent::new(0)?;
        decoder.enable_running_status(false);
        let mut latest = now();
        while !intake.link.is_closed() {
            match alsa::poll::poll(&mut descriptors, CLOSING_DELAY_MS) {
                Ok(0) => {}
                Ok(_) => self.read_batch(&decoder, &mut latest, intake)?,
                Err(error) if error.errno() == libc::EINTR => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// `latest` is the time of the message before, which no later one may precede.
    fn read_batch(&self, decoder: &MidiEvent, latest: &mut Nanos, intake: &mut Intake) -> alsa::Result<()> {
        let queue_start = self.queue_start();
        let mut input = self.seq.input();
        // An RPN event, the longest, stands for four controllers.
        let mut short = [0; 12];
        for _ in 0..POOL {
            let mut event = match input.event_input() {
                Ok(event) => event,
                Err(error) => match error.errno() {
                    libc::EAGAIN | libc::EINTR => break,
                    // The kernel has thrown away all that waited, and keeps no count.
                    libc::ENOSPC => {
                        intake.note_overrun(now());
                        continue;
                    }
                    // An event of a type that the crate does not know.
                    libc::ENOTSUP => continue,
                    _ => return Err(error),
                },
            };
            let stamped = queue_start.zip(event.get_time()).map(|(start, stamp)| start + Nanos::from(stamp));
            *latest = stamped.unwrap_or(Nanos::MAX).min(now()).max(*latest);
            if event.get_type() == EventType::Sysex {
                intake.receive(*latest, event.get_ext().unwrap_or_default());
            } else if let Ok(length) = decoder.decode(&mut short, &mut event) {
                intake.receive(*latest, &short[..length]);
            }
        }
        Ok(())
    }
}
