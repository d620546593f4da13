//! Takes a SysEx apart into named pieces.

mod ci;
mod universal;

use super::message::{MAX_14, hex};
use super::names;
use super::style::Style;
use super::sysex::{Setup, Standard};
use super::text::printable;
use crate::language::{self, decimal};
use crate::tr;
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

fn ascii(bytes: &[u8]) -> String {
    printable(&String::from_utf8_lossy(&bytes[..bytes.len().min(80)]))
}

fn maker_name(id: &[u8]) -> String {
    let id = hex(id);
    let name = language::find(&format!("dissect-maker-{}", id.to_lowercase())).or(names::maker(&id));
    name.map_or_else(|| tr!("dissect-unknown-maker", id), str::to_owned)
}

/// A family and a model of two bytes each, and a revision of four.
fn identity(bytes: &[u8]) -> String {
    tr!(
        "dissect-identity",
        family = super::ci::number(&bytes[..2]),
        model = super::ci::number(&bytes[2..4]),
        revision = hex(&bytes[4..])
    )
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
        self.take(if self.rest.first() == Some(&0) { 3 } else { 1 }, maker_name)
    }

    fn device(&mut self) -> Option<String> {
        self.take(1, |id| {
            if id == [0x7F] { tr!("dissect-device-all").to_owned() } else { tr!("dissect-device", number = id[0]) }
        })
    }

    fn data(&mut self, count: usize) {
        self.take(count, |_| tr!("dissect-sysex-data", length = count));
    }

    /// Newer models have longer IDs, which begin with zeros, and four-byte addresses.
    fn roland(&mut self) -> Option<String> {
        self.device()?;
        let model_length = self.rest.iter().take_while(|byte| **byte == 0).count() + 1;
        let whole = self.rest;
        let command = *whole.get(model_length).filter(|command| matches!(command, 0x11 | 0x12))?;
        let (&checksum, summed) = whole[model_length + 1..].split_last()?;
        self.take(model_length, |id| {
            tr!("dissect-model", model = names::command("roland", id[0]).map_or_else(|| hex(id), str::to_owned))
        });
        let action = self.take(1, |_| {
            if command == 0x11 {
                tr!("dissect-roland-request").to_owned()
            } else {
                tr!("dissect-roland-data-set").to_owned()
            }
        })?;
        let address = &summed[..summed.len().min(if matches!(whole[0], 0x14 | 0x16 | 0x42 | 0x45) { 3 } else { 4 })];
        self.take(address.len(), |_| tr!("dissect-address").to_owned());
        self.data(summed.len() - address.len());
        let sum: usize = summed.iter().map(|byte| usize::from(*byte)).sum();
        let right = (sum.wrapping_neg() % 128) as u8;
        self.cut.arithmetic = Some(tr!("explain-sum-checksum", sum, checksum = right));
        let verdict = self.take(1, |_| {
            if checksum == right {
                tr!("dissect-checksum-valid").to_owned()
            } else {
                tr!("dissect-checksum-wrong", right = hex(&[right]))
            }
        })?;
        Some(format!("{}, {verdict}", tr!("dissect-roland", action, address = hex(address))))
    }

    fn yamaha(&mut self) -> Option<String> {
        let [0x10..=0x1F, 0x4C, address @ ..] = self.rest.get(..5)? else { return None };
        self.take(1, |id| tr!("dissect-device", number = id[0] & 0x0F));
        self.take(1, |_| tr!("dissect-model", model = "XG"));
        self.take(3, |_| tr!("dissect-address").to_owned());
        Some(tr!("dissect-xg", address = hex(address)))
    }
}

impl Style {
    /// `bytes` runs from F0 to F7.
    pub fn dissect(self, bytes: &[u8]) -> Dissection {
        let body = bytes.get(1..bytes.len().saturating_sub(1)).unwrap_or_default();
        let mut knife = Knife { style: self, rest: body, cut: Dissection::default() };
        knife.add_part(1, tr!("dissect-sysex-start").to_owned());
        let maker = knife.maker();
        let known = match body.first() {
            Some(&id @ (0x7E | 0x7F)) => knife.universal(id),
            Some(&ROLAND) => knife.roland(),
            Some(&YAMAHA) => knife.yamaha(),
            _ => None,
        };
        knife.data(knife.rest.len());
        knife.add_part(1, tr!("dissect-sysex-end").to_owned());
        let verdict = knife
            .cut
            .parts
            .iter()
            .rev()
            .nth(1)
            .filter(|_| knife.cut.arithmetic.is_some())
            .map_or(String::new(), |(_, verdict)| format!(", {verdict}"));
        let set_up = Setup::of(bytes).map(|setup| describe_setup(setup) + &verdict);
        let other = || {
            maker.map_or_else(
                || tr!("dissect-sysex-empty").to_owned(),
                |maker| tr!("dissect-sysex-other", maker, count = bytes.len()),
            )
        };
        Dissection { summary: set_up.or(known).unwrap_or_else(other), ..knife.cut }
    }
}

fn describe_setup(setup: Setup) -> String {
    match setup {
        Setup::Reset(Standard::Gm) => tr!("dissect-reset-gm").to_owned(),
        Setup::Reset(Standard::Gm2) => tr!("dissect-reset-gm2").to_owned(),
        Setup::Reset(Standard::Gs) => tr!("dissect-reset-gs").to_owned(),
        Setup::Reset(Standard::Xg) => tr!("dissect-reset-xg").to_owned(),
        Setup::GmOff => tr!("dissect-gm-off").to_owned(),
        Setup::DrumPart { channel, drums: true } => tr!("dissect-part-drums", channel = channel.number()),
        Setup::DrumPart { channel, drums: false } => tr!("dissect-part-pitches", channel = channel.number()),
        Setup::MasterVolume(volume) => {
            tr!("dissect-master-volume", volume, percent = (f32::from(volume) * 100.0 / f32::from(MAX_14)).round())
        }
        Setup::MasterFineTuning { cents } => tr!("dissect-master-cents", cents = decimal(format_args!("{cents:+.1}"))),
        Setup::MasterCoarseTuning { semitones } => {
            tr!("dissect-master-semitones", semitones = format!("{semitones:+}"), count = semitones.unsigned_abs())
        }
    }
}
