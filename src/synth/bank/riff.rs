//! The chunks of a RIFF file, read where they lie.
//!
//! The file is read and not mapped: a mapped file that someone overwrites ends the program.

use super::{BankError, Damage};
use parking_lot::Mutex;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

const HEADER: u64 = 8;
const LIST_HEADER: u64 = 12;

pub type Tag = [u8; 4];

#[derive(Debug)]
pub enum Source {
    File { file: Mutex<File>, length: u64 },
    Memory(Arc<[u8]>),
}

/// A list goes by the tag of its form, which its data leaves out.
#[derive(Clone, Debug)]
pub struct Chunk {
    pub tag: Tag,
    pub start: u64,
    pub data: Range<u64>,
}

/// The chunks in one list.
pub struct Chunks(Vec<Chunk>);

pub fn tag_name(tag: &Tag) -> String {
    tag.trim_ascii().escape_ascii().to_string()
}

/// 0 where the bytes have run out, as for [`u32_at`].
pub fn u16_at(bytes: &[u8], offset: usize) -> u16 {
    bytes.get(offset..).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u16::from_le_bytes(*bytes))
}

pub fn u32_at(bytes: &[u8], offset: usize) -> u32 {
    bytes.get(offset..).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u32::from_le_bytes(*bytes))
}

impl Chunk {
    pub fn len(&self) -> u64 {
        self.data.end - self.data.start
    }

    pub fn wrong_length(&self) -> Damage {
        Damage::Length { chunk: tag_name(&self.tag), length: self.len() }
    }
}

impl Chunks {
    pub fn iter(&self) -> impl Iterator<Item = &Chunk> {
        self.0.iter()
    }

    pub fn find(&self, tag: &Tag) -> Option<&Chunk> {
        self.iter().find(|chunk| chunk.tag == *tag)
    }

    pub fn require(&self, tag: &Tag) -> Result<&Chunk, Damage> {
        self.find(tag).ok_or_else(|| Damage::Missing(tag_name(tag)))
    }
}

impl Source {
    pub fn open(path: &Path) -> io::Result<Self> {
        let file = File::open(path)?;
        Ok(Self::File { length: file.metadata()?.len(), file: Mutex::new(file) })
    }

    fn len(&self) -> u64 {
        match self {
            Self::File { length, .. } => *length,
            Self::Memory(bytes) => bytes.len() as u64,
        }
    }

    pub fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        if range.start > range.end || range.end > self.len() {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        match self {
            Self::Memory(bytes) => Ok(bytes[range.start as usize..range.end as usize].to_vec()),
            Self::File { file, .. } => {
                let mut bytes = vec![0; (range.end - range.start) as usize];
                let mut file = file.lock();
                file.seek(SeekFrom::Start(range.start))?;
                file.read_exact(&mut bytes)?;
                Ok(bytes)
            }
        }
    }

    /// The data of a chunk that must have `least` bytes.
    pub fn read_at_least(&self, chunk: &Chunk, least: u64) -> Result<Vec<u8>, BankError> {
        if chunk.len() < least {
            return Err(chunk.wrong_length().into());
        }
        Ok(self.read(chunk.data.clone())?)
    }

    /// A copy of a list that has many small chunks, which would each cost a read of the disk.
    pub fn in_memory(&self, list: &Chunk) -> io::Result<(Self, Chunk)> {
        let copy = Self::Memory(self.read(list.data.clone())?.into());
        Ok((copy, Chunk { tag: list.tag, start: 0, data: 0..list.len() }))
    }

    /// Its declared length is often a little wrong, so the file's own counts.
    pub fn outermost(&self) -> Result<Chunk, BankError> {
        match self.read(0..LIST_HEADER.min(self.len()))?[..] {
            [b'R', b'I', b'F', b'F', _, _, _, _, a, b, c, d] => {
                Ok(Chunk { tag: [a, b, c, d], start: 0, data: LIST_HEADER..self.len() })
            }
            _ => Err(BankError::NotABank),
        }
    }

    /// Those that are whole, and the damage that ends them early, if any does.
    pub fn whole_chunks(&self, list: &Chunk) -> io::Result<(Chunks, Option<Damage>)> {
        let mut chunks = Vec::new();
        let mut start = list.data.start;
        while start + HEADER <= list.data.end {
            let header = self.read(start..list.data.end.min(start + LIST_HEADER))?;
            let declared = u64::from(u32_at(&header, 4));
            let is_list = header.starts_with(b"LIST") && declared >= 4;
            let tag = u32_at(&header, if is_list { 8 } else { 0 }).to_le_bytes();
            let end = start + HEADER + declared;
            if end > list.data.end {
                let found = list.data.end - start - HEADER;
                return Ok((Chunks(chunks), Some(Damage::CutShort { chunk: tag_name(&tag), declared, found })));
            }
            if tag == [0; 4] {
                break;
            }
            chunks.push(Chunk { tag, start, data: start + if is_list { LIST_HEADER } else { HEADER }..end });
            // An odd chunk should be padded, but those of an SF3 are not.
            let is_padded =
                declared % 2 == 1 && end < list.data.end && !self.read(end..end + 1)?[0].is_ascii_alphabetic();
            start = end + u64::from(is_padded);
        }
        Ok((Chunks(chunks), None))
    }

    /// Junk that follows all of the `needed` chunks does no harm.
    pub fn chunks(&self, list: &Chunk, needed: &[&Tag]) -> Result<Chunks, BankError> {
        let (chunks, damage) = self.whole_chunks(list)?;
        let has_all = !needed.is_empty() && needed.iter().all(|tag| chunks.find(tag).is_some());
        match damage {
            Some(damage) if !has_all => Err(damage.into()),
            _ => Ok(chunks),
        }
    }
}
