//! The SysEx that belongs to no maker, sorted by its two sub-IDs.

use super::{Knife, time_text};
use crate::language;
use crate::midi::message::join_14;
use crate::midi::names;
use crate::tr;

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
        self.cut.is_named = true;
        let details = match (id, first, second) {
            (0x7F, 0x06, _) => return Some(format!("MMC {}", self.machine_control()?)),
            (0x7F, 0x02, _) => return Some(format!("MSC {}", self.show_control()?)),
            (0x7E, 0x0D, _) => return Some(format!("MIDI-CI {}", self.capability_inquiry()?)),
            (0x7E, 0x06, 0x02) => self.identity(),
            (0x7F, 0x01, 0x01) => self.take(4, time_text),
            (0x7F, 0x07, _) => self.machine_responses(),
            (0x7E, 0x04, _) | (0x7F, 0x05, _) => {
                names::command("cueing", second).and_then(|kind| self.take(1, |_| kind.to_owned()))
            }
            (0x7F, 0x03, 0x01) => {
                self.take(2, |bytes| tr!("dissect-value", value = (join_14(bytes[1], bytes[0]) << 2) as i16 >> 2))
            }
            (0x7F, 0x03, 0x02 | 0x42) => self.time_signature(),
            (0x7F, 0x04, 0x01..=0x04) => self.master_value(second),
            (0x7F, 0x04, 0x05) => self.global_parameters(),
            (0x7F, 0x08, 0x02) => self.note_tuning(),
            (_, 0x08, 0x07) => self.tuning_bank().and_then(|_| self.note_tuning()),
            (0x7E, 0x08, 0x00 | 0x01) => self.bulk_tuning(),
            (0x7E, 0x08, 0x03 | 0x04) => self.tuning_bank().and_then(|_| self.bulk_tuning()),
            (_, 0x08, 0x08 | 0x09) => self.scale_tuning(usize::from(second - 0x07)),
            (0x7F, 0x09, 0x01..=0x03) => self.controller_destination(second == 0x03),
            (0x7F, 0x0A, 0x01) => self.key_controllers(),
            _ => None,
        };
        Some(details.map_or(name.to_owned(), |details| format!("{name}: {details}")))
    }

    fn identity(&mut self) -> Option<String> {
        let maker = self.maker()?;
        let rest = self.take(8, super::identity)?;
        Some(format!("{maker}, {rest}"))
    }

    fn time_signature(&mut self) -> Option<String> {
        self.take(1, |count| tr!("dissect-bytes", count = count[0]))?;
        self.take(2, |meter| format!("{}/{}", meter[0], 2_f64.powi(meter[1].into())))
    }
}
