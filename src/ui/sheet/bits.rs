//! Bytes bit by bit, with their fields coloured and named.

use super::Sheet;
use crate::midi::kind::Family;
use crate::midi::style::Radix;
use crate::monitor::explain::{Byte, Field, Role};
use crate::tr;
use crate::ui::theme::{self, BODY, DARK, FLAG_FIELD, ON_FIELD, Palette, SMALL};
use egui::{Align2, Color32, Rect, Shape};

/// At scale 1.
const NARROWEST_BYTE: f32 = 108.0;
const BYTE_GAP: f32 = 13.0;
const TITLE_HEIGHT: f32 = 17.0;
const BYTE_CELLS: f32 = 30.0;
const WORD_CELLS: f32 = 19.0;

/// For each field, what its bits lie on and its name's ink. A field never has the colour of the one before.
pub fn field_colours(fields: &[Field], palette: &Palette) -> Vec<(Color32, Color32)> {
    let of_family = |family| (DARK.family(family), palette.family(family));
    let mut colours: Vec<(Color32, Color32)> = Vec::new();
    for field in fields {
        let own = match field.role {
            Role::Flag => (FLAG_FIELD, palette.weak),
            // The channel has that colour in every message.
            Role::Kind(kind) if kind.family() == Family::Bend => of_family(Family::Sysex),
            Role::Kind(kind) => of_family(kind.family()),
            Role::Channel => of_family(Family::Bend),
            Role::First => of_family(Family::Controls),
            Role::Second => of_family(Family::Programs),
        };
        let is_taken = colours.last() == Some(&own);
        let other = if own == of_family(Family::Sysex) { Family::Notes } else { Family::Sysex };
        colours.push(if is_taken { of_family(other) } else { own });
    }
    colours
}

pub(super) fn bit_count(byte: &Byte) -> u8 {
    byte.fields.iter().map(|field| field.bits).sum()
}

impl Sheet<'_> {
    /// Bytes go three to a line where they fit, and a packet's words one.
    pub(super) fn bits(&mut self, bytes: &[Byte]) {
        let gap = BYTE_GAP * self.scale;
        let fits_three = self.width >= 3.0 * NARROWEST_BYTE * self.scale + 2.0 * gap;
        let are_bytes = bytes.iter().all(|byte| bit_count(byte) == 8);
        let per_line = if fits_three && are_bytes { bytes.len().clamp(3, 4) } else { 1 };
        for line in bytes.chunks(per_line) {
            let top = self.band(0.0);
            let step = (self.width + gap) / per_line as f32;
            for (index, byte) in line.iter().enumerate() {
                let left = step * index as f32;
                let bottom = self.byte(top.with_min_x(left).with_max_x(left + step - gap), byte);
                self.height = self.height.max(bottom);
            }
            let mut words: Vec<String> = line.iter().map(|byte| self.in_words(byte)).collect();
            words.extend(are_bytes.then(|| tr!("monitor-top-bit-tip").to_owned()));
            self.labels.push((top.with_max_y(self.height), words.join("\n")));
            self.space(2.0);
        }
    }

    fn in_words(&self, byte: &Byte) -> String {
        let names: Vec<&str> =
            byte.fields.iter().filter(|_| !self.is_veiled).map(|field| field.name.as_str()).collect();
        format!("{} {:0width$b}:{}", byte.title, byte.value, names.join(" "), width = bit_count(byte).into())
    }

    /// Returns how far down it reaches.
    fn byte(&mut self, top: Rect, byte: &Byte) -> f32 {
        let count = bit_count(byte);
        let width = top.width() / f32::from(count);
        let number = match self.style.radix {
            Radix::Decimal => byte.value.to_string(),
            _ => format!("{:01$X}", byte.value, usize::from(count / 4)),
        };
        let title = format!("{}:  {number}", byte.title);
        self.put(top, Align2::LEFT_TOP, &title, self.font(theme::strong, BODY - 0.5), self.palette.text);
        let cells_top = top.top() + TITLE_HEIGHT * self.scale;
        let cells_bottom = cells_top + if count == 8 { BYTE_CELLS } else { WORD_CELLS } * self.scale;
        let cells = |first: u8, end: u8| {
            let x = |bit: u8| top.left() + f32::from(bit) * width;
            Rect::from_x_y_ranges(x(first)..=x(end) - self.scale, cells_top..=cells_bottom)
        };
        let rects: Vec<Rect> = (0..count).map(|bit| cells(bit, bit + 1)).collect();
        let digits =
            theme::mono((17.0 * self.scale).min(width * 1.2).min((cells_bottom - cells_top) * 0.7).floor().max(5.0));
        let mut bottom = cells_bottom + (SMALL + 4.0) * self.scale;
        let mut first = 0;
        for (field, (fill, ink)) in byte.fields.iter().zip(field_colours(&byte.fields, self.palette)) {
            let end = first + usize::from(field.bits);
            for (bit, cell) in rects.iter().enumerate().take(end).skip(first) {
                self.shapes.push(Shape::rect_filled(*cell, 2.5 * self.scale, fill));
                let digit = byte.value >> (usize::from(count) - 1 - bit) & 1;
                self.put(*cell, Align2::CENTER_CENTER, &digit.to_string(), digits.clone(), ON_FIELD);
            }
            // The top bit has no name, so the field after it may use its room.
            let left = rects[if first == 1 { 0 } else { first }].left();
            let room = Rect::from_x_y_ranges(left..=rects[end - 1].right(), cells_bottom + 2.0 * self.scale..=bottom);
            bottom = bottom.max(self.field_name(room, &field.name, ink));
            first = end;
        }
        bottom
    }

    /// It shrinks a little before it takes another line. One that would then be a column of letters is left to the row.
    fn field_name(&mut self, room: Rect, name: &str, ink: Color32) -> f32 {
        let name = if self.is_veiled && !name.is_empty() { "?" } else { name };
        let fonts = [SMALL + 0.5, SMALL - 0.5, SMALL - 1.5, SMALL - 2.5].map(|size| self.font(theme::strong, size));
        let fits = |font: &&egui::FontId| self.width_of(name, font) <= room.width();
        let font = fonts.iter().find(fits).unwrap_or(&fonts[3]).clone();
        if name.is_empty() || name.split(' ').any(|word| self.width_of(word, &font) > room.width()) {
            return room.top();
        }
        self.put(room, Align2::CENTER_TOP, name, font, ink).bottom()
    }
}
