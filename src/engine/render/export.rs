//! Writes a rendering to a file, and its tracks to files beside that one.

use super::{Rendering, SAMPLE_RATE, limited, parallel};
use crate::formats::atomic;
use crate::formats::audio::{AudioFormat, AudioWriter};
use crate::formats::progress::{Cancelled, Progress};
use crate::midi::Nanos;
use crate::song::Position;
use crate::synth::{BLOCK, Block, SILENCE, peak};
use crate::{language, tr};
use std::io::{self, BufWriter, Write};
use std::num::NonZero;
use std::path::{Path, PathBuf};

/// A WAV file holds 4 GiB, which is six and three quarter hours.
const LONGEST: Nanos = Nanos::millis(6 * 3600 * 1000);
/// What rounds to nothing in 16 bits.
const INAUDIBLE: f32 = 0.5 / 32_768.0;
/// How long after its last message a song may still sound, when its end is trimmed.
const LONGEST_RINGING: Nanos = Nanos::millis(30_000);
const WRITE_BUFFER: usize = 256 << 10;
/// Of a track's name, in a file's.
const LONGEST_NAME: usize = 40;

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error("{}", tr!("write-audio-too-long", hours = in_hours(*.0)))]
    TooLong(Nanos),
    #[error("{}", crate::platform::plain_io_error(.0))]
    Io(#[from] io::Error),
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

fn in_hours(length: Nanos) -> String {
    language::decimal(format_args!("{:.1}", length.seconds() / 3600.0))
}

/// Parts of the song that get a file of their own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stem {
    pub number: usize,
    pub name: String,
    pub parts: Vec<usize>,
}

impl Stem {
    /// As in `song-02-Bass.wav`. No name can lead out of the folder.
    pub fn path_beside(&self, mix: &Path) -> PathBuf {
        let words = self.name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
        let label: String = words.flat_map(|word| "-".chars().chain(word.chars())).take(LONGEST_NAME).collect();
        let mut name = mix.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{:02}{}.", self.number, label.trim_end_matches('-')));
        name.push(mix.extension().unwrap_or(AudioFormat::default().extension().as_ref()));
        mix.with_file_name(name)
    }
}

pub struct Export {
    pub rendering: Rendering,
    /// Its ending says the format; with any other, it is WAV.
    pub path: PathBuf,
    /// Whether the file ends where the sound does.
    pub trims: bool,
    /// Each is as long as the mix, so that they line up.
    pub stems: Vec<Stem>,
}

impl Export {
    /// A failure or a cancel leaves the file that was being written as it was. Once `ends_early` says
    /// so, that file is closed as a shorter one and no more are begun.
    pub fn write(mut self, progress: &Progress, ends_early: impl Fn() -> bool) -> Result<(), ExportError> {
        if self.trims {
            self.leave_out_empty_end();
        }
        let length = self.rendering.length();
        if length > LONGEST {
            return Err(ExportError::TooLong(length));
        }
        let blocks_of_each = (length.seconds() * f64::from(SAMPLE_RATE)) as u64 / BLOCK as u64;
        progress.set_total(blocks_of_each * (1 + self.stems.len() as u64));
        let format = AudioFormat::of(&self.path).unwrap_or_default();
        let write = |path: &Path, blocks: &mut dyn Iterator<Item = Block>| {
            write_file(path, format, blocks.take_while(|_| !ends_early()), progress)
        };
        let mut mix = limited(parallel::sum(&self.rendering)).take_while(|_| !progress.is_cancelled() && !ends_early());
        let count = if self.trims { write(&self.path, &mut trimmed(mix))? } else { write(&self.path, &mut mix)? };
        for stem in self.stems.iter().take_while(|_| !ends_early()) {
            let blocks = limited(parallel::sum(&self.alone(stem))).chain(std::iter::repeat(SILENCE));
            write(&stem.path_beside(&self.path), &mut blocks.take(count))?;
        }
        Ok(())
    }

    /// An End of Track may be days away, which would be slow to find silent.
    fn leave_out_empty_end(&mut self) {
        let song = &self.rendering.song;
        let last_messages =
            song.tracks.iter().filter_map(|track| track.events().iter().rfind(|event| event.message().is_some()));
        let last: Position = last_messages.map(|event| event.tick).max().unwrap_or_default().into();
        let range = self.rendering.positions();
        let end = song.tempo.position_at(song.tempo.time_at(last.max(range.start)) + LONGEST_RINGING);
        if range.start < end && end < range.end {
            self.rendering.range = Some(range.start..end);
        }
    }

    /// A part with no notes stays, since it may hold another's pedal.
    fn alone(&self, stem: &Stem) -> Rendering {
        let mut rendering = self.rendering.clone();
        for (index, (mix, part)) in rendering.mix.parts.iter_mut().zip(self.rendering.song.parts.all()).enumerate() {
            mix.audible &= part.notes == 0 || stem.parts.contains(&index);
        }
        rendering
    }
}

/// Silence is held back until more sound follows it.
fn trimmed(blocks: impl Iterator<Item = Block>) -> impl Iterator<Item = Block> {
    let mut silent = 0;
    blocks.flat_map(move |block| {
        let is_heard = peak(&block) >= INAUDIBLE;
        silent += usize::from(!is_heard);
        let before = if is_heard { std::mem::take(&mut silent) } else { 0 };
        std::iter::repeat_n(SILENCE, before).chain(is_heard.then_some(block))
    })
}

/// Returns how many blocks it wrote.
fn write_file(
    path: &Path,
    format: AudioFormat,
    blocks: impl Iterator<Item = Block>,
    progress: &Progress,
) -> Result<usize, ExportError> {
    let mut count = 0;
    atomic::replace_with(path, |file| -> Result<(), ExportError> {
        let mut file = BufWriter::with_capacity(WRITE_BUFFER, file);
        let mut writer = AudioWriter::new(&mut file, format, const { NonZero::new(SAMPLE_RATE).unwrap() })?;
        for block in blocks {
            writer.write(&block)?;
            count += 1;
            progress.advance(1)?;
        }
        progress.advance(0)?;
        // FLAC has no form for a file with no sound at all.
        if count == 0 && format != AudioFormat::Wav {
            writer.write(&SILENCE)?;
        }
        writer.finish()?;
        Ok(file.flush()?)
    })?;
    Ok(count)
}
