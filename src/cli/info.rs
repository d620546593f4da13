//! `midiloupe info`

use super::Outcome;
use super::line::write_json;
use crate::app::document::Document;
use crate::midi::text::printable;
use serde_json::json;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let document = super::open(&arguments.file)?;
    let mut out = BufWriter::new(io::stdout().lock());
    if arguments.json {
        write_object(&mut out, &document)?
    } else {
        write_text(&mut out, &document)?
    }
    out.flush()?;
    // Freeing a large song would take longer than the system takes to reclaim it.
    std::mem::forget(document);
    Ok(())
}

fn voices(document: &Document) -> impl Iterator<Item = &crate::formats::score::Voice> {
    document.import.iter().flat_map(|import| &import.score.voices)
}

fn write_object(out: &mut impl Write, document: &Document) -> io::Result<()> {
    let Document { song, words, source, .. } = document;
    let repairs = source
        .repairs
        .listed()
        .iter()
        .map(|repair| json!({ "offset": repair.offset, "text": repair.fault.to_string() }));
    let object = json!({
        "format": song.header.format as u8,
        "tracks": song.tracks.len(),
        "notes": song.note_count(),
        "seconds": song.duration().seconds(),
        "title": words.title,
        "track_names": words.track_names,
        "lyrics": words.lyrics.lines.iter().map(|line| &line.text).collect::<Vec<_>>(),
        "encoding": words.encoding.name(),
        "repairs": repairs.collect::<Vec<_>>(),
        "repair_count": source.repairs.count(),
        "ports": song.parts.port_count(),
        "skipped": document.skipped(),
        "voices": voices(document).map(|voice| json!({ "id": voice.id, "part": voice.part, "program": voice.program + 1 })).collect::<Vec<_>>(),
    });
    write_json(out, &object)
}

fn write_text(out: &mut impl Write, document: &Document) -> io::Result<()> {
    let Document { song, words, source, .. } = document;
    if let Some(title) = &words.title {
        writeln!(out, "Title     {}", printable(title))?;
    }
    writeln!(out, "Format    {}, {}", song.header.format as u8, song.header.division)?;
    writeln!(out, "Length    {}", song.duration().minutes_text(3))?;
    writeln!(out, "Notes     {}", song.note_count())?;
    writeln!(out, "Encoding  {}", words.encoding.name())?;
    writeln!(out, "Tracks    {}", song.tracks.len())?;
    for (number, name) in (1..).zip(&words.track_names).filter(|(_, name)| !name.is_empty()) {
        writeln!(out, "  {number:>3}  {}", printable(name))?;
    }
    if !words.lyrics.lines.is_empty() {
        writeln!(out, "Lyrics")?;
        for line in &words.lyrics.lines {
            writeln!(out, "  {}", printable(&line.text))?;
        }
    }
    for voice in voices(document) {
        writeln!(
            out,
            "Voice     {}, of part {}, program {}",
            printable(&voice.id),
            printable(&voice.part),
            voice.program + 1
        )?;
    }
    for what in document.skipped() {
        writeln!(out, "Skipped   {what}")?;
    }
    writeln!(out, "Repairs   {}", source.repairs.count())?;
    for repair in source.repairs.listed() {
        writeln!(out, "  {repair}")?;
    }
    Ok(())
}
