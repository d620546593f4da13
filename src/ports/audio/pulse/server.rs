//! One connection to the sound server. Every call blocks.

use pulseaudio::protocol::{
    self, AuthParams, AuthReply, Command, CommandReply, Prop, Props, ProtocolError, SetClientNameReply, TagStructReader,
};
use std::io::{self, BufReader, Read, Write};
use std::os::unix::net::UnixStream;
use std::path::PathBuf;
use std::time::Duration;

/// A server that takes longer over an answer has hung.
const PATIENCE: Duration = Duration::from_secs(3);
/// In bytes: the protocol's own limit for a packet, and room for the usual ones.
const LONGEST_PACKET: u32 = 16 << 20;
const USUAL_PACKET: usize = 4096;

pub struct Server {
    socket: BufReader<UnixStream>,
    version: u16,
    /// Kept, so that the audio thread does not allocate.
    incoming: Vec<u8>,
    outgoing: Vec<u8>,
    /// How much of `incoming` says what kind of packet it is.
    heading: usize,
}

/// A server that is named in any other way, such as one on another machine, is left to ALSA's plug-in.
fn socket_path() -> Option<PathBuf> {
    match std::env::var("PULSE_SERVER") {
        Ok(server) => server.strip_prefix("unix:").map(PathBuf::from),
        Err(_) => Some(PathBuf::from(std::env::var_os("XDG_RUNTIME_DIR")?).join("pulse/native")),
    }
}

impl Server {
    pub fn connect() -> Result<Self, ProtocolError> {
        let socket = UnixStream::connect(socket_path().ok_or(io::Error::from(io::ErrorKind::NotFound))?)?;
        socket.set_read_timeout(Some(PATIENCE))?;
        let mut server = Self {
            socket: BufReader::new(socket),
            version: protocol::MAX_VERSION,
            incoming: Vec::with_capacity(USUAL_PACKET),
            outgoing: Vec::with_capacity(USUAL_PACKET),
            heading: 0,
        };
        // A server knows its own user without the cookie, but refuses one of the wrong length.
        let cookie = pulseaudio::cookie_path_from_env().and_then(|path| std::fs::read(path).ok());
        let cookie = cookie.filter(|cookie| cookie.len() == 256).unwrap_or_else(|| vec![0; 256]);
        let greeting = AuthParams { version: server.version, supports_shm: false, supports_memfd: false, cookie };
        server.version = server.ask::<AuthReply>(&Command::Auth(greeting))?.version.min(server.version);
        let mut identity = Props::new();
        identity.set(Prop::ApplicationName, c"MIDI Loupe");
        identity.set(Prop::ApplicationIconName, c"midiloupe");
        server.ask::<SetClientNameReply>(&Command::SetClientName(identity))?;
        Ok(server)
    }

    pub fn socket(&self) -> &UnixStream {
        self.socket.get_ref()
    }

    /// Only one question is ever open, so none is numbered.
    pub fn send(&mut self, command: &Command) -> Result<(), ProtocolError> {
        self.outgoing.clear();
        protocol::encode_command_message(&mut self.outgoing, 0, command, self.version)?;
        Ok(self.socket.get_ref().write_all(&self.outgoing)?)
    }

    /// `None` is a packet that the crate cannot read; a newer server may send such.
    pub fn receive(&mut self) -> Result<Option<Command>, ProtocolError> {
        let length = protocol::read_descriptor(&mut self.socket)?.length;
        if length > LONGEST_PACKET {
            return Err(io::Error::from(io::ErrorKind::InvalidData).into());
        }
        self.incoming.resize(length as usize, 0);
        self.socket.read_exact(&mut self.incoming)?;
        let mut rest = &self.incoming[..];
        let command = Command::read_tag_prefixed(&mut rest, self.version);
        self.heading = self.incoming.len() - rest.len();
        Ok(command.ok().map(|(_, command)| command))
    }

    /// What the [`Command::Reply`] that was just received says.
    pub fn reply<Reply: CommandReply>(&self) -> Result<Reply, ProtocolError> {
        TagStructReader::new(&mut &self.incoming[self.heading..], self.version).read()
    }

    pub fn ask<Reply: CommandReply>(&mut self, question: &Command) -> Result<Reply, ProtocolError> {
        self.send(question)?;
        loop {
            match self.receive()? {
                Some(Command::Reply) => return self.reply(),
                Some(Command::Error(error)) => return Err(ProtocolError::ServerError(error)),
                _ => {}
            }
        }
    }
}
