//! Writes stereo sound as WAV, FLAC or Ogg Vorbis.

use flac_codec::encode::FlacSampleWriter;
use std::error::Error;
use std::io::{self, Seek, Write};
use std::num::NonZero;
use std::path::Path;
use vorbis_rs::{VorbisBitrateManagementStrategy, VorbisEncoder, VorbisEncoderBuilder};

/// About 190 kbit/s.
const VORBIS_QUALITY: f32 = 0.6;
/// The same each time, so that the file is too.
const OGG_SERIAL: i32 = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum AudioFormat {
    #[default]
    Wav,
    Flac,
    Ogg,
}

impl AudioFormat {
    pub const ALL: [Self; 3] = [Self::Wav, Self::Flac, Self::Ogg];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Wav => "wav",
            Self::Flac => "flac",
            Self::Ogg => "ogg",
        }
    }

    /// By the ending, in any letter case.
    pub fn of(path: &Path) -> Option<Self> {
        let ending = path.extension()?;
        Self::ALL.into_iter().find(|format| ending.eq_ignore_ascii_case(format.extension()))
    }
}

/// WAV and FLAC have 16 bits.
pub enum AudioWriter<W: Write + Seek> {
    Wav(hound::WavWriter<W>),
    Flac(Box<FlacSampleWriter<W>>),
    Ogg(Box<VorbisEncoder<W>>),
}

/// Where the cause is the disk's, its own words are the clearest.
fn plain(error: impl Error + Send + Sync + 'static) -> io::Error {
    let causes = std::iter::successors(Some(&error as &(dyn Error + 'static)), |&error| error.source());
    match causes.filter_map(|cause| cause.downcast_ref::<io::Error>()).find_map(io::Error::raw_os_error) {
        Some(code) => io::Error::from_raw_os_error(code),
        None => io::Error::other(error),
    }
}

/// To the nearest step. Adding 1.5 × 2^23 leaves that in a float's lowest bits, far quicker than a cast.
#[inline]
fn to_16_bits(sample: f32) -> i16 {
    (sample.clamp(-1.0, 1.0) * f32::from(i16::MAX) + 12_582_912.0).to_bits() as i16
}

impl<W: Write + Seek> AudioWriter<W> {
    pub fn new(file: W, format: AudioFormat, sample_rate: NonZero<u32>) -> io::Result<Self> {
        Ok(match format {
            AudioFormat::Wav => {
                let sample_format = hound::SampleFormat::Int;
                let spec =
                    hound::WavSpec { channels: 2, sample_rate: sample_rate.get(), bits_per_sample: 16, sample_format };
                Self::Wav(hound::WavWriter::new(file, spec).map_err(plain)?)
            }
            AudioFormat::Flac => {
                let writer = FlacSampleWriter::new(file, Default::default(), sample_rate.get(), 16, 2, None);
                Self::Flac(Box::new(writer.map_err(plain)?))
            }
            AudioFormat::Ogg => {
                let quality = VorbisBitrateManagementStrategy::QualityVbr { target_quality: VORBIS_QUALITY };
                let stereo = NonZero::<u8>::MIN.saturating_add(1);
                let mut builder = VorbisEncoderBuilder::new_with_serial(sample_rate, stereo, file, OGG_SERIAL);
                Self::Ogg(Box::new(builder.bitrate_management_strategy(quality).build().map_err(plain)?))
            }
        })
    }

    /// Left and right, from -1 to 1.
    pub fn write<const FRAMES: usize>(&mut self, sides: &[[f32; FRAMES]; 2]) -> io::Result<()> {
        let interleaved = || -> [[i16; 2]; FRAMES] {
            std::array::from_fn(|frame| [to_16_bits(sides[0][frame]), to_16_bits(sides[1][frame])])
        };
        match self {
            Self::Wav(writer) => {
                let mut samples = writer.get_i16_writer(2 * FRAMES as u32);
                for sample in interleaved().as_flattened() {
                    samples.write_sample(*sample);
                }
                samples.flush().map_err(plain)
            }
            Self::Flac(writer) => {
                writer.write(interleaved().map(|frame| frame.map(i32::from)).as_flattened()).map_err(plain)
            }
            Self::Ogg(writer) => writer.encode_audio_block(sides).map_err(plain),
        }
    }

    pub fn finish(self) -> io::Result<()> {
        match self {
            Self::Wav(writer) => writer.finalize().map_err(plain),
            Self::Flac(writer) => writer.finalize().map_err(plain),
            Self::Ogg(writer) => writer.finish().map_err(plain)?.flush(),
        }
    }
}
