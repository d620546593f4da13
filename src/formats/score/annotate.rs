//! Writes a score's performance layer, which ties each spine event to its time in a MIDI file.
//! The layer is spliced into the score's own text, so that all else stays byte for byte.

use super::arrange::Assignment;
use super::{Arrangement, QUARTER, Score, ScoreError, child, children};
use crate::formats::xml::escaped;
use crate::song::Format;
use std::collections::{BTreeMap, BTreeSet};

impl Score {
    /// `unclaimed` are further events to map, such as those of clefs and signatures.
    fn mapping(&self, assignment: &Assignment<'_>, track: usize, unclaimed: BTreeSet<usize>) -> Vec<String> {
        let voice = assignment.voice;
        let channel = assignment.channel.number();
        let mut events: BTreeMap<usize, String> =
            voice.events.iter().chain(&unclaimed).map(|event| (*event, String::new())).collect();
        for note in &voice.notes {
            *events.entry(note.event).or_default() +=
                &format!(r#"<NoteOn Channel="{channel}" Note="{}" Velocity="{}"/>"#, note.key, note.velocity);
        }
        let voice_ref =
            if voice.is_declared { format!(r#" voice_ref="{}""#, escaped(&voice.id)) } else { String::new() };
        let event = |(event, notes): (usize, String)| {
            let (id, tick) = &self.spine[event];
            let rest = if notes.is_empty() { "/>".to_owned() } else { format!(">{notes}</midi_event>") };
            format!(r#"      <midi_event timing="{}" event_ref="{}"{rest}"#, tick.0, escaped(id))
        };
        let opening = [
            format!(
                r#"  <midi_mapping part_ref="{}"{voice_ref} track="{track}" channel="{channel}">"#,
                escaped(&voice.part)
            ),
            format!(
                r#"    <midi_event_sequence division_type="metrical" division_value="{QUARTER}" measurement_unit="ticks">"#
            ),
        ];
        opening
            .into_iter()
            .chain(events.into_iter().map(event))
            .chain(["    </midi_event_sequence>", "  </midi_mapping>"].map(str::to_owned))
            .collect()
    }

    /// Tracks count from 0, which is the conductor's.
    fn instance(&self, arrangement: &Arrangement, file_name: &str, format: Format) -> Vec<String> {
        let mut unclaimed: BTreeSet<usize> = (0..self.spine.len()).collect();
        for event in self.voices.iter().flat_map(|voice| &voice.events) {
            unclaimed.remove(event);
        }
        let mut lines =
            vec![format!(r#"<midi_instance file_name="{}" format="{}">"#, escaped(file_name), format as u8)];
        for (track, assignment) in (1..).zip(self.assignments(arrangement)) {
            lines.extend(self.mapping(
                &assignment,
                if format == Format::SingleTrack { 0 } else { track },
                std::mem::take(&mut unclaimed),
            ));
        }
        lines.push("</midi_instance>".to_owned());
        lines
    }

    /// Earlier MIDI instances are replaced; those for Csound and MPEG-4 stay.
    pub fn annotated(&self, arrangement: &Arrangement, file_name: &str, format: Format) -> Result<Vec<u8>, ScoreError> {
        let document = self.xml.parse()?;
        let body = self.xml.body();
        let root = document.root_element();
        let end = ["\r\n", "\r"].into_iter().find(|end| body.contains(end)).unwrap_or("\n");
        let old = child(root, "performance");
        let others = old
            .iter()
            .flat_map(|layer| layer.children())
            .filter(|node| node.is_element() && !node.has_tag_name("midi_instance"));
        let lines = self
            .instance(arrangement, file_name, format)
            .into_iter()
            .chain(others.map(|node| body[node.range()].to_owned()));
        let layer = format!(
            "<performance>{}{end}  </performance>",
            lines.map(|line| format!("{end}    {line}")).collect::<String>()
        );
        let before = ["logic", "structural", "notational"].into_iter().flat_map(|name| children(root, name));
        let after = before.map(|node| node.range().end).max().unwrap_or_default();
        let (range, layer) = old.map_or((after..after, format!("{end}  {layer}")), |old| (old.range(), layer));
        let lead = &self.xml.text[..self.xml.text.len() - body.len()];
        Ok(self.xml.encode(&[lead, &body[..range.start], &layer, &body[range.end..]].concat()))
    }
}
