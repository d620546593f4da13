//! Which bits of a packet are which field. `assets/names/packets.tsv` has a line for each message:
//! its name, then its fields as `name:bits`, with `=HEX` for those that identify it.

use super::Packet;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    /// `_` is reserved.
    pub name: &'static str,
    pub start: u8,
    pub bits: u8,
    pub fixed: Option<u32>,
}

impl Field {
    pub fn of(self, packet: Packet) -> u32 {
        packet.bits(self.start, self.bits)
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Layout {
    pub name: &'static str,
    pub fields: Vec<Field>,
}

impl Layout {
    /// With 0 in every field that is free.
    pub fn blank(&self) -> Packet {
        self.fields.iter().fold(Packet::default(), |packet, field| {
            packet.with_bits(field.start, field.bits, field.fixed.unwrap_or(0))
        })
    }
}

pub fn all() -> &'static [Layout] {
    static ALL: LazyLock<Vec<Layout>> = LazyLock::new(|| {
        let field = |start: &mut u8, text: &'static str| {
            let (name, size) = text.split_once(':')?;
            let (bits, fixed) =
                size.split_once('=').map_or((size, None), |(bits, fixed)| (bits, u32::from_str_radix(fixed, 16).ok()));
            let bits = bits.parse().ok()?;
            Some(Field { name, start: std::mem::replace(start, *start + bits), bits, fixed })
        };
        let rows = crate::midi::names::rows(include_str!("../../../assets/names/packets.tsv"));
        rows.map(|(name, fields)| Layout { name, fields: fields.split(' ').scan(0, field).collect() }).collect()
    });
    &ALL
}

pub fn of(packet: Packet) -> Option<&'static Layout> {
    all()
        .iter()
        .find(|layout| layout.fields.iter().all(|field| field.fixed.is_none_or(|fixed| field.of(packet) == fixed)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_layout_fills_its_packet_and_no_field_crosses_a_word() {
        for layout in all() {
            assert_eq!(
                layout.fields.iter().map(|field| usize::from(field.bits)).sum::<usize>(),
                8 * layout.blank().bytes().len(),
                "{}",
                layout.name
            );
            assert!(
                of(layout.blank()) == Some(layout)
                    && layout.fields.iter().all(|field| field.start % 32 + field.bits <= 32),
                "{}",
                layout.name
            );
        }
    }
}
