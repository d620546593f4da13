//! Between the song and the screen.

use crate::midi::keys::each_key;
use crate::song::Position;
use crate::song::time::Tick;
use egui::Rect;
use std::ops::{Range, RangeInclusive};

pub const KEY_HEIGHTS: RangeInclusive<f32> = 2.0..=28.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Geometry {
    /// Where the notes are drawn.
    pub rect: Rect,
    pub first_tick: f64,
    pub ticks_per_point: f64,
    /// A bit for each key that has a row. Drums have only some.
    pub rows: u128,
    /// How many rows lie below the top edge.
    pub top: f32,
    pub key_height: f32,
}

/// Of the way that the pointer is outside the view, this much is scrolled each second.
const EDGE_SPEED: f32 = 10.0;
/// Scrolling begins this far inside, since a maximised window has no outside.
const EDGE: f32 = 8.0;

impl Geometry {
    /// From the song's start, with every key.
    pub fn over(rect: Rect, ticks: f64) -> Self {
        let ticks_per_point = ticks / f64::from(rect.width().max(1.0));
        Self { rect, first_tick: 0.0, ticks_per_point, rows: u128::MAX, top: 128.0, key_height: rect.height() / 128.0 }
    }

    pub fn row_count(&self) -> f32 {
        self.rows.count_ones() as f32
    }

    pub fn rows_in_view(&self) -> f32 {
        self.rect.height() / self.key_height
    }

    pub fn rows_below(&self, key: u8) -> f32 {
        (self.rows & ((1 << key) - 1)).count_ones() as f32
    }

    /// While something is dragged past an edge.
    pub fn scroll_towards(&mut self, ui: &egui::Ui, pointer: egui::Pos2) {
        let past = self.rect.shrink(EDGE.min(self.rect.height() / 4.0)).clamp(pointer) - pointer;
        if past != egui::Vec2::ZERO {
            self.scroll(
                past.clamp(egui::Vec2::splat(-200.0), egui::Vec2::splat(200.0))
                    * EDGE_SPEED
                    * ui.input(|input| input.stable_dt.min(0.1)),
            );
            ui.ctx().request_repaint();
        }
    }

    /// Kept near the view, since `f32` cannot place what is millions of points away.
    pub fn x(&self, ticks: f64) -> f32 {
        self.rect.left() + ((ticks - self.first_tick) / self.ticks_per_point).clamp(-1e4, 1e5) as f32
    }

    pub fn x_of(&self, position: impl Into<Position>) -> f32 {
        self.x(position.into().ticks())
    }

    pub fn ticks_at(&self, x: f32) -> f64 {
        self.first_tick + f64::from(x - self.rect.left()) * self.ticks_per_point
    }

    pub fn position_at(&self, x: f32) -> Position {
        Position::from_ticks(self.ticks_at(x))
    }

    pub fn width_in_ticks(&self) -> f64 {
        f64::from(self.rect.width().max(1.0)) * self.ticks_per_point
    }

    /// From 0 at the left edge to 1 at the right.
    pub fn across(&self, ticks: f64) -> f64 {
        (ticks - self.first_tick) / self.width_in_ticks()
    }

    pub fn span(&self) -> Range<Tick> {
        Tick(self.first_tick as u32)..Tick((self.first_tick + self.width_in_ticks() + 1.0) as u32)
    }

    pub fn row(&self, key: u8) -> egui::Rangef {
        let bottom = self.rect.top() + (self.top - self.rows_below(key)) * self.key_height;
        (bottom - self.key_height..=bottom).into()
    }

    pub fn key_at(&self, y: f32) -> u8 {
        let row = (self.top - (y - self.rect.top()) / self.key_height).min(self.row_count() - 1.0);
        each_key(self.rows).nth(row as usize).unwrap_or_default()
    }

    /// A bit for each that is in view.
    pub fn keys(&self) -> u128 {
        self.keys_between(self.key_at(self.rect.bottom()), self.key_at(self.rect.top()))
    }

    /// Those that have a row, both included.
    pub fn keys_between(&self, low: u8, high: u8) -> u128 {
        self.rows & u128::MAX << low & u128::MAX >> (127 - high)
    }

    pub fn note_rect(&self, start: Tick, end: Tick, key: u8) -> Rect {
        let left = self.x_of(start);
        let gap = if self.key_height > 5.0 { 0.5 } else { 0.0 };
        Rect::from_x_y_ranges(left..=(self.x_of(end) - 1.0).max(left + 2.0), self.row(key).shrink(gap))
    }

    /// The same keys stay in view, so that a notice above the roll does not hide the bass drum.
    pub fn resized(self, rect: Rect) -> Self {
        if self.rows != u128::MAX {
            return Self { rect, ..self };
        }
        let key_height =
            (self.key_height * rect.height() / self.rect.height()).clamp(*KEY_HEIGHTS.start(), *KEY_HEIGHTS.end());
        Self { rect, key_height, ..self }
    }

    /// Keeps the tick at `x` where it is.
    pub fn zoom(&mut self, factor: f64, x: f32) {
        let ticks = self.ticks_at(x);
        self.ticks_per_point /= factor;
        self.first_tick = ticks - f64::from(x - self.rect.left()) * self.ticks_per_point;
    }

    pub fn zoom_keys(&mut self, factor: f32, y: f32) {
        let pitch = self.top - (y - self.rect.top()) / self.key_height;
        self.key_height = (self.key_height * factor).clamp(*KEY_HEIGHTS.start(), *KEY_HEIGHTS.end());
        self.top = pitch + (y - self.rect.top()) / self.key_height;
    }

    pub fn scroll(&mut self, by: egui::Vec2) {
        self.first_tick -= f64::from(by.x) * self.ticks_per_point;
        self.top += by.y / self.key_height;
    }

    pub fn keep_within(&mut self, last_tick: f64, ticks_per_quarter: f64) {
        let widest = (last_tick * 1.05).max(64.0 * ticks_per_quarter) / f64::from(self.rect.width().max(1.0));
        self.ticks_per_point = self.ticks_per_point.min(widest).max(ticks_per_quarter / 4000.0);
        self.first_tick = self.first_tick.min(last_tick - self.width_in_ticks() * 0.05).max(0.0);
        self.key_height = self.key_height.max(self.rect.height() / 128.0);
        self.top = self.top.max(self.rows_in_view()).min(self.row_count());
    }
}
