//! What the synth answers to an Identity Request and to MIDI-CI.

use crate::midi::ci::property::{self, Chunk};
use crate::midi::ci::{
    BROADCAST, Envelope, LONGEST_MESSAGE, MONO_PROFILE, OUR_IDENTITY, PORT, VERSION, kind, number, random_muid, septets,
};
use crate::midi::names::NamedPatch;
use crate::midi::state::DeviceState;
use crate::midi::{Channel, style::Style};
use serde_json::{Value, json};

/// Reasons for a NAK.
const NOT_SUPPORTED: u8 = 0x01;
const NO_SUCH_PROFILE: u8 = 0x04;
const MALFORMED: u8 = 0x41;
const NO_FUNCTION_BLOCK: u8 = 0x7F;
const PROGRAMS: &str = "soundfont";

/// What the synth can tell of itself.
pub struct Facts<'a> {
    pub device: &'a DeviceState,
    pub patches: &'a [NamedPatch],
}

pub struct Responder {
    muid: u32,
    /// Its one profile: both sides carry the same sound, for a room with one loudspeaker.
    pub is_mono: bool,
    /// The longest SysEx that the last initiator can take.
    longest: u32,
}

impl Default for Responder {
    fn default() -> Self {
        Self { muid: random_muid(), is_mono: false, longest: LONGEST_MESSAGE }
    }
}

fn resource(header: &Value, facts: &Facts<'_>) -> Option<Value> {
    let channel = |channel: Channel| {
        let patch = facts.device.channel(channel).patch();
        let bank = crate::midi::sounds::BankChoice::of(facts.device, channel);
        json!({
            "title": format!("Channel {}", channel.number()),
            "channel": channel.number(),
            "programTitle": Style::default().sound(patch.program, bank),
            "bankPC": [patch.bank_msb.unwrap_or(0), patch.bank_lsb.unwrap_or(0), patch.program],
            "links": [{ "resource": "ProgramList", "resId": PROGRAMS }],
        })
    };
    let program = |patch: &NamedPatch| {
        let (msb, lsb) = patch.bank.unwrap_or_default();
        json!({ "title": patch.name, "bankPC": [msb, lsb, patch.program], "category": [patch.group] })
    };
    Some(match header["resource"].as_str()? {
        "ResourceList" => json!([
            { "resource": "DeviceInfo" },
            { "resource": "ChannelList" },
            { "resource": "ProgramList", "canPaginate": false },
        ]),
        "DeviceInfo" => json!({
            "manufacturerId": OUR_IDENTITY[..3],
            "familyId": OUR_IDENTITY[3..5],
            "modelId": OUR_IDENTITY[5..7],
            "versionId": OUR_IDENTITY[7..],
            "manufacturer": "MIDI Loupe",
            "family": "Software",
            "model": "Built-in synth",
            "version": env!("CARGO_PKG_VERSION"),
        }),
        "ChannelList" => Channel::all().map(channel).collect(),
        "ProgramList" if header.get("resId").is_none_or(|id| id == PROGRAMS) => {
            facts.patches.iter().map(program).collect()
        }
        _ => return None,
    })
}

fn refusal(asked: Envelope, reply: Envelope, reason: u8) -> Vec<u8> {
    Envelope { kind: kind::NAK, ..reply }.seal(&[], &[asked.kind, reason, 0, 0, 0, 0, 0, 0, 0, 0])
}

impl Responder {
    pub fn is_for_us(bytes: &[u8]) -> bool {
        matches!(bytes, [0xF0, 0x7E, _, 0x06, 0x01, 0xF7] | [0xF0, 0x7E, _, 0x0D, ..])
    }

    pub fn answer(&mut self, bytes: &[u8], facts: &Facts<'_>) -> Vec<Vec<u8>> {
        if let [0xF0, 0x7E, _, 0x06, 0x01, 0xF7] = bytes {
            return vec![[&[0xF0, 0x7E, 0x7F, 0x06, 0x02, OUR_IDENTITY[0]], &OUR_IDENTITY[3..], &[0xF7]].concat()];
        }
        let Some((asked, data)) = Envelope::open(bytes).filter(|(asked, _)| [self.muid, BROADCAST].contains(&asked.to))
        else {
            return Vec::new();
        };
        if asked.from == self.muid || asked.kind == kind::INVALIDATE && data.get(..4) == Some(&septets::<4>(self.muid))
        {
            self.muid = random_muid();
        }
        let reply = Envelope {
            kind: asked.kind.wrapping_add(1),
            version: asked.version.clamp(1, VERSION),
            from: self.muid,
            to: asked.from,
            ..asked
        };
        vec![match asked.kind {
            kind::DISCOVERY if data.len() >= 16 => {
                self.longest = number(&data[12..16]);
                reply.seal_discovery(&[data.get(16).copied().unwrap_or(0), NO_FUNCTION_BLOCK])
            }
            _ if asked.to == BROADCAST || matches!(asked.kind, kind::ACK | kind::NAK) => return Vec::new(),
            kind::PROFILE_INQUIRY => {
                let list = |is_listed: bool| {
                    if is_listed && asked.address == PORT { [&[1, 0], &MONO_PROFILE[..]].concat() } else { vec![0, 0] }
                };
                reply.seal(&[list(self.is_mono), list(!self.is_mono)].concat(), &[])
            }
            kind::PROFILE_ON | kind::PROFILE_OFF if data.starts_with(&MONO_PROFILE) && asked.address == PORT => {
                self.is_mono = asked.kind == kind::PROFILE_ON;
                Envelope { kind: asked.kind + 2, to: BROADCAST, ..reply }.seal(&MONO_PROFILE, &[0, 0])
            }
            kind::PROFILE_ON | kind::PROFILE_OFF => refusal(asked, reply, NO_SUCH_PROFILE),
            kind::PROPERTY_INQUIRY => reply.seal(&[1], &[0, 0]),
            kind::GET | kind::SET => return self.answer_property(asked, data, reply, facts),
            _ => refusal(asked, reply, NOT_SUPPORTED),
        }]
    }

    fn answer_property(&self, asked: Envelope, data: &[u8], reply: Envelope, facts: &Facts<'_>) -> Vec<Vec<u8>> {
        let read = Chunk::read(asked, data)
            .and_then(|chunk| Some((chunk.request, serde_json::from_slice(chunk.header).ok()?)));
        let Some((request, header)) = read else { return vec![refusal(asked, reply, MALFORMED)] };
        let (status, value) = match resource(&header, facts) {
            None => (404, Vec::new()),
            Some(_) if asked.kind == kind::SET => (405, Vec::new()),
            Some(value) => (200, property::encode(&value)),
        };
        property::chunks(reply, request, &property::encode(&json!({ "status": status })), &value, self.longest)
    }
}
