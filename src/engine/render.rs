//! A song as a WAV file, through the same player and synth as when it is heard.

mod shares;

use super::player::Player;
use super::sink::{Dispatch, Report, Sink};
use super::{Command, Mix, Output, OutputId, OutputOptions, Speed};
use crate::formats::atomic;
use crate::formats::progress::{Cancelled, Progress};
use crate::midi::{Message, Nanos};
use crate::ports::Wiring;
use crate::song::Song;
use crate::synth::{BLOCK, Block, Limiter, Sounds, Synth, VoiceSet};
use std::collections::VecDeque;
use std::io::{self, BufWriter, Seek, Write};
use std::path::Path;
use std::sync::Arc;

pub const SAMPLE_RATE: u32 = 44_100;
/// The one output of a rendering, for its mix.
pub const OUTPUT: OutputId = OutputId(0);
/// A WAV file holds 4 GiB, which is six and three quarter hours.
const LONGEST: Nanos = Nanos::millis(6 * 3600 * 1000);
/// How long the last notes may ring.
const LONGEST_TAIL: Nanos = Nanos::millis(3000);

#[derive(Debug, thiserror::Error)]
pub enum RenderError {
    #[error("the song lasts {:.1} hours, and the limit is 6", .0.seconds() / 3600.0)]
    TooLong(Nanos),
    #[error("{}", crate::platform::plain_io_error(.0))]
    Io(#[from] io::Error),
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

impl From<hound::Error> for RenderError {
    fn from(error: hound::Error) -> Self {
        match error {
            hound::Error::IoError(error) => Self::Io(error),
            other => Self::Io(io::Error::other(other)),
        }
    }
}

#[derive(Clone)]
pub struct Rendering {
    pub song: Arc<Song>,
    pub mix: Mix,
    pub speed: Speed,
    pub sounds: Sounds,
}

#[derive(Default)]
struct Pending {
    /// When, for which unit, and how many of `bytes`.
    messages: VecDeque<(Nanos, usize, usize)>,
    bytes: VecDeque<u8>,
}

impl Sink for Pending {
    fn send(&mut self, dispatch: Dispatch, bytes: &[u8]) {
        self.messages.push_back((dispatch.at, dispatch.unit, bytes.len()));
        self.bytes.extend(bytes);
    }

    fn report(&mut self, _: Report) {}
}

fn limited(mixes: impl Iterator<Item = Block>) -> impl Iterator<Item = Block> {
    let mut limiter = Limiter::new(SAMPLE_RATE);
    // It delays the sound by a block.
    mixes.map(move |mix| limiter.process(&mix, 1.0)).skip(1)
}

impl Rendering {
    pub fn new(song: Arc<Song>, sounds: Sounds) -> Self {
        Self { mix: Mix::plain(&song, OUTPUT.into(), &[]), song, speed: Speed::NORMAL, sounds }
    }

    fn length(&self) -> Nanos {
        Nanos::from_seconds(self.song.duration().seconds() / self.speed.factor())
    }

    /// The song from its first tick, and then its last notes until they have died away.
    pub fn blocks(self) -> impl Iterator<Item = Block> {
        limited(self.mixes(|_, message| Some(message)))
    }

    /// Before the limiter. `share` says how each short message is played, if at all.
    fn mixes(self, share: impl Fn(Nanos, Message) -> Option<Message>) -> impl Iterator<Item = Block> {
        let (length, mut synth) = (self.length(), Synth::new(SAMPLE_RATE));
        synth.swap_voices(VoiceSet::new(&self.sounds, SAMPLE_RATE, self.song.parts.port_count()));
        let (mut player, mut pending) = (Player::default(), Pending::default());
        let output = Command::AddOutput(Output::new(OUTPUT, Wiring::SYNTH, OutputOptions::default()));
        for command in [output, Command::load(self.song, self.mix), Command::SetSpeed(self.speed), Command::Play] {
            player.command(Nanos::ZERO, command, &mut pending);
        }
        let mut message = Vec::new();
        (0_i64..).map_while(move |block| {
            let middle = Nanos((2 * block + 1) * BLOCK as i64 * (Nanos::SECOND.0 / 200) / i64::from(SAMPLE_RATE / 100));
            let now = middle + super::player::START_LEAD;
            // One run plans far more than a few blocks. The first starts the song at its lead.
            while block % 8 == 0 && !player.run(if block == 0 { Nanos::ZERO } else { now }, &mut pending) {}
            while let Some((at, unit, length)) = pending.messages.pop_front_if(|(at, ..)| *at < now) {
                message.clear();
                message.extend(pending.bytes.drain(..length));
                match Message::from_bytes(&message) {
                    Some(short) => share(at, short).into_iter().for_each(|short| synth.send(unit, short.bytes())),
                    None => synth.send(unit, &message),
                }
            }
            (middle < length || !synth.is_silent() && middle < length + LONGEST_TAIL).then(|| synth.mix())
        })
    }

    /// 16-bit stereo. A failure or a cancel leaves `path` as it was; once `ends_early` says so, the
    /// file is closed as a shorter one.
    pub fn write_wav(self, path: &Path, progress: &Progress, ends_early: impl Fn() -> bool) -> Result<(), RenderError> {
        if self.length() > LONGEST {
            return Err(RenderError::TooLong(self.length()));
        }
        atomic::replace_with(path, |file| self.write_to(BufWriter::new(file), progress, ends_early))
    }

    fn write_to(
        self,
        file: impl Write + Seek,
        progress: &Progress,
        ends_early: impl Fn() -> bool,
    ) -> Result<(), RenderError> {
        progress.set_total((self.length().seconds() * f64::from(SAMPLE_RATE)) as u64);
        let format = hound::WavSpec {
            channels: 2,
            sample_rate: SAMPLE_RATE,
            bits_per_sample: 16,
            sample_format: hound::SampleFormat::Int,
        };
        let mut wav = hound::WavWriter::new(file, format)?;
        for [left, right] in limited(shares::sum(self)).take_while(|_| !ends_early()) {
            let mut samples = wav.get_i16_writer(2 * BLOCK as u32);
            for sample in left.into_iter().zip(right).flat_map(<[f32; 2]>::from) {
                samples.write_sample((sample * f32::from(i16::MAX)) as i16);
            }
            samples.flush()?;
            progress.advance(BLOCK as u64)?;
        }
        Ok(wav.finalize()?)
    }
}
