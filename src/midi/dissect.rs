//! Takes a SysEx apart into named pieces.

mod ci;
mod universal;

use super::message::{MAX_14, hex};
use super::names;
use super::style::Style;
use super::sysex::Setup;
use crate::say;
use std::ops::Range;

const ROLAND: u8 = 0x41;
const YAMAHA: u8 = 0x43;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dissection {
    pub summary: String,
    /// They cover every byte, in order.
    pub parts: Vec<(Range<usize>, String)>,
    pub arithmetic: Option<String>,
}

/// Reads through the bytes between F0 and F7.
struct Knife<'a> {
    style: Style,
    rest: &'a [u8],
    cut: Dissection,
}

impl<'a> Knife<'a> {
    fn add_part(&mut self, length: usize, name: String) {
        let start = self.cut.parts.last().map_or(0, |(range, _)| range.end);
        self.cut.parts.push((start..start + length, name));
    }

    /// Names the next bytes, if there are that many, and returns the name.
    fn take(&mut self, count: usize, name: impl FnOnce(&'a [u8]) -> String) -> Option<String> {
        let name = name(self.rest.split_off(..count).filter(|bytes| !bytes.is_empty())?);
        self.add_part(count, name.clone());
        Some(name)
    }

    fn maker(&mut self) -> Option<String> {
        let style = self.style;
        self.take(if self.rest.first() == Some(&0) { 3 } else { 1 }, |id| style.maker(id))
    }

    fn device(&mut self) -> Option<String> {
        let style = self.style;
        self.take(1, |id| if id == [0x7F] { say!(style, "device.all") } else { say!(style, "device", id[0]) })
    }

    fn data(&mut self, count: usize) {
        let style = self.style;
        self.take(count, |_| say!(style, "sysex.data", count));
    }

    /// Newer models have longer IDs, which begin with zeros, and four-byte addresses.
    fn roland(&mut self) -> Option<String> {
        let style = self.style;
        self.device()?;
        let (model_length, whole) = (self.rest.iter().take_while(|byte| **byte == 0).count() + 1, self.rest);
        let command = *whole.get(model_length).filter(|command| matches!(command, 0x11 | 0x12))?;
        let (&checksum, summed) = whole[model_length + 1..].split_last()?;
        self.take(model_length, |id| {
            say!(style, "model", names::command("roland", id[0]).map_or_else(|| hex(id), str::to_owned))
        });
        let action = self.take(1, |_| say!(style, format!("roland.{command:02X}")))?;
        let address = &summed[..summed.len().min(if matches!(whole[0], 0x14 | 0x16 | 0x42 | 0x45) { 3 } else { 4 })];
        self.take(address.len(), |_| say!(style, "address"));
        self.data(summed.len() - address.len());
        let sum: usize = summed.iter().map(|byte| usize::from(*byte)).sum();
        let right = (sum.wrapping_neg() % 128) as u8;
        self.cut.arithmetic = Some(say!(style, "sum.checksum", sum, right));
        let verdict = self.take(1, |_| {
            if checksum == right { say!(style, "checksum.valid") } else { say!(style, "checksum.wrong", hex(&[right])) }
        })?;
        Some(format!("{}, {verdict}", say!(style, "roland", action, hex(address))))
    }

    fn yamaha(&mut self) -> Option<String> {
        let (style, [0x10..=0x1F, 0x4C, address @ ..]) = (self.style, self.rest.get(..5)?) else { return None };
        self.take(1, |id| say!(style, "device", id[0] & 0x0F));
        self.take(1, |_| say!(style, "model", "XG"));
        self.take(3, |_| say!(style, "address"));
        Some(say!(style, "xg", hex(address)))
    }
}

impl Style {
    fn maker(self, id: &[u8]) -> String {
        let id = hex(id);
        self.language
            .find(&format!("maker.{id}"))
            .or(names::maker(&id))
            .map_or_else(|| say!(self, "maker.unknown", id), str::to_owned)
    }

    /// A family and a model of two bytes each, and a revision of four.
    fn identity(self, bytes: &[u8]) -> String {
        say!(self, "identity", super::ci::number(&bytes[..2]), super::ci::number(&bytes[2..4]), hex(&bytes[4..]))
    }

    /// `bytes` runs from F0 to F7.
    pub fn dissect(self, bytes: &[u8]) -> Dissection {
        let body = bytes.get(1..bytes.len().saturating_sub(1)).unwrap_or_default();
        let mut knife = Knife { style: self, rest: body, cut: Dissection::default() };
        knife.add_part(1, say!(self, "sysex.start"));
        let maker = knife.maker();
        let known = match body.first() {
            Some(&id @ (0x7E | 0x7F)) => knife.universal(id),
            Some(&ROLAND) => knife.roland(),
            Some(&YAMAHA) => knife.yamaha(),
            _ => None,
        };
        knife.data(knife.rest.len());
        knife.add_part(1, say!(self, "sysex.end"));
        let verdict = knife
            .cut
            .parts
            .iter()
            .rev()
            .nth(1)
            .filter(|_| knife.cut.arithmetic.is_some())
            .map_or(String::new(), |(_, verdict)| format!(", {verdict}"));
        let set_up = Setup::of(bytes).map(|setup| self.set_up(setup) + &verdict);
        let other =
            || maker.map_or_else(|| say!(self, "sysex.empty"), |maker| say!(self, "sysex.other", maker, bytes.len()));
        Dissection { summary: set_up.or(known).unwrap_or_else(other), ..knife.cut }
    }

    fn set_up(self, setup: Setup) -> String {
        match setup {
            Setup::Reset(standard) => say!(self, format!("reset.{standard:?}")),
            Setup::GmOff => say!(self, "gm_off"),
            Setup::DrumPart { channel, drums } => {
                say!(self, if drums { "part.drums" } else { "part.pitches" }, channel.number())
            }
            Setup::MasterVolume(volume) => {
                say!(self, "master.volume", volume, (f32::from(volume) * 100.0 / f32::from(MAX_14)).round())
            }
            Setup::MasterFineTuning { cents } => say!(self, "master.cents", self.decimal(format_args!("{cents:+.1}"))),
            Setup::MasterCoarseTuning { semitones } => say!(self, "master.semitones", format!("{semitones:+}")),
        }
    }
}
