//! The rows, the open group and the selection. The monitor has one of these, and the classroom another.

use crate::app::App;
use crate::app::editor::EditorAction;
use crate::app::messages::Messages;
use crate::midi::style::Style;
use crate::monitor::explain::{Explanation, explain_row};
use crate::monitor::filter::Filter;
use crate::monitor::log::Log;
use crate::monitor::row::RowWords;
use crate::monitor::view::{Row, View};
use crate::ports::Direction;
use crate::song::cursor::EventRef;
use crate::ui::action::Actions;
use std::sync::Arc;

/// A row of the view, or a member of the group that is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line {
    pub row: Row,
    pub is_member: bool,
}

/// A line in words.
pub struct Cells {
    pub time: f64,
    pub port: String,
    pub words: RowWords,
}

/// The group whose members are listed below it.
struct OpenGroup {
    /// Of its row in the view.
    index: usize,
    row: Row,
    members: Vec<u64>,
}

#[derive(Default)]
pub struct Model {
    pub view: View,
    open: Option<OpenGroup>,
    /// `None` follows the newest.
    selected: Option<Line>,
    revealed: Option<EventRef>,
    explained: Option<((Row, Style), Arc<Explanation>)>,
}

pub fn port_cell(direction: Direction, name: &str) -> String {
    match direction {
        Direction::Input => format!("← {name}"),
        Direction::Output => format!("→ {name}"),
    }
}

impl Model {
    /// Returns false if there is more to do. A note selected elsewhere selects its latest message.
    pub fn update(&mut self, app: &App, filter: &Filter) -> bool {
        let log = &app.messages().traffic().log;
        let is_done = self.view.update(log, filter);
        self.open = self.open.take().and_then(|old| {
            let index = self.index_of(old.row.first)?;
            let row = self.view.row(index);
            let members = if row == old.row { old.members } else { self.view.members(log, row) };
            (row.count > 1).then_some(OpenGroup { index, row, members })
        });
        let editor = app.editor();
        if let Some(event) = editor.selected_event().filter(|event| self.revealed.replace(*event) != Some(*event)) {
            let number = log.numbers().rev().find(|number| {
                log.get(*number)
                    .is_some_and(|entry| entry.tag.origin() == Some(event) && editor.origin_of(entry).is_some())
            });
            let index = number.and_then(|number| self.view.row_of(log, number));
            self.selected = index.map(|index| Line { row: self.view.row(index), is_member: false });
        }
        self.selected = self.selected_index().map(|index| self.line(index));
        is_done
    }

    fn index_of(&self, first: u64) -> Option<usize> {
        Some(self.view.rows_before(first))
            .filter(|index| *index < self.view.row_count() && self.view.row(*index).first == first)
    }

    pub fn line_count(&self) -> usize {
        self.view.row_count() + self.open.as_ref().map_or(0, |open| open.members.len())
    }

    pub fn line(&self, index: usize) -> Line {
        let Some(open) = self.open.as_ref().filter(|open| open.index < index) else {
            return Line { row: self.view.row(index), is_member: false };
        };
        match open.members.get(index - open.index - 1) {
            Some(&number) => Line { row: Row { first: number, shown: number, count: 1 }, is_member: true },
            None => Line { row: self.view.row(index - open.members.len()), is_member: false },
        }
    }

    pub fn is_open(&self, line: Line) -> bool {
        !line.is_member && self.open.as_ref().is_some_and(|open| open.row.first == line.row.first)
    }

    pub fn selected_index(&self) -> Option<usize> {
        let line = self.selected?;
        if line.is_member {
            let open = self.open.as_ref()?;
            let member = open.members.iter().position(|number| *number == line.row.first)?;
            return Some(open.index + 1 + member);
        }
        let index = self.index_of(line.row.first)?;
        Some(index + self.open.as_ref().filter(|open| open.index < index).map_or(0, |open| open.members.len()))
    }

    /// The selected line, else the newest.
    pub fn current(&self) -> Option<usize> {
        self.selected_index().or(self.line_count().checked_sub(1))
    }

    /// A message of the song selects its event there.
    pub fn select(&mut self, app: &App, index: Option<usize>, actions: &mut Actions) {
        self.selected = index.map(|index| self.line(index));
        let origin =
            self.selected.and_then(|line| app.editor().origin_of(app.messages().traffic().log.get(line.row.shown)?));
        if origin.is_some() {
            self.revealed = origin;
            actions.push(EditorAction::SelectEvent(origin));
        }
    }

    pub fn open_or_close(&mut self, line: Line, log: &Log) {
        if line.row.count > 1 {
            let index = self.index_of(line.row.first).filter(|_| !self.is_open(line));
            self.open =
                index.map(|index| OpenGroup { index, row: line.row, members: self.view.members(log, line.row) });
        }
    }

    pub fn freeze(&mut self, messages: &Messages) {
        self.view.set_paused(true, &messages.traffic().log);
    }

    pub fn thaw(&mut self, messages: &Messages) {
        self.view.set_paused(false, &messages.traffic().log);
        self.selected = None;
    }

    pub fn cells(&self, index: usize, log: &Log, port_names: &[String], style: Style) -> Option<Cells> {
        let Line { row, is_member } = self.line(index);
        let entry = log.get(row.shown)?;
        let port_name = port_names.get(usize::from(entry.tag.port().0)).map_or("", String::as_str);
        Some(Cells {
            time: log.get(row.first).unwrap_or(entry).at.seconds(),
            port: port_cell(entry.tag.direction(), port_name),
            words: RowWords::of(log, row, is_member, style)?,
        })
    }

    pub fn explanation(&mut self, index: usize, log: &Log, style: Style) -> Option<Arc<Explanation>> {
        let row = self.line(index).row;
        if self.explained.as_ref().is_none_or(|(made_for, _)| *made_for != (row, style)) {
            let members = self.view.members(log, row);
            self.explained = Some(((row, style), Arc::new(explain_row(style, log, &members, row.shown)?)));
        }
        self.explained.as_ref().map(|(_, explanation)| explanation.clone())
    }
}
