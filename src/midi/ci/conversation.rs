//! Overhears MIDI-CI: pairs each reply with its inquiry, and joins chunks into their JSON.

use super::property::{Assembler, Broken, Chunk};
use super::{BROADCAST, Envelope, kind};
use crate::midi::names;
use crate::midi::text::printable;
use crate::tr;
use std::collections::VecDeque;

const MOST_INQUIRIES: usize = 64;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Overheard {
    /// Which inquiry it answers, and what went wrong.
    pub remarks: Vec<String>,
    /// The property that it completes.
    data: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Json {
    Indented,
    Compact,
}

impl Overheard {
    /// Line by line; what is not JSON stays as it came.
    pub fn property(&self, form: Json) -> Vec<String> {
        let text = match serde_json::from_slice::<serde_json::Value>(&self.data) {
            Ok(json) if form == Json::Indented => format!("{json:#}"),
            Ok(json) => json.to_string(),
            Err(_) => printable(&String::from_utf8_lossy(&self.data)),
        };
        text.lines().map(printable).collect()
    }

    pub fn line(&self) -> Option<String> {
        Some([self.remarks.clone(), self.property(Json::Compact)].concat().join(": ")).filter(|line| !line.is_empty())
    }
}

/// Each inquiry with its request's number and its words.
#[derive(Default)]
pub struct Conversation {
    inquiries: VecDeque<(Envelope, Option<u8>, String)>,
    assembler: Assembler,
}

fn is_inquiry(kind: u8) -> bool {
    matches!(kind, 0x10 | 0x13 | 0x20 | 0x22 | 0x23 | 0x28 | 0x30 | 0x34 | 0x36 | 0x38 | 0x40 | 0x42 | 0x70 | 0x72)
}

fn answers(reply: Envelope, data: &[u8], inquiry: Envelope) -> bool {
    let is_its_kind = match reply.kind {
        kind::ACK | kind::NAK => data.first().is_none_or(|about| *about == inquiry.kind),
        kind::PROFILE_ENABLED | kind::PROFILE_DISABLED => matches!(inquiry.kind, kind::PROFILE_ON | kind::PROFILE_OFF),
        0x44 => inquiry.kind == 0x42,
        kind => kind == inquiry.kind + 1 && !is_inquiry(kind),
    };
    is_its_kind && [inquiry.from, BROADCAST].contains(&reply.to) && [reply.from, BROADCAST].contains(&inquiry.to)
}

impl Conversation {
    /// Both directions go through one.
    pub fn follow(&mut self, bytes: &[u8]) -> Overheard {
        let mut heard = Overheard::default();
        let Some((envelope, data)) = Envelope::open(bytes) else { return heard };
        let chunk = Chunk::read(envelope, data);
        let request = chunk.map(|chunk| chunk.request);
        let inquiry = self.inquiries.iter().rev().find(|(inquiry, its_request, _)| {
            answers(envelope, data, *inquiry) && request.is_none_or(|_| request == *its_request)
        });
        heard.remarks.extend(inquiry.map(|(.., words)| tr!("ci-answers", inquiry = words)));
        if is_inquiry(envelope.kind) && chunk.is_none_or(|chunk| chunk.number <= 1) {
            let header =
                chunk.map_or(String::new(), |chunk| format!(" {}", printable(&String::from_utf8_lossy(chunk.header))));
            self.inquiries.drain(..self.inquiries.len().saturating_sub(MOST_INQUIRIES - 1));
            self.inquiries.push_back((
                envelope,
                request,
                format!("{}{header}", names::command("ci", envelope.kind).unwrap_or_default()),
            ));
        }
        match chunk.map(|chunk| self.assembler.push(envelope, chunk)) {
            Some(Ok(Some(property))) => heard.data = property.data,
            Some(Err(Broken)) => heard.remarks.push(tr!("ci-broken").to_owned()),
            _ => {}
        }
        heard
    }
}
