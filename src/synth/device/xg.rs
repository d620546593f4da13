//! Yamaha XG: its addresses.

use super::{Device, Performer};
use crate::midi::sysex::from_centre;
use crate::midi::{Channel, Message, cc};
use crate::synth::effects::{ChorusSettings, ReverbSettings};
use crate::synth::units::offset;

pub fn write(device: &mut Device, address: [u8; 3], value: u8) {
    match address {
        [0x00, 0x00, 0x7D] => device.drum_maps.reset(value.into()),
        [0x02, 0x01, low @ ..0x20] => write_reverb(&mut device.effects.reverb, low, value),
        [0x02, 0x01, low @ ..0x40] => write_chorus(&mut device.effects.chorus, low, value),
        [0x08, part @ ..16, low] => write_part(device, Channel::new(part), low, value),
        [map @ 0x30..=0x33, key, low] => {
            let drum = device.drum_maps.get_mut(usize::from(map - 0x30), key);
            match low {
                0x00 => drum.semitones = from_centre(value),
                0x01 => drum.cents = from_centre(value),
                0x02 => drum.level = value,
                0x03 => drum.group = Some(value),
                0x04 => drum.pan = Some(value),
                0x05 => drum.reverb = value,
                0x06 => drum.chorus = value,
                0x0A => drum.sounds = value != 0,
                0x0B => drum.cutoff = value,
                0x0C => drum.resonance = value,
                0x0D => drum.attack_rate = value,
                0x0E => drum.decay_rate = value,
                _ => {}
            }
        }
        _ => {}
    }
}

fn write_part(device: &mut Device, channel: Channel, low: u8, value: u8) {
    let part = device.part_mut(channel);
    match low {
        0x01 => device.control(channel, cc::BANK_MSB, value),
        0x02 => device.control(channel, cc::BANK_LSB, value),
        0x03 => device.take(Message::program(channel, value)),
        0x04 => part.listens_to = (value < 16).then_some(Channel::new(value)),
        0x05 => part.is_mono = value == 0,
        // Mode 1 is drums with no set-up, for which the last map serves.
        0x07 => part.drum_map = value.checked_sub(2).unwrap_or(3).into(),
        0x08 => part.key_shift = from_centre(value).clamp(-24, 24),
        0x09 => part.set_detune_nibble(4, value),
        0x0A => part.set_detune_nibble(0, value),
        0x0B => device.control(channel, cc::VOLUME, value),
        0x0C => part.velocity_depth = value,
        0x0D => part.velocity_offset = value,
        0x0E => device.set_pan(channel, value),
        0x0F => part.keys = value..=*part.keys.end(),
        0x10 => part.keys = *part.keys.start()..=value,
        0x11 => part.dry_level = value,
        0x12 => device.control(channel, cc::CHORUS, value),
        0x13 => device.control(channel, cc::REVERB, value),
        0x15 => device.control(channel, cc::VIBRATO_RATE, value),
        0x16 => device.control(channel, cc::VIBRATO_DEPTH, value),
        0x17 => device.control(channel, cc::VIBRATO_DELAY, value),
        0x18 => device.control(channel, cc::BRIGHTNESS, value),
        0x19 => device.control(channel, cc::RESONANCE, value),
        0x1A => device.control(channel, cc::ATTACK_TIME, value),
        0x1B => device.control(channel, cc::DECAY_TIME, value),
        0x1C => device.control(channel, cc::RELEASE_TIME, value),
        0x1D..=0x22 => device.route(channel, Performer::Modulation, low - 0x1D, value),
        // Models differ on what value of the bend's three vibrato depths means none.
        0x23..=0x25 => device.route(channel, Performer::Bend, low - 0x23, value),
        0x41..=0x4C => part.scale_cents[usize::from(low - 0x41)] = from_centre(value).into(),
        0x4D..=0x52 => device.route(channel, Performer::ChannelPressure, low - 0x4D, value),
        0x53..=0x58 => device.route(channel, Performer::KeyPressure, low - 0x53, value),
        0x59 => part.routed_controllers[0] = value,
        0x5A..=0x5F => device.route(channel, Performer::FirstController, low - 0x5A, value),
        0x60 => part.routed_controllers[1] = value,
        0x61..=0x66 => device.route(channel, Performer::SecondController, low - 0x61, value),
        0x67 => device.control(channel, cc::PORTAMENTO, if value == 0 { 0 } else { 127 }),
        0x68 => device.control(channel, cc::PORTAMENTO_TIME, value),
        0x6D => part.velocities = value..=*part.velocities.end(),
        0x6E => part.velocities = *part.velocities.start()..=value,
        _ => {}
    }
}

/// A type's second byte picks among near relatives, which sound alike here.
fn write_reverb(reverb: &mut ReverbSettings, low: u8, value: u8) {
    match low {
        0x00 => {
            let chosen = match value {
                0x00 => ReverbSettings { is_on: false, ..*reverb },
                0x02 => ReverbSettings::room(0.5, 0.8),
                0x03 => ReverbSettings::hall(0.7, 2.2),
                0x04 => ReverbSettings::plate(2.8),
                0x10 | 0x13 => ReverbSettings::room(0.35, 1.0),
                0x11 | 0x12 => ReverbSettings::hall(1.0, 5.5),
                _ => ReverbSettings::XG,
            };
            *reverb = ReverbSettings { level: reverb.level, ..chosen };
        }
        0x02 => {
            let step = f32::from(value);
            reverb.seconds = match value {
                ..48 => 0.3 + 0.1 * step,
                48..58 => 5.5 + 0.5 * (step - 48.0),
                58..68 => step - 47.0,
                68 => 25.0,
                _ => 30.0,
            };
        }
        0x04 => reverb.delay_ms = f32::from(value.min(63)) * 1.575,
        0x0C => reverb.level = f32::from(value) / 64.0,
        _ => {}
    }
}

fn write_chorus(chorus: &mut ChorusSettings, low: u8, value: u8) {
    match low {
        0x20 => {
            let like_gs = |number: u8| ChorusSettings::of_type(number).unwrap_or_default();
            let chosen = match value {
                0x00 => ChorusSettings { is_on: false, ..*chorus },
                0x42 => like_gs(3),
                0x43 | 0x48 => like_gs(5),
                _ => ChorusSettings::default(),
            };
            *chorus = ChorusSettings { level: chorus.level, to_reverb: chorus.to_reverb, ..chosen };
        }
        // In even steps up to 2.7 Hz, and from there in growing ones to 39.7.
        0x22 if value <= 64 => chorus.hertz = f32::from(value) * 0.042,
        0x22 => chorus.hertz = 2.69 * (f32::from(value - 64) / 16.2).exp2(),
        0x23 => chorus.depth_ms = f32::from(value) / 10.0,
        0x24 => chorus.feedback = offset(value) * 0.95,
        0x25 => chorus.delay_ms = f32::from(value) / 10.0,
        0x2C => chorus.level = f32::from(value) / 64.0,
        0x2E => chorus.to_reverb = f32::from(value) / 127.0,
        _ => {}
    }
}
