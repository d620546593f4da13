//! The fields of a MIDI-CI message, of version 1 or 2.

use super::Knife;
use super::universal::ascii;
use crate::midi::ci::{BROADCAST, kind, number, profile_name};
use crate::midi::message::hex;
use crate::midi::names;
use crate::say;

const MOST_PROFILES: usize = 64;

/// Collects the fields that are worth a place in the summary.
struct Fields<'a, 'bytes> {
    knife: &'a mut Knife<'bytes>,
    words: Vec<String>,
}

impl Fields<'_, '_> {
    fn tell(&mut self, count: usize, name: impl FnOnce(&[u8]) -> String) -> Option<()> {
        self.knife.take(count, name).map(|name| self.words.push(name))
    }

    fn number(&mut self, count: usize, key: &str, is_told: bool) -> Option<usize> {
        let (style, value) = (self.knife.style, number(self.knife.rest.get(..count)?));
        let name = self.knife.take(count, |_| say!(style, key, value));
        self.words.extend(name.filter(|_| is_told));
        Some(value as usize)
    }

    fn text(&mut self, is_told: bool) -> Option<()> {
        let length = self.number(2, "ci.length", false)?;
        let text = self.knife.take(length, ascii);
        self.words.extend(text.filter(|_| is_told));
        Some(())
    }

    fn profile(&mut self) -> Option<()> {
        let style = self.knife.style;
        self.tell(5, |id| say!(style, "ci.profile", profile_name(id)))
    }

    fn discovery(&mut self) -> Option<()> {
        let style = self.knife.style;
        self.tell(3, |id| style.maker(if id[0] == 0 { id } else { &id[..1] }))?;
        self.tell(8, |bytes| style.identity(bytes))?;
        self.tell(1, |bits| {
            let abilities: Vec<String> =
                (1..=4).filter(|bit| bits[0] >> bit & 1 == 1).map(|bit| say!(style, format!("ci.can.{bit}"))).collect();
            if abilities.is_empty() { say!(style, "ci.can.none") } else { abilities.join(" + ") }
        })?;
        self.number(4, "ci.largest", true)?;
        self.number(1, "ci.path", false)?;
        self.number(1, "ump.block", false).map(drop)
    }

    fn acknowledgement(&mut self, kind: u8) -> Option<()> {
        let style = self.knife.style;
        self.tell(1, |id| say!(style, "ci.about", names::command("ci", id[0]).map_or_else(|| hex(id), str::to_owned)))?;
        self.tell(1, |code| {
            style
                .language
                .find(&format!("ci.{kind:02X}.{:02X}", code[0]))
                .map_or_else(|| say!(style, "ci.status", hex(code)), str::to_owned)
        })?;
        self.knife.data(6);
        self.text(true)
    }

    /// Ends where the message does, since version 1 has fewer fields.
    fn of_kind(&mut self, kind: u8) -> Option<()> {
        let style = self.knife.style;
        match kind {
            kind::DISCOVERY | kind::DISCOVERY_REPLY => self.discovery()?,
            kind::ACK | kind::NAK => self.acknowledgement(kind)?,
            kind::INVALIDATE => self.tell(4, |id| format!("{:07X}", number(id)))?,
            0x10..=0x15 => _ = self.number(1, "ci.authority", true),
            0x72 | 0x73 => self.number(1, "ci.status", true).and_then(|_| self.text(true))?,
            kind::PROFILE_REPLY => {
                for key in ["ci.profiles_on", "ci.profiles_off"] {
                    (0..self.number(2, key, true)?.min(MOST_PROFILES)).try_for_each(|_| self.profile())?;
                }
            }
            kind::PROFILE_ON | kind::PROFILE_ENABLED | kind::PROFILE_DISABLED => {
                _ = self.profile().and_then(|()| self.number(2, "ci.channels", false))
            }
            kind::PROFILE_OFF | 0x26..=0x2F => self.profile()?,
            kind::PROPERTY_INQUIRY | kind::PROPERTY_REPLY => _ = self.number(1, "ci.requests", true),
            0x32..=0x3F => {
                self.number(1, "ci.request", true)?;
                self.text(true)?;
                self.tell(4, |numbers| say!(style, "ci.chunk", number(&numbers[2..]), number(&numbers[..2])))?;
                self.text(false)?;
            }
            0x41 => self.tell(1, |bits| say!(style, if bits[0] & 1 == 1 { "ci.reports" } else { "ci.reports_not" }))?,
            0x42 | 0x43 => {
                (kind == 0x42).then(|| self.number(1, "ci.report_level", true));
                self.tell(4, |bits| say!(style, "ci.report", hex(&bits[..1]), hex(&bits[2..3]), hex(&bits[3..])))?;
            }
            _ => {}
        }
        Some(())
    }
}

impl Knife<'_> {
    pub(super) fn capability_inquiry(&mut self) -> Option<String> {
        let (style, kind) = (self.style, *self.rest.first()?);
        let muid = |bytes: &[u8]| {
            if number(bytes) == BROADCAST { say!(style, "ci.broadcast") } else { format!("{:07X}", number(bytes)) }
        };
        let name = self.take(1, |id| names::command("ci", kind).map_or_else(|| hex(id), str::to_owned))?;
        self.take(1, |version| say!(style, "ci.version", version[0]))?;
        let ends = self.take(8, |ends| say!(style, "ci.ends", muid(&ends[..4]), muid(&ends[4..])))?;
        let mut fields = Fields { knife: self, words: vec![format!("{name} {ends}")] };
        fields.of_kind(kind);
        Some(fields.words.join(", "))
    }
}
