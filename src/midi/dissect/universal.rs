//! The SysEx that belongs to no maker: identity, tuning, time code, MMC, MSC and MIDI-CI.

use super::Knife;
use crate::midi::message::{hex, join_14};
use crate::midi::text::printable;
use crate::midi::time_code::TimeCode;
use crate::midi::{mmc, names};
use crate::say;

/// Of the items of one message, such as tuned keys, in its summary.
const MOST_LISTED: usize = 4;

fn listed(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    items[..items.len().min(MOST_LISTED)].join(", ") + if items.len() > MOST_LISTED { " …" } else { "" }
}

pub(super) fn ascii(bytes: &[u8]) -> String {
    printable(&String::from_utf8_lossy(&bytes[..bytes.len().min(80)]))
}

fn time_text(bytes: &[u8]) -> String {
    let time = TimeCode::from_bytes(bytes.first_chunk().copied().unwrap_or_default());
    format!("{time}, {}", time.rate.label())
}

impl Knife<'_> {
    pub(super) fn universal(&mut self, id: u8) -> Option<String> {
        let (style, &[device, first, ..]) = (self.style, self.rest) else { return None };
        if (id, first) == (0x7F, 0x02) && (0x70..0x7F).contains(&device) {
            self.take(1, |_| say!(style, "device.group", device - 0x6F));
        } else {
            self.device();
        }
        let (key, second) = (format!("universal.{id:02X}.{first:02X}"), self.rest.get(1).copied().unwrap_or(0x7F));
        let exact = style.language.find(&format!("{key}.{second:02X}"));
        let name = exact.or(style.language.find(&key))?;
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
        let (style, maker) = (self.style, self.maker()?);
        let rest = self.take(8, |bytes| style.identity(bytes))?;
        Some(format!("{maker}, {rest}"))
    }

    fn tuning_program(&mut self) -> Option<String> {
        let style = self.style;
        self.take(1, |program| say!(style, "rpn.3", style.program_number(program[0])))
    }

    /// A semitone, then a 14-bit fraction of the next.
    fn tuned_key(&mut self, key: Option<u8>) -> Option<String> {
        let style = self.style;
        self.take(if key.is_some() { 3 } else { 4 }, |bytes| {
            let (key, [semitone, high, low]) =
                (key.unwrap_or(bytes[0]), bytes.last_chunk().copied().unwrap_or_default());
            let hertz = names::hertz(semitone) * (f64::from(join_14(high, low)) / 16384.0 / 12.0).exp2();
            if [semitone, high, low] == [0x7F; 3] {
                say!(style, "tuning.unchanged", key)
            } else {
                say!(style, "tuning.key", key, style.decimal(format_args!("{hertz:.4}")))
            }
        })
    }

    fn note_tuning(&mut self) -> Option<String> {
        let style = self.style;
        self.tuning_program()?;
        self.take(1, |count| say!(style, "tuning.count", count[0]))?;
        Some(listed(std::iter::from_fn(|| self.tuned_key(None)).take(128)))
    }

    fn bulk_tuning(&mut self) -> Option<String> {
        let (program, name) = (self.tuning_program(), self.take(16, |name| format!("\"{}\"", ascii(name).trim_end())));
        let _keys = (0..128).map_while(|key| self.tuned_key(Some(key))).count();
        Some(listed(program.into_iter().chain(name)))
    }

    /// A message holds 48 bytes of commands at most.
    fn machine_control(&mut self) -> Option<String> {
        let (style, commands) = (self.style, mmc::commands_in(self.rest).take(48));
        let named = commands.filter_map(|command| {
            self.take(command.length(), |_| match (command.target(), names::command("mmc", command.code)) {
                (Some(time), _) => say!(style, "mmc.locate", time_text(&time.bytes())),
                (None, Some(name)) => name.to_owned(),
                (None, None) => say!(style, "mmc.undefined", hex(&[command.code])),
            })
        });
        Some(listed(named)).filter(|text| !text.is_empty())
    }

    fn show_control(&mut self) -> Option<String> {
        let (style, &[_, command, ..]) = (self.style, self.rest) else { return None };
        // A subtype that we do not know goes by its family.
        let format = self.take(1, |id| {
            names::command("show", id[0])
                .or(names::command("show", (id[0] & 0x70).max(1)))
                .map_or_else(|| hex(id), str::to_owned)
        })?;
        let name = self.take(1, |id| {
            names::command("msc", command).map_or_else(|| say!(style, "mmc.undefined", hex(id)), str::to_owned)
        })?;
        let mut words = vec![format!("{format} {name}")];
        words.extend(if command == 0x04 { self.take(5, time_text) } else { None });
        for (index, field) in self
            .rest
            .split_inclusive(|byte| *byte == 0)
            .take(if matches!(command, 0x01..=0x05 | 0x0B) { 3 } else { 0 })
            .enumerate()
        {
            words.extend(self.take(field.len(), |_| {
                say!(style, format!("msc.{index}"), ascii(field.strip_suffix(&[0]).unwrap_or(field)))
            }));
        }
        Some(words.join(", "))
    }
}
