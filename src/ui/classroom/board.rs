//! The part of the screen that is still free, and the large things that every view puts on it.

use crate::app::App;
use crate::monitor::explain::Explanation;
use crate::monitor::row::RowWords;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::sheet::{MANY_PARTS, Sheet};
use crate::ui::theme::{self, palette};
use crate::ui::widgets::{self, named};
use egui::text::LayoutJob;
use egui::{Align, Align2, Color32, FontId, Layout, Painter, Rect, Role, Sense, TextStyle, Ui, UiBuilder, vec2};

pub const ROW_HEIGHT: f32 = 52.0;
/// An explanation takes the first of these scales at which it fits.
const SCALES: [f32; 8] = [2.1, 1.95, 1.8, 1.65, 1.5, 1.35, 1.2, 1.05];
/// An explanation is shortened rather than made smaller than this.
const READABLE: f32 = 1.95;
/// In a narrower room, as at a high zoom, a row takes two lines.
const WIDE: f32 = 760.0;

pub struct Board<'a> {
    pub ui: &'a mut Ui,
    pub app: &'a App,
    pub actions: &'a mut Actions,
    pub rect: Rect,
    /// Points for each pixel of a 1280x720 projector, in which all sizes here are given.
    pub unit: f32,
    /// Whether the lesson keeps the meaning back.
    pub is_veiled: bool,
}

/// Makes buttons and fields as large as `unit` says.
pub fn enlarge(ui: &mut Ui, unit: f32) {
    let size = (16.0 * unit).round().max(4.0);
    let style = ui.style_mut();
    for kind in [TextStyle::Body, TextStyle::Button] {
        style.text_styles.insert(kind, theme::text(size));
    }
    style.spacing.button_padding = vec2(10.0, 4.0) * unit;
    style.spacing.item_spacing = vec2(6.0, 4.0) * unit;
    style.spacing.interact_size = vec2(32.0, 30.0) * unit;
}

impl Board<'_> {
    pub fn take_top(&mut self, height: f32) -> Rect {
        let (top, rest) = self.rect.split_top_bottom_at_y(self.rect.top() + height * self.unit);
        self.rect = rest;
        top
    }

    pub fn take_bottom(&mut self, height: f32) -> Rect {
        let (rest, bottom) = self.rect.split_top_bottom_at_y(self.rect.bottom() - height * self.unit);
        self.rect = rest;
        bottom
    }

    /// Widgets from the left of `room`. `name` tells them from the others.
    pub fn controls<R>(&mut self, room: Rect, name: &str, contents: impl FnOnce(&mut Ui, &mut Actions) -> R) -> R {
        let builder = UiBuilder::new().scope_id(egui::Id::unique(("classroom", name))).max_rect(room);
        let mut ui = self.ui.new_child(builder.layout(Layout::left_to_right(Align::Center)));
        enlarge(&mut ui, self.unit);
        contents(&mut ui, self.actions)
    }

    /// As large as fits `room`, on several lines if that is larger, and cut short at half of `size`.
    pub fn text(&self, room: Rect, align: Align2, text: &str, font: fn(f32) -> FontId, size: f32, colour: Color32) {
        let lay_out = |share: f32, rows: usize| {
            let mut job = LayoutJob::simple(
                text.to_owned(),
                font((size * share * self.unit).round().max(4.0)),
                colour,
                room.width().max(1.0),
            );
            job.wrap.max_rows = rows;
            self.ui.painter().layout_job(job)
        };
        let mut galleys = [1.0, 0.9, 0.8, 0.7, 0.6].into_iter().map(|share| lay_out(share, usize::MAX));
        let smallest = || lay_out(0.55, ((room.height() / (size * 0.7 * self.unit)) as usize).max(1));
        let galley = galleys.find(|galley| galley.size().y <= room.height() + 1.0).unwrap_or_else(smallest);
        self.ui.painter().galley(align.align_size_within_rect(galley.size(), room).min, galley, colour);
    }

    /// The same, and a screen reader can find it.
    pub fn label(&self, room: Rect, text: &str, font: fn(f32) -> FontId, size: f32, colour: Color32) {
        self.text(room, Align2::LEFT_CENTER, text, font, size, colour);
        named(self.ui.interact(room, self.id("label", room), Sense::hover()), Role::Status, text);
    }

    pub fn id(&self, kind: &str, room: Rect) -> egui::Id {
        self.ui.scope_id().with((kind, room.left() as i32, room.top() as i32))
    }

    /// What to do, where there is nothing to show yet.
    pub fn advice(&mut self, text: &str) {
        let room = self.take_top(ROW_HEIGHT * 1.5);
        self.label(room, text, theme::text, 28.0, palette(self.ui).weak);
    }

    /// Of one row.
    pub fn row_height(&self) -> f32 {
        if self.rect.width() >= WIDE * self.unit { ROW_HEIGHT } else { 2.0 * ROW_HEIGHT }
    }

    /// `port` stands before the channel. Returns whether it was clicked.
    pub fn row(&self, room: Rect, words: &RowWords, port: Option<&str>, is_current: bool) -> bool {
        let palette = palette(self.ui);
        let unit = self.unit;
        if is_current {
            self.ui.painter().rect_filled(room.expand2(vec2(8.0 * unit, -unit)), 6.0 * unit, palette.selected);
        }
        let mut line = room.with_max_y(room.top() + ROW_HEIGHT * unit);
        let mut cell = |width: f32| {
            let cell = line.with_max_x(line.right().min(line.left() + width * unit));
            line.min.x = line.right().min(cell.right() + 16.0 * unit);
            cell
        };
        let (label, colour) =
            if self.is_veiled { ("?", palette.weak) } else { (words.label, palette.kind(words.kind)) };
        widgets::pill(self.ui, cell(172.0), label, colour);
        if let Some(port) = port {
            self.text(cell(120.0), Align2::LEFT_CENTER, port, theme::text, 20.0, palette.weak);
        }
        let channel =
            words.channel.filter(|_| !self.is_veiled).map_or(String::new(), |number| tr!("classroom-channel", number));
        self.text(cell(96.0), Align2::LEFT_CENTER, &channel, theme::text, 26.0, palette.weak);
        let bytes_width = (words.bytes.chars().count() as f32 * 18.2).clamp(184.0, 400.0);
        let bytes = cell(bytes_width).shrink2(vec2(0.0, 5.0 * unit));
        self.text(bytes, Align2::LEFT_CENTER, &words.bytes, theme::mono, 30.0, palette.text);
        let meaning = if self.is_veiled { "" } else { &words.meaning };
        let rest = if room.height() > 1.5 * ROW_HEIGHT * unit { room.with_min_y(line.bottom()) } else { line };
        self.text(rest, Align2::LEFT_CENTER, meaning, theme::text, 30.0, palette.text);
        let response = self.ui.interact(room, self.id("row", room), Sense::CLICK);
        named(response, Role::ListItem, &format!("{label} {}: {meaning}", words.bytes)).clicked()
    }

    fn lay_out<'a>(&self, painter: &'a Painter, scale: f32, fill: &impl Fn(&mut Sheet<'_>)) -> Sheet<'a> {
        let sheet = Sheet::new(painter, palette(self.ui), self.app.style(), self.rect.width(), scale * self.unit);
        let mut sheet = sheet.veiled(self.is_veiled);
        fill(&mut sheet);
        sheet
    }

    /// Fills the rest of the board with a sheet, as large as fits. One that never does scrolls.
    pub fn sheet(&mut self, fill: impl Fn(&mut Sheet<'_>)) {
        self.take_top(8.0);
        let room = self.rect;
        let painter = self.ui.painter().clone();
        let lay_out = |scale: f32| self.lay_out(&painter, scale, &fill);
        match SCALES.into_iter().map(lay_out).find(|sheet| sheet.size().y <= room.height() + 6.0 * self.unit) {
            Some(sheet) => sheet.paint(self.ui, room.min),
            None => {
                let sheet = lay_out(SCALES[4]);
                egui::ScrollArea::vertical().id_salt("sheet").show(
                    &mut self.ui.new_child(UiBuilder::new().max_rect(room)),
                    |ui| {
                        let (_, rect) = ui.allocate_space(sheet.size());
                        sheet.paint(ui, rect.min);
                    },
                );
            }
        }
    }

    pub fn explain(&mut self, explanation: &Explanation) {
        let whole = self.lay_out(self.ui.painter(), READABLE, &|sheet| sheet.explain(explanation));
        if whole.size().y <= self.rect.height() && explanation.parts.len() <= MANY_PARTS {
            self.sheet(|sheet| sheet.explain(explanation));
        } else {
            self.sheet(|sheet| sheet.explain_briefly(explanation));
        }
    }
}
