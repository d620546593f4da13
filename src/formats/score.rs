//! IEEE 1599 scores. Notes are in the `los`, and their start times in the `spine`.

pub mod annotate;
mod arrange;
mod instruments;
mod signs;
mod spine;
mod voices;

pub use arrange::{Arrangement, TEMPOS};

use super::xml::{Xml, XmlError};
use crate::song::Tick;
use crate::song::edit::Loose;
use roxmltree::Node;
use spine::Spine;
use std::collections::BTreeMap;

const QUARTER: u16 = 960;
const ROOT: &str = "ieee1599";
/// Elements that are not played, and what to call them.
const UNPLAYED: [(&[&str], &str); 4] = [
    (&["acciaccatura", "baroque_acciaccatura", "appoggiatura", "baroque_appoggiatura"], "grace notes"),
    (&["mordent", "tremolo", "trill", "turn"], "ornaments"),
    (
        &["repeat", "segno", "coda", "fine", "multiple_ending", "measure_repeat", "repetition"],
        "repeat signs; the score is played straight through",
    ),
    (&["tablature_symbol", "gregorian_symbol"], "tablature or chant signs, which give no pitch"),
];

#[derive(Debug, thiserror::Error)]
pub enum ScoreError {
    #[error(transparent)]
    Xml(#[from] XmlError),
    #[error("it is an XML document of the kind <{0}>, not a MIDI file or an IEEE 1599 score")]
    OtherXml(String),
    #[error("it is an IEEE 1599 score with no notes: {0}")]
    NoNotes(&'static str),
    #[error("its spine is longer than a MIDI file can hold")]
    TooLong,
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
    signs: Vec<(Tick, Loose)>,
    /// In quarters a minute; few scores have any.
    tempos: BTreeMap<Tick, f64>,
    end: Tick,
    /// What is not played as written, a phrase for each kind.
    pub skipped: Vec<String>,
}

#[derive(Default)]
struct Skipped(BTreeMap<&'static str, usize>);

impl Skipped {
    fn add(&mut self, what: &'static str) {
        *self.0.entry(what).or_default() += 1;
    }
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
        let logic = child(root, "logic").ok_or(ScoreError::NoNotes("it has no logic layer"))?;
        let (spine, mut skipped) = (Spine::read(logic)?, Skipped::default());
        let mut voices = voices::read(root, logic, &spine, &mut skipped);
        let end = voices.iter().map(|voice| voice.end).max().unwrap_or_default();
        voices.retain(|voice| !voice.notes.is_empty());
        if voices.is_empty() {
            return Err(ScoreError::NoNotes(match () {
                () if child(logic, "los").is_none() => "it has no notation, only links to other media",
                () if spine.events.is_empty() => "its spine is empty",
                () if within(logic, "tablature_symbol").next().is_some() => "it is tablature, which gives no pitches",
                () => "it has nothing but rests, or chords that are not on its spine",
            }));
        }
        for node in logic.descendants() {
            UNPLAYED
                .iter()
                .filter(|(names, _)| names.contains(&node.tag_name().name()))
                .for_each(|(_, what)| skipped.add(what));
        }
        let title = child(root, "general")
            .and_then(|general| within(general, "main_title").next())
            .map(text)
            .unwrap_or_default();
        let (signs, tempos) = (signs::meters_and_keys(logic, &spine, &mut skipped), signs::tempos(logic, &spine));
        let skipped = skipped.0.iter().map(|(what, count)| format!("{count} × {what}")).collect();
        let spine = spine.events.iter().map(|(id, tick)| ((*id).to_owned(), *tick)).collect();
        Ok(Self { xml, title, voices, spine, signs, tempos, end, skipped })
    }
}
