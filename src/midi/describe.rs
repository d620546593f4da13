//! Says in a few words what a message means.

use super::cc::{self, rpn};
use super::context::Context;
use super::message::{CENTRE_14, split_14, status};
use super::parser::MAX_SYSEX;
use super::sounds::{BankChoice, Kit};
use super::state::{Mode, Parameter};
use super::style::Style;
use super::sysex::{Standard, fine_tuning_cents, from_centre};
use super::{Channel, Message, Voice};
use crate::language::{self, decimal};
use crate::tr;

pub fn bend_cents(value: u16, context: Context) -> (f32, u16) {
    let range = if let Context::BendRange { cents } = context { cents } else { 200 };
    ((f32::from(value) / f32::from(CENTRE_14) - 1.0) * f32::from(range), range)
}

impl Style {
    /// The group's meaning where the message completes one, else its own.
    pub fn summary(self, bytes: &[u8], context: Context) -> String {
        self.meaning(bytes, context).unwrap_or_else(|| self.describe(bytes, context))
    }

    /// What the group of messages that this one completes means.
    pub fn meaning(self, bytes: &[u8], context: Context) -> Option<String> {
        let message = Message::from_bytes(bytes)?;
        let [first, _] = message.data();
        let channel = message.channel().unwrap_or_default();
        Some(match context {
            Context::Parameter(parameter, value, kit) => self.parameter_of_kit(channel, parameter, value, kit),
            Context::NoParameter => tr!("midi-rpn-null").to_owned(),
            Context::Bank(number) => {
                tr!("midi-bank", number = number + 1, msb = split_14(number).0, lsb = split_14(number).1)
            }
            Context::Patch(bank) if bank.is_selected => self.patch(first, bank),
            Context::Pair(value) => tr!("midi-pair", controller = self.controller(first % cc::LSB_OFFSET), value),
            Context::Mode(mode) => format!("{} → {}", self.controller(first), self.mode(channel, mode)),
            Context::TimeCode(time) => format!("{time}, {}", time.rate.label()),
            Context::Tempo { tenths } => {
                tr!("midi-tempo", bpm = decimal(format_args!("{:.1}", f64::from(tenths) / 10.0)))
            }
            _ => return None,
        })
    }

    pub fn describe(self, bytes: &[u8], context: Context) -> String {
        match (Message::from_bytes(bytes), bytes) {
            (Some(message), _) => {
                message.voice().map_or_else(|| self.system(message, context), |(_, voice)| self.voice(voice, context))
            }
            (None, [status::SYSEX, .., status::END_OF_SYSEX]) => self.dissect(bytes).summary,
            (None, [status::SYSEX, ..]) if bytes.len() >= MAX_SYSEX => tr!("midi-cut-limit").to_owned(),
            (None, [status::SYSEX, body @ ..]) => match super::dissect::maker_of(body) {
                Some(maker) => format!("{maker}: {}", tr!("midi-cut-sysex", count = bytes.len())),
                None => tr!("midi-cut-sysex", count = bytes.len()),
            },
            (None, [0x80..=0xFF, ..]) => tr!("midi-cut-message").to_owned(),
            (None, _) => match context {
                Context::Lost(Some(count)) => tr!("midi-lost", count),
                Context::Lost(None) => tr!("midi-lost-uncounted").to_owned(),
                _ => tr!("midi-stray").to_owned(),
            },
        }
    }

    fn voice(self, voice: Voice, context: Context) -> String {
        let kit = context.kit();
        let standard = if let Context::Standard(standard) = context { standard } else { Standard::Gm };
        let bank = if let Context::Patch(bank) = context { bank } else { BankChoice::plain(kit.is_some()) };
        match voice {
            Voice::NoteOn { key, velocity } => tr!("midi-note-on", key = self.key(key, kit), velocity),
            Voice::NoteOff { key } => self.key(key, kit),
            Voice::KeyPressure { key, pressure } => tr!("midi-key-pressure", key = self.key(key, kit), pressure),
            Voice::Control { number, value } => self.control(standard, number, value),
            Voice::Program(program) => self.sound(program, bank),
            Voice::Pressure(pressure) => tr!("midi-pressure", pressure),
            Voice::Bend(CENTRE_14) => tr!("midi-centre").to_owned(),
            Voice::Bend(value) => {
                let cents = bend_cents(value, context).0;
                let digits = if cents.abs() < 1.0 { 2 } else { 0 };
                let count = format!("{:.digits$}", cents.abs());
                tr!("midi-cents", cents = decimal(format_args!("{cents:+.digits$}")), count)
            }
        }
    }

    pub fn control(self, standard: Standard, number: u8, value: u8) -> String {
        let name = self.controller_under(standard, number);
        let is_on = value >= cc::SWITCH_ON;
        match number {
            cc::SUSTAIN | cc::SOSTENUTO | cc::SOFT if is_on => tr!("midi-pedal-on", pedal = name),
            cc::SUSTAIN | cc::SOSTENUTO | cc::SOFT => tr!("midi-pedal-off", pedal = name),
            65..=cc::HOLD_2 | cc::LOCAL_CONTROL if is_on => tr!("midi-switch-on", switch = name),
            65..=cc::HOLD_2 | cc::LOCAL_CONTROL => tr!("midi-switch-off", switch = name),
            cc::PAN | cc::BALANCE => format!("{name} {}", self.pan(value).to_lowercase()),
            cc::MONO if value > 1 => tr!("midi-mono-channels", mode = name, count = value),
            cc::DATA_INCREMENT | cc::DATA_DECREMENT | cc::ALL_SOUND_OFF.. => name,
            _ if name.contains(|c: char| c.is_ascii_digit()) => format!("{name}: {value}"),
            _ => format!("{name} {value}"),
        }
    }

    pub fn mode(self, channel: Channel, mode: Mode) -> String {
        let last = if mode.channels == 0 { 16 } else { (channel.number() + mode.channels.min(16) - 1).min(16) };
        match mode.number {
            1 => tr!("midi-mode-omni-poly").to_owned(),
            2 => tr!("midi-mode-omni-mono").to_owned(),
            3 => tr!("midi-mode-poly").to_owned(),
            _ if last == channel.number() => tr!("midi-mode-mono-one", channel = last),
            _ => tr!("midi-mode-mono", first = channel.number(), last),
        }
    }

    fn patch(self, program: u8, bank: BankChoice) -> String {
        let BankChoice { msb, lsb, .. } = bank;
        let sound = self.sound(program, bank);
        let under = |standard| BankChoice { standard, ..bank }.own_name(program).filter(|_| !bank.drums);
        match bank.set_name() {
            Some(set) if bank.own_name(program).is_some() || !bank.falls_back() => {
                tr!("midi-patch-named", sound, set, msb, lsb)
            }
            Some(set) => tr!("midi-patch-unlisted", sound, set, msb, lsb),
            // With no reset, the bank is all that hints at a standard.
            None => match (bank.standard, msb, lsb, under(Standard::Gs), under(Standard::Xg)) {
                (Standard::Gm, 1.., 0, Some(name), _) => tr!("midi-patch-maybe", sound, msb, lsb, set = "GS", name),
                (Standard::Gm, 1.., _, _, Some(name)) | (Standard::Gm, 0, 1.., _, Some(name)) => {
                    tr!("midi-patch-maybe", sound, msb, lsb, set = "XG", name)
                }
                _ => tr!("midi-patch-plain", sound, msb, lsb),
            },
        }
    }

    /// Those that GS and XG define, which use the high byte of the value alone.
    fn known_nrpn(self, number: u16, value: u8, kit: Kit) -> Option<String> {
        let (group, key) = split_14(number);
        let signed = format!("{:+}", from_centre(value));
        if let Some(name) = language::find(&format!("midi-nrpn-{number}")) {
            return Some(tr!("midi-parameter-named", name, value = signed));
        }
        let name = language::find(&format!("midi-drum-nrpn-{group:02x}"))?;
        let value = match group {
            ..=0x19 => signed,
            0x1C if value == 0 => tr!("dissect-random").to_owned(),
            0x1C => self.pan(value).to_lowercase(),
            _ => value.to_string(),
        };
        Some(tr!("midi-drum-parameter", drum = self.key(key, Some(kit)), name, value))
    }

    pub fn parameter(self, channel: Channel, parameter: Parameter, value: u16) -> String {
        self.parameter_of_kit(channel, parameter, value, Kit::default())
    }

    pub fn parameter_of_kit(self, channel: Channel, parameter: Parameter, value: u16, kit: Kit) -> String {
        let (msb, lsb) = split_14(value);
        let by_number = |kind: &str, number: u16| {
            tr!(
                "midi-parameter",
                kind,
                number,
                number_msb = split_14(number).0,
                number_lsb = split_14(number).1,
                value,
                msb,
                lsb
            )
        };
        match parameter {
            Parameter::Registered(rpn::BEND_RANGE) => {
                let cents = u16::from(msb) * 100 + u16::from(lsb);
                tr!("midi-bend-range", semitones = decimal(f32::from(cents) / 100.0))
            }
            Parameter::Registered(rpn::FINE_TUNING) => {
                tr!("midi-fine-tuning", cents = decimal(format_args!("{:+.2}", fine_tuning_cents(value))))
            }
            Parameter::Registered(rpn::COARSE_TUNING) => {
                let semitones = from_centre(msb);
                tr!("midi-coarse-tuning", semitones = format!("{semitones:+}"), count = semitones.abs())
            }
            Parameter::Registered(rpn::TUNING_PROGRAM) => tr!("midi-tuning-program", number = self.program_number(msb)),
            Parameter::Registered(rpn::TUNING_BANK) => tr!("midi-tuning-bank", number = self.program_number(msb)),
            Parameter::Registered(rpn::MODULATION_RANGE) => {
                tr!("midi-modulation-range", cents = format!("{:.0}", f32::from(value) * 100.0 / 128.0))
            }
            Parameter::Registered(rpn::MPE_ZONE) => match (channel.number(), msb.min(15)) {
                (1 | 16, 0) => tr!("midi-mpe-off").to_owned(),
                (1, members) => tr!("midi-mpe-lower", first = 2, last = 1 + members),
                (16, members) => tr!("midi-mpe-upper", first = 16 - members, last = 15),
                _ => tr!("midi-mpe-invalid").to_owned(),
            },
            Parameter::Registered(number) => by_number("RPN", number),
            Parameter::NonRegistered(number) => match self.known_nrpn(number, msb, kit) {
                Some(named) => format!("{named}, NRPN {}:{}", split_14(number).0, split_14(number).1),
                None => by_number("NRPN", number),
            },
        }
    }

    fn system(self, message: Message, context: Context) -> String {
        let [first, _] = message.data();
        let sixteenths = message.value_14();
        match (message.status(), context) {
            (status::QUARTER_FRAME, _) => {
                format!("{}: {}", language::text(&format!("midi-piece-{}", first >> 4)), first & 0x0F)
            }
            (status::SONG_POSITION, Context::Place { bar, beat }) => tr!("midi-song-position", sixteenths, bar, beat),
            (status::SONG_POSITION, _) => {
                tr!("midi-song-position", sixteenths, bar = sixteenths / 16 + 1, beat = sixteenths % 16 / 4 + 1)
            }
            (status::SONG_SELECT, _) => tr!("midi-song-select", number = first + 1),
            (0xF4 | 0xF5, _) => tr!("midi-undefined-common").to_owned(),
            (0xF9 | 0xFD, _) => tr!("midi-undefined-real-time").to_owned(),
            (status, _) => language::text(&format!("midi-system-{status:02x}")).to_owned(),
        }
    }
}
