//! One playback stream on the sound server, and the audio thread that answers its requests.

use super::server::Server;
use crate::midi::Nanos;
use crate::ports::audio::{AudioStream, Playout, StreamRequest};
use crate::ports::now;
use crate::tr;
use pulseaudio::protocol::stream::{BufferAttr, StreamFlags};
use pulseaudio::protocol::{
    self, ChannelMap, Command, CreatePlaybackStreamReply, DESCRIPTOR_SIZE, Descriptor, DescriptorFlags, LatencyParams,
    PlaybackLatency, PlaybackStreamParams, Prop, Props, ProtocolError, SampleFormat, SampleSpec,
};
use std::ffi::CString;
use std::io::Write;
use std::net::Shutdown;
use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::SystemTime;

/// Two channels of `f32`, in bytes.
const FRAME: usize = 8;
/// The server holds this many buffers, the device's own share included.
const BUFFERS: u32 = 3;
/// In bytes: the most that goes in one packet.
const LONGEST_WRITE: usize = 256 << 10;
/// How often the server is asked for its delay.
const TIMING_PERIOD: Nanos = Nanos::millis(200);

pub struct Stream {
    socket: UnixStream,
    thread: Option<JoinHandle<()>>,
}

impl AudioStream for Stream {}

impl Drop for Stream {
    fn drop(&mut self) {
        // This ends the thread's read, even if the server has hung.
        let _ = self.socket.shutdown(Shutdown::Both);
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}

pub fn start(mut server: Server, request: StreamRequest<'_>, playout: Arc<Playout>) -> Result<Stream, ProtocolError> {
    let buffer = request.frames * FRAME as u32;
    let mut props = Props::new();
    props.set(Prop::MediaName, CString::new(tr!("port-synth")).unwrap_or_default());
    let wanted = PlaybackStreamParams {
        sample_spec: SampleSpec { format: SampleFormat::Float32Le, channels: 2, sample_rate: request.sample_rate },
        channel_map: ChannelMap::stereo(),
        // With none named, the server moves the stream along with its default.
        sink_name: request.output.and_then(|output| CString::new(output.id.as_str()).ok()),
        buffer_attr: BufferAttr {
            target_length: BUFFERS * buffer,
            minimum_request_length: buffer,
            ..BufferAttr::default()
        },
        flags: StreamFlags { adjust_latency: true, ..StreamFlags::default() },
        props,
        ..PlaybackStreamParams::default()
    };
    let created: CreatePlaybackStreamReply = server.ask(&Command::CreatePlaybackStream(wanted))?;
    if let Some(sink) = &created.sink_name {
        playout.moved_to(super::text(sink));
    }
    let socket = server.socket().try_clone()?;
    socket.set_read_timeout(None)?;
    let mut feeder = Feeder {
        server,
        playout,
        channel: created.channel,
        sample_rate: request.sample_rate,
        packet: Vec::with_capacity(DESCRIPTOR_SIZE + LONGEST_WRITE),
        written: 0,
        timed_at: now(),
    };
    let thread = thread::Builder::new().name("audio-out".to_owned()).spawn(move || {
        crate::platform::make_thread_punctual(0);
        // Whatever ended it, the keeper opens another.
        let _ = feeder.serve(created.requested_bytes);
        feeder.playout.broke();
    })?;
    Ok(Stream { socket, thread: Some(thread) })
}

struct Feeder {
    server: Server,
    playout: Arc<Playout>,
    channel: u32,
    sample_rate: u32,
    packet: Vec<u8>,
    /// In bytes, since the stream began.
    written: i64,
    timed_at: Nanos,
}

impl Feeder {
    fn serve(&mut self, first_request: u32) -> Result<(), ProtocolError> {
        self.write(first_request as usize)?;
        loop {
            match self.server.receive()? {
                Some(Command::Request(request)) => self.write(request.length as usize)?,
                Some(Command::Reply) => self.note_timing(&self.server.reply()?),
                Some(Command::Underflow(_)) => self.playout.underran(),
                Some(Command::PlaybackStreamMoved(moved)) => self.playout.moved_to(super::text(&moved.device_name)),
                Some(Command::PlaybackStreamKilled(_)) => return Ok(()),
                _ => {}
            }
        }
    }

    fn write(&mut self, mut wanted: usize) -> Result<(), ProtocolError> {
        while wanted >= FRAME {
            let frames = wanted.min(LONGEST_WRITE) / FRAME;
            let length = frames * FRAME;
            let descriptor =
                Descriptor { length: length as u32, channel: self.channel, offset: 0, flags: DescriptorFlags::empty() };
            self.packet.clear();
            protocol::write_descriptor(&mut self.packet, &descriptor)?;
            self.playout.fill(now(), frames, |frame| self.packet.extend(frame.map(f32::to_le_bytes).as_flattened()));
            self.server.socket().write_all(&self.packet)?;
            self.written += length as i64;
            wanted -= length;
        }
        if now() - self.timed_at > TIMING_PERIOD {
            self.timed_at = now();
            let question = LatencyParams { channel: self.channel, now: SystemTime::now() };
            self.server.send(&Command::GetPlaybackLatency(question))?;
        }
        Ok(())
    }

    fn note_timing(&self, timing: &PlaybackLatency) {
        if timing.playing {
            let frames = (self.written - timing.read_offset) / FRAME as i64;
            let in_server = Nanos::SECOND * frames / self.sample_rate.into();
            // As of the question, since the answer may have waited for us.
            self.playout.will_be_heard_at(self.timed_at + in_server + Nanos::micros(1) * timing.sink_usec as i64);
        }
    }
}
