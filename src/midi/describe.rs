//! Says in a few words what a message means.

use super::cc::{self, rpn};
use super::context::Context;
use super::message::{CENTRE_14, split_14, status};
use super::parser::MAX_SYSEX;
use super::state::{Mode, Parameter, bank};
use super::style::Style;
use super::sysex::{Standard, fine_tuning_cents, from_centre};
use super::{Channel, Message, Voice, names};
use crate::say;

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
        let ([first, _], channel) = (message.data(), message.channel().unwrap_or_default());
        Some(match context {
            Context::Parameter(parameter, value) => self.parameter(channel, parameter, value),
            Context::NoParameter => say!(self, "rpn.null"),
            Context::Bank(number) => say!(self, "bank", number + 1, split_14(number).0, split_14(number).1),
            Context::Patch { bank, drums, standard } => self.patch(first, split_14(bank), drums, standard),
            Context::Pair(value) => say!(self, "pair", self.controller(first % cc::LSB_OFFSET), value),
            Context::Mode(mode) => self.mode(channel, mode),
            Context::TimeCode(time) => say!(self, "time_code", time, time.rate.label()),
            Context::Tempo { tenths } => {
                say!(self, "tempo", self.decimal(format_args!("{:.1}", f64::from(tenths) / 10.0)))
            }
            Context::None | Context::Drums | Context::BendRange { .. } | Context::Place { .. } | Context::Lost(_) => {
                return None;
            }
        })
    }

    pub fn describe(self, bytes: &[u8], context: Context) -> String {
        match (Message::from_bytes(bytes), bytes) {
            (Some(message), _) => {
                message.voice().map_or_else(|| self.system(message, context), |(_, voice)| self.voice(voice, context))
            }
            (None, [status::SYSEX, .., status::END_OF_SYSEX]) => self.dissect(bytes).summary,
            (None, [status::SYSEX, ..]) if bytes.len() >= MAX_SYSEX => say!(self, "cut.limit"),
            (None, [status::SYSEX, ..]) => say!(self, "cut.sysex", bytes.len()),
            (None, [0x80..=0xFF, ..]) => say!(self, "cut.message"),
            (None, _) => match context {
                Context::Lost(Some(count)) => say!(self, "lost", count),
                Context::Lost(None) => say!(self, "lost.uncounted"),
                _ => say!(self, "stray"),
            },
        }
    }

    fn voice(self, voice: Voice, context: Context) -> String {
        let drums = matches!(context, Context::Drums | Context::Patch { drums: true, .. });
        match voice {
            Voice::NoteOn { key, velocity } => say!(self, "note_on", self.key(key, drums), velocity),
            Voice::NoteOff { key } => self.key(key, drums),
            Voice::KeyPressure { key, pressure } => say!(self, "key_pressure", self.key(key, drums), pressure),
            Voice::Control { number, value } => self.control(number, value),
            Voice::Program(program) => self.instrument(program, drums),
            Voice::Pressure(pressure) => say!(self, "pressure", pressure),
            Voice::Bend(CENTRE_14) => say!(self, "centre"),
            Voice::Bend(value) => {
                let cents = bend_cents(value, context).0;
                say!(self, "cents", self.decimal(format_args!("{cents:+.*}", if cents.abs() < 1.0 { 2 } else { 0 })))
            }
        }
    }

    pub fn control(self, number: u8, value: u8) -> String {
        let (name, state) = (self.controller(number), if value >= cc::SWITCH_ON { "on" } else { "off" });
        match number {
            cc::SUSTAIN | cc::SOSTENUTO | cc::SOFT => say!(self, format!("pedal.{state}"), name),
            65..=cc::HOLD_2 | cc::LOCAL_CONTROL => say!(self, format!("switch.{state}"), name),
            cc::PAN | cc::BALANCE => format!("{name} {}", self.pan(value).to_lowercase()),
            cc::MONO if value > 1 => say!(self, "mono_channels", name, value),
            cc::DATA_INCREMENT | cc::DATA_DECREMENT | cc::ALL_SOUND_OFF.. => name,
            _ if name.contains(|c: char| c.is_ascii_digit()) => format!("{name}: {value}"),
            _ => format!("{name} {value}"),
        }
    }

    pub fn mode(self, channel: Channel, mode: Mode) -> String {
        let last = if mode.channels == 0 { 16 } else { (channel.number() + mode.channels.min(16) - 1).min(16) };
        say!(self, format!("mode.{}", mode.number), channel.number(), last)
    }

    fn patch(self, program: u8, (msb, lsb): (u8, u8), drums: bool, standard: Standard) -> String {
        let mut sound = self.instrument(program, drums);
        let variation = |set: &str, key: String, number: u8| match names::variation(&key) {
            Some(name) => format!("{set} {name}"),
            None if number == 0 => set.to_owned(),
            None => say!(self, "patch.variation", set, number),
        };
        let set = match (standard, msb) {
            (Standard::Gs, _) if drums => {
                sound = names::variation(&format!("gs kit {program}")).map_or(sound, str::to_owned);
                "GS".to_owned()
            }
            (Standard::Gs, _) => {
                variation("GS", if msb < 126 { format!("gs {program} {msb}") } else { format!("gs {msb}") }, msb)
            }
            (_, bank::GM2_DRUMS) => "GM2".to_owned(),
            (_, bank::GM2_MELODIC) => variation("GM2", format!("gm2 {program} {lsb}"), lsb),
            (_, bank::XG_EFFECT_KITS | bank::XG_DRUMS) if drums => {
                sound = names::variation(&format!("xg kit {msb} {program}")).map_or(sound, str::to_owned);
                "XG".to_owned()
            }
            (Standard::Xg, bank::XG_EFFECTS) => {
                return say!(self, "patch.plain", say!(self, "patch.effect", self.program_number(program)), msb, lsb);
            }
            (Standard::Xg, 0) => variation("XG", format!("xg {lsb}"), lsb),
            _ => return say!(self, "patch.plain", sound, msb, lsb),
        };
        say!(self, "patch.named", sound, set, msb, lsb)
    }

    pub fn parameter(self, channel: Channel, parameter: Parameter, value: u16) -> String {
        let (msb, lsb) = split_14(value);
        let by_number = |kind: &str, number: u16| {
            say!(self, "parameter", kind, number, split_14(number).0, split_14(number).1, value, msb, lsb)
        };
        let number = match parameter {
            Parameter::Registered(number) => number,
            Parameter::NonRegistered(number) => {
                let name = self.language.find(&format!("nrpn.{number}"));
                let named = name.map(|name| say!(self, "parameter.named", name, format!("{:+}", from_centre(msb))));
                return [Some(by_number("NRPN", number)), named].into_iter().flatten().collect::<Vec<_>>().join(", ");
            }
        };
        let amount = match number {
            rpn::BEND_RANGE => {
                self.decimal(format_args!("{}", f32::from(u16::from(msb) * 100 + u16::from(lsb)) / 100.0))
            }
            rpn::FINE_TUNING => self.decimal(format_args!("{:+.2}", fine_tuning_cents(value))),
            rpn::COARSE_TUNING => format!("{:+}", from_centre(msb)),
            rpn::TUNING_PROGRAM | rpn::TUNING_BANK => self.program_number(msb).to_string(),
            rpn::MODULATION_RANGE => format!("{:.0}", f32::from(value) * 100.0 / 128.0),
            rpn::MPE_ZONE => {
                return match (channel.number(), msb.min(15)) {
                    (1 | 16, 0) => say!(self, "mpe.off"),
                    (1, members) => say!(self, "mpe.lower", 2, 1 + members),
                    (16, members) => say!(self, "mpe.upper", 16 - members, 15),
                    _ => say!(self, "mpe.invalid"),
                };
            }
            _ => return by_number("RPN", number),
        };
        say!(self, format!("rpn.{number}"), amount)
    }

    fn system(self, message: Message, context: Context) -> String {
        let ([first, _], sixteenths) = (message.data(), message.value_14());
        match (message.status(), context) {
            (status::QUARTER_FRAME, _) => {
                say!(self, "quarter_frame", say!(self, format!("piece.{}", first >> 4)), first & 0x0F)
            }
            (status::SONG_POSITION, Context::Place { bar, beat }) => say!(self, "song_position", sixteenths, bar, beat),
            (status::SONG_POSITION, _) => {
                say!(self, "song_position", sixteenths, sixteenths / 16 + 1, sixteenths % 16 / 4 + 1)
            }
            (status::SONG_SELECT, _) => say!(self, "song_select", first + 1),
            (0xF4 | 0xF5, _) => say!(self, "undefined.common"),
            (0xF9 | 0xFD, _) => say!(self, "undefined.real_time"),
            (status, _) => say!(self, format!("system.{status:02X}")),
        }
    }
}
