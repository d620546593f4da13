//! The whole song at a glance: its sections, a ruler, and a lane beside each track's row.

mod lanes;
mod pointing;

use super::roll::geometry::Geometry;
use super::roll::{grid, ruler};
use super::tracks::{self, row};
use crate::app::App;
use crate::app::editor::SelectedBars;
use crate::midi::text::printable;
use crate::song::{Song, Tick};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, BODY, MARGIN, SMALL, palette};
use crate::ui::widgets::{self, put_text, scroll_bar};
use egui::{Align2, Rect, ScrollArea, Stroke, StrokeKind, Ui, UiBuilder};
use pointing::{Pointing, Zones};

const SECTIONS_HEIGHT: f32 = 24.0;
/// The room beyond the song's end, for it to grow into, and the least that is in view.
const SPARE_QUARTERS: f64 = 16.0;
const FEWEST_QUARTERS: f64 = 80.0;

#[derive(Default)]
pub struct Overview {
    /// `None` fits the whole song.
    zoomed: Option<Geometry>,
    picture: lanes::Picture,
    pointing: Pointing,
    /// The selected part, as the list last showed it.
    shown: Option<usize>,
}

pub fn height_for(rows: usize) -> f32 {
    SECTIONS_HEIGHT + ruler::LINE_HEIGHT + rows as f32 * row::HEIGHT + scroll_bar::THICKNESS + 8.0
}

pub fn bars_text(bars: &SelectedBars, song: &Song) -> String {
    match bars.numbers(song).into_inner() {
        (first, last) if first == last => tr!("overview-bar", number = first),
        (first, last) => tr!("overview-bars", first, last),
    }
}

impl Overview {
    /// Returns a place that the roll should show.
    pub fn show(&mut self, ui: &mut Ui, app: &App, rows_width: f32, actions: &mut Actions) -> Option<Tick> {
        let whole = ui.available_rect_before_wrap();
        let (left, right) = whole.split_left_right_at_x(whole.left() + rows_width);
        // The list's own scroll bar is at the right edge.
        let right = right.with_max_x(right.right() - f32::from(MARGIN));
        let (sections, rest) = right.split_top_bottom_at_y(right.top() + SECTIONS_HEIGHT);
        let (numbers, rest) = rest.split_top_bottom_at_y(rest.top() + ruler::LINE_HEIGHT);
        let (body, foot) = rest.split_top_bottom_at_y(rest.bottom() - scroll_bar::THICKNESS);
        if body.width() < 20.0 || body.height() < 10.0 {
            return None;
        }
        let view = self.steer(ui, app, body, foot);
        let left = left.shrink2(egui::vec2(MARGIN.into(), 0.0));
        tracks::heading(&mut ui.new_child(UiBuilder::new().max_rect(left.with_min_y(left.top() + 6.0))), actions);
        let bars = grid::bars(&view, &app.editor().song().meter);
        ui.painter().rect_filled(body, 0, palette(ui).canvas);
        ruler::paint_numbers(ui, app, numbers, &view, &bars);
        paint_sections(ui, app, sections, &view);
        let mut list = ui.new_child(UiBuilder::new().max_rect(whole.with_min_y(body.top()).with_max_y(body.bottom())));
        let (first_row_top, lanes) = self.list(&mut list, app, left, &view, actions);

        let zones = Zones { sections, numbers, lanes, view, first_row_top };
        for bar in &bars {
            let line = Stroke::new(1.0, palette(ui).line.gamma_multiply(0.7));
            ui.painter_at(body).vline(view.x_of(bar.start).round(), body.y_range(), line);
        }
        paint_selection(ui, app, &zones);
        ruler::paint_end(ui, app.editor().song(), numbers.union(body), &view);
        let looked_at = self.pointing.interact(ui, app, &zones, actions);
        ruler::paint_playhead(ui, app.playback(), numbers.union(body), &view);
        looked_at
    }

    fn steer(&mut self, ui: &Ui, app: &App, body: Rect, foot: Rect) -> Geometry {
        let song = app.editor().song();
        let quarter = f64::from(song.ticks_per_quarter());
        let playhead = app.playback().position().ticks();
        let end = f64::from(song.last_bar_line().0).max(playhead);
        let total = (end + (SPARE_QUARTERS * quarter).max(end * 0.05)).max(FEWEST_QUARTERS * quarter);
        let fitted = Geometry::over(body, total);
        let mut view = self.zoomed.map_or(fitted, |zoomed| Geometry { rect: body, ..zoomed });
        if let Some(pointer) = ui.input(|input| input.pointer.hover_pos()).filter(|_| ui.rect_contains_pointer(body)) {
            view.zoom(ui.input(|input| input.zoom_delta()).into(), pointer.x);
            view.scroll(egui::vec2(ui.input_mut(|input| std::mem::take(&mut input.smooth_scroll_delta.x)), 0.0));
        }
        if let Some(pointer) = ui.input(|input| input.pointer.latest_pos()).filter(|_| self.pointing.is_dragging()) {
            view.scroll_towards(ui, egui::pos2(pointer.x, body.center().y));
        }
        view.ticks_per_point = view.ticks_per_point.max(quarter / 60.0).min(fitted.ticks_per_point);
        let shown = view.first_tick..view.first_tick + view.width_in_ticks();
        let is_zoomed = view.ticks_per_point < fitted.ticks_per_point;
        let scrolled = is_zoomed.then(|| scroll_bar::show(ui, foot, tr!("overview-scroll"), shown, total)).flatten();
        view.first_tick = scrolled.unwrap_or(view.first_tick).min(total - view.width_in_ticks()).max(0.0);
        self.zoomed = is_zoomed.then_some(view);
        view
    }

    /// Returns where the top of the very first row would be, and the lanes as something to point at.
    fn list(
        &mut self,
        ui: &mut Ui,
        app: &App,
        left: Rect,
        view: &Geometry,
        actions: &mut Actions,
    ) -> (f32, egui::Response) {
        let mixer = app.editor().mixer();
        ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
        ui.spacing_mut().item_spacing.y = 0.0;
        let is_new = std::mem::replace(&mut self.shown, mixer.selected()) != self.shown && !self.pointing.is_dragging();
        let new_place = mixer.selected().filter(|_| is_new).and_then(|part| mixer.rows().binary_search(&part).ok());
        let audible = mixer.audible();
        let source = egui::scroll_area::ScrollSource::SCROLL_BAR | egui::scroll_area::ScrollSource::MOUSE_WHEEL;
        let area =
            ScrollArea::vertical().id_salt("lanes").auto_shrink(false).min_scrolled_height(0.0).scroll_source(source);
        let shown = area.show_rows(ui, row::HEIGHT, mixer.rows().len(), |ui, rows| {
            let top = ui.cursor().top();
            let first_top = top - rows.start as f32 * row::HEIGHT;
            if let Some(top) = new_place.map(|place| first_top + place as f32 * row::HEIGHT) {
                let rect = Rect::from_x_y_ranges(left.x_range(), top..=top + row::HEIGHT);
                ui.scroll_to_rect_animation(rect, None, egui::style::ScrollAnimation::none());
            }
            let parts = &mixer.rows()[rows];
            self.picture.paint(ui, app, view, top, parts);
            let mut column = ui.new_child(UiBuilder::new().max_rect(left.with_min_y(top).with_max_y(f32::INFINITY)));
            for &part in parts {
                column.push_id(part, |ui| row::Row { part, is_audible: audible[part] }.show(ui, app, actions));
            }
            let response = ui.interact(view.rect, ui.scope_id().with("bars"), egui::Sense::CLICK | egui::Sense::DRAG);
            (first_top, response)
        });
        if mixer.rows().is_empty() {
            widgets::put_text(
                ui.painter(),
                view.rect,
                Align2::CENTER_CENTER,
                tr!("tracks-none"),
                theme::text(BODY),
                palette(ui).weak,
            );
        }
        shown.inner
    }
}

fn paint_sections(ui: &Ui, app: &App, rect: Rect, view: &Geometry) {
    let painter = ui.painter_at(rect);
    let palette = palette(ui);
    let sections = app.editor().sections();
    if sections.is_empty() {
        let room = rect.with_min_x(rect.left() + 4.0);
        put_text(&painter, room, Align2::LEFT_CENTER, tr!("overview-no-sections"), theme::text(SMALL), palette.weak);
    }
    for (span, _, name) in sections {
        let is_selected = app.editor().selected_bars().is_some_and(|bars| bars.is_of_all && bars.span == span);
        let room =
            Rect::from_x_y_ranges(view.x_of(span.start) + 1.0..=view.x_of(span.end) - 1.0, rect.y_range().shrink(2.0));
        let (fill, ink) =
            if is_selected { (palette.accent, palette.on_colour) } else { (palette.raised, palette.text) };
        if room.intersects(rect) {
            painter.rect_filled(room, 4, fill);
        }
        let words = room.intersect(rect).shrink2(egui::vec2(6.0, 0.0));
        if words.width() > 12.0 {
            put_text(&painter, words, Align2::LEFT_CENTER, printable(name), theme::text(BODY), ink);
        }
    }
}

fn paint_selection(ui: &Ui, app: &App, zones: &Zones) {
    let Some(bars) = app.editor().selected_bars() else { return };
    let accent = palette(ui).accent;
    let painter = ui.painter_at(zones.numbers.union(zones.view.rect).with_min_y(if bars.is_of_all {
        zones.numbers.top()
    } else {
        zones.numbers.bottom()
    }));
    for rect in zones.rects_of(app.editor(), bars) {
        painter.rect(rect, 0, accent.gamma_multiply(0.2), Stroke::new(1.0, accent), StrokeKind::Inside);
    }
}
