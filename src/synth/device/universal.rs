//! Universal SysEx: tuning, master balance, and GM2's effects, routes and drum settings.

use super::{Device, Performer};
use crate::midi::message::{CENTRE_14, join_14};
use crate::midi::sysex::{fine_tuning_cents, from_centre};
use crate::midi::{Channel, cc};
use crate::synth::effects::{ChorusSettings, ReverbSettings};

/// In a tuning dump.
const NAME: usize = 16;

/// `body` begins after the device number. Real time or not, a message takes effect at once.
pub fn take(device: &mut Device, body: &[u8]) {
    match *body {
        [0x04, 0x02, lsb, msb] => device.balance = f32::from(join_14(msb, lsb)) / f32::from(CENTRE_14) - 1.0,
        [0x04, 0x05, 1, 1, 1, 0x01, effect, ref pairs @ ..] => {
            for [parameter, value] in pairs.as_chunks().0 {
                set_effect(device, effect, *parameter, *value);
            }
        }
        [0x08, ref tuning @ ..] => tune(device, tuning),
        [0x09, 0x01, channel @ ..16, ref pairs @ ..] => route(device, channel, Performer::ChannelPressure, pairs),
        [0x09, 0x02, channel @ ..16, ref pairs @ ..] => route(device, channel, Performer::KeyPressure, pairs),
        [0x09, 0x03, channel @ ..16, controller, ref pairs @ ..] => {
            if controller == cc::MODULATION {
                return route(device, channel, Performer::Modulation, pairs);
            }
            device.part_mut(Channel::new(channel)).routed_controllers[0] = controller;
            route(device, channel, Performer::FirstController, pairs);
        }
        [0x0A, 0x01, channel @ ..16, key, ref pairs @ ..] => {
            let drum = device.drum_maps.get_mut(device.part(Channel::new(channel)).drum_map, key);
            for &[controller, value] in pairs.as_chunks().0 {
                match controller {
                    // 64 is the drum's own level, and the level is squared.
                    cc::VOLUME => drum.level = (127.0 * (f32::from(value) / 64.0).sqrt()) as u8,
                    cc::PAN => drum.pan = Some(value.max(1)),
                    cc::REVERB => drum.reverb = value,
                    cc::CHORUS => drum.chorus = value,
                    _ => {}
                }
            }
        }
        _ => {}
    }
}

fn route(device: &mut Device, channel: u8, performer: Performer, pairs: &[u8]) {
    for [target, value] in pairs.as_chunks().0 {
        device.route(Channel::new(channel), performer, *target, *value);
    }
}

fn set_effect(device: &mut Device, effect: u8, parameter: u8, value: u8) {
    const REVERB: u8 = 1;
    const CHORUS: u8 = 2;
    let reverb = &mut device.effects.reverb;
    let chorus = &mut device.effects.chorus;
    match (effect, parameter) {
        (REVERB, 0) => {
            *reverb = match value {
                0 => ReverbSettings::room(0.35, 1.1),
                1 => ReverbSettings::room(0.5, 1.3),
                2 => ReverbSettings::room(0.65, 1.5),
                3 => ReverbSettings::hall(0.8, 1.8),
                4 => ReverbSettings::hall(1.0, 1.8),
                8 => ReverbSettings::plate(1.3),
                _ => *reverb,
            };
        }
        (REVERB, 1) => reverb.set_time(value),
        (CHORUS, 0) => *chorus = ChorusSettings::of_type(value).unwrap_or(*chorus),
        (CHORUS, 1) => chorus.set_rate(value),
        (CHORUS, 2) => chorus.set_depth(value),
        (CHORUS, 3) => chorus.set_feedback(value),
        (CHORUS, 4) => chorus.to_reverb = f32::from(value) / 127.0,
        _ => {}
    }
}

fn tune(device: &mut Device, message: &[u8]) {
    let tunings = &mut device.tunings;
    let mut tune_all = |bank: u8, program: u8, named: &[u8]| {
        for (key, pitch) in (0..128).zip(named.get(NAME..).unwrap_or_default().as_chunks().0) {
            tunings.tune(bank, program, key, *pitch);
        }
    };
    match *message {
        [0x01, program, ref named @ ..] => tune_all(0, program, named),
        [0x04, bank, program, ref named @ ..] => tune_all(bank, program, named),
        [0x02, program, _count, ref changes @ ..] => tune_keys(device, 0, program, changes),
        [0x07, bank, program, _count, ref changes @ ..] => tune_keys(device, bank, program, changes),
        [form @ (0x05 | 0x06), bank, program, ref named @ ..] => {
            if let Some(scale) = scale(named.get(NAME..).unwrap_or_default(), usize::from(form - 4)) {
                *device.tunings.cents_mut(bank, program) = std::array::from_fn(|key| scale[key % 12]);
            }
        }
        [form @ (0x08 | 0x09), high, middle, low, ref offsets @ ..] => {
            let Some(scale) = scale(offsets, usize::from(form - 7)) else { return };
            let channels = u16::from(high & 3) << 14 | join_14(middle, low);
            for part in Channel::all().filter(|part| channels & part.bit() != 0) {
                device.part_mut(part).scale_cents = scale;
            }
        }
        _ => {}
    }
}

fn tune_keys(device: &mut Device, bank: u8, program: u8, changes: &[u8]) {
    for &[key, semitone, high, low] in changes.as_chunks().0 {
        device.tunings.tune(bank, program, key, [semitone, high, low]);
    }
}

/// The cents of C to B, from one byte for each or from two.
fn scale(offsets: &[u8], width: usize) -> Option<[f32; 12]> {
    let offsets = offsets.get(..12 * width)?;
    Some(std::array::from_fn(|step| match width {
        1 => from_centre(offsets[step]).into(),
        _ => fine_tuning_cents(join_14(offsets[2 * step], offsets[2 * step + 1])),
    }))
}
