//! A message bit by bit, with its fields coloured and named. The monitor, the Send panel and the
//! classroom draw it at their own scales.

use super::theme::{self, BODY, Palette, SMALL, palette};
use super::widgets::{named, put_text};
use crate::midi::kind::Family;
use crate::midi::style::{Radix, Style};
use crate::monitor::explain::{Byte, Explanation, Role};
use crate::say;
use egui::{Align2, Color32, Rect, RichText, Sense, Stroke, Ui, pos2, vec2};

/// At scale 1.
const BYTE_HEIGHT: f32 = 64.0;
const NARROWEST_BYTE: f32 = 108.0;
const BYTE_GAP: f32 = 14.0;
const FRAMES_HEIGHT: f32 = 26.0;
const MOST_PARTS: usize = 140;

fn colour(palette: &Palette, role: Role) -> Color32 {
    match role {
        Role::Flag => palette.weak,
        Role::Kind(kind) => palette.kind(kind),
        Role::Channel => palette.family(Family::Bend),
        Role::First => palette.family(Family::Controls),
        Role::Second => palette.family(Family::Programs),
    }
}

/// The largest font up to `size` in which `text` fits `width`, within reason.
pub fn fitting(ui: &Ui, text: &str, font: fn(f32) -> egui::FontId, size: f32, width: f32) -> egui::FontId {
    let natural = ui.painter().layout_no_wrap(text.to_owned(), font(size), Color32::PLACEHOLDER).size().x;
    font(if natural <= width { size } else { (size * width / natural).max(size * 0.7).floor() })
}

/// Three to a line where they fit, else one.
pub fn bits(ui: &mut Ui, explanation: &Explanation, style: Style, scale: f32) {
    let per_line = if ui.available_width() >= (3.0 * NARROWEST_BYTE + 2.0 * BYTE_GAP) * scale { 3 } else { 1 };
    for line in explanation.bytes.chunks(per_line) {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), BYTE_HEIGHT * scale), Sense::hover());
        let step = (rect.width() + BYTE_GAP * scale) / per_line as f32;
        for (index, byte) in line.iter().enumerate() {
            let left = rect.left() + step * index as f32;
            paint_byte(ui, rect.with_min_x(left).with_max_x(left + step - BYTE_GAP * scale), byte, style, scale);
        }
        let words = |byte: &Byte| {
            format!(
                "{} {:08b}:{}",
                byte.title,
                byte.value,
                byte.fields.iter().map(|field| field.name.as_str()).collect::<Vec<_>>().join(" ")
            )
        };
        let words = line.iter().map(words).collect::<Vec<_>>().join("\n");
        named(response, egui::Role::Image, &words)
            .on_hover_text(format!("{words}\nThe top bit is 1 in a status byte and 0 in a data byte."));
    }
}

fn paint_byte(ui: &Ui, rect: Rect, byte: &Byte, style: Style, scale: f32) {
    let (painter, palette, width) = (ui.painter(), palette(ui), rect.width() / 8.0);
    let band =
        |top: f32, bottom: f32| rect.with_min_y(rect.top() + top * scale).with_max_y(rect.top() + bottom * scale);
    let number = Style { radix: if style.radix == Radix::Binary { Radix::Hex } else { style.radix }, ..style }
        .bytes(&[byte.value], 1);
    put_text(
        painter,
        band(0.0, 16.0),
        Align2::LEFT_CENTER,
        format!("{}   {number}", byte.title),
        theme::strong((BODY - 1.0) * scale),
        palette.text,
    );
    let mut bit = 0_u8;
    for (index, field) in byte.fields.iter().enumerate() {
        let (first, colour) = (bit, colour(palette, field.role));
        for _ in 0..field.bits {
            let cell = band(18.0, 46.0)
                .with_min_x(rect.left() + f32::from(bit) * width)
                .with_max_x(rect.left() + f32::from(bit + 1) * width - 1.5);
            painter.rect_filled(cell, 3.0 * scale.sqrt(), colour);
            painter.text(
                cell.center(),
                Align2::CENTER_CENTER,
                byte.value >> (7 - bit) & 1,
                theme::mono(15.0 * scale),
                palette.on_colour,
            );
            bit += 1;
        }
        // The top bit has no name, so the field after it may use its room.
        let left = rect.left() + if index == 1 { -4.0 * scale } else { f32::from(first) * width };
        let room = band(47.0, BYTE_HEIGHT)
            .with_min_x(left)
            .with_max_x(rect.left() + f32::from(bit) * width + if bit == 8 { 4.0 * scale } else { 0.0 });
        put_text(
            painter,
            room,
            Align2::CENTER_CENTER,
            &field.name,
            fitting(ui, &field.name, theme::strong, SMALL * scale, room.width()),
            colour,
        );
    }
}

pub fn line(ui: &mut Ui, text: &str, size: f32, is_weak: bool) {
    let text = RichText::new(text).font(theme::text(size));
    ui.add(egui::Label::new(if is_weak { text.weak() } else { text }).wrap());
}

/// All but the bits and the sentence.
pub fn details(ui: &mut Ui, explanation: &Explanation, style: Style, scale: f32) {
    explanation.remarks.iter().for_each(|remark| line(ui, remark, BODY * scale, false));
    for (bytes, name) in explanation.parts.iter().take(MOST_PARTS) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().interact_size.y = 0.0;
            ui.label(RichText::new(bytes).font(theme::mono((BODY - 1.0) * scale)));
            line(ui, name, (BODY - 0.5) * scale, true);
        });
    }
    explanation
        .arithmetic
        .iter()
        .chain([&explanation.cable])
        .for_each(|text| line(ui, text, (BODY - 0.5) * scale, true));
    frames(ui, explanation, style, scale);
}

/// The signal on the cable, which rests at 1.
fn frames(ui: &mut Ui, explanation: &Explanation, style: Style, scale: f32) {
    let ((rect, response), palette) =
        (ui.allocate_exact_size(vec2(ui.available_width(), FRAMES_HEIGHT * scale), Sense::hover()), palette(ui));
    let (width, [high, low]) = (rect.width() / 31.0, [rect.top() + 2.0, rect.top() + 13.0 * scale]);
    let x = |index: usize| rect.left() + (index as f32 + 0.5) * width;
    let mut points = vec![pos2(rect.left(), high), pos2(x(0), high)];
    for (index, byte) in explanation.frames.iter().flat_map(|byte| [byte; 10]).enumerate() {
        let (frame, place) = (u16::from(*byte) << 1 | 1 << 9, index % 10);
        let (is_high, is_framing) = (frame >> place & 1 == 1, matches!(place, 0 | 9));
        if is_framing {
            ui.painter().rect_filled(
                Rect::from_x_y_ranges(x(index)..=x(index + 1) - 1.0, rect.y_range()),
                2,
                palette.raised,
            );
        }
        points.extend([index, index + 1].map(|edge| pos2(x(edge), if is_high { high } else { low })));
        ui.painter().text(
            pos2(x(index) + width / 2.0, rect.bottom()),
            Align2::CENTER_BOTTOM,
            u8::from(is_high),
            theme::mono(9.5 * scale),
            palette.weak,
        );
    }
    points.push(pos2(x(explanation.frames.len() * 10) + width / 2.0, high));
    points.dedup();
    ui.painter().line(points, Stroke::new(1.5 * scale.sqrt(), palette.accent));
    let words = say!(style, "cable.frame");
    named(response, egui::Role::Image, &words).on_hover_text(words);
}

pub fn show(ui: &mut Ui, explanation: &Explanation, style: Style) {
    ui.spacing_mut().item_spacing.y = 3.0;
    bits(ui, explanation, style, 1.0);
    line(ui, &explanation.sentence, BODY, false);
    details(ui, explanation, style, 1.0);
}
