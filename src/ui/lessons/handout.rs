//! A lesson as one web page to print: each step with its picture, and the answers on a page of their own.

use super::view_name;
use crate::app::document::Document;
use crate::app::editor::file_rows::take_apart;
use crate::app::library::dialogs::PictureFormat;
use crate::app::teaching::document_of;
use crate::language::Language;
use crate::lesson::{Lesson, Step, Task, View};
use crate::midi::message::status;
use crate::midi::style::Style;
use crate::midi::{Channel, Message};
use crate::monitor::example::{self, Form};
use crate::monitor::explain::{Explanation, cable_time};
use crate::song::{Song, Tick};
use crate::tr;
use crate::ui::editor::file_bytes::row_at;
use crate::ui::messages::typed::Typed;
use crate::ui::picture::{Drawing, Easel, escaped};
use crate::ui::theme::BODY;
use crate::ui::{staff, statuses};
use base64::prelude::{BASE64_STANDARD, Engine};

const STYLE: &str = "body { font: 12pt/1.35 Inter, sans-serif; max-width: 180mm; margin: 12mm auto; }
li { break-inside: avoid; margin-bottom: 5mm; } p { margin: 0; } svg, img { width: 100%; height: auto; }
.line { border-bottom: 1px solid #888; height: 9mm; } .answers { break-before: page; } .answers li { margin-bottom: 2mm; }";

const MOST_CHORDS: usize = 10;
const STAFF_HEIGHT: f32 = 270.0;

/// Of what the step sends, or else of the song's beginning.
fn chords(step: &Step, song: &Song) -> Vec<Vec<u8>> {
    let struck =
        |bytes: &[u8]| Message::from_bytes(bytes).filter(|message| message.is_note_on()).map(|on| on.data()[0]);
    let mut notes: Vec<(i64, u8)> =
        step.send.timed().filter_map(|(time, bytes)| Some((time.0, struck(bytes)?))).collect();
    if notes.is_empty() {
        let pitched = song.parts.all().iter().find(|part| part.notes > 0 && part.channel != Channel::DRUMS);
        let own = pitched.into_iter().flat_map(|part| {
            song.tracks[part.track].notes_in(Tick(0)..song.end()).filter(|note| note.channel == part.channel)
        });
        notes = own.take(8 * MOST_CHORDS).map(|note| (note.start.0.into(), note.key)).collect();
    }
    notes.sort_unstable();
    let keys = |chord: &[(i64, u8)]| chord.iter().map(|(_, key)| *key).collect();
    notes.chunk_by(|a, b| a.0 == b.0).take(MOST_CHORDS).map(keys).collect()
}

/// As pixels, since a browser may lack the font of the clefs.
fn staff(easel: &Easel, step: &Step, song: &Song) -> Option<String> {
    let sharps = song.key_at(Tick(0)).map(|key| key.sharps);
    let drawing = easel.paint(STAFF_HEIGHT, |ui, room| staff::written(ui, room, sharps, &chords(step, song)));
    let png = BASE64_STANDARD.encode(drawing.file(PictureFormat::Png).ok()?);
    Some(format!("<img alt=\"{}\" src=\"data:image/png;base64,{png}\"/>", view_name(View::Staff)))
}

/// Boxes that stand in for a view that moves or is clicked.
fn outline(step: &Step) -> Vec<(String, String)> {
    let statuses = |leads: &[u8]| {
        leads.iter().map(|lead| (statuses::written(*lead), statuses::kind_of(*lead).full_name().to_owned())).collect()
    };
    match step.view {
        View::Ports => vec![
            ("OUT →".to_owned(), tr!("ports-keyboard").to_owned()),
            (format!("→ IN    {} →", if step.is_from_out { "OUT" } else { "THRU" }), tr!("ports-module", number = 1)),
            ("→ IN".to_owned(), tr!("ports-module", number = 2)),
        ],
        View::Clock => statuses(&[status::START, status::CLOCK, status::STOP, status::SONG_POSITION, status::CONTINUE]),
        View::Messages if step.send.is_empty() && step.example.is_empty() && step.task.is_none() && !step.plays => {
            statuses(&statuses::COLUMNS.concat())
        }
        _ => Vec::new(),
    }
}

fn pictures(easel: &Easel, step: &Step, document: &Document, style: Style) -> String {
    if matches!(step.view, View::Staff | View::Roll) {
        return staff(easel, step, &document.song).unwrap_or_default();
    }
    let parts = outline(step);
    let boxes = (!parts.is_empty()).then(|| Explanation { parts, ..Explanation::default() });
    let boxes = boxes.map(|boxes| easel.draw(style, false, |sheet| sheet.explain(&boxes)));
    boxes.into_iter().chain(explanation(easel, step, document, style)).map(|drawing| drawing.svg()).collect()
}

fn explanation(easel: &Easel, step: &Step, document: &Document, style: Style) -> Option<Drawing> {
    let mut bytes = if step.example.is_empty() { step.send.bytes() } else { Vec::new() };
    // Nobody plays on paper, so it shows what they would.
    if let Some(Task::Play(pattern)) = step.task.as_ref().filter(|_| step.example.is_empty()) {
        bytes.extend(pattern.sample());
    }
    if step.view == View::File {
        let row = document.source.layout.row_of_offset(&document.source.bytes, step.byte);
        let explanation = take_apart(document, &row_at(document, row)?, style);
        return Some(easel.draw(style, step.veils, |sheet| sheet.explain(&explanation)));
    }
    let typed = Typed::read(&step.example, step.form, &step.prepare, style);
    let (mut items, bytes) = match bytes.is_empty() {
        true => (typed.items, typed.bytes),
        false => (example::items(Form::Messages, &step.prepare, &bytes, style).ok()?, bytes),
    };
    items.retain(|item| !step.example.is_empty() || !step.hidden.contains(&item.words.kind.family()));
    let last = items.last()?;
    Some(easel.draw(style, step.veils, |sheet| {
        for item in items.iter().rev().take(4).rev().filter(|_| items.len() > 1) {
            sheet.weak(&format!("{}    {}", item.words.bytes, item.words.meaning), BODY);
        }
        if step.view == View::Cable {
            sheet.frames(&bytes[..bytes.len().min(6)], 20.0);
            sheet.plain(&cable_time(bytes.len()), BODY);
        } else {
            sheet.explain(&last.explanation);
        }
    }))
}

pub fn write(lesson: &Lesson, users: Style) -> String {
    let easel = Easel::default();
    let document = document_of(lesson);
    let mut steps = String::new();
    let mut answers = String::new();
    for (index, step) in lesson.steps.iter().enumerate() {
        let pictures = pictures(&easel, step, &document, lesson.style(step, users));
        let line = if step.answer.is_empty() { "" } else { "<div class=\"line\"></div>" };
        steps += &format!("<li><p>{}</p>\n{pictures}{line}</li>\n", escaped(&step.say));
        if !step.answer.is_empty() {
            answers += &format!("<li value=\"{}\">{}</li>\n", index + 1, escaped(&step.answer));
        }
    }
    if !answers.is_empty() {
        answers =
            format!("<section class=\"answers\"><h2>{}</h2>\n<ol>\n{answers}</ol></section>\n", tr!("handout-answers"));
    }
    let title = escaped(&lesson.title);
    format!(
        "<!DOCTYPE html>\n<html lang=\"{}\"><head><meta charset=\"utf-8\"/><title>{title}</title>\n<style>{STYLE}</style></head>\n\
         <body><h1>{title}</h1>\n<ol>\n{steps}</ol>\n{answers}</body></html>\n",
        Language::current().code()
    )
}
