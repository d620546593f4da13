//! Says in a few words what a message means.

use super::cc::{self, rpn};
use super::message::{CENTRE_14, MAX_14, split_14, status};
use super::state::{DeviceState, Parameter};
use super::sysex::{Setup, Standard, fine_tuning_cents, from_centre};
use super::{Message, Voice, names};

/// What earlier messages add to the meaning of one. It is small enough to store with each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Context {
    #[default]
    None,
    Drums,
    BendRange {
        cents: u16,
    },
    Parameter(Parameter, u16),
}

impl Context {
    /// Applies the message to `state`, which has seen all before it.
    pub fn follow(state: &mut DeviceState, bytes: &[u8]) -> Self {
        state.apply_bytes(bytes);
        let Some((channel, voice)) = Message::from_bytes(bytes).and_then(Message::voice) else { return Self::None };
        match voice {
            Voice::Bend(_) => Self::BendRange { cents: state.channel(channel).bend_range_cents() },
            Voice::Control {
                number: cc::DATA_MSB | cc::DATA_LSB | cc::DATA_INCREMENT | cc::DATA_DECREMENT, ..
            } => match state.channel(channel).selected_parameter() {
                Some((parameter, Some(value))) => Self::Parameter(parameter, value),
                _ => Self::None,
            },
            _ if state.is_drums(channel) => Self::Drums,
            _ => Self::None,
        }
    }

    /// What the group of messages that this one completes means.
    pub fn meaning(self) -> Option<String> {
        let Self::Parameter(parameter, value) = self else { return None };
        Some(describe_parameter(parameter, value))
    }
}

/// The group's meaning where the message completes one, else its own.
pub fn summary(bytes: &[u8], context: Context) -> String {
    context.meaning().unwrap_or_else(|| describe(bytes, context))
}

pub fn describe(bytes: &[u8], context: Context) -> String {
    match (Message::from_bytes(bytes), bytes) {
        (Some(message), _) => match message.voice() {
            Some((_, voice)) => describe_voice(voice, context),
            None => describe_system(message),
        },
        (None, [status::SYSEX, .., status::END_OF_SYSEX]) => describe_sysex(bytes),
        (None, [status::SYSEX, ..]) => format!("SysEx cut off after {} bytes", bytes.len()),
        (None, [0x80..=0xFF, ..]) => "Cut off before its last data byte".to_owned(),
        (None, _) => "Data byte with no status before it".to_owned(),
    }
}

fn describe_voice(voice: Voice, context: Context) -> String {
    let drums = context == Context::Drums;
    match voice {
        Voice::NoteOn { key, velocity } => format!("{}, velocity {velocity}", names::key(key, drums)),
        Voice::NoteOff { key } => names::key(key, drums),
        Voice::KeyPressure { key, pressure } => format!("{}, pressure {pressure}", names::key(key, drums)),
        Voice::Control { number, value } => describe_control(number, value),
        Voice::Program(program) => names::instrument(program, drums),
        Voice::Pressure(pressure) => format!("Pressure {pressure}"),
        Voice::Bend(CENTRE_14) => "Centre".to_owned(),
        Voice::Bend(value) => {
            let range = if let Context::BendRange { cents } = context { cents } else { 200 };
            format!("{:+.0} cents", (f32::from(value) / f32::from(CENTRE_14) - 1.0) * f32::from(range))
        }
    }
}

fn describe_control(number: u8, value: u8) -> String {
    let name = names::controller(number);
    let switch = |on: &str, off: &str| format!("{name} {}", if value >= cc::SWITCH_ON { on } else { off });
    match number {
        cc::SUSTAIN | cc::SOSTENUTO | cc::SOFT => switch("down", "up"),
        65..=cc::HOLD_2 | cc::LOCAL_CONTROL => switch("on", "off"),
        cc::PAN | cc::BALANCE => format!("{name} {}", names::pan(value).to_lowercase()),
        cc::MONO if value > 0 => format!("{name} on {value} channels"),
        cc::DATA_INCREMENT | cc::DATA_DECREMENT | cc::ALL_SOUND_OFF.. => name,
        _ => format!("{name} {value}"),
    }
}

fn describe_parameter(parameter: Parameter, value: u16) -> String {
    let (msb, lsb) = split_14(value);
    let by_number = |kind: &str, number: u16| {
        let (high, low) = split_14(number);
        format!("{kind} {high}:{low} = {msb}:{lsb}")
    };
    match parameter {
        Parameter::Registered(rpn::BEND_RANGE) => {
            format!("Bend range ±{} semitones", f32::from(u16::from(msb) * 100 + u16::from(lsb)) / 100.0)
        }
        Parameter::Registered(rpn::FINE_TUNING) => format!("Fine tuning {:+.1} cents", fine_tuning_cents(value)),
        Parameter::Registered(rpn::COARSE_TUNING) => format!("Coarse tuning {:+} semitones", from_centre(msb)),
        Parameter::Registered(rpn::TUNING_PROGRAM) => format!("Tuning program {}", msb + 1),
        Parameter::Registered(rpn::TUNING_BANK) => format!("Tuning bank {}", msb + 1),
        Parameter::Registered(rpn::MODULATION_RANGE) => {
            format!("Modulation range {:.0} cents", f32::from(value) * 100.0 / 128.0)
        }
        Parameter::Registered(rpn::MPE_ZONE) => format!("MPE zone of {msb} channels"),
        Parameter::Registered(number) => by_number("RPN", number),
        Parameter::NonRegistered(number) => by_number("NRPN", number),
    }
}

fn describe_system(message: Message) -> String {
    let [first, _] = message.data();
    match message.status() {
        status::QUARTER_FRAME => format!("Piece {} of 8, value {}", (first >> 4) + 1, first & 0x0F),
        status::SONG_POSITION => format!("{} sixteenths from the top", message.value_14()),
        status::SONG_SELECT => format!("Song {}", first + 1),
        status::TUNE_REQUEST => "Tune the oscillators".to_owned(),
        status::END_OF_SYSEX => "End of a SysEx that never began".to_owned(),
        status::CLOCK => "One of 24 in a quarter note".to_owned(),
        status::START => "Play from the top".to_owned(),
        status::CONTINUE => "Resume on the next clock".to_owned(),
        status::STOP => "Stop and keep the position".to_owned(),
        status::ACTIVE_SENSING => "Still connected".to_owned(),
        status::RESET => "Return to the power-on state".to_owned(),
        _ => "Undefined status byte".to_owned(),
    }
}

fn describe_sysex(bytes: &[u8]) -> String {
    let Some(setup) = Setup::of(bytes) else {
        let maker = match bytes[1] {
            0x41 => "Roland",
            0x42 => "Korg",
            0x43 => "Yamaha",
            0x7E | 0x7F => "Universal",
            _ => "Manufacturer's",
        };
        return format!("{maker} message, {} bytes", bytes.len());
    };
    match setup {
        Setup::Reset(Standard::Gm) => "General MIDI on".to_owned(),
        Setup::Reset(Standard::Gm2) => "General MIDI 2 on".to_owned(),
        Setup::Reset(Standard::Gs) => "GS reset".to_owned(),
        Setup::Reset(Standard::Xg) => "XG on".to_owned(),
        Setup::GmOff => "General MIDI off".to_owned(),
        Setup::DrumPart { channel, drums } => {
            format!("Channel {} plays {}", channel.number(), if drums { "drums" } else { "pitches" })
        }
        Setup::MasterVolume(volume) => format!("Master volume {:.0} %", f32::from(volume) * 100.0 / f32::from(MAX_14)),
        Setup::MasterFineTuning { cents } => format!("Master tuning {cents:+.1} cents"),
        Setup::MasterCoarseTuning { semitones } => format!("Master tuning {semitones:+} semitones"),
    }
}

/// Text from a file or a device with its control characters spelled out, so that it cannot steer
/// a terminal or break a row.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if steers_terminal(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown
}

/// Control characters, and those that break lines or reorder text.
pub fn steers_terminal(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}
