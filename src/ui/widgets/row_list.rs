//! A list that draws only the rows in view. egui's scroll area counts in `f32` points, which cannot
//! tell one row from the next among millions; this counts in rows.

use crate::tr;
use crate::ui::theme::{self, RADIUS, SMALL, palette};
use crate::ui::widgets::{column_titles, focus_ring, named, width_of};
use egui::{Align2, EventFilter, Key, Rect, Response, Role, Sense, Ui, UiBuilder, WidgetInfo, vec2};

const BAR_WIDTH: f32 = 10.0;
const SHORTEST_THUMB: f32 = 24.0;

#[derive(Default)]
pub struct RowList {
    /// The row at the top edge, with the part of it that is scrolled away.
    top: f64,
    /// Whether the user has scrolled away from the last row.
    has_left_end: bool,
    has_focus: bool,
    /// A row to bring into view, and how many after it.
    revealed: Option<(usize, usize)>,
}

pub struct Rows<'a> {
    pub name: &'a str,
    pub count: usize,
    pub height: f32,
    pub selected: Option<usize>,
    pub sticks_to_end: bool,
}

/// Shows the titles of a list's columns. Returns their widths, each grown to hold its title; one of 0 stays hidden.
pub fn titles<const N: usize>(ui: &mut Ui, mut widths: [f32; N], titles: [(&str, Align2); N]) -> [f32; N] {
    for (width, (title, _)) in widths.iter_mut().zip(titles) {
        if *width > 0.0 {
            *width = width.max(width_of(ui, title, theme::text(SMALL)).ceil());
        }
    }
    column_titles(ui, widths, titles);
    widths
}

impl RowList {
    /// Scrolls only if the row is out of view.
    pub fn reveal(&mut self, row: usize) {
        self.reveal_around(row, 0);
    }

    pub fn reveal_around(&mut self, row: usize, ahead: usize) {
        self.revealed = Some((row, ahead));
    }

    pub fn go_to_end(&mut self) {
        self.has_left_end = false;
    }

    pub fn scroll_by(&mut self, rows: f64) {
        self.top += rows;
    }

    /// Keeps the same rows in view after some were removed from the top.
    pub fn shift(&mut self, removed: usize) {
        self.top -= removed as f64;
    }

    /// `draw` paints a row and returns it in words. Returns the row that was clicked or stepped to.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        rows: Rows<'_>,
        mut draw: impl FnMut(&mut Ui, usize, Rect) -> String,
    ) -> Option<usize> {
        self.show_sensing(ui, rows, Sense::CLICK, |ui, row, response| draw(ui, row, response.rect))
    }

    pub fn has_focus(&self) -> bool {
        self.has_focus
    }

    /// For rows that can also be dragged, or have a menu.
    pub fn show_sensing(
        &mut self,
        ui: &mut Ui,
        rows: Rows<'_>,
        sense: Sense,
        mut draw: impl FnMut(&mut Ui, usize, &Response) -> String,
    ) -> Option<usize> {
        let (area, response) =
            ui.allocate_exact_size(ui.available_size().max(vec2(0.0, 0.0)), Sense::focusable_noninteractive());
        let response = named(response, Role::List, rows.name);
        // Whole rows, so that a list at its end begins with one too.
        let fitting = f64::from(area.height() / rows.height).floor().max(1.0);
        let last_top = (rows.count as f64 - fitting).max(0.0);
        let mut chosen = stepped(ui, &response, &rows, fitting as usize);
        if rows.sticks_to_end && !self.has_left_end {
            self.top = last_top;
        }
        if let Some(row) = chosen {
            self.top = self.top.min(row as f64).max(row as f64 + 1.0 - fitting);
        }
        if let Some((row, ahead)) = self.revealed.take()
            && ((row as f64) < self.top || (row + ahead + 1) as f64 > self.top + fitting)
        {
            self.top = (row as f64 - fitting / 4.0).ceil();
        }
        if ui.rect_contains_pointer(area) {
            self.top -= f64::from(ui.input_mut(|input| std::mem::take(&mut input.smooth_scroll_delta.y)) / rows.height);
        }
        self.scroll_bar(ui, &response, rows.name, fitting, last_top);
        self.top = self.top.clamp(0.0, last_top);
        self.has_left_end = self.top < last_top;
        let mut inside = ui.new_child(UiBuilder::new().max_rect(area));
        inside.shrink_clip_rect(area);
        for row in self.top as usize..rows.count.min((self.top + fitting).ceil() as usize + 1) {
            let top = area.top() + (row as f64 - self.top) as f32 * rows.height;
            let rect = Rect::from_x_y_ranges(area.left()..=area.right() - BAR_WIDTH, top..=top + rows.height);
            let row_response = inside.interact(rect, response.id.with(row - self.top as usize), sense);
            let is_selected = rows.selected == Some(row);
            highlight(&inside, rect, &row_response, is_selected);
            let words = draw(&mut inside, row, &row_response);
            row_response.widget_info(|| WidgetInfo::selected(Role::ListItem, true, is_selected, &words));
            if row_response.clicked() {
                chosen = Some(row);
                response.request_focus();
            }
        }
        self.has_focus = response.has_focus();
        if rows.selected.is_none() {
            focus_ring(ui, &response);
        }
        chosen
    }

    fn scroll_bar(&mut self, ui: &Ui, list: &Response, name: &str, fitting: f64, last_top: f64) {
        if last_top <= 0.0 {
            return;
        }
        let track = list.rect.with_min_x(list.rect.right() - BAR_WIDTH);
        let length = (track.height() * (fitting / (fitting + last_top)) as f32).max(SHORTEST_THUMB);
        let travel = (track.height() - length).max(1.0);
        let response =
            named(ui.interact(track, list.id.with("bar"), Sense::DRAG), Role::ScrollBar, &tr!("list-scroll", name));
        if let Some(pointer) = response.interact_pointer_pos() {
            self.top = f64::from((pointer.y - track.top() - length / 2.0) / travel) * last_top;
        }
        let top = track.top() + (self.top / last_top).clamp(0.0, 1.0) as f32 * travel;
        let thumb = Rect::from_x_y_ranges(track.left() + 4.0..=track.right(), top..=top + length);
        ui.painter().rect_filled(
            thumb,
            3,
            if response.hovered() || response.dragged() { palette(ui).weak } else { palette(ui).hovered },
        );
    }
}

fn highlight(ui: &Ui, rect: Rect, response: &Response, is_selected: bool) {
    let palette = palette(ui);
    if is_selected {
        ui.painter().rect_filled(rect, RADIUS - 1, palette.selected);
        ui.painter().rect_filled(rect.with_max_x(rect.left() + 2.0).shrink2(vec2(0.0, 3.0)), 1, palette.accent);
    } else if response.hovered() {
        ui.painter().rect_filled(rect, RADIUS - 1, palette.selected.gamma_multiply(0.5));
    }
}

fn stepped(ui: &Ui, response: &Response, rows: &Rows<'_>, page: usize) -> Option<usize> {
    if !response.has_focus() {
        return None;
    }
    ui.memory_mut(|memory| {
        memory.set_focus_lock_filter(response.id, EventFilter { vertical_arrows: true, ..EventFilter::default() })
    });
    let steps =
        [(Key::ArrowUp, -1), (Key::ArrowDown, 1), (Key::PageUp, -(page as isize)), (Key::PageDown, page as isize)];
    let step: isize = ui.input(|input| steps.iter().map(|(key, step)| input.num_presses(*key) as isize * step).sum());
    let last = rows.count.checked_sub(1).filter(|_| step != 0 || ui.input(|input| input.key_pressed(Key::Enter)))?;
    Some(
        rows.selected
            .map_or(if rows.sticks_to_end { last } else { 0 }, |row| row.saturating_add_signed(step).min(last)),
    )
}
