//! The latest messages as rows, with one explained bit by bit or as the cable carries it.

use super::board::Board;
use crate::app::App;
use crate::app::lessons::Session;
use crate::lesson::{Step, Task};
use crate::midi::kind::{Family, Kind};
use crate::midi::message::CENTRE_14;
use crate::midi::{Message, Voice};
use crate::monitor::explain::{Explanation, cable_time};
use crate::tr;
use crate::ui::messages::monitor::model::{Cells, Model};
use crate::ui::messages::typed::Typed;
use crate::ui::staff;
use crate::ui::theme::BODY;
use egui::{Rect, vec2};
use std::sync::Arc;

const STAFF_WIDTH: f32 = 310.0;
const MOST_CHORD_ROWS: usize = 40;
const MOST_FRAMES: usize = 6;

/// The selected row, else the newest. Letting go of a key or a wheel does not push aside what the step waited for.
pub fn current(model: &Model, app: &App) -> Option<usize> {
    let index = model.current()?;
    let log = &app.messages().traffic().log;
    let matched = app.lessons().session().and_then(Session::matched).filter(|_| model.selected_index().is_none());
    let is_letting_go = |index: &usize| {
        let shown = model.line(*index).row.shown;
        let voice = log.get(shown).and_then(|entry| Message::from_bytes(&log.bytes(entry))?.voice());
        Some(shown) != matched && matches!(voice, Some((_, Voice::NoteOff { .. } | Voice::Bend(CENTRE_14))))
    };
    let before = (index.saturating_sub(2)..=index).rev().find(|index| !is_letting_go(index));
    Some(before.filter(|before| Some(model.line(*before).row.shown) == matched).unwrap_or(index))
}

fn step(app: &App) -> Option<&Step> {
    app.lessons().session().map(Session::step)
}

fn waits(step: &Step) -> bool {
    matches!(step.task, Some(Task::Play(_)))
}

/// Of the current row: the messages that give it its meaning, and its own.
pub fn current_bytes(model: &mut Model, app: &App) -> (Vec<u8>, Vec<Vec<u8>>) {
    let Some(index) = current(model, app) else { return Default::default() };
    let log = &app.messages().traffic().log;
    let entry_at = |index: usize| log.get(model.line(index).row.shown);
    let is_kind = |kind: Kind| move |index: &usize| entry_at(*index).is_some_and(|entry| entry.kind == kind);
    // The keys have been let go by now, and what is meant is the note or the chord.
    let earlier = (0..=index).rev().take(MOST_CHORD_ROWS).skip_while(is_kind(Kind::NoteOff));
    let mut rows: Vec<usize> = earlier.take_while(is_kind(Kind::NoteOn)).collect();
    if rows.is_empty() || model.selected_index().is_some() {
        rows = vec![index];
    }
    let before = entry_at(rows[0]).and_then(|entry| Some(entry.context.set_up(entry.channel()?)));
    let members = rows.into_iter().rev().flat_map(|index| model.view.members(log, model.line(index).row));
    let whole =
        members.filter_map(|number| log.get(number)).filter(|entry| !matches!(entry.kind, Kind::Invalid | Kind::Lost));
    let mut messages: Vec<_> = whole.map(|entry| log.bytes(entry).into_owned()).collect();
    // A note that came in and went on has two rows.
    messages.dedup_by(|a, b| a == b && Kind::of(a) == Kind::NoteOn);
    (before.unwrap_or_default(), messages)
}

/// The rows up to the current one, or the newest if it is near. Returns its explanation.
pub fn rows(board: &mut Board<'_>, model: &mut Model, count: usize, may_have_staff: bool) -> Option<Arc<Explanation>> {
    let app = board.app;
    let style = app.style();
    let height = board.row_height();
    let mut room = board.take_top(count as f32 * height);
    let current = current(model, app)?;
    let last =
        (model.line_count() - 1).min(current + count - 1).min(current + usize::from(model.selected_index().is_none()));
    let port_names = app.rig().port_names();
    let traffic = app.messages().traffic();
    let cells_of = |index| Some((index, model.cells(index, &traffic.log, &port_names, style)?));
    let mut indexes: Vec<usize> = ((last + 1).saturating_sub(count)..=last).collect();
    // What a step has played stays in view, for the answer to be compared with.
    if step(app).is_some_and(|step| waits(step) && !step.send.is_empty()) && indexes[0] != current {
        indexes[0] = 0;
    }
    let lines: Vec<(usize, Cells)> = indexes.into_iter().filter_map(cells_of).collect();
    let is_drum =
        |index: usize| traffic.log.get(model.line(index).row.shown).is_some_and(|entry| entry.context.kit().is_some());
    let are_pitches = lines.iter().all(|(index, cells)| cells.words.kind.family() == Family::Notes && !is_drum(*index));
    let explanation = model.explanation(current, &traffic.log, style);
    drop(traffic);

    // A message that comes in and goes on, or goes to two outputs, would otherwise seem to stutter.
    let has_ports = lines.iter().any(|(_, cells)| cells.port != lines[0].1.port);
    let has_room =
        room.width() > 1100.0 * board.unit && !has_ports && lines.iter().all(|(_, cells)| cells.words.bytes.len() < 13);
    if may_have_staff && are_pitches && has_room && !board.is_veiled && model.view.paused_at().is_none() {
        let staff_room = room.with_min_x(room.right() - STAFF_WIDTH * board.unit);
        staff::played(board.ui, app, staff_room, app.lessons().session().map(Session::since), false, true);
        room.max.x = staff_room.left() - 30.0 * board.unit;
    }
    for (place, (index, cells)) in lines.iter().enumerate() {
        let line = Rect::from_min_size(
            room.min + vec2(0.0, place as f32 * height * board.unit),
            vec2(room.width(), height * board.unit),
        );
        if board.row(line, &cells.words, Some(cells.port.as_str()).filter(|_| has_ports), *index == current) {
            let clicked = model.line(*index);
            model.open_or_close(clicked, &app.messages().traffic().log);
            model.freeze(app.messages());
            model.select(app, Some(*index), board.actions);
        }
    }
    explanation
}

fn invite(board: &mut Board<'_>) {
    let text = match board.app.lessons().session() {
        Some(session) if !session.has_sent_all() => return,
        Some(_) => tr!("classroom-nothing-yet"),
        None => tr!("explain-classroom-empty"),
    };
    board.advice(text);
}

/// A step's `example` stays, whatever is played.
pub fn show(board: &mut Board<'_>, model: &mut Model, example: Option<&Typed>) -> Option<Arc<Explanation>> {
    if let Some(item) = example.and_then(|typed| typed.items.last()) {
        let room = board.take_top(board.row_height());
        board.row(room, &item.words, None, false);
        board.explain(&item.explanation);
        return Some(Arc::new(item.explanation.clone()));
    }
    if model.line_count() == 0 {
        if step(board.app).is_none() {
            invite(board);
        }
        if step(board.app).is_none_or(|step| step.send.is_empty()) {
            super::statuses::show(board);
        }
        return None;
    }
    let spare = board.rect.height() / board.unit - 240.0;
    let count = if board.app.style().shows_midi2 { 1 } else { ((spare / board.row_height()) as usize).clamp(1, 4) };
    // Where no staff is beside the rows, and nobody is asked for more, the explanation gets the room that they leave.
    let has_staff = |step: &Step| {
        !step.hidden.contains(&Family::Notes) && step.send.timed().any(|(_, bytes)| Kind::of(bytes) == Kind::NoteOn)
    };
    let is_compact = step(board.app).is_some_and(|step| !waits(step) && !has_staff(step));
    let count = if is_compact { count.min(model.line_count()) } else { count };
    let explanation = rows(board, model, count, count > 1)?;
    board.explain(&explanation);
    Some(explanation)
}

/// A step's `example` is shown as it was written, so that running status stays.
pub fn cable(board: &mut Board<'_>, model: &mut Model, example: Option<&Typed>) -> Option<Arc<Explanation>> {
    let explanation = match example {
        Some(typed) => {
            let last = typed.items.last()?;
            for item in &typed.items[typed.items.len().saturating_sub(2)..] {
                let room = board.take_top(board.row_height());
                board.row(room, &item.words, None, false);
            }
            Arc::new(Explanation {
                frames: typed.bytes.clone(),
                cable: cable_time(typed.bytes.len()),
                ..last.explanation.clone()
            })
        }
        None if model.line_count() == 0 => {
            invite(board);
            return None;
        }
        None => rows(board, model, 1, false)?,
    };
    let frames = &explanation.frames[..explanation.frames.len().min(MOST_FRAMES)];
    board.sheet(|sheet| {
        sheet.space(4.0);
        sheet.frames(frames, if frames.len() > 3 { 20.0 } else { 44.0 });
        sheet.plain(&explanation.cable, BODY + 1.0);
        sheet.weak(tr!("classroom-cable"), BODY - 1.0);
    });
    Some(explanation)
}
