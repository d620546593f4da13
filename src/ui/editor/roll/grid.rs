//! What lies behind the notes: key rows, bar lines, and the keys at the side.

use super::geometry::Geometry;
use crate::midi::keys::each_key;
use crate::midi::names::is_black_key;
use crate::midi::style::Style;
use crate::song::meter::{Bar, MeterMap};
use crate::ui::theme::{self, Palette};
use egui::{Align2, Painter, Rect, Stroke};

pub const KEYS_WIDTH: f32 = 40.0;
/// In points.
const CLOSEST_BARS: f64 = 44.0;
const CLOSEST_BEATS: f64 = 12.0;

/// The bars in view that get a line and a number: all, or every second, fourth and so on.
pub fn bars(view: &Geometry, meter: &MeterMap) -> Vec<Bar> {
    let [first, last] = [view.rect.left(), view.rect.right()].map(|x| meter.bar_at(view.position_at(x)).number);
    let step = (((last - first) as f64 * CLOSEST_BARS / f64::from(view.rect.width().max(1.0))).ceil() as u64)
        .next_power_of_two();
    ((first - 1) / step * step + 1..=last).step_by(step as usize).map(|number| meter.bar(number)).collect()
}

pub fn paint_rows(painter: &Painter, view: &Geometry, palette: &Palette) {
    for key in each_key(view.keys()) {
        let is_drum = view.rows != u128::MAX;
        if is_drum && view.rows_below(key) % 2.0 == 1.0 || !is_drum && is_black_key(key) {
            painter.rect_filled(Rect::from_x_y_ranges(view.rect.x_range(), view.row(key)), 0, palette.black_row);
        } else if !is_drum && key % 12 == 0 {
            painter.hline(view.rect.x_range(), view.row(key).max, Stroke::new(1.0, palette.line.gamma_multiply(0.6)));
        }
    }
}

pub fn paint_lines(painter: &Painter, view: &Geometry, bars: &[Bar], palette: &Palette) {
    let heights = painter.clip_rect().y_range();
    let shows_every_bar = bars.windows(2).all(|pair| pair[0].number + 1 == pair[1].number);
    for bar in bars {
        painter.vline(view.x_of(bar.start).round(), heights, Stroke::new(1.0, palette.line));
        if shows_every_bar && bar.beat_length.ticks() / view.ticks_per_point >= CLOSEST_BEATS {
            for beat in (bar.start.0..bar.end.0).step_by(bar.beat_length.0 as usize).skip(1) {
                painter.vline(
                    view.x_of(crate::song::Position(beat)).round(),
                    heights,
                    Stroke::new(1.0, palette.line.gamma_multiply(0.4)),
                );
            }
        }
    }
}

pub fn paint_keys(painter: &Painter, view: &Geometry, palette: &Palette, style: Style) {
    let side = painter.clip_rect();
    painter.rect_filled(side, 0, palette.white_key.lerp_to_gamma(palette.key_label, 0.12));
    for key in each_key(view.keys()) {
        let row = Rect::from_x_y_ranges(side.x_range(), view.row(key));
        if is_black_key(key) {
            painter.rect_filled(row.with_max_x(row.left() + row.width() * 0.5), 0, palette.black_key);
        }
        if is_black_key(key) || matches!(key % 12, 0 | 5) {
            let y = if is_black_key(key) { row.center().y } else { row.bottom() };
            painter.hline(side.x_range(), y, Stroke::new(1.0, palette.key_label.gamma_multiply(0.3)));
        }
        if key % 12 == 0 {
            painter.text(
                row.right_bottom() + egui::vec2(-2.0, 1.0),
                Align2::RIGHT_BOTTOM,
                style.note(key),
                theme::text(9.5),
                palette.key_label,
            );
        }
    }
}
