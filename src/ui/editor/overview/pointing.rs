//! Selecting and dragging bars. A move is only drawn until it ends, and is then one edit.

use super::super::roll::geometry::Geometry;
use super::super::roll::ruler::EndHandle;
use super::super::tracks::row;
use super::bars_text;
use crate::app::App;
use crate::app::editor::{BarsAction, Editor, EditorAction, SelectedBars};
use crate::app::playback::PlaybackAction;
use crate::song::edit::excerpt::Scope;
use crate::song::{Position, Tick};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::{Command, Edit};
use crate::ui::menus;
use crate::ui::theme::palette;
use crate::ui::widgets::{self, named};
use egui::{CursorIcon, Pos2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui};
use std::ops::Range;

/// A press that has moved less far, in points, is a click.
const LEAST_DRAG: f32 = 5.0;

pub struct Zones {
    pub sections: Rect,
    pub numbers: Rect,
    pub lanes: Response,
    pub view: Geometry,
    pub first_row_top: f32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Zone {
    Sections,
    Numbers,
    Lanes,
}

struct Drag {
    zone: Zone,
    origin: Pos2,
    /// Where it began, which stays right while the view scrolls.
    ticks: f64,
    row: usize,
    /// Whether it holds the selected bars, rather than selects.
    carries: bool,
    has_moved: bool,
    last: Pos2,
}

#[derive(Default)]
pub struct Pointing {
    drag: Option<Drag>,
    end: EndHandle,
    /// What a marker from the context menu is for.
    menu_tick: Tick,
}

impl Zones {
    fn row_at(&self, editor: &Editor, y: f32) -> usize {
        (((y - self.first_row_top) / row::HEIGHT) as usize).min(editor.mixer().rows().len().saturating_sub(1))
    }

    /// One for each run of chosen tracks.
    pub fn rects_of(&self, editor: &Editor, bars: &SelectedBars) -> Vec<Rect> {
        let across = self.view.x_of(bars.span.start)..=self.view.x_of(bars.span.end);
        if bars.is_of_all {
            return vec![Rect::from_x_y_ranges(across, self.numbers.top()..=self.view.rect.bottom())];
        }
        let mixer = editor.mixer();
        let rows: Vec<usize> = mixer.chosen().iter().filter_map(|part| mixer.rows().binary_search(part).ok()).collect();
        let y = |row: usize| self.first_row_top + row as f32 * row::HEIGHT;
        let rect = |run: &[usize]| Rect::from_x_y_ranges(across.clone(), y(run[0])..=y(run[0] + run.len()));
        rows.chunk_by(|a, b| a + 1 == *b).map(rect).collect()
    }

    fn is_on_selection(&self, editor: &Editor, point: Pos2) -> bool {
        editor.selected_bars().is_some_and(|bars| self.rects_of(editor, bars).iter().any(|rect| rect.contains(point)))
    }
}

/// From the bar of one tick to that of the other.
fn bars_between(editor: &Editor, first: f64, second: f64) -> Range<Tick> {
    let bar = |ticks: f64| editor.song().meter.bar_at(Position::from_ticks(ticks));
    bar(first.min(second)).start.tick()..bar(first.max(second)).end.tick()
}

fn select(span: Range<Tick>, scope: Scope) -> EditorAction {
    EditorAction::Bars(BarsAction::Select(span, scope))
}

impl Drag {
    fn selection(&self, editor: &Editor, zones: &Zones) -> EditorAction {
        let rows = editor.mixer().rows();
        let row = zones.row_at(editor, self.last.y);
        let parts = rows.get(row.min(self.row)..=row.max(self.row)).unwrap_or_default();
        let is_of_all = self.zone != Zone::Lanes || parts.len() == rows.len() && rows.len() != 1;
        let span = bars_between(editor, self.ticks, zones.view.ticks_at(self.last.x));
        select(span, if is_of_all { Scope::All } else { Scope::Parts(parts.to_vec()) })
    }

    /// Where the bars would begin. Moved later, their end is put on a bar line, since the bars that they pass move up.
    fn target(&self, editor: &Editor, zones: &Zones, bars: &SelectedBars, copies: bool) -> Tick {
        let by = zones.view.ticks_at(self.last.x) - self.ticks;
        let line =
            |from: Tick| editor.song().meter.nearest_bar_line(Position::from_ticks(f64::from(from.0) + by)).tick();
        let length = bars.span.end.0 - bars.span.start.0;
        if bars.is_of_all && !copies && by > 0.0 {
            Tick(line(bars.span.end).0.saturating_sub(length))
        } else {
            line(bars.span.start)
        }
    }

    fn carry(&self, ui: &Ui, editor: &Editor, zones: &Zones, is_released: bool, actions: &mut Actions) {
        let Some(bars) = editor.selected_bars() else { return };
        let copies = ui.input(|input| input.modifiers.command || input.modifiers.alt);
        let to = self.target(editor, zones, bars, copies);
        let ink = palette(ui).text;
        let painter = ui.painter_at(zones.numbers.union(zones.view.rect));
        for rect in zones.rects_of(editor, &bars.at(to)) {
            painter.rect(rect, 0, ink.gamma_multiply(0.15), Stroke::new(1.5, ink), StrokeKind::Inside);
        }
        ui.ctx().set_cursor_icon(if copies { CursorIcon::Copy } else { CursorIcon::Grabbing });
        if is_released && to != bars.span.start {
            actions.push(EditorAction::Bars(if copies { BarsAction::CopyTo(to) } else { BarsAction::MoveTo(to) }));
        }
    }
}

impl Pointing {
    pub fn is_dragging(&self) -> bool {
        self.drag.as_ref().is_some_and(|drag| drag.has_moved)
    }

    /// Returns a place that the roll should show.
    pub fn interact(&mut self, ui: &Ui, app: &App, zones: &Zones, actions: &mut Actions) -> Option<Tick> {
        let editor = app.editor();
        let selected = editor.selected_bars().map(|bars| bars_text(bars, editor.song()));
        let strip = |rect: Rect, name: &str| {
            named(ui.interact(rect, ui.scope_id().with(name), Sense::CLICK | Sense::DRAG), Role::Canvas, name)
        };
        let lanes_name = selected
            .as_ref()
            .map_or(tr!("overview-lanes").to_owned(), |bars| format!("{}: {bars}", tr!("overview-lanes")));
        let responses = [
            (
                Zone::Sections,
                strip(zones.sections, tr!("overview-sections")).on_hover_text(tr!("overview-sections-tip")),
            ),
            (Zone::Numbers, strip(zones.numbers, tr!("overview-numbers")).on_hover_text(tr!("overview-numbers-tip"))),
            (Zone::Lanes, named(zones.lanes.clone(), Role::Canvas, &lanes_name)),
        ];
        let holds_end = self.end.interact(ui, editor, zones.numbers, &zones.view, actions);
        for (zone, response) in responses.iter().filter(|_| !holds_end) {
            if let Some((point, button)) = widgets::press_on(ui, response) {
                self.press(ui, editor, zones, (*zone, point), button, actions);
            }
            if response.double_clicked() && *zone == Zone::Sections {
                actions.push(Command::MarkAt(self.menu_tick));
            } else if response.double_clicked() {
                actions.push(PlaybackAction::Seek(self.menu_tick.into()));
            }
            response.context_menu(|ui| {
                if let Some(bars) = &selected {
                    widgets::weak(ui, bars);
                }
                let copying = [Edit::Duplicate, Edit::Cut, Edit::Copy, Edit::Paste].map(Command::Edit);
                let time = [Edit::InsertBars, Edit::DeleteBars, Edit::ClearBars].map(Command::Edit);
                menus::groups(
                    ui,
                    &[&copying, &time, &[Command::LoopBars, Command::MarkAt(self.menu_tick)]],
                    app,
                    actions,
                );
            });
        }
        self.go_on(ui, editor, zones, actions)
    }

    fn press(
        &mut self,
        ui: &Ui,
        editor: &Editor,
        zones: &Zones,
        (zone, point): (Zone, Pos2),
        button: egui::PointerButton,
        actions: &mut Actions,
    ) {
        let ticks = zones.view.ticks_at(point.x);
        let row = zones.row_at(editor, point.y);
        let carries = zone == Zone::Lanes && zones.is_on_selection(editor, point);
        let mut drag = Drag { zone, origin: point, ticks, row, carries, has_moved: false, last: point };
        self.menu_tick = bars_between(editor, ticks, ticks).start;
        let section = editor.sections().into_iter().find(|(span, ..)| span.contains(&Tick(ticks as u32)));
        let extended = editor.selected_bars().filter(|_| ui.input(|input| input.modifiers.shift));
        match (section.filter(|_| zone == Zone::Sections), extended) {
            (section, Some(bars)) => {
                let span = section.map_or(bars_between(editor, ticks, ticks), |(span, ..)| span);
                let rows = editor.mixer().rows();
                let parts = editor.mixer().chosen().into_iter().chain(rows.get(row).copied()).collect();
                let scope = if bars.is_of_all || zone != Zone::Lanes { Scope::All } else { Scope::Parts(parts) };
                return actions.push(select(span.start.min(bars.span.start)..span.end.max(bars.span.end), scope));
            }
            (Some((span, marker, _)), None) => {
                // Elsewhere in it, a marker begins a new section.
                self.menu_tick = if self.menu_tick == span.start { marker } else { self.menu_tick };
                drag.carries = true;
                actions.push(select(span, Scope::All));
            }
            _ if zones.is_on_selection(editor, point) && button != egui::PointerButton::Primary || carries => {}
            _ => actions.push(drag.selection(editor, zones)),
        }
        self.drag = (button == egui::PointerButton::Primary).then_some(drag);
    }

    fn go_on(&mut self, ui: &Ui, editor: &Editor, zones: &Zones, actions: &mut Actions) -> Option<Tick> {
        let drag = self.drag.as_mut()?;
        let pointer = ui.input(|input| input.pointer.latest_pos()).unwrap_or(drag.last);
        let is_released = !ui.input(|input| input.pointer.any_down());
        let has_news =
            std::mem::replace(&mut drag.last, pointer) != pointer || !zones.view.rect.x_range().contains(pointer.x);
        drag.has_moved |= pointer.distance(drag.origin) >= LEAST_DRAG;
        match (drag.has_moved, drag.carries) {
            (true, true) => drag.carry(ui, editor, zones, is_released, actions),
            (true, false) if has_news => actions.push(drag.selection(editor, zones)),
            (false, true) if is_released && drag.zone == Zone::Lanes => actions.push(drag.selection(editor, zones)),
            (false, _) if is_released && drag.zone == Zone::Numbers => {
                actions.push(PlaybackAction::Seek(self.menu_tick.into()))
            }
            _ => {}
        }
        let click = self.drag.take_if(|_| is_released).filter(|drag| !drag.has_moved)?;
        let section = editor.selected_bars().filter(|_| click.zone == Zone::Sections);
        Some(section.map_or(self.menu_tick, |bars| bars.span.start))
    }
}
