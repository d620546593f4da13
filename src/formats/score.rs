//! IEEE 1599 scores. Notes are in the `los`, and their start times in the `spine`.

pub mod annotate;
mod arrange;
mod instruments;
mod signs;
mod spine;
mod voices;

pub use arrange::{Arrangement, TEMPOS};

use super::omission::{Omission, OmissionCounter, Omitted};
use super::xml::{Xml, XmlError};
use crate::song::Tick;
use crate::song::edit::OwnedBody;
use crate::tr;
use roxmltree::Node;
use spine::Spine;
use std::collections::BTreeMap;

const QUARTER: u16 = 960;
const ROOT: &str = "ieee1599";
/// Elements that are not played.
const UNPLAYED: [(&[&str], Omitted); 4] = [
    (&["acciaccatura", "baroque_acciaccatura", "appoggiatura", "baroque_appoggiatura"], Omitted::GraceNotes),
    (&["mordent", "tremolo", "trill", "turn"], Omitted::Ornaments),
    (&["repeat", "segno", "coda", "fine", "multiple_ending", "measure_repeat", "repetition"], Omitted::Repeats),
    (&["tablature_symbol", "gregorian_symbol"], Omitted::Tablature),
];

#[derive(Debug, thiserror::Error)]
pub enum ScoreError {
    #[error(transparent)]
    Xml(#[from] XmlError),
    #[error("{}", tr!("score-other-xml", root = .0))]
    OtherXml(String),
    #[error("{}", tr!("score-no-notes", reason = .0))]
    NoNotes(NoNotes),
    #[error("{}", tr!("score-too-long"))]
    TooLong,
}

/// Why a score has no notes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoNotes {
    #[error("{}", tr!("score-no-logic-layer"))]
    NoLogicLayer,
    #[error("{}", tr!("score-no-notation"))]
    NoNotation,
    #[error("{}", tr!("score-empty-spine"))]
    EmptySpine,
    #[error("{}", tr!("score-tablature"))]
    Tablature,
    #[error("{}", tr!("score-only-rests"))]
    OnlyRests,
}

#[derive(Clone, Copy, Debug)]
struct Note {
    /// Its place in the spine.
    event: usize,
    start: Tick,
    end: Tick,
    key: u8,
    velocity: u8,
}

#[derive(Clone, Debug, Default)]
pub struct Voice {
    pub id: String,
    pub part: String,
    /// Guessed from the part's name.
    pub program: u8,
    /// Whether it has only unpitched notes.
    pub is_drums: bool,
    /// Whether the part lists it, so that a reference to it is valid.
    is_declared: bool,
    notes: Vec<Note>,
    /// The spine events of its chords and rests.
    events: Vec<usize>,
    syllables: Vec<(Tick, String)>,
    end: Tick,
}

impl Voice {
    pub fn note_count(&self) -> usize {
        self.notes.len()
    }
}

#[derive(Debug)]
pub struct Score {
    xml: Xml,
    title: String,
    /// Those with notes.
    pub voices: Vec<Voice>,
    /// Each event's name and time.
    spine: Vec<(String, Tick)>,
    /// Meters and keys.
    signs: Vec<(Tick, OwnedBody)>,
    /// In quarters a minute; few scores have any.
    tempos: BTreeMap<Tick, f64>,
    end: Tick,
    /// What is not played as written.
    pub skipped: Vec<Omission>,
}

fn children<'a, 'text>(node: Node<'a, 'text>, name: &'static str) -> impl Iterator<Item = Node<'a, 'text>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

fn child<'a, 'text>(node: Node<'a, 'text>, name: &'static str) -> Option<Node<'a, 'text>> {
    children(node, name).next()
}

fn within<'a, 'text>(node: Node<'a, 'text>, name: &'static str) -> impl Iterator<Item = Node<'a, 'text>> {
    node.descendants().filter(move |child| child.has_tag_name(name))
}

/// Real scores have empty strings where numbers belong.
fn number(node: Node<'_, '_>, name: &str) -> Option<f64> {
    node.attribute(name)?.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

fn text(node: Node<'_, '_>) -> String {
    let pieces: String = node.children().filter(Node::is_text).filter_map(|piece| piece.text()).collect();
    pieces.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Whether a file's start is that of XML other than a web page.
pub fn is_xml(bytes: &[u8]) -> bool {
    let start = Xml::decode(&bytes[..bytes.len().min(4096)]).body().to_lowercase();
    start.starts_with('<') && !start.contains("<html") && !start.contains("<!doctype html")
}

fn why_no_notes(logic: Node<'_, '_>, spine: &Spine<'_>) -> NoNotes {
    if child(logic, "los").is_none() {
        NoNotes::NoNotation
    } else if spine.events.is_empty() {
        NoNotes::EmptySpine
    } else if within(logic, "tablature_symbol").next().is_some() {
        NoNotes::Tablature
    } else {
        NoNotes::OnlyRests
    }
}

impl Score {
    pub fn read(bytes: &[u8]) -> Result<Self, ScoreError> {
        if bytes.len() > super::xml::LONGEST {
            return Err(XmlError::TooLarge.into());
        }
        let xml = Xml::decode(bytes);
        let document = xml.parse()?;
        let root = document.root_element();
        if !root.has_tag_name(ROOT) {
            return Err(ScoreError::OtherXml(root.tag_name().name().chars().take(40).collect()));
        }
        let logic = child(root, "logic").ok_or(ScoreError::NoNotes(NoNotes::NoLogicLayer))?;
        let spine = Spine::read(logic)?;
        let mut skipped = OmissionCounter::default();
        let mut voices = voices::read(root, logic, &spine, &mut skipped);
        let end = voices.iter().map(|voice| voice.end).max().unwrap_or_default();
        voices.retain(|voice| !voice.notes.is_empty());
        if voices.is_empty() {
            return Err(ScoreError::NoNotes(why_no_notes(logic, &spine)));
        }
        for node in logic.descendants() {
            if let Some((_, what)) = UNPLAYED.iter().find(|(names, _)| names.contains(&node.tag_name().name())) {
                skipped.add(*what);
            }
        }
        let title = child(root, "general")
            .and_then(|general| within(general, "main_title").next())
            .map(text)
            .unwrap_or_default();
        let signs = signs::meters_and_keys(logic, &spine, &mut skipped);
        let tempos = signs::tempos(logic, &spine);
        let skipped = skipped.finish();
        let spine = spine.events.iter().map(|(id, tick)| ((*id).to_owned(), *tick)).collect();
        Ok(Self { xml, title, voices, spine, signs, tempos, end, skipped })
    }
}
