//! Property Exchange: a JSON header and its data, cut into chunks that each fit a SysEx.

use super::{Envelope, number, septets, take_counted};
use std::collections::BTreeMap;

pub const LONGEST_PROPERTY: usize = 1 << 20;
/// Properties that may be under way at once.
const MOST_OPEN: usize = 16;
/// A chunk's bytes beside its header and its data, with F0 and F7.
const OVERHEAD: usize = 24;

#[derive(Clone, Copy, Debug)]
pub struct Chunk<'a> {
    pub request: u8,
    pub header: &'a [u8],
    /// 0 while the sender does not know.
    pub count: u32,
    /// From 1.
    pub number: u32,
    pub data: &'a [u8],
}

impl<'a> Chunk<'a> {
    pub fn read(envelope: Envelope, mut rest: &'a [u8]) -> Option<Self> {
        let request = *rest.split_off_first().filter(|_| matches!(envelope.kind, 0x32..=0x39 | super::kind::NOTIFY))?;
        let header = take_counted(&mut rest, 1)?;
        let numbers = rest.split_off(..4)?;
        Some(Self {
            request,
            header,
            count: number(&numbers[..2]),
            number: number(&numbers[2..]),
            data: take_counted(&mut rest, 1)?,
        })
    }
}

/// JSON in seven bits a byte.
pub fn encode(value: &serde_json::Value) -> Vec<u8> {
    let escape = |unit: u16| if unit < 0x80 { char::from(unit as u8).to_string() } else { format!("\\u{unit:04x}") };
    value.to_string().encode_utf16().map(escape).collect::<String>().into_bytes()
}

/// Whole messages of at most `longest` bytes. The header goes in the first.
pub fn chunks(envelope: Envelope, request: u8, header: &[u8], data: &[u8], longest: u32) -> Vec<Vec<u8>> {
    let room = (longest.min(4096) as usize).saturating_sub(OVERHEAD + header.len()).max(16);
    let pieces: Vec<&[u8]> = crate::midi::ump::join::parts(data, room).map(|(_, piece)| piece).collect();
    let counted = |bytes: &[u8]| [&septets::<2>(bytes.len() as u32), bytes].concat();
    let chunk = |(number, piece): (u32, &&[u8])| {
        let numbers = [septets::<2>(pieces.len() as u32), septets(number)];
        envelope.seal(
            &[
                &[request][..],
                &counted(if number == 1 { header } else { &[] }),
                numbers.as_flattened(),
                &counted(piece),
            ]
            .concat(),
            &[],
        )
    };
    (1..).zip(&pieces).map(chunk).collect()
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Property {
    pub header: Vec<u8>,
    pub data: Vec<u8>,
}

/// A chunk was missing, or there was too much.
#[derive(Debug, PartialEq, Eq)]
pub struct Broken;

#[derive(Default)]
pub struct Assembler(BTreeMap<(u32, u32, u8, u8), (u32, Property)>);

impl Assembler {
    /// Gives the property with its last chunk.
    pub fn push(&mut self, envelope: Envelope, chunk: Chunk<'_>) -> Result<Option<Property>, Broken> {
        let key = (envelope.from, envelope.to, envelope.kind, chunk.request);
        let mut property = match self.0.remove(&key) {
            Some((last, property))
                if last + 1 == chunk.number && property.data.len() + chunk.data.len() <= LONGEST_PROPERTY =>
            {
                property
            }
            None if chunk.number <= 1 => Property { header: chunk.header.to_vec(), data: Vec::new() },
            Some(_) if chunk.number == 1 => Property { header: chunk.header.to_vec(), data: Vec::new() },
            _ => return Err(Broken),
        };
        property.data.extend(chunk.data);
        if chunk.number == chunk.count || chunk.number == 0 {
            return Ok(Some(property));
        }
        if self.0.len() == MOST_OPEN {
            self.0.pop_first();
        }
        self.0.insert(key, (chunk.number, property));
        Ok(None)
    }
}
