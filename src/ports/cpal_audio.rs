//! The default audio device, through cpal.

use super::{AudioSystem, Connection, PortError, SynthSource, now};
use crate::synth::SAMPLE_RATES;
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{
    BufferSize, Device, ErrorKind, FromSample, SampleFormat, SizedSample, Stream, StreamConfig, SupportedStreamConfig,
};
use parking_lot::Mutex;
use std::sync::Arc;

/// About 10 ms: short enough to play along, long enough for a busy machine.
pub const SHORT_BUFFER: u32 = 448;

pub struct Cpal;

/// The source outlives each stream. Only the one open stream locks it, so that never waits.
struct Speaker {
    device: Device,
    config: StreamConfig,
    format: SampleFormat,
    source: Arc<Mutex<SynthSource>>,
    stream: Option<Stream>,
}

impl Speaker {
    fn open(&mut self) -> Result<(), PortError> {
        let stream = match self.format {
            SampleFormat::I16 => build::<i16>(self),
            SampleFormat::I24 => build::<cpal::I24>(self),
            SampleFormat::I32 => build::<i32>(self),
            SampleFormat::U16 => build::<u16>(self),
            _ => build::<f32>(self),
        };
        self.stream.insert(stream.map_err(no_audio)?).play().map_err(no_audio)
    }
}

impl Connection for Speaker {
    /// Closed rather than paused: on a paused PulseAudio stream, cpal's thread often spins.
    fn set_resting(&mut self, rests: bool) {
        self.stream = None;
        if !rests && let Err(error) = self.open() {
            self.source.lock().link().fail(error);
        }
    }
}

fn no_audio(error: cpal::Error) -> PortError {
    PortError::NoAudio(match error.kind() {
        ErrorKind::DeviceBusy => "another program holds it".to_owned(),
        ErrorKind::PermissionDenied => "permission to use it was denied".to_owned(),
        _ => "the system's default output does not open".to_owned(),
    })
}

fn default_output() -> Result<(Device, SupportedStreamConfig), PortError> {
    let device =
        cpal::default_host().default_output_device().ok_or(PortError::NoAudio("the system lists none".to_owned()))?;
    let config = device.default_output_config().map_err(no_audio)?;
    Ok((device, config))
}

fn usable_rate(config: &SupportedStreamConfig) -> u32 {
    Some(config.sample_rate()).filter(|rate| SAMPLE_RATES.contains(rate)).unwrap_or(48_000)
}

impl AudioSystem for Cpal {
    fn sample_rate(&self) -> Result<u32, PortError> {
        Ok(usable_rate(&default_output()?.1))
    }

    fn start(&self, source: SynthSource, short_buffer: bool) -> Result<Box<dyn Connection>, PortError> {
        let (device, supported) = default_output()?;
        let buffer_size = if short_buffer { BufferSize::Fixed(SHORT_BUFFER) } else { BufferSize::Default };
        let config = StreamConfig { channels: supported.channels(), sample_rate: usable_rate(&supported), buffer_size };
        let source = Arc::new(Mutex::new(source));
        let mut speaker = Speaker { device, config, format: supported.sample_format(), source, stream: None };
        speaker.open()?;
        Ok(Box::new(speaker))
    }
}

fn build<T: SizedSample + FromSample<f32>>(speaker: &Speaker) -> Result<Stream, cpal::Error> {
    let source = speaker.source.clone();
    let (channels, link) = (usize::from(speaker.config.channels.max(1)), source.lock().link());
    let mut is_first = true;
    let fill = move |buffer: &mut [T], _: &cpal::OutputCallbackInfo| {
        if std::mem::take(&mut is_first) {
            crate::platform::make_thread_punctual(0);
        }
        buffer.fill(T::EQUILIBRIUM);
        let mut frames = buffer.chunks_exact_mut(channels);
        source.lock().fill(now(), frames.len(), |[left, right]| match frames.next() {
            Some([mono]) => *mono = T::from_sample((left + right) / 2.0),
            Some([first, second, ..]) => (*first, *second) = (T::from_sample(left), T::from_sample(right)),
            _ => {}
        });
    };
    let report = move |error: cpal::Error| {
        if !matches!(error.kind(), ErrorKind::Xrun | ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied) {
            link.fail(PortError::NoAudio("it stopped working".to_owned()));
        }
    };
    speaker.device.build_output_stream(speaker.config, fill, report, None)
}
