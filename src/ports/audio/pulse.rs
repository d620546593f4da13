//! Audio through a PulseAudio or PipeWire server, which alone knows a desktop's outputs by name.

mod server;
mod stream;

use super::{AudioOutput, AudioStream, AudioSystem, Playout, StreamRequest, with_distinct_names};
use crate::ports::{AudioError, PortError};
use parking_lot::Mutex;
use pulseaudio::protocol::{Command, CommandReply, ServerInfo, SinkInfo, SinkInfoList};
use server::Server;
use std::ffi::CStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub struct Pulse<Other> {
    /// For questions; each stream has a connection of its own.
    server: Mutex<Option<Server>>,
    /// Once a server has answered we wait for it, since taking the card while it restarts would lock it out.
    has_answered: AtomicBool,
    other: Other,
}

fn text(name: &CStr) -> String {
    name.to_string_lossy().into_owned()
}

fn silent_server() -> PortError {
    PortError::NoAudio(AudioError::ServerSilent)
}

impl<Other> Pulse<Other> {
    /// `other` serves on a machine with no sound server.
    pub fn or_else(other: Other) -> Self {
        Self { server: Mutex::new(None), has_answered: AtomicBool::new(false), other }
    }

    fn ask<Reply: CommandReply>(&self, question: &Command) -> Option<Reply> {
        let mut kept = self.server.lock();
        if let Some(reply) = kept.as_mut().and_then(|server| server.ask(question).ok()) {
            return Some(reply);
        }
        *kept = Server::connect().ok();
        kept.as_mut()?.ask(question).ok()
    }

    fn is_in_use(&self) -> bool {
        if !self.has_answered.load(Relaxed) && self.ask::<ServerInfo>(&Command::GetServerInfo).is_some() {
            self.has_answered.store(true, Relaxed);
        }
        self.has_answered.load(Relaxed)
    }

    fn sinks(&self) -> Option<SinkInfoList> {
        self.ask(&Command::GetSinkInfoList)
    }

    fn default_id(&self) -> Option<String> {
        self.ask::<ServerInfo>(&Command::GetServerInfo)?.default_sink_name.as_deref().map(text)
    }
}

impl<Other: AudioSystem> AudioSystem for Pulse<Other> {
    fn outputs(&self) -> Vec<AudioOutput> {
        if !self.is_in_use() {
            return self.other.outputs();
        }
        let id_and_name = |sink: &SinkInfo| (text(&sink.name), text(sink.description.as_ref().unwrap_or(&sink.name)));
        with_distinct_names(self.sinks().iter().flatten().map(id_and_name))
    }

    fn default_output(&self) -> Option<AudioOutput> {
        if !self.is_in_use() {
            return self.other.default_output();
        }
        let id = self.default_id()?;
        self.outputs().into_iter().find(|output| output.id == id)
    }

    fn sample_rate(&self, output: Option<&AudioOutput>) -> Result<u32, PortError> {
        if !self.is_in_use() {
            return self.other.sample_rate(output);
        }
        let id = output.map(|output| output.id.clone()).or_else(|| self.default_id());
        let sink = self.sinks().ok_or_else(silent_server)?.into_iter().find(|sink| Some(text(&sink.name)) == id);
        sink.map(|sink| sink.sample_spec.sample_rate).ok_or(PortError::NoAudio(AudioError::NoneListed))
    }

    fn start(&self, request: StreamRequest<'_>, playout: Arc<Playout>) -> Result<Box<dyn AudioStream>, PortError> {
        if !self.is_in_use() {
            return self.other.start(request, playout);
        }
        let server = Server::connect().map_err(|_| silent_server())?;
        let stream =
            stream::start(server, request, playout).map_err(|_| PortError::NoAudio(AudioError::ServerHasNoOutput))?;
        Ok(Box::new(stream))
    }
}
