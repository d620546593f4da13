//! A message bit by bit, with its fields coloured and named. The monitor, the Send panel and the
//! classroom draw it at their own scales.

use crate::midi::kind::Family;
use crate::midi::style::{Radix, Style};
use crate::monitor::explain::{Byte, Explanation, Role};
use crate::tr;
use crate::ui::theme::{self, BODY, Palette, SMALL, palette};
use crate::ui::widgets::{fitting, named, put_text};
use egui::{Align2, Color32, Rect, RichText, Sense, Stroke, Ui, pos2, vec2};

/// At scale 1.
const BYTE_HEIGHT: f32 = 64.0;
const NARROWEST_BYTE: f32 = 108.0;
const BYTE_GAP: f32 = 14.0;
const FRAMES_HEIGHT: f32 = 26.0;
const MOST_PARTS: usize = 140;
const MOST_JSON_LINES: usize = 400;

fn colour(palette: &Palette, role: Role) -> Color32 {
    match role {
        Role::Flag => palette.weak,
        Role::Kind(kind) => palette.kind(kind),
        Role::Channel => palette.family(Family::Bend),
        Role::First => palette.family(Family::Controls),
        Role::Second => palette.family(Family::Programs),
    }
}

fn bit_count(byte: &Byte) -> u8 {
    byte.fields.iter().map(|field| field.bits).sum()
}

/// Bytes go three to a line where they fit, and a packet's words one.
pub fn bits(ui: &mut Ui, bytes: &[Byte], style: Style, scale: f32) {
    let fits_three = ui.available_width() >= (3.0 * NARROWEST_BYTE + 2.0 * BYTE_GAP) * scale;
    let per_line = if fits_three && bytes.iter().all(|byte| bit_count(byte) == 8) { 3 } else { 1 };
    for line in bytes.chunks(per_line) {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), BYTE_HEIGHT * scale), Sense::hover());
        let step = (rect.width() + BYTE_GAP * scale) / per_line as f32;
        for (index, byte) in line.iter().enumerate() {
            let left = rect.left() + step * index as f32;
            paint_byte(ui, rect.with_min_x(left).with_max_x(left + step - BYTE_GAP * scale), byte, style, scale);
        }
        let words = |byte: &Byte| {
            format!(
                "{} {:0width$b}:{}",
                byte.title,
                byte.value,
                byte.fields.iter().map(|field| field.name.as_str()).collect::<Vec<_>>().join(" "),
                width = bit_count(byte).into()
            )
        };
        let words = line.iter().map(words).collect::<Vec<_>>().join("\n");
        let response = named(response, egui::Role::Image, &words);
        // Enlarged, all can be read, and a tooltip would only hide some of it.
        if scale <= 1.0 {
            let is_byte = bit_count(&line[0]) == 8;
            response.on_hover_text(if is_byte { format!("{words}\n{}", tr!("monitor-top-bit-tip")) } else { words });
        }
    }
}

fn paint_byte(ui: &Ui, rect: Rect, byte: &Byte, style: Style, scale: f32) {
    let painter = ui.painter();
    let palette = palette(ui);
    let count = bit_count(byte);
    let width = rect.width() / f32::from(count);
    let band =
        |top: f32, bottom: f32| rect.with_min_y(rect.top() + top * scale).with_max_y(rect.top() + bottom * scale);
    let number = if style.radix == Radix::Decimal {
        byte.value.to_string()
    } else {
        format!("{:01$X}", byte.value, usize::from(count / 4))
    };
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
        let first = bit;
        let colour = colour(palette, field.role);
        for _ in 0..field.bits {
            let cell = band(18.0, 46.0)
                .with_min_x(rect.left() + f32::from(bit) * width)
                .with_max_x(rect.left() + f32::from(bit + 1) * width - 1.5);
            painter.rect_filled(cell, 3.0 * scale.sqrt(), colour);
            painter.text(
                cell.center(),
                Align2::CENTER_CENTER,
                byte.value >> (count - 1 - bit) & 1,
                theme::mono((15.0 * scale).min(width * 1.2).floor().max(6.0)),
                palette.on_colour,
            );
            bit += 1;
        }
        // The top bit has no name, so the field after it may use its room.
        let left = rect.left() + if index == 1 && first == 1 { -4.0 * scale } else { f32::from(first) * width };
        let room = band(47.0, BYTE_HEIGHT)
            .with_min_x(left)
            .with_max_x(rect.left() + f32::from(bit) * width + if bit == count { 4.0 * scale } else { 0.0 });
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

pub fn plain_line(ui: &mut Ui, text: &str, size: f32) {
    ui.add(egui::Label::new(RichText::new(text).font(theme::text(size))).wrap());
}

pub fn weak_line(ui: &mut Ui, text: &str, size: f32) {
    ui.add(egui::Label::new(RichText::new(text).font(theme::text(size)).weak()).wrap());
}

/// All but the bits and the sentence.
pub fn details(ui: &mut Ui, explanation: &Explanation, scale: f32) {
    for remark in &explanation.remarks {
        plain_line(ui, remark, BODY * scale);
    }
    if !explanation.property.is_empty() {
        let lines = explanation
            .property
            .iter()
            .take(MOST_JSON_LINES)
            .map(String::as_str)
            .chain((explanation.property.len() > MOST_JSON_LINES).then_some("…"));
        ui.label(RichText::new(lines.collect::<Vec<_>>().join("\n")).font(theme::mono((BODY - 1.0) * scale)));
    }
    ui.spacing_mut().interact_size.y = 0.0;
    for (bytes, name) in explanation.parts.iter().take(MOST_PARTS) {
        ui.horizontal_wrapped(|ui| {
            ui.label(RichText::new(bytes).font(theme::mono((BODY - 1.0) * scale)));
            weak_line(ui, name, (BODY - 0.5) * scale);
        });
    }
    if explanation.cable.is_empty() {
        return;
    }
    for text in explanation.arithmetic.iter().chain([&explanation.cable]) {
        weak_line(ui, text, (BODY - 0.5) * scale);
    }
    frames(ui, explanation, scale);
}

/// The signal on the cable, which rests at 1.
fn frames(ui: &mut Ui, explanation: &Explanation, scale: f32) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), FRAMES_HEIGHT * scale), Sense::hover());
    let palette = palette(ui);
    let width = rect.width() / 31.0;
    let high = rect.top() + 2.0;
    let low = rect.top() + 13.0 * scale;
    let x = |index: usize| rect.left() + (index as f32 + 0.5) * width;
    let mut points = vec![pos2(rect.left(), high), pos2(x(0), high)];
    for (index, byte) in explanation.frames.iter().flat_map(|byte| [byte; 10]).enumerate() {
        // A start bit of 0, the byte from its lowest bit up, and a stop bit of 1.
        let frame = u16::from(*byte) << 1 | 1 << 9;
        let place = index % 10;
        let is_high = frame >> place & 1 == 1;
        let is_framing = matches!(place, 0 | 9);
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
    let words = tr!("explain-cable-frame");
    named(response, egui::Role::Image, words).on_hover_text(words);
}

/// Both protocols side by side, then the other one's bits.
pub fn comparison(ui: &mut Ui, explanation: &Explanation, style: Style, scale: f32) {
    let Some(comparison) = &explanation.comparison else { return };
    ui.columns(2, |columns| {
        for ((ui, title), (numbers, words)) in columns.iter_mut().zip(["MIDI 1.0", "MIDI 2.0"]).zip(&comparison.sides) {
            ui.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| {
                ui.horizontal_wrapped(|ui| {
                    ui.spacing_mut().interact_size.y = 0.0;
                    ui.label(RichText::new(title).font(theme::strong(BODY * scale)).color(palette(ui).accent));
                    ui.label(RichText::new(numbers).font(theme::mono((BODY - 1.0) * scale)));
                });
                plain_line(ui, words, (BODY - 0.5) * scale);
            });
        }
    });
    bits(ui, &comparison.bits, style, scale);
}

pub fn show(ui: &mut Ui, explanation: &Explanation, style: Style) {
    ui.spacing_mut().item_spacing.y = 3.0;
    bits(ui, &explanation.bytes, style, 1.0);
    plain_line(ui, &explanation.sentence, BODY);
    comparison(ui, explanation, style, 1.0);
    details(ui, explanation, 1.0);
}
