//! A message, or a group of them, in the few words of a row.

use super::fold;
use super::log::Log;
use super::view::Row;
use crate::midi::cc;
use crate::midi::context::Context;
use crate::midi::kind::Kind;
use crate::midi::style::Style;
use crate::tr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowWords {
    pub kind: Kind,
    pub label: &'static str,
    pub channel: Option<u8>,
    pub bytes: String,
    pub meaning: String,
}

impl RowWords {
    /// A group's member says only what it does by itself.
    pub fn of(log: &Log, row: Row, is_member: bool, style: Style) -> Option<Self> {
        let entry = log.get(row.shown)?;
        let is_group = row.count > 1;
        let bytes = log.bytes(entry);
        let marks = entry.tag.marks();
        let mut written = style.bytes(&bytes, 3);
        if let Some((status, data)) = written.split_once(' ').filter(|_| marks.implied_status) {
            written = format!("[{status}] {data}");
        }
        let text = if is_member { style.describe(&bytes, entry.context) } else { style.summary(&bytes, entry.context) };
        let text = match (entry.kind, entry.controller()) {
            (Kind::NoteOff, _) if bytes[0] >> 4 == 9 => tr!("explain-silent-on", key = text),
            (_, Some((cc::NRPN_LSB..=cc::RPN_MSB, _))) if is_group && entry.context != Context::NoParameter => {
                tr!("explain-selects").to_owned()
            }
            _ => text,
        };
        let ci_text = text.strip_prefix("MIDI-CI ").map(str::to_owned);
        let (label, text) = ci_text.map_or((entry.kind.label(), text), |text| ("MIDI-CI", text));
        Some(Self {
            kind: entry.kind,
            label: if is_group { fold::label(entry) } else { label },
            channel: entry.channel().map(|channel| channel.number()),
            bytes: match entry.kind {
                _ if !is_group => written,
                Kind::Clock => format!("{written} × {}", row.count),
                _ => tr!("explain-group", count = row.count),
            },
            meaning: if marks.suppressed {
                tr!("explain-suppressed", message = text)
            } else if marks.inside_another {
                tr!("explain-inside", message = text)
            } else {
                text
            },
        })
    }
}
