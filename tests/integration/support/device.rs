//! A receiver written apart from the product's own model. Like much hardware, it ignores All Notes
//! Off and All Sound Off.

use std::collections::BTreeMap;

/// Values by channel and name. A default is never stored, so equal states compare equal.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub values: BTreeMap<(u8, String), i32>,
    /// SysEx since the last reset, by all but its last data byte.
    pub sysex: BTreeMap<Vec<u8>, u8>,
}

#[derive(Clone, Debug, Default)]
pub struct Device {
    pub settings: Settings,
    pub notes: BTreeMap<(u8, u8), u32>,
}

fn default(name: &str) -> i32 {
    match name {
        "cc 7" => 100,
        "cc 10" | "cc 8" | "cc 74" => 64,
        "cc 11" | "cc 98" | "cc 99" | "cc 100" | "cc 101" => 127,
        "cc 91" => 40,
        "bend" | "rpn 0:1" | "rpn 0:2" => 8192,
        "rpn 0:0" => 256,
        _ if name.contains("rpn ") => -1,
        _ => 0,
    }
}

impl Device {
    pub fn after<'a>(messages: impl IntoIterator<Item = &'a super::stage::Sent>) -> Self {
        let mut device = Self::default();
        messages.into_iter().for_each(|sent| device.receive(&sent.bytes));
        device
    }

    /// Channels count from 0.
    pub fn get(&self, channel: u8, name: &str) -> i32 {
        self.settings.values.get(&(channel, name.to_owned())).copied().unwrap_or(default(name))
    }

    fn set(&mut self, channel: u8, name: &str, value: i32) {
        self.settings.values.insert((channel, name.to_owned()), value);
        self.settings.values.retain(|(_, name), value| *value != default(name));
    }

    pub fn is_silent(&self) -> bool {
        self.notes.is_empty()
            && !self.settings.values.keys().any(|(_, name)| ["cc 64", "cc 66"].contains(&name.as_str()))
    }

    pub fn receive(&mut self, bytes: &[u8]) {
        let channel = bytes[0] & 15;
        match (bytes[0] >> 4, &bytes[1..]) {
            (9, &[key, 1..=127]) => *self.notes.entry((channel, key)).or_default() += 1,
            (8 | 9, &[key, _]) => {
                self.notes.entry((channel, key)).and_modify(|count| *count -= 1);
                self.notes.retain(|_, count| *count > 0);
            }
            (0xB, &[number, value]) => self.control(channel, number, value.into()),
            (0xC, &[program]) => self.set(
                channel,
                "patch",
                self.get(channel, "cc 0") << 16 | self.get(channel, "cc 32") << 8 | i32::from(program),
            ),
            (0xD, &[pressure]) => self.set(channel, "pressure", pressure.into()),
            (0xE, &[low, high]) => self.set(channel, "bend", i32::from(high) << 7 | i32::from(low)),
            (0xF, [0x7E, _, 9, 1, 0xF7]) => self.settings = Settings::default(),
            (0xF, [0x41, _, 0x42, 0x12, 0x40, 0, 0x7F, ..]) => {
                self.settings = Settings { sysex: [(vec![0x41], 0)].into(), ..Settings::default() }
            }
            (0xF, [address @ .., value, 0xF7]) => drop(self.settings.sysex.insert(address.to_vec(), *value)),
            _ => {}
        }
    }

    fn control(&mut self, channel: u8, number: u8, value: i32) {
        let (kind, high, low) =
            if self.get(channel, "uses nrpn") == 1 { ("nrpn", "cc 99", "cc 98") } else { ("rpn", "cc 101", "cc 100") };
        let parameter = format!("{kind} {}:{}", self.get(channel, high), self.get(channel, low));
        match number {
            6 | 38 if parameter.ends_with("127:127") => {}
            6 => self.set(channel, &parameter, value << 7),
            38 if self.get(channel, &parameter) >= 0 => {
                self.set(channel, &parameter, self.get(channel, &parameter) & !127 | value)
            }
            38 | 120 | 123 => {}
            121 => {
                for name in [
                    "cc 1",
                    "cc 11",
                    "cc 64",
                    "cc 65",
                    "cc 66",
                    "cc 67",
                    "cc 98",
                    "cc 99",
                    "cc 100",
                    "cc 101",
                    "uses nrpn",
                    "bend",
                    "pressure",
                ] {
                    self.set(channel, name, default(name));
                }
            }
            _ => {
                self.set(channel, &format!("cc {number}"), value);
                if (98..=101).contains(&number) {
                    self.set(channel, "uses nrpn", (number < 100).into());
                }
            }
        }
    }
}
