//! Asks devices who they are, for their profiles and for their properties. It is given the time and
//! the messages that come in, and leaves what is to be sent in its outbox.

use super::property::{self, Assembler, Chunk, Property};
use super::{
    BROADCAST, Envelope, HAS_PROFILES, HAS_PROPERTIES, IDENTITY_REQUEST, PORT, Profile, VERSION, kind, random_muid,
    septets, take_counted,
};
use crate::midi::Nanos;
use crate::midi::names::{self, NamedPatch};
use crate::midi::style::Style;
use crate::midi::text::printable;
use crate::{language, tr};
use serde_json::{Value, json};
use std::collections::{BTreeMap, VecDeque};

/// The specification's.
pub const PATIENCE: Nanos = Nanos::millis(3000);
const WANTED: [&str; 3] = ["DeviceInfo", "ChannelList", "ProgramList"];
const PAGE: u64 = 128;
/// Of devices, of their troubles, of each one's profiles, and of the properties asked of each.
const MOST: usize = 64;

#[derive(Debug, Default)]
pub struct Device {
    pub muid: u32,
    pub version: u8,
    /// Its Reply to Discovery in words.
    pub description: String,
    /// By address and ID, whether it is on.
    pub profiles: BTreeMap<(u8, Profile), bool>,
    /// Each with the header that asked for it.
    pub properties: Vec<(Value, Value)>,
    /// The first is under way.
    wanted: VecDeque<Value>,
    request: u8,
    /// The inquiries that it has yet to answer, and until when.
    awaited: BTreeMap<u8, Nanos>,
}

impl Device {
    pub fn resource(&self, name: &str) -> impl Iterator<Item = (&Value, &Value)> {
        self.properties
            .iter()
            .filter(move |(header, _)| header["resource"] == name)
            .map(|(header, value)| (header, value))
    }

    pub fn name(&self) -> String {
        let model = self.resource("DeviceInfo").find_map(|(_, info)| info["model"].as_str());
        model.map_or_else(|| tr!("ci-device", muid = format!("{:07X}", self.muid)), printable)
    }

    pub fn patches(&self) -> impl Iterator<Item = NamedPatch> {
        let patch = |(header, entry): (&Value, &Value)| {
            let [msb, lsb, program] = [0, 1, 2]
                .map(|place| entry["bankPC"][place].as_u64().filter(|number| *number < 128).map(|number| number as u8));
            let group =
                printable(entry["category"][0].as_str().or(header["resId"].as_str()).unwrap_or(tr!("ci-programs")));
            Some(NamedPatch { name: printable(entry["title"].as_str()?), group, bank: msb.zip(lsb), program: program? })
        };
        self.resource("ProgramList")
            .flat_map(|(header, list)| entries(list).map(move |entry| (header, entry)))
            .filter_map(patch)
    }

    /// `ids` are profiles of five bytes each.
    fn set_profiles(&mut self, address: u8, ids: &[u8], is_on: bool) {
        let room = MOST * 16 - self.profiles.len();
        for id in ids.as_chunks().0.iter().take(room) {
            self.profiles.insert((address, *id), is_on);
        }
    }

    /// What a property leads on to.
    fn follow_up(&mut self, asked: &Value, reply: &Value, value: &Value) {
        let listed = |name: &str| {
            self.resource("ResourceList")
                .flat_map(|(_, list)| entries(list))
                .chain(entries(value))
                .find(|entry| entry["resource"] == name)
        };
        let header = |name: &str, id: Option<&Value>| {
            let pages =
                listed(name).is_some_and(|entry| entry["canPaginate"].as_bool().unwrap_or(name == "ProgramList"));
            let fields = [
                ("resource", Some(json!(name))),
                ("resId", id.cloned()),
                ("offset", pages.then(|| json!(0))),
                ("limit", pages.then(|| json!(PAGE))),
            ];
            Value::Object(fields.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect())
        };
        let mut further: Vec<Value> = match asked["resource"].as_str() {
            Some("ResourceList") => {
                // A ChannelList says which lists of programs there are.
                let names = WANTED.into_iter().filter(|name| {
                    listed(name).is_some() && (*name != "ProgramList" || listed("ChannelList").is_none())
                });
                names.map(|name| header(name, None)).collect()
            }
            Some("ChannelList") => {
                let links = entries(value)
                    .flat_map(|channel| entries(&channel["links"]))
                    .filter(|link| link["resource"] == "ProgramList");
                let linked: Vec<Value> = links.map(|link| header("ProgramList", link.get("resId"))).collect();
                if linked.is_empty() {
                    listed("ProgramList").map(|_| header("ProgramList", None)).into_iter().collect()
                } else {
                    linked
                }
            }
            _ => Vec::new(),
        };
        further.extend(next_page(asked, reply, value));
        for header in further {
            if !self.wanted.contains(&header) && self.wanted.len() + self.properties.len() < MOST {
                self.wanted.push_back(header);
            }
        }
    }
}

/// The header that asks for the rest of a list, if `page` was neither empty nor its last.
fn next_page(asked: &Value, reply: &Value, page: &Value) -> Option<Value> {
    let offset = asked["offset"].as_u64()?;
    let next = offset + entries(page).count() as u64;
    if next == offset || next >= reply["totalCount"].as_u64()? {
        return None;
    }
    let mut header = asked.clone();
    header["offset"] = json!(next);
    Some(header)
}

pub fn entries(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

#[derive(Default)]
pub struct Initiator {
    muid: u32,
    pub outbox: Vec<Vec<u8>>,
    /// The Identity Replies in words.
    pub identities: Vec<String>,
    pub devices: Vec<Device>,
    /// Plain sentences.
    pub troubles: Vec<String>,
    listens_until: Option<Nanos>,
    assembler: Assembler,
}

impl Initiator {
    pub fn start(now: Nanos) -> Self {
        let mut this = Self { muid: random_muid(), listens_until: Some(now + PATIENCE), ..Self::default() };
        this.outbox = vec![IDENTITY_REQUEST.to_vec(), this.to_all(kind::DISCOVERY).seal_discovery(&[0])];
        this
    }

    fn to_all(&self, kind: u8) -> Envelope {
        Envelope { address: PORT, kind, version: VERSION, from: self.muid, to: BROADCAST }
    }

    fn ask(&mut self, now: Nanos, device: usize, kind: u8) -> Envelope {
        self.devices[device].awaited.insert(kind, now + PATIENCE);
        Envelope { version: self.devices[device].version, to: self.devices[device].muid, ..self.to_all(kind) }
    }

    fn complain(&mut self, text: String) {
        if self.troubles.len() < MOST && !self.troubles.contains(&text) {
            self.troubles.push(text);
        }
    }

    pub fn switch_profile(&mut self, now: Nanos, device: usize, (address, profile): (u8, Profile), on: bool) {
        let envelope =
            Envelope { address, ..self.ask(now, device, if on { kind::PROFILE_ON } else { kind::PROFILE_OFF }) };
        self.outbox.push(envelope.seal(&profile, &septets::<2>((on && address < 16).into())));
    }

    fn ask_for_next_property(&mut self, now: Nanos, device: usize) {
        if let Some(header) = self.devices[device].wanted.front().map(property::encode) {
            self.devices[device].request = (self.devices[device].request + 1) % 128;
            let envelope = self.ask(now, device, kind::GET);
            self.outbox.extend(property::chunks(
                envelope,
                self.devices[device].request,
                &header,
                &[],
                super::LONGEST_MESSAGE,
            ));
        }
    }

    /// Two with one MUID cannot be told apart, so both must choose anew.
    fn collide(&mut self, muid: u32) {
        self.outbox.push(self.to_all(kind::INVALIDATE).seal(&septets::<4>(muid), &[]));
        self.devices.retain(|device| device.muid != muid);
        self.complain(tr!("ci-same-muid", muid = format!("{muid:07X}")));
    }

    fn meet(&mut self, now: Nanos, envelope: Envelope, abilities: u8, description: String) {
        if envelope.from == self.muid || self.devices.iter().any(|device| device.muid == envelope.from) {
            return self.collide(envelope.from);
        }
        let device = self.devices.len();
        self.devices.push(Device {
            muid: envelope.from,
            version: envelope.version.clamp(1, VERSION),
            description,
            ..Device::default()
        });
        for (ability, kind, data, newer) in [
            (HAS_PROFILES, kind::PROFILE_INQUIRY, &[][..], &[][..]),
            (HAS_PROPERTIES, kind::PROPERTY_INQUIRY, &[1], &[0, 0]),
        ] {
            if abilities & ability != 0 {
                let envelope = self.ask(now, device, kind);
                self.outbox.push(envelope.seal(data, newer));
            }
        }
    }

    pub fn hear(&mut self, now: Nanos, bytes: &[u8]) {
        let words = || Style::default().describe(bytes, Default::default());
        if matches!(bytes, [0xF0, 0x7E, _, 0x06, 0x02, ..])
            && self.listens_until.is_some()
            && self.identities.len() < MOST
        {
            self.identities.push(words());
        }
        let Some((envelope, data)) =
            Envelope::open(bytes).filter(|(envelope, _)| [self.muid, BROADCAST].contains(&envelope.to))
        else {
            return;
        };
        match (envelope.kind, self.devices.iter().position(|device| device.muid == envelope.from)) {
            (kind::DISCOVERY, _) if bytes == self.to_all(kind::DISCOVERY).seal_discovery(&[0]) => {
                self.complain(tr!("ci-echo").to_owned());
            }
            (kind::DISCOVERY, _) if envelope.from == self.muid => self.collide(self.muid),
            (kind::DISCOVERY_REPLY, _) if data.len() >= 16 && self.devices.len() < MOST => {
                self.meet(now, envelope, data[11], words())
            }
            (kind::INVALIDATE, _) if data.get(..4) == Some(&septets::<4>(self.muid)) => {
                self.devices.clear();
                self.complain(tr!("ci-our-muid").to_owned());
            }
            (kind::INVALIDATE, _) => self.devices.retain(|device| data.get(..4) != Some(&septets::<4>(device.muid))),
            (kind::NAK, None) => self.complain(tr!("ci-refused", message = words())),
            (_, Some(device)) => {
                self.hear_from(now, device, envelope, data);
            }
            _ => {}
        }
    }

    fn hear_from(&mut self, now: Nanos, index: usize, envelope: Envelope, mut data: &[u8]) -> Option<()> {
        let device = &mut self.devices[index];
        match envelope.kind {
            kind::PROFILE_REPLY => {
                // Those that are on are listed first.
                for is_on in [true, false] {
                    device.set_profiles(envelope.address, take_counted(&mut data, 5).unwrap_or_default(), is_on);
                }
                device.awaited.remove(&kind::PROFILE_INQUIRY);
            }
            kind::PROFILE_ENABLED | kind::PROFILE_DISABLED | kind::PROFILE_ADDED => {
                device.set_profiles(envelope.address, data.get(..5)?, envelope.kind == kind::PROFILE_ENABLED);
                let asked = [kind::PROFILE_ON, kind::PROFILE_OFF]
                    .into_iter()
                    .find(|kind| envelope.kind != kind::PROFILE_ADDED && device.awaited.remove(kind).is_some())?;
                if envelope.kind != asked + 2 {
                    let refusal = tr!("ci-profile-refused", device = device.name());
                    self.complain(refusal);
                }
            }
            kind::PROFILE_REMOVED => {
                device.profiles.remove(&(envelope.address, *data.first_chunk()?));
            }
            kind::PROPERTY_REPLY => {
                device.awaited.remove(&kind::PROPERTY_INQUIRY)?;
                device.wanted.push_back(json!({ "resource": "ResourceList" }));
                self.ask_for_next_property(now, index);
            }
            kind::GET_REPLY => {
                let chunk = Chunk::read(envelope, data).filter(|chunk| chunk.request == device.request)?;
                *device.awaited.get_mut(&kind::GET)? = now + PATIENCE;
                let property = self.assembler.push(envelope, chunk).transpose()?;
                self.finish_property(now, index, property.map_err(|_| tr!("ci-reason-broken").to_owned()));
            }
            // Status 10 asks us to wait, in tenths of a second.
            kind::ACK if data.get(1) == Some(&0x10) => {
                *device.awaited.get_mut(data.first()?)? = now + PATIENCE + Nanos::millis(100) * (*data.get(2)?).into()
            }
            kind::NAK => {
                let about = data.first().or(device.awaited.keys().next()).copied().unwrap_or_default();
                let reason = data
                    .get(1)
                    .and_then(|code| language::find(&format!("ci-status-7f-{code:02x}")))
                    .unwrap_or(tr!("ci-reason-none"));
                self.give_up(now, index, about, tr!("ci-reason-nak", reason));
            }
            _ => {}
        }
        Some(())
    }

    fn give_up(&mut self, now: Nanos, device: usize, kind: u8, reason: String) {
        if self.devices[device].awaited.remove(&kind).is_some() && kind == kind::GET {
            return self.finish_property(now, device, Err(reason));
        }
        let name = self.devices[device].name();
        self.complain(match names::command("ci", kind) {
            Some(inquiry) => tr!("ci-unanswered", device = name, inquiry, reason),
            None => tr!("ci-unanswered-unknown", device = name, reason),
        });
    }

    fn finish_property(&mut self, now: Nanos, index: usize, property: Result<Property, String>) {
        let device = &mut self.devices[index];
        let asked = device.wanted.pop_front().unwrap_or_default();
        device.awaited.remove(&kind::GET);
        let read = property.and_then(|Property { header, data }| {
            let header: Value = serde_json::from_slice(&header).unwrap_or_default();
            match header["status"].as_u64().unwrap_or(200) {
                200..300 => {
                    let value = serde_json::from_slice::<Value>(&data).map_err(|_| tr!("ci-reason-not-json"))?;
                    Ok((header, value))
                }
                status => Err(tr!("ci-reason-status", status)),
            }
        });
        match read {
            Ok((reply, value)) => {
                device.follow_up(&asked, &reply, &value);
                device.properties.push((asked, value));
            }
            Err(reason) => {
                let property = asked["resource"].as_str().unwrap_or_default();
                let text = tr!("ci-property-missing", device = device.name(), property, reason);
                self.complain(text);
            }
        }
        self.ask_for_next_property(now, index);
    }

    /// Gives up on what is overdue. Returns when something next is.
    pub fn wait(&mut self, now: Nanos) -> Option<Nanos> {
        if self.listens_until.take_if(|until| *until <= now).is_some()
            && self.devices.is_empty()
            && self.troubles.is_empty()
        {
            let trouble = if self.identities.is_empty() { tr!("ci-silence") } else { tr!("ci-identity-only") };
            self.complain(trouble.to_owned());
        }
        for index in 0..self.devices.len() {
            let overdue: Vec<u8> =
                self.devices[index].awaited.iter().filter(|(_, until)| **until <= now).map(|(kind, _)| *kind).collect();
            for kind in overdue {
                self.give_up(now, index, kind, tr!("ci-reason-late").to_owned());
            }
        }
        self.devices.iter().flat_map(|device| device.awaited.values().copied()).chain(self.listens_until).min()
    }
}
