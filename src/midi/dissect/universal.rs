//! The SysEx that belongs to no maker: identity, tuning, time code, MMC, MSC and MIDI-CI.

use super::{Knife, ascii};
use crate::language::{self, decimal};
use crate::midi::message::{hex, join_14};
use crate::midi::time_code::TimeCode;
use crate::midi::{mmc, names};
use crate::tr;

/// Of the items of one message, such as tuned keys, in its summary.
const MOST_LISTED: usize = 4;

fn listed(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    items[..items.len().min(MOST_LISTED)].join(", ") + if items.len() > MOST_LISTED { " …" } else { "" }
}

fn time_text(bytes: &[u8]) -> String {
    let time = TimeCode::from_bytes(bytes.first_chunk().copied().unwrap_or_default());
    format!("{time}, {}", time.rate.label())
}

impl Knife<'_> {
    pub(super) fn universal(&mut self, id: u8) -> Option<String> {
        let &[device, first, ..] = self.rest else { return None };
        if (id, first) == (0x7F, 0x02) && (0x70..0x7F).contains(&device) {
            self.take(1, |_| tr!("dissect-device-group", number = device - 0x6F));
        } else {
            self.device();
        }
        let key = format!("dissect-universal-{id:02x}-{first:02x}");
        let second = self.rest.get(1).copied().unwrap_or(0x7F);
        let exact = language::find(&format!("{key}-{second:02x}"));
        let name = exact.or(language::find(&key))?;
        self.take(1 + usize::from(exact.is_some()), |_| name.to_owned());
        let details = match (id, first, second) {
            (0x7F, 0x06, _) => return Some(format!("MMC {}", self.machine_control()?)),
            (0x7F, 0x02, _) => return Some(format!("MSC {}", self.show_control()?)),
            (0x7E, 0x0D, _) => return Some(format!("MIDI-CI {}", self.capability_inquiry()?)),
            (0x7E, 0x06, 0x02) => self.identity(),
            (0x7F, 0x01, 0x01) => self.take(4, time_text),
            (0x7F, 0x07, 0x01) => self.take(6, |field| time_text(&field[1..])),
            (0x7F, 0x08, 0x02) => self.note_tuning(),
            (0x7E, 0x08, 0x00 | 0x01) => self.bulk_tuning(),
            _ => None,
        };
        Some(details.map_or(name.to_owned(), |details| format!("{name}: {details}")))
    }

    fn identity(&mut self) -> Option<String> {
        let maker = self.maker()?;
        let rest = self.take(8, super::identity)?;
        Some(format!("{maker}, {rest}"))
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

    fn note_tuning(&mut self) -> Option<String> {
        self.tuning_program()?;
        self.take(1, |count| tr!("dissect-tuning-count", count = count[0]))?;
        Some(listed(std::iter::from_fn(|| self.tuned_key(None)).take(128)))
    }

    fn bulk_tuning(&mut self) -> Option<String> {
        let program = self.tuning_program();
        let name = self.take(16, |name| format!("\"{}\"", ascii(name).trim_end()));
        for key in 0..128 {
            if self.tuned_key(Some(key)).is_none() {
                break;
            }
        }
        Some(listed(program.into_iter().chain(name)))
    }

    /// A message holds 48 bytes of commands at most.
    fn machine_control(&mut self) -> Option<String> {
        let commands = mmc::commands_in(self.rest).take(48);
        let named = commands.filter_map(|command| {
            self.take(command.length(), |_| match (command.target(), names::command("mmc", command.code)) {
                (Some(time), _) => tr!("dissect-mmc-locate", time = time_text(&time.bytes())),
                (None, Some(name)) => name.to_owned(),
                (None, None) => tr!("dissect-mmc-undefined", code = hex(&[command.code])),
            })
        });
        Some(listed(named)).filter(|text| !text.is_empty())
    }

    fn show_control(&mut self) -> Option<String> {
        let &[_, command, ..] = self.rest else { return None };
        // A subtype that we do not know goes by its family.
        let format_name = |code: u8| language::find(&format!("dissect-show-format-{code:02x}"));
        let format = self.take(1, |id| {
            format_name(id[0]).or(format_name((id[0] & 0x70).max(1))).map_or_else(|| hex(id), str::to_owned)
        })?;
        let name = self.take(1, |id| {
            names::command("msc", command).map_or_else(|| tr!("dissect-mmc-undefined", code = hex(id)), str::to_owned)
        })?;
        let mut words = vec![format!("{format} {name}")];
        words.extend(if command == 0x04 { self.take(5, time_text) } else { None });
        let most_fields = if matches!(command, 0x01..=0x05 | 0x0B) { 3 } else { 0 };
        for (index, field) in self.rest.split_inclusive(|byte| *byte == 0).take(most_fields).enumerate() {
            let number = ascii(field.strip_suffix(&[0]).unwrap_or(field));
            words.extend(self.take(field.len(), |_| match index {
                0 => tr!("dissect-show-cue", number),
                1 => tr!("dissect-show-list", number),
                _ => tr!("dissect-show-path", number),
            }));
        }
        Some(words.join(", "))
    }
}
