//! The fields of a MIDI-CI message, of version 1 or 2.

use super::{Knife, ascii, identity, maker_name};
use crate::midi::ci::{BROADCAST, kind, number, profile_name};
use crate::midi::message::hex;
use crate::midi::names;
use crate::{language, tr};

const MOST_PROFILES: usize = 64;

/// Every field is a part of the dissection; only some are worth a place in its summary.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shown {
    InSummary,
    AsPartOnly,
}

/// Collects the fields of the summary.
struct Fields<'a, 'bytes> {
    knife: &'a mut Knife<'bytes>,
    words: Vec<String>,
}

impl Fields<'_, '_> {
    fn tell(&mut self, count: usize, name: impl FnOnce(&[u8]) -> String) -> Option<()> {
        self.knife.take(count, name).map(|name| self.words.push(name))
    }

    fn number(&mut self, count: usize, key: &str, shown: Shown) -> Option<usize> {
        let value = number(self.knife.rest.get(..count)?);
        let name = self.knife.take(count, |_| language::fill(key, &[("number", &value)]));
        self.words.extend(name.filter(|_| shown == Shown::InSummary));
        Some(value as usize)
    }

    fn text(&mut self, shown: Shown) -> Option<()> {
        let length = self.number(2, "ci-length", Shown::AsPartOnly)?;
        let text = self.knife.take(length, ascii);
        self.words.extend(text.filter(|_| shown == Shown::InSummary));
        Some(())
    }

    fn profile(&mut self) -> Option<()> {
        self.tell(5, |id| tr!("ci-profile", profile = profile_name(id)))
    }

    fn discovery(&mut self) -> Option<()> {
        self.tell(3, |id| maker_name(if id[0] == 0 { id } else { &id[..1] }))?;
        self.tell(8, identity)?;
        self.tell(1, |bits| {
            let abilities: Vec<&str> = (1..=4)
                .filter(|bit| bits[0] >> bit & 1 == 1)
                .map(|bit| language::text(&format!("ci-can-{bit}")))
                .collect();
            if abilities.is_empty() { tr!("ci-no-abilities").to_owned() } else { abilities.join(" + ") }
        })?;
        self.number(4, "ci-largest", Shown::InSummary)?;
        self.number(1, "ci-path", Shown::AsPartOnly)?;
        self.number(1, "ci-block", Shown::AsPartOnly)?;
        Some(())
    }

    fn acknowledgement(&mut self, kind: u8) -> Option<()> {
        self.tell(1, |id| {
            tr!("ci-about", message = names::command("ci", id[0]).map_or_else(|| hex(id), str::to_owned))
        })?;
        self.tell(1, |code| {
            language::find(&format!("ci-status-{kind:02x}-{:02x}", code[0]))
                .map_or_else(|| tr!("ci-status", number = hex(code)), str::to_owned)
        })?;
        self.knife.data(6);
        self.text(Shown::InSummary)
    }

    /// Ends where the message does, since version 1 has fewer fields.
    fn of_kind(&mut self, kind: u8) -> Option<()> {
        match kind {
            kind::DISCOVERY | kind::DISCOVERY_REPLY => self.discovery()?,
            kind::ACK | kind::NAK => self.acknowledgement(kind)?,
            kind::INVALIDATE => self.tell(4, |id| format!("{:07X}", number(id)))?,
            0x10..=0x15 => {
                self.number(1, "ci-authority", Shown::InSummary)?;
            }
            0x72 | 0x73 => {
                self.number(1, "ci-status", Shown::InSummary)?;
                self.text(Shown::InSummary)?;
            }
            kind::PROFILE_REPLY => {
                for key in ["ci-profiles-on", "ci-profiles-off"] {
                    for _ in 0..self.number(2, key, Shown::InSummary)?.min(MOST_PROFILES) {
                        self.profile()?;
                    }
                }
            }
            kind::PROFILE_ON | kind::PROFILE_ENABLED | kind::PROFILE_DISABLED => {
                self.profile()?;
                self.number(2, "ci-channels", Shown::AsPartOnly)?;
            }
            kind::PROFILE_OFF | 0x26..=0x2F => self.profile()?,
            kind::PROPERTY_INQUIRY | kind::PROPERTY_REPLY => {
                self.number(1, "ci-requests", Shown::InSummary)?;
            }
            0x32..=0x3F => {
                self.number(1, "ci-request", Shown::InSummary)?;
                self.text(Shown::InSummary)?;
                self.tell(4, |numbers| tr!("ci-chunk", number = number(&numbers[2..]), total = number(&numbers[..2])))?;
                self.text(Shown::AsPartOnly)?;
            }
            0x41 => self.tell(1, |bits| {
                if bits[0] & 1 == 1 { tr!("ci-reports").to_owned() } else { tr!("ci-reports-not").to_owned() }
            })?,
            0x42 | 0x43 => {
                if kind == 0x42 {
                    self.number(1, "ci-report-level", Shown::InSummary)?;
                }
                self.tell(4, |bits| {
                    tr!("ci-report", system = hex(&bits[..1]), controllers = hex(&bits[2..3]), notes = hex(&bits[3..]))
                })?;
            }
            _ => {}
        }
        Some(())
    }
}

impl Knife<'_> {
    pub(super) fn capability_inquiry(&mut self) -> Option<String> {
        let kind = *self.rest.first()?;
        let muid = |bytes: &[u8]| {
            if number(bytes) == BROADCAST { tr!("ci-broadcast").to_owned() } else { format!("{:07X}", number(bytes)) }
        };
        let name = self.take(1, |id| names::command("ci", kind).map_or_else(|| hex(id), str::to_owned))?;
        self.take(1, |version| tr!("ci-version", version = version[0]))?;
        let ends = self.take(8, |ends| tr!("ci-ends", from = muid(&ends[..4]), to = muid(&ends[4..])))?;
        let mut fields = Fields { knife: self, words: vec![format!("{name} {ends}")] };
        fields.of_kind(kind);
        Some(fields.words.join(", "))
    }
}
