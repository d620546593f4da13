//! An explanation laid out as shapes, at any scale. The monitor, the classroom and a saved picture all show this.

mod bits;
mod cable;

pub use bits::field_colours;

use super::theme::{self, BODY, ON_FIELD, Palette, SMALL};
use super::widgets::named;
use crate::midi::kind::Family;
use crate::midi::style::Style;
use crate::monitor::explain::{Comparison, Explanation};
use egui::{Align2, Color32, FontId, Painter, Rect, Role, Sense, Shape, Ui, Vec2, pos2, vec2};

/// With more, a sentence would only list them again.
pub const MANY_PARTS: usize = 9;
const MOST_PARTS: usize = 140;
const MOST_JSON_LINES: usize = 400;
const PART_COLOURS: [Family; 4] = [Family::Sysex, Family::Bend, Family::Controls, Family::Programs];

/// Its origin is its top left corner. Sizes are the monitor's, times `scale`.
pub struct Sheet<'a> {
    /// Only for its fonts.
    painter: &'a Painter,
    palette: &'a Palette,
    style: Style,
    width: f32,
    scale: f32,
    /// Leaves the bytes, and out what they mean.
    is_veiled: bool,
    height: f32,
    shapes: Vec<Shape>,
    /// For screen readers.
    labels: Vec<(Rect, String)>,
}

impl<'a> Sheet<'a> {
    pub fn new(painter: &'a Painter, palette: &'a Palette, style: Style, width: f32, scale: f32) -> Self {
        Self {
            painter,
            palette,
            style,
            width,
            scale,
            is_veiled: false,
            height: 0.0,
            shapes: Vec::new(),
            labels: Vec::new(),
        }
    }

    pub fn veiled(self, is_veiled: bool) -> Self {
        Self { is_veiled, ..self }
    }

    pub fn size(&self) -> Vec2 {
        vec2(self.width, self.height)
    }

    pub fn into_shapes(self) -> Vec<Shape> {
        self.shapes
    }

    /// Whole sizes, so that the fonts' atlas stays small.
    fn font(&self, font: fn(f32) -> FontId, size: f32) -> FontId {
        font((size * self.scale).round().max(5.0))
    }

    fn width_of(&self, text: &str, font: &FontId) -> f32 {
        self.painter.layout_no_wrap(text.to_owned(), font.clone(), Color32::PLACEHOLDER).size().x
    }

    /// Wrapped to the width of `room`, which it may overflow downwards. Returns where it went.
    fn put(&mut self, room: Rect, align: Align2, text: &str, font: FontId, colour: Color32) -> Rect {
        let mut job = egui::text::LayoutJob::simple(text.to_owned(), font, colour, room.width().max(1.0));
        job.halign = align.x();
        let galley = self.painter.layout_job(job);
        let place = align.align_size_within_rect(galley.size(), room);
        self.shapes.push(Shape::galley(pos2(align.pos_in_rect(&room).x, place.top()), galley, colour));
        place
    }

    /// Starts at the present height.
    fn band(&self, height: f32) -> Rect {
        Rect::from_min_size(pos2(0.0, self.height), vec2(self.width, height))
    }

    pub fn space(&mut self, height: f32) {
        self.height += height * self.scale;
    }

    fn paragraph(&mut self, text: &str, font: FontId, colour: Color32) {
        if text.is_empty() || self.is_veiled {
            return;
        }
        let place = self.put(self.band(0.0), Align2::LEFT_TOP, text, font, colour);
        self.labels.push((place, text.to_owned()));
        self.height = place.bottom();
        self.space(2.0);
    }

    pub fn plain(&mut self, text: &str, size: f32) {
        self.paragraph(text, self.font(theme::text, size), self.palette.text);
    }

    pub fn weak(&mut self, text: &str, size: f32) {
        self.paragraph(text, self.font(theme::text, size), self.palette.weak);
    }

    pub fn explain_with_cable(&mut self, explanation: &Explanation) {
        self.explain(explanation);
        self.weak(&explanation.cable, BODY - 1.0);
        self.frames(&explanation.frames[..explanation.frames.len().min(3)], 12.0);
    }

    /// Leaves out what is said twice, or is beside the point of a comparison.
    pub fn explain_briefly(&mut self, explanation: &Explanation) {
        let mut brief = explanation.clone();
        if let Some(comparison) = &mut brief.comparison {
            brief.arithmetic.clear();
            // Only the packet's bits stay.
            comparison.bits.retain(|byte| bits::bit_count(byte) > 8);
            brief.bytes.retain(|byte| bits::bit_count(byte) > 8);
        }
        if brief.comparison.is_some() || brief.parts.len() > MANY_PARTS {
            brief.sentence.clear();
        }
        self.explain(&brief);
    }

    /// All but the cable.
    pub fn explain(&mut self, explanation: &Explanation) {
        let place: Vec<&str> = explanation.place.iter().map(String::as_str).filter(|name| !name.is_empty()).collect();
        self.weak(&place.join("  ›  "), SMALL);
        self.space(2.0);
        self.bits(&explanation.bytes);
        self.parts(&explanation.parts);
        self.space(2.0);
        self.plain(&explanation.sentence, BODY + 1.0);
        if let Some(comparison) = explanation.comparison.as_ref().filter(|_| !self.is_veiled) {
            self.comparison(comparison);
        }
        for remark in &explanation.remarks {
            self.plain(remark, BODY - 1.0);
        }
        let mut json: Vec<&str> = explanation.property.iter().take(MOST_JSON_LINES).map(String::as_str).collect();
        json.extend((explanation.property.len() > MOST_JSON_LINES).then_some("…"));
        self.paragraph(&json.join("\n"), self.font(theme::mono, BODY - 1.0), self.palette.text);
        for sum in &explanation.arithmetic {
            self.weak(sum, BODY - 1.0);
        }
    }

    /// Each is a box of bytes over its name. They fill a line, and go on in the next.
    fn parts(&mut self, parts: &[(String, String)]) {
        let gap = 4.0 * self.scale;
        let bytes_font = self.font(theme::mono, BODY + 1.0);
        let name_font = self.font(theme::text, SMALL - 0.5);
        let parts = &parts[..parts.len().min(MOST_PARTS)];
        let least_width = |(bytes, name): &(String, String)| {
            let longest_word = name.split(' ').map(|word| self.width_of(word, &name_font)).fold(0.0, f32::max);
            let for_name = longest_word.max(self.width_of(name, &name_font) / 2.6) + 2.0;
            (self.width_of(bytes, &bytes_font) + 2.0 * gap).max(for_name).min(self.width)
        };
        let widths: Vec<f32> = parts.iter().map(least_width).collect();
        let mut first = 0;
        while first < parts.len() {
            let ends = widths[first..].iter().scan(-gap, |end, width| {
                *end += gap + width;
                Some(*end)
            });
            let (last, used) = (first..)
                .zip(ends)
                .take_while(|(_, end)| *end <= self.width + 1.0)
                .last()
                .unwrap_or((first, self.width));
            let spare = ((self.width - used) / (last + 1 - first) as f32).clamp(0.0, 80.0 * self.scale);
            let mut room = self.band(0.0).with_max_x(-gap);
            for index in first..=last {
                room = room.with_min_x(room.right() + gap).with_max_x(room.right() + gap + widths[index] + spare);
                let bottom =
                    self.part(room, &parts[index], PART_COLOURS[index % PART_COLOURS.len()], [&bytes_font, &name_font]);
                self.height = self.height.max(bottom + gap);
            }
            first = last + 1;
        }
    }

    /// Returns how far down it reaches.
    fn part(&mut self, room: Rect, (bytes, name): &(String, String), colour: Family, fonts: [&FontId; 2]) -> f32 {
        let padding = 3.0 * self.scale;
        let behind = self.shapes.len();
        // An implied status is not among the bytes; it is what they mean.
        let bytes = if self.is_veiled && bytes.starts_with('[') { "[?]" } else { bytes };
        let written =
            self.put(room.translate(vec2(0.0, padding)), Align2::CENTER_TOP, bytes, fonts[0].clone(), ON_FIELD);
        let mut whole = room.with_max_y(written.bottom() + padding);
        self.shapes.insert(behind, Shape::rect_filled(whole, padding, theme::DARK.family(colour)));
        let name = if self.is_veiled { "?" } else { name };
        let below = room.translate(vec2(0.0, whole.height() + self.scale));
        whole.max.y = self.put(below, Align2::CENTER_TOP, name, fonts[1].clone(), self.palette.family(colour)).bottom();
        self.labels.push((whole, format!("{bytes}: {name}")));
        whole.bottom()
    }

    /// Both protocols side by side, then the other one's bits.
    fn comparison(&mut self, comparison: &Comparison) {
        let top = self.band(0.0);
        let halves: [Rect; 2] = top.split_left_right_at_fraction(0.5).into();
        for ((half, title), (numbers, words)) in halves.into_iter().zip(["MIDI 1.0", "MIDI 2.0"]).zip(&comparison.sides)
        {
            let half = half.with_max_x(half.right() - 8.0 * self.scale);
            let heading =
                self.put(half, Align2::LEFT_TOP, title, self.font(theme::strong, BODY - 1.0), self.palette.accent);
            let beside = half.with_min_x(heading.right() + 6.0 * self.scale);
            let written =
                self.put(beside, Align2::LEFT_TOP, numbers, self.font(theme::mono, BODY - 1.0), self.palette.text);
            let below = half.translate(vec2(0.0, written.height().max(heading.height())));
            let said = self.put(below, Align2::LEFT_TOP, words, self.font(theme::text, BODY - 1.0), self.palette.text);
            self.labels.extend([(written, numbers.clone()), (said, words.clone())]);
            self.height = self.height.max(said.bottom());
        }
        self.space(3.0);
        self.bits(&comparison.bits);
    }

    /// With its top left corner at `origin`.
    pub fn paint(self, ui: &Ui, origin: egui::Pos2) {
        for mut shape in self.shapes {
            shape.translate(origin.to_vec2());
            ui.painter().add(shape);
        }
        for (index, (rect, words)) in self.labels.into_iter().enumerate() {
            let id = ui.scope_id().with(("sheet", origin.y as i32, index));
            let response =
                named(ui.interact(rect.translate(origin.to_vec2()), id, Sense::hover()), Role::Image, &words);
            // Enlarged, all can be read, and a tooltip would only hide some of it.
            if self.scale <= 1.0 && words.contains('\n') {
                response.on_hover_text(words);
            }
        }
    }
}

/// At the monitor's size, and with the cable.
pub fn show(ui: &mut Ui, explanation: &Explanation, style: Style) {
    let painter = ui.painter().clone();
    let mut sheet = Sheet::new(&painter, theme::palette(ui), style, ui.available_width(), 1.0);
    sheet.explain_with_cable(explanation);
    let (_, rect) = ui.allocate_space(sheet.size());
    sheet.paint(ui, rect.min);
}
