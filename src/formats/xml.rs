//! XML from outside: in any encoding, with its size, depth and entities bounded. A DOCTYPE is
//! accepted and never fetched.

use crate::tr;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use roxmltree::{Document, ParsingOptions};

/// Also for what its entities expand to.
pub const LONGEST: usize = 64 << 20;
const DEEPEST: usize = 256;
const MOST_NODES: u32 = 4_000_000;
/// How many further entities the parser lets one refer to.
const NESTED_ENTITIES: usize = 256;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum XmlError {
    #[error("{}", tr!("xml-too-large"))]
    TooLarge,
    #[error("{}", tr!("xml-entities"))]
    Entities,
    #[error("{}", tr!("xml-too-deep", limit = DEEPEST))]
    TooDeep,
    #[error("{}", tr!("xml-damaged", detail = .0))]
    Damaged(String),
}

#[derive(Clone, Debug)]
pub struct Xml {
    /// All of the file but its byte-order mark.
    pub text: String,
    encoding: &'static Encoding,
    has_mark: bool,
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let after = start.split_once("?>")?.0.split_once("encoding")?.1;
    Encoding::for_label_no_replacement(after.split(['"', '\'']).nth(1)?.as_bytes())
}

/// One stray byte must not spoil every accent.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let letters: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    letters > bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum::<usize>()
}

/// Editors often change the bytes and leave the declaration, so the bytes come first.
fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    let legacy = declared_encoding(bytes).filter(|encoding| encoding.output_encoding() != UTF_8);
    match bytes {
        [1..=0xFF, 0, ..] => UTF_16LE,
        [0, 1..=0xFF, ..] => UTF_16BE,
        _ if bytes.is_ascii() => legacy.unwrap_or(UTF_8),
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => legacy.unwrap_or(WINDOWS_1252),
    }
}

impl Xml {
    /// Any text decodes, XML or not.
    pub fn decode(bytes: &[u8]) -> Self {
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (encoding_of(bytes), 0));
        Self { text: encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned(), encoding, has_mark: mark > 0 }
    }

    /// Other text as this file would hold it.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let text = if self.has_mark { format!("\u{FEFF}{text}") } else { text.to_owned() };
        match self.encoding {
            encoding if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            encoding if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            encoding => encoding.encode(&text).0.into_owned(),
        }
    }

    /// What is parsed; the positions of nodes count from its start.
    pub fn body(&self) -> &str {
        self.text.trim_start()
    }

    fn longest_expansion(&self) -> usize {
        let value = |declaration: &str| {
            let quoted = &declaration[declaration.find(['"', '\''])?..];
            let value = quoted[1..].split(&quoted[..1]).next()?;
            Some((value.len(), value.contains('&')))
        };
        let starts = self.text.match_indices("<!ENTITY").map(|(start, _)| start).collect::<Vec<_>>();
        if starts.len() > NESTED_ENTITIES {
            return usize::MAX;
        }
        let values: Vec<(usize, bool)> = starts.iter().filter_map(|start| value(&self.text[*start..])).collect();
        let fan_out = if values.iter().any(|(_, nests)| *nests) { NESTED_ENTITIES } else { 1 };
        let longest = values.iter().map(|(length, _)| *length).max().unwrap_or(0);
        longest.saturating_mul(fan_out).saturating_mul(self.text.matches('&').count())
    }

    pub fn parse(&self) -> Result<Document<'_>, XmlError> {
        if self.text.len() > LONGEST {
            return Err(XmlError::TooLarge);
        }
        if self.longest_expansion() > LONGEST {
            return Err(XmlError::Entities);
        }
        let options = ParsingOptions { allow_dtd: true, nodes_limit: MOST_NODES, ..Default::default() };
        let document = Document::parse_with_options(self.body(), options).map_err(|error| match error {
            roxmltree::Error::EntityReferenceLoop(_) => XmlError::Entities,
            error => XmlError::Damaged(crate::midi::text::printable(&error.to_string())),
        })?;
        let is_too_deep = document.descendants().any(|node| node.ancestors().nth(DEEPEST).is_some());
        if is_too_deep { Err(XmlError::TooDeep) } else { Ok(document) }
    }
}

/// For an attribute. What XML cannot hold at all is left out.
pub fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => format!("&#{};", u32::from(c)),
        '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => String::new(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
