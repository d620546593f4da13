//! Roland GS: its addresses, and the NRPNs that XG shares with it.

use super::{Device, Performer};
use crate::midi::message::split_14;
use crate::midi::sysex::{from_centre, gs_part};
use crate::midi::{Channel, Message, cc};
use crate::synth::effects::{ChorusSettings, Echo, ReverbSettings};
use crate::synth::units::offset;

pub fn take_nrpn(device: &mut Device, part: Channel, number: u16, value: u8) {
    let (group, low) = split_14(number);
    if group == 0x01 {
        let controller = match low {
            0x08 => cc::VIBRATO_RATE,
            0x09 => cc::VIBRATO_DEPTH,
            0x0A => cc::VIBRATO_DELAY,
            0x20 => cc::BRIGHTNESS,
            0x21 => cc::RESONANCE,
            0x63 => cc::ATTACK_TIME,
            0x64 => cc::DECAY_TIME,
            0x66 => cc::RELEASE_TIME,
            _ => return,
        };
        return device.control(part, controller, value);
    }
    if !device.is_drums(part) {
        return;
    }
    let drum = device.drum_maps.get_mut(device.part(part).drum_map, low);
    match group {
        0x14 => drum.cutoff = value,
        0x15 => drum.resonance = value,
        0x16 => drum.attack_rate = value,
        0x17 => drum.decay_rate = value,
        0x18 => drum.semitones = from_centre(value),
        0x19 => drum.cents = from_centre(value),
        0x1A => drum.level = value,
        0x1C => drum.pan = Some(value),
        0x1D => drum.reverb = value,
        0x1E => drum.chorus = value,
        _ => {}
    }
}

pub fn write(device: &mut Device, address: [u8; 3], value: u8) {
    match address {
        [0x40, 0x00, 0x06] => device.balance = offset(value),
        [0x40, 0x01, low @ 0x30..=0x37] => write_reverb(&mut device.effects.reverb, low, value),
        [0x40, 0x01, low @ 0x38..=0x3F] => write_chorus(&mut device.effects.chorus, low, value),
        [0x40, block @ 0x10..=0x1F, low] => write_part(device, gs_part(block), low, value),
        [0x40, block @ 0x20..=0x2F, low] => {
            // GS has a vibrato rate in the fourth place, and a second vibrato after the seventh.
            let target = match low & 0x0F {
                same @ 0..=2 => same,
                later @ 4..=6 => later - 1,
                _ => return,
            };
            if let Some(performer) = Performer::ALL.get(usize::from(low >> 4)) {
                device.route(gs_part(block), *performer, target, value);
            }
        }
        [0x41, middle @ ..0x20, key] => {
            let drum = device.drum_maps.get_mut(usize::from(middle >> 4), key);
            match middle & 0x0F {
                // The key that the drum is played at; most are at home on middle C.
                1 => drum.semitones = value as i8 - 60,
                2 => drum.level = value,
                3 => drum.group = Some(value),
                4 => drum.pan = Some(value),
                5 => drum.reverb = value,
                6 => drum.chorus = value,
                8 => drum.sounds = value != 0,
                _ => {}
            }
        }
        _ => {}
    }
}

fn write_part(device: &mut Device, channel: Channel, low: u8, value: u8) {
    let part = device.part_mut(channel);
    match low {
        0x00 => device.control(channel, cc::BANK_MSB, value),
        0x01 => device.take(Message::program(channel, value)),
        0x02 => part.listens_to = (value < 16).then_some(Channel::new(value)),
        0x13 => part.is_mono = value == 0,
        0x15 => part.drum_map = value.saturating_sub(1).into(),
        0x16 => part.key_shift = from_centre(value).clamp(-24, 24),
        0x17 => part.set_detune_nibble(4, value),
        0x18 => part.set_detune_nibble(0, value),
        0x19 => device.control(channel, cc::VOLUME, value),
        0x1A => part.velocity_depth = value,
        0x1B => part.velocity_offset = value,
        0x1C => device.set_pan(channel, value),
        0x1D => part.keys = value..=*part.keys.end(),
        0x1E => part.keys = *part.keys.start()..=value,
        0x1F => part.routed_controllers[0] = value,
        0x20 => part.routed_controllers[1] = value,
        0x21 => device.control(channel, cc::CHORUS, value),
        0x22 => device.control(channel, cc::REVERB, value),
        0x30 => device.control(channel, cc::VIBRATO_RATE, value),
        0x31 => device.control(channel, cc::VIBRATO_DEPTH, value),
        0x32 => device.control(channel, cc::BRIGHTNESS, value),
        0x33 => device.control(channel, cc::RESONANCE, value),
        0x34 => device.control(channel, cc::ATTACK_TIME, value),
        0x35 => device.control(channel, cc::DECAY_TIME, value),
        0x36 => device.control(channel, cc::RELEASE_TIME, value),
        0x37 => device.control(channel, cc::VIBRATO_DELAY, value),
        0x40..=0x4B => part.scale_cents[usize::from(low - 0x40)] = from_centre(value).into(),
        _ => {}
    }
}

fn reverb_of_type(number: u8) -> Option<ReverbSettings> {
    let echo = |alternates| ReverbSettings { echo: Some(Echo::new(alternates)), ..ReverbSettings::default() };
    Some(match number {
        0 => ReverbSettings::room(0.35, 0.7),
        1 => ReverbSettings::room(0.5, 1.0),
        2 => ReverbSettings::room(0.65, 1.3),
        3 => ReverbSettings::hall(0.8, 1.8),
        4 => ReverbSettings::hall(1.0, 1.8),
        5 => ReverbSettings::plate(1.6),
        6 => echo(false),
        7 => echo(true),
        _ => return None,
    })
}

fn write_reverb(reverb: &mut ReverbSettings, low: u8, value: u8) {
    match (low, reverb_of_type(value)) {
        (0x30, Some(chosen)) => *reverb = chosen,
        // The character alone.
        (0x31, Some(chosen)) => *reverb = ReverbSettings { seconds: reverb.seconds, level: reverb.level, ..chosen },
        (0x32, _) => reverb.darkness = f32::from(value.min(7)) / 8.0,
        (0x33, _) => reverb.level = f32::from(value) / 64.0,
        (0x34, _) => reverb.set_time(value),
        (0x35, _) => reverb.set_echo_feedback(value),
        (0x37, _) => reverb.delay_ms = value.into(),
        _ => {}
    }
}

fn write_chorus(chorus: &mut ChorusSettings, low: u8, value: u8) {
    match low {
        0x38 => *chorus = ChorusSettings::of_type(value).unwrap_or(*chorus),
        0x3A => chorus.level = f32::from(value) / 64.0,
        0x3B => chorus.set_feedback(value),
        0x3C => chorus.set_delay(value),
        0x3D => chorus.set_rate(value),
        0x3E => chorus.set_depth(value),
        0x3F => chorus.to_reverb = f32::from(value) / 127.0,
        _ => {}
    }
}
