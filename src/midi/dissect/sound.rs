//! The universal SysEx that changes a synth's sound: tuning, effects, and what controllers do.

use super::{Knife, ascii, listed, semitones};
use crate::language::decimal;
use crate::midi::message::{CENTRE_14, join_14};
use crate::midi::sysex::{Standard, fine_tuning_cents, from_centre};
use crate::midi::{Channel, names};
use crate::tr;

impl Knife<'_> {
    pub(super) fn tuning_bank(&mut self) -> Option<String> {
        let style = self.style;
        self.take(1, |bank| tr!("midi-tuning-bank", number = style.program_number(bank[0])))
    }

    fn tuning_program(&mut self) -> Option<String> {
        let style = self.style;
        self.take(1, |program| tr!("midi-tuning-program", number = style.program_number(program[0])))
    }

    /// A semitone, then a 14-bit fraction of the next.
    fn tuned_key(&mut self, key: Option<u8>) -> Option<String> {
        self.take(if key.is_some() { 3 } else { 4 }, |bytes| {
            let key = key.unwrap_or(bytes[0]);
            let [semitone, high, low] = bytes.last_chunk().copied().unwrap_or_default();
            let hertz = names::hertz(semitone) * (f64::from(join_14(high, low)) / 16384.0 / 12.0).exp2();
            if [semitone, high, low] == [0x7F; 3] {
                tr!("dissect-tuning-unchanged", key)
            } else {
                tr!("dissect-tuning-key", key, hertz = decimal(format_args!("{hertz:.4}")))
            }
        })
    }

    pub(super) fn note_tuning(&mut self) -> Option<String> {
        self.tuning_program()?;
        self.take(1, |count| tr!("dissect-tuning-count", count = count[0]))?;
        Some(listed(std::iter::from_fn(|| self.tuned_key(None)).take(128)))
    }

    pub(super) fn bulk_tuning(&mut self) -> Option<String> {
        let program = self.tuning_program();
        let name = self.take(16, |name| format!("\"{}\"", ascii(name).trim_end()));
        for key in 0..128 {
            if self.tuned_key(Some(key)).is_none() {
                break;
            }
        }
        Some(listed(program.into_iter().chain(name)))
    }

    /// Each of the twelve notes has `size` bytes, and the same offset in every octave.
    pub(super) fn scale_tuning(&mut self, size: usize) -> Option<String> {
        let style = self.style;
        self.take(3, |bytes| {
            let mask = u32::from(bytes[0]) << 14 | u32::from(join_14(bytes[1], bytes[2]));
            let chosen = Channel::all().filter(|channel| mask >> channel.index() & 1 == 1);
            let numbers: Vec<String> = chosen.map(|channel| channel.number().to_string()).collect();
            match numbers.len() {
                16 => tr!("dissect-all-channels").to_owned(),
                count => tr!("dissect-channels", count, numbers = numbers.join(" ")),
            }
        })?;
        let offsets = (0..12).filter_map(|note| {
            self.take(size, |bytes| {
                let cents = match *bytes {
                    [msb, lsb] => decimal(format_args!("{:+.1}", fine_tuning_cents(join_14(msb, lsb)))),
                    _ => format!("{:+}", from_centre(bytes[0])),
                };
                format!("{} {cents}", style.pitch_class(note))
            })
        });
        Some(tr!("dissect-in-cents", offsets = listed(offsets)))
    }

    /// Volume, balance and tuning all have two bytes, the low one first.
    pub(super) fn master_value(&mut self, kind: u8) -> Option<String> {
        let style = self.style;
        self.take(2, |bytes| match (kind, join_14(bytes[1], bytes[0])) {
            (0x02, CENTRE_14) => tr!("midi-centre").to_lowercase(),
            (0x02, _) => style.pan(bytes[1]).to_lowercase(),
            (0x04, _) => semitones(bytes[1]),
            (_, value) => tr!("explain-sum-join", msb = bytes[1], lsb = bytes[0], value),
        })
    }

    /// General MIDI 2 has one slot for its reverb and one for its chorus.
    pub(super) fn global_parameters(&mut self) -> Option<String> {
        let &[1, 1, 1, 1, slot @ (1 | 2), ..] = self.rest else { return None };
        let effect = if slot == 1 { "gm2-reverb" } else { "gm2-chorus" };
        self.take(3, |_| tr!("dissect-widths").to_owned());
        self.take(2, |_| if slot == 1 { tr!("midi-controller-91") } else { tr!("midi-controller-93") }.to_owned());
        self.pairs(|number, value| {
            let name = names::command(&format!("{effect}-parameter"), number).map_or(number.to_string(), str::to_owned);
            let shown = match (slot, number) {
                (_, 0) => names::command(effect, value).map_or(value.to_string(), str::to_owned),
                // The specification has it as 40 + ln(seconds) / 0.025.
                (1, 1) => decimal(format_args!("{:.1} s", ((f64::from(value) - 40.0) * 0.025).exp())),
                _ => value.to_string(),
            };
            format!("{name}: {shown}")
        })
    }

    pub(super) fn controller_destination(&mut self, has_controller: bool) -> Option<String> {
        let style = self.style;
        let mut words = vec![self.channel()?];
        if has_controller {
            words.push(self.take(1, |number| style.controller(number[0]))?);
        }
        words.extend(self.pairs(|number, value| {
            let name = names::command("destination", number).map_or(number.to_string(), str::to_owned);
            format!("{name}: {}", if number == 0 { semitones(value) } else { value.to_string() })
        }));
        Some(words.join(", "))
    }

    pub(super) fn key_controllers(&mut self) -> Option<String> {
        let style = self.style;
        let channel = self.channel()?;
        let key = self.take(1, |key| tr!("explain-field-key", number = key[0], name = style.note(key[0])))?;
        // Here the numbers of All Sound Off and Reset All Controllers stand for tuning.
        let controls = self.pairs(|number, value| match number {
            0x78 => format!("{}: {:+}", tr!("dissect-key-fine"), from_centre(value)),
            0x79 => format!("{}: {}", tr!("dissect-key-coarse"), semitones(value)),
            _ => style.control(Standard::Gm2, number, value),
        })?;
        Some(format!("{channel}, {key}, {controls}"))
    }

    fn channel(&mut self) -> Option<String> {
        self.take(1, |index| tr!("explain-field-channel", channel = index[0] + 1))
    }

    /// The rest, as numbers that each have a value.
    fn pairs(&mut self, name: impl Fn(u8, u8) -> String) -> Option<String> {
        let pairs = std::iter::from_fn(|| self.take(2, |pair| name(pair[0], pair[1]))).take(128);
        Some(listed(pairs)).filter(|text| !text.is_empty())
    }
}
