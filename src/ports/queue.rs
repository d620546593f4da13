//! Timed messages of any length from one thread to one other. Neither side waits or allocates.

use crate::midi::Nanos;
use ringbuf::traits::{Consumer, Observer, Producer, Split};
use ringbuf::{HeapCons, HeapProd, HeapRb};

/// Time, tag and length.
const HEADER: usize = 8 + 8 + 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub at: Nanos,
    /// The two ends agree on what it means.
    pub tag: u64,
}

/// `capacity` is in bytes; a short message takes 23. Memory is touched only as it is used.
pub fn new(capacity: usize) -> (Writer, Reader) {
    let (producer, consumer) = HeapRb::new(capacity).split();
    (Writer(producer), Reader { ring: consumer, front: None, bytes: Vec::with_capacity(capacity) })
}

pub struct Writer(HeapProd<u8>);

impl Writer {
    /// False if there is no room.
    pub fn push(&mut self, stamp: Stamp, bytes: &[u8]) -> bool {
        if self.0.vacant_len() < HEADER + bytes.len() {
            return false;
        }
        let mut header = [0; HEADER];
        header[..8].copy_from_slice(&stamp.at.0.to_ne_bytes());
        header[8..16].copy_from_slice(&stamp.tag.to_ne_bytes());
        header[16..].copy_from_slice(&(bytes.len() as u32).to_ne_bytes());
        self.0.push_slice(&header);
        self.0.push_slice(bytes);
        true
    }

    /// From 0 to 1.
    pub fn fullness(&self) -> f32 {
        self.0.occupied_len() as f32 / self.0.capacity().get() as f32
    }
}

pub struct Reader {
    ring: HeapCons<u8>,
    front: Option<Stamp>,
    bytes: Vec<u8>,
}

impl Reader {
    pub fn peek(&mut self) -> Option<(Stamp, &[u8])> {
        if self.front.is_none() {
            let mut header = [0; HEADER];
            if self.ring.peek_slice(&mut header) < HEADER {
                return None;
            }
            let length = u32::from_ne_bytes(*header.last_chunk()?) as usize;
            // The writer may be between the header and the bytes.
            if self.ring.occupied_len() < HEADER + length {
                return None;
            }
            self.ring.skip(HEADER);
            self.bytes.resize(length, 0);
            self.ring.pop_slice(&mut self.bytes);
            let at = Nanos(i64::from_ne_bytes(*header.first_chunk()?));
            self.front = Some(Stamp { at, tag: u64::from_ne_bytes(*header[8..].first_chunk()?) });
        }
        Some((self.front?, &self.bytes))
    }

    pub fn pop(&mut self) -> Option<(Stamp, &[u8])> {
        self.peek()?;
        Some((self.front.take()?, &self.bytes))
    }
}
