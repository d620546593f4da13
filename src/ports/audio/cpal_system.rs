//! Audio through cpal: WASAPI, Core Audio, and ALSA where no sound server runs.

use super::{AudioOutput, AudioStream, AudioSystem, Playout, StreamRequest, with_distinct_names};
use crate::midi::Nanos;
use crate::ports::{AudioError, PortError, now};
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{BufferSize, Device, ErrorKind, FromSample, SampleFormat, SizedSample, Stream, StreamConfig};
use std::sync::Arc;
use std::time::Duration;

/// ALSA lists its converters, and each card under many names that differ only in their channels.
const NO_OUTPUTS: [&str; 15] = [
    "null",
    "lavrate",
    "samplerate",
    "speex",
    "upmix",
    "vdownmix",
    "oss",
    "hw:",
    "plughw:",
    "dmix:",
    "dsnoop:",
    "front:",
    "surround",
    "iec958:",
    "usbstream:",
];

pub struct Cpal;

impl AudioStream for Stream {}

fn no_audio(error: cpal::Error) -> PortError {
    PortError::NoAudio(match error.kind() {
        ErrorKind::DeviceBusy => AudioError::Held,
        ErrorKind::PermissionDenied => AudioError::Denied,
        _ => AudioError::DoesNotOpen,
    })
}

fn id_of(device: &Device) -> Option<String> {
    Some(device.id().ok()?.id().to_owned())
}

fn id_and_name(device: &Device) -> Option<(String, String)> {
    Some((id_of(device)?, device.description().ok()?.name().to_owned()))
}

fn device(output: Option<&AudioOutput>) -> Result<Device, PortError> {
    let host = cpal::default_host();
    let device = match output {
        Some(output) => {
            host.output_devices().map_err(no_audio)?.find(|device| id_of(device).as_ref() == Some(&output.id))
        }
        None => host.default_output_device(),
    };
    device.ok_or(PortError::NoAudio(AudioError::NoneListed))
}

impl AudioSystem for Cpal {
    fn outputs(&self) -> Vec<AudioOutput> {
        let is_output = |id: &str| !cfg!(target_os = "linux") || !NO_OUTPUTS.iter().any(|kind| id.starts_with(kind));
        let devices = cpal::default_host().output_devices().into_iter().flatten();
        with_distinct_names(devices.filter_map(|device| id_and_name(&device)).filter(|(id, _)| is_output(id)))
    }

    fn default_output(&self) -> Option<AudioOutput> {
        let (id, name) = id_and_name(&device(None).ok()?)?;
        Some(AudioOutput { id, name })
    }

    fn sample_rate(&self, output: Option<&AudioOutput>) -> Result<u32, PortError> {
        Ok(device(output)?.default_output_config().map_err(no_audio)?.sample_rate())
    }

    fn start(&self, request: StreamRequest<'_>, playout: Arc<Playout>) -> Result<Box<dyn AudioStream>, PortError> {
        let device = device(request.output)?;
        let supported = device.default_output_config().map_err(no_audio)?;
        let open = |buffer_size| {
            let config = StreamConfig { channels: supported.channels(), sample_rate: request.sample_rate, buffer_size };
            match supported.sample_format() {
                SampleFormat::I16 => build::<i16>(&device, config, &playout),
                SampleFormat::I24 => build::<cpal::I24>(&device, config, &playout),
                SampleFormat::I32 => build::<i32>(&device, config, &playout),
                SampleFormat::U16 => build::<u16>(&device, config, &playout),
                _ => build::<f32>(&device, config, &playout),
            }
        };
        let stream =
            open(BufferSize::Fixed(request.frames)).or_else(|_| open(BufferSize::Default)).map_err(no_audio)?;
        stream.play().map_err(no_audio)?;
        Ok(Box::new(stream))
    }
}

fn build<T: SizedSample + FromSample<f32>>(
    device: &Device,
    config: StreamConfig,
    playout: &Arc<Playout>,
) -> Result<Stream, cpal::Error> {
    let for_sound = playout.clone();
    let for_errors = playout.clone();
    let channels = usize::from(config.channels.max(1));
    let mut is_first = true;
    let fill = move |buffer: &mut [T], info: &cpal::OutputCallbackInfo| {
        if std::mem::take(&mut is_first) {
            crate::platform::hush_sound_library();
            crate::platform::make_thread_punctual(0);
        }
        let time = now();
        let stamps = info.timestamp();
        for_sound.will_be_heard_at(time + Nanos::from(stamps.playback.duration_since(stamps.callback)));
        buffer.fill(T::EQUILIBRIUM);
        let mut frames = buffer.chunks_exact_mut(channels);
        for_sound.fill(time, frames.len(), |[left, right]| match frames.next() {
            Some([mono]) => *mono = T::from_sample((left + right) / 2.0),
            Some([first, second, ..]) => {
                *first = T::from_sample(left);
                *second = T::from_sample(right);
            }
            _ => {}
        });
    };
    let report = move |error: cpal::Error| match error.kind() {
        ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied => {}
        ErrorKind::Xrun => for_errors.underran(),
        // This is how an underrun of ALSA's PulseAudio plug-in arrives. cpal does not prepare the stream
        // again, and repeats the error as fast as it can, at real-time priority.
        ErrorKind::BackendError => {
            for_errors.underran();
            for_errors.broke();
            std::thread::sleep(Duration::from_millis(1));
        }
        _ => for_errors.broke(),
    };
    device.build_output_stream(config, fill, report, None)
}
