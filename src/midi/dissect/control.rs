//! Machine Control and Show Control.

use super::{Knife, ascii, listed, time_text};
use crate::language;
use crate::midi::message::{hex, hex_start, join_14};
use crate::midi::{mmc, names};
use crate::tr;

/// A message holds 48 bytes of commands or responses at most.
const MOST_COMMANDS: usize = 48;
const MOTION_CONTROL_TALLY: u8 = 0x48;

fn name(table: &str, code: u8) -> String {
    names::command(table, code).map_or_else(|| tr!("dissect-mmc-undefined", code = hex(&[code])), str::to_owned)
}

impl Knife<'_> {
    pub(super) fn machine_control(&mut self) -> Option<String> {
        let commands = mmc::commands_in(self.rest).take(MOST_COMMANDS);
        let named = commands.filter_map(|command| {
            self.take(command.length(), |_| match command.target() {
                Some(time) => tr!("dissect-mmc-locate", time = time_text(&time.bytes())),
                None => name("mmc", command.code),
            })
        });
        Some(listed(named)).filter(|text| !text.is_empty())
    }

    pub(super) fn machine_responses(&mut self) -> Option<String> {
        Some(listed(std::iter::from_fn(|| self.machine_response()).take(MOST_COMMANDS))).filter(|text| !text.is_empty())
    }

    /// A field's number says how long it is: a whole time code, its frames alone, a counted string, or nothing.
    fn machine_response(&mut self) -> Option<String> {
        let code = *self.rest.first()?;
        let length = match code {
            0x01..0x20 => 5,
            0x20..0x40 => 2,
            0x40..0x78 => 1 + usize::from(*self.rest.get(1)?),
            _ => 0,
        };
        let field = name("mmc-field", code);
        self.take(1 + length, |bytes| match (code, &bytes[1..]) {
            (_, [] | [0]) => field,
            (..0x20, time) => format!("{field} {}", time_text(time)),
            (..0x40, [frames, ..]) => format!("{field}, {}", tr!("dissect-frame", number = frames & 0x1F)),
            (MOTION_CONTROL_TALLY, [_, motion, ..]) => format!("{field}: {}", name("mmc", *motion)),
            (_, [_, data @ ..]) => format!("{field} {}", hex_start(data, 8)),
        })
    }

    pub(super) fn show_control(&mut self) -> Option<String> {
        let &[_, command, ..] = self.rest else { return None };
        let format = self.take(1, |id| {
            let name = language::find(&format!("dissect-show-format-{:02x}", id[0]));
            name.map_or_else(|| tr!("dissect-show-other-format", code = hex(id)), str::to_owned)
        })?;
        let mut words = vec![format!("{format} {}", self.take(1, |_| name("msc", command))?)];
        let wide = |bytes: &[u8]| join_14(bytes[1], bytes[0]);
        match command {
            // TIMED GO and SET CLOCK.
            0x04 | 0x18 => words.extend(self.take(5, time_text)),
            0x06 => {
                words.extend(self.take(2, |bytes| tr!("dissect-show-control", number = wide(bytes))));
                words.extend(self.take(2, |bytes| tr!("dissect-value", value = wide(bytes))));
                words.extend(self.take(5, time_text));
            }
            0x07 => words.extend(self.take(1, |number| tr!("dissect-show-macro", number = number[0]))),
            _ => {}
        }
        let fields: &[&str] = match command {
            0x01..=0x05 | 0x0B | 0x10 => &["dissect-show-cue", "dissect-show-list", "dissect-show-path"],
            0x11..=0x1C => &["dissect-show-list"],
            0x1D | 0x1E => &["dissect-show-path"],
            _ => &[],
        };
        for (key, field) in fields.iter().zip(self.rest.split_inclusive(|byte| *byte == 0)) {
            let number = ascii(field.strip_suffix(&[0]).unwrap_or(field));
            words.extend(self.take(field.len(), |_| language::fill(key, &[("number", &number)])));
        }
        Some(words.join(", "))
    }
}
