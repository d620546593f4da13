//! Between the song and the screen.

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
    /// The pitch at the top edge; key 127 reaches up to 128.
    pub top: f32,
    pub key_height: f32,
}

impl Geometry {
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
        let bottom = self.rect.top() + (self.top - f32::from(key)) * self.key_height;
        (bottom - self.key_height..=bottom).into()
    }

    pub fn key_at(&self, y: f32) -> u8 {
        (self.top - (y - self.rect.top()) / self.key_height).clamp(0.0, 127.0) as u8
    }

    pub fn keys(&self) -> RangeInclusive<u8> {
        self.key_at(self.rect.bottom())..=self.key_at(self.rect.top())
    }

    pub fn note_rect(&self, start: Tick, end: Tick, key: u8) -> Rect {
        let left = self.x_of(start);
        let gap = if self.key_height > 5.0 { 0.5 } else { 0.0 };
        Rect::from_x_y_ranges(left..=(self.x_of(end) - 1.0).max(left + 2.0), self.row(key).shrink(gap))
    }

    /// The same keys stay in view, so that a notice above the roll does not hide the bass drum.
    pub fn resized(self, rect: Rect) -> Self {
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
        self.top = self.top.max(self.rect.height() / self.key_height).min(128.0);
    }
}
