//! Takes a SysEx apart into named pieces.

mod ci;
mod control;
mod makers;
mod parameters;
mod sound;
mod universal;

use super::message::{MAX_14, hex};
use super::names;
use super::style::Style;
use super::sysex::{Setup, Standard, from_centre};
use super::text::printable;
use super::time_code::TimeCode;
use crate::language::{self, decimal};
use crate::tr;
use std::ops::Range;

const ROLAND: u8 = 0x41;
const YAMAHA: u8 = 0x43;
/// Of the items of one message, such as tuned keys, in its summary.
const MOST_LISTED: usize = 4;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dissection {
    pub summary: String,
    /// They cover every byte, in order.
    pub parts: Vec<(Range<usize>, String)>,
    pub arithmetic: Option<String>,
    /// Whether the summary says what it does, and not only whose it is or where it writes.
    pub is_named: bool,
}

fn listed(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    items[..items.len().min(MOST_LISTED)].join(", ") + if items.len() > MOST_LISTED { " …" } else { "" }
}

fn time_text(bytes: &[u8]) -> String {
    let time = TimeCode::from_bytes(bytes.first_chunk().copied().unwrap_or_default());
    format!("{time}, {}", time.rate.label())
}

/// Of a data byte whose 64 means none.
fn semitones(byte: u8) -> String {
    let semitones = from_centre(byte);
    tr!("dissect-semitones", semitones = format!("{semitones:+}"), count = semitones.unsigned_abs())
}

fn ascii(bytes: &[u8]) -> String {
    printable(&String::from_utf8_lossy(&bytes[..bytes.len().min(80)]))
}

fn maker_name(id: &[u8]) -> String {
    let id = hex(id);
    let name = language::find(&format!("dissect-maker-{}", id.to_lowercase())).or(names::maker(&id));
    name.map_or_else(|| tr!("dissect-unknown-maker", id), str::to_owned)
}

/// `body` is what follows F0.
pub fn maker_of(body: &[u8]) -> Option<String> {
    body.get(..if *body.first()? == 0 { 3 } else { 1 }).map(maker_name)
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
    /// On its checksum.
    verdict: Option<String>,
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
}

impl Style {
    /// `bytes` runs from F0 to F7.
    pub fn dissect(self, bytes: &[u8]) -> Dissection {
        let body = bytes.get(1..bytes.len().saturating_sub(1)).unwrap_or_default();
        let mut knife = Knife { style: self, rest: body, cut: Dissection::default(), verdict: None };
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
        let verdict = knife.verdict.map_or(String::new(), |verdict| format!(", {verdict}"));
        // These two reset like the usual messages, but have names of their own.
        let has_own_name = matches!(body, [ROLAND, _, _, _, 0x00, ..] | [YAMAHA, _, _, 0x00, 0x00, 0x7F, ..]);
        let set_up = Setup::of(bytes).filter(|_| !has_own_name).map(describe_setup);
        let is_named = knife.cut.is_named || set_up.is_some();
        let other = || {
            maker.map_or_else(
                || tr!("dissect-sysex-empty").to_owned(),
                |maker| tr!("dissect-sysex-other", maker, count = bytes.len()),
            )
        };
        Dissection { summary: set_up.or(known).unwrap_or_else(other) + &verdict, is_named, ..knife.cut }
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
