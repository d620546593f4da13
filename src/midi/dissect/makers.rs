//! The SysEx of Roland and Yamaha, whose standards most songs use.

use super::Knife;
use super::parameters::{Address, AddressMap};
use crate::midi::message::{hex, join_14};
use crate::midi::names;
use crate::tr;

const REQUEST: u8 = 0x11;
const DATA_SET: u8 = 0x12;
const XG: u8 = 0x4C;

impl Knife<'_> {
    /// Takes the last byte, which brings the sum of `summed` to a multiple of 128.
    fn checksum(&mut self, summed: &[u8]) {
        let sum: usize = summed.iter().map(|byte| usize::from(*byte)).sum();
        let right = (sum.wrapping_neg() % 128) as u8;
        let terms: Vec<String> = summed.iter().take(9).map(u8::to_string).collect();
        let written =
            if (2..=8).contains(&terms.len()) { format!("{} = {sum}; ", terms.join(" + ")) } else { String::new() };
        let result = match right {
            0 => tr!("explain-sum-checksum-zero", sum),
            _ => tr!("explain-sum-checksum", sum, checksum = right, hex = hex(&[right])),
        };
        self.cut.arithmetic = Some(written + &result);
        self.verdict = self.take(1, |checksum| {
            if checksum == [right] {
                tr!("dissect-checksum-valid").to_owned()
            } else {
                tr!("dissect-checksum-wrong", right = hex(&[right]))
            }
        });
    }

    fn address(&mut self, length: usize, address: Option<&Address>) {
        let name = address.and_then(|address| address.name(self.style));
        self.take(length, |_| name.map_or(tr!("dissect-address").to_owned(), |name| tr!("dissect-address-of", name)));
    }

    /// Newer models have longer IDs, which begin with zeros, and four-byte addresses.
    pub(super) fn roland(&mut self) -> Option<String> {
        // Roland's panels count from 1.
        self.take(1, |id| match id[0] {
            0x7F => tr!("dissect-device-all").to_owned(),
            id => tr!("dissect-roland-device", id, number = u16::from(id) + 1),
        })?;
        let whole = self.rest;
        let model_length = whole.iter().take_while(|byte| **byte == 0).count() + 1;
        let command = *whole.get(model_length).filter(|command| matches!(**command, REQUEST | DATA_SET))?;
        let (_, summed) = whole[model_length + 1..].split_last()?;
        let model = names::command("roland", whole[0]).map_or_else(|| hex(&whole[..model_length]), str::to_owned);
        self.take(model_length, |_| tr!("dissect-model", model));
        let action = if command == REQUEST { tr!("dissect-roland-request") } else { tr!("dissect-roland-data-set") };
        self.take(1, |_| action.to_owned());

        let length = summed.len().min(if matches!(whole[0], 0x14 | 0x16 | 0x42 | 0x45) { 3 } else { 4 });
        let map = match whole[0] {
            0x42 => Some(AddressMap::Gs),
            0x45 => Some(AddressMap::Display),
            _ => None,
        };
        let address = map.zip(summed.first_chunk()).map(|(map, bytes)| Address { map, bytes: *bytes });
        self.address(length, address.as_ref());
        let count = summed.len() - length;
        let settings = match address {
            Some(address) if command == DATA_SET => self.parameters(address, count),
            _ => {
                self.data(count);
                address.and_then(|address| address.name(self.style)).map(|name| format!("{action}: {name}"))
            }
        };
        self.checksum(summed);
        self.cut.is_named = settings.is_some();
        Some(match settings {
            Some(settings) if map == Some(AddressMap::Gs) => format!("GS {settings}"),
            Some(settings) => format!("Sound Canvas {settings}"),
            None => tr!("dissect-roland", action, address = hex(&summed[..length])),
        })
    }

    /// The high half of the first byte says what kind of message it is.
    pub(super) fn yamaha(&mut self) -> Option<String> {
        let &[first, XG, ref body @ ..] = self.rest else { return None };
        let (action, count_length) = match first >> 4 {
            0 => (tr!("dissect-xg-dump"), 2),
            1 => (tr!("dissect-xg-change"), 0),
            2 => (tr!("dissect-xg-dump-request"), 0),
            3 => (tr!("dissect-xg-request"), 0),
            _ => return None,
        };
        let is_dump = count_length > 0;
        let bytes = *body.get(count_length..)?.first_chunk()?;
        let count = (body.len() - count_length - 3).checked_sub(is_dump.into())?;
        self.take(1, |_| format!("{action}, {}", tr!("dissect-device", number = (first & 0x0F) + 1)));
        self.take(1, |_| tr!("dissect-model", model = "XG"));
        self.take(count_length, |count| tr!("dissect-bytes", count = join_14(count[0], count[1])));
        let address = Address { map: AddressMap::Xg, bytes };
        self.address(3, Some(&address));
        let settings = match first >> 4 {
            0 | 1 => self.parameters(address, count),
            _ => address.name(self.style).map(|name| format!("{action}: {name}")),
        };
        if is_dump {
            self.checksum(&body[..body.len() - 1]);
        }
        self.cut.is_named = settings.is_some();
        Some(format!("XG {}", settings.unwrap_or_else(|| tr!("dissect-at", action, address = hex(&bytes)))))
    }
}
