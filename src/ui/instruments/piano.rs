//! Where a piano's keys are, and how they look.

use crate::midi::names::is_black_key;
use crate::ui::theme::{self, Palette};
use egui::{Align2, Color32, CornerRadius, Painter, Pos2, Rect, Stroke, StrokeKind};
use std::ops::RangeInclusive;

pub const GRAND: RangeInclusive<u8> = 21..=108;
const BLACK_WIDTH: f32 = 0.62;
const BLACK_LENGTH: f32 = 0.6;

fn whites_below(key: u8) -> f32 {
    f32::from(key / 12 * 7 + [0, 1, 1, 2, 2, 3, 4, 4, 5, 5, 6, 6][usize::from(key % 12)])
}

pub struct Piano {
    pub rect: Rect,
    /// From a white key to a white key.
    pub keys: RangeInclusive<u8>,
}

impl Piano {
    pub fn key_rect(&self, key: u8) -> Rect {
        let first = whites_below(*self.keys.start());
        let width = self.rect.width() / (whites_below(*self.keys.end()) + 1.0 - first);
        let left = self.rect.left() + (whites_below(key) - first) * width;
        if is_black_key(key) {
            let half = width * BLACK_WIDTH / 2.0;
            Rect::from_x_y_ranges(
                left - half..=left + half,
                self.rect.top()..=self.rect.top() + self.rect.height() * BLACK_LENGTH,
            )
        } else {
            Rect::from_x_y_ranges(left..=left + width, self.rect.y_range())
        }
    }

    /// White keys first, as they lie beneath.
    fn layered(&self) -> impl DoubleEndedIterator<Item = u8> {
        [false, true].into_iter().flat_map(|black| self.keys.clone().filter(move |key| is_black_key(*key) == black))
    }

    /// The key at a point, and a velocity that grows towards the key's near end.
    pub fn strike(&self, point: Pos2) -> Option<(u8, u8)> {
        let key = self.layered().rev().find(|key| self.key_rect(*key).contains(point))?;
        let rect = self.key_rect(key);
        Some((key, egui::remap_clamp(point.y, rect.top()..=rect.bottom(), 24.0..=127.0).round() as u8))
    }

    pub fn paint(
        &self,
        painter: &Painter,
        palette: &Palette,
        light: impl Fn(u8) -> Option<Color32>,
        name: impl Fn(u8) -> String,
    ) {
        for key in self.layered() {
            let rect = self.key_rect(key);
            let is_black = is_black_key(key);
            let fill = light(key).unwrap_or(if is_black { palette.black_key } else { palette.white_key });
            let edge =
                Stroke::new(1.0, if is_black { palette.black_key } else { palette.key_label.gamma_multiply(0.55) });
            painter.rect(rect, CornerRadius { sw: 3, se: 3, nw: 1, ne: 1 }, fill, edge, StrokeKind::Middle);
            if key % 12 == 0 {
                let text = name(key);
                let place = rect.center_bottom() - egui::vec2(0.0, rect.width() * 0.2);
                let size = (rect.width() * 1.15 / text.chars().count() as f32).min(rect.width() * 0.45).max(8.0);
                painter.text(place, Align2::CENTER_BOTTOM, text, theme::text(size), palette.key_label);
            }
        }
    }
}
