//! What a port's sync bytes amount to: the clocks of the beat, and how punctual they were.

use crate::language::decimal;
use crate::midi::Nanos;
use crate::monitor::slave::Slave;
use crate::ports::{Direction, now};
use crate::song::meter::MeterMap;
use crate::song::time::{PULSES_PER_QUARTER, PULSES_PER_SIXTEENTH};
use crate::tr;
use crate::ui::theme::{self, SMALL, palette};
use crate::ui::widgets::{named, weak};
use egui::{Align2, Rect, Role, Sense, Stroke, Ui, pos2, vec2};
use std::cmp::Ordering;

const PLOT_HEIGHT: f32 = 52.0;
const PLOTTED: usize = 192;
/// The plot's half height is the first of these that holds every error, in microseconds.
const SCALES: [i64; 6] = [50, 250, 1000, 5000, 25_000, 250_000];

pub fn state_line(slave: &Slave, meter: &MeterMap, ticks_per_quarter: u32) -> String {
    let is_running = slave.counter.is_running;
    if let Some(time) = slave.time_code.filter(|_| !is_running && !slave.tracker.is_alive(now())) {
        return [&tr!("sync-time-code", time), tr!("sync-no-clock")].join("  ·  ");
    }
    let place = meter.bar_beat(slave.pulse().position(ticks_per_quarter));
    let motion = if is_running { tr!("sync-running") } else { tr!("sync-stopped") };
    let tempo = match slave.tracker.beats_per_minute(now()) {
        Some(bpm) => decimal(format_args!("{bpm:.1} bpm")),
        None => tr!("sync-no-clock").to_owned(),
    };
    let mut parts = vec![motion.to_owned(), tr!("sync-place", bar = place.bar, beat = place.beat), tempo];
    parts.extend(slave.time_code.map(|time| time.to_string()));
    parts.join("  ·  ")
}

/// The 24 clocks of a quarter note, in sixteenths.
pub fn beat(ui: &mut Ui, slave: &Slave, height: f32) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    let palette = palette(ui);
    let current = slave.pulse().0 % PULSES_PER_QUARTER;
    let width = (rect.width() - 16.0) / PULSES_PER_QUARTER as f32;
    for pulse in 0..PULSES_PER_QUARTER {
        let left = rect.left() + pulse as f32 * width + (pulse / PULSES_PER_SIXTEENTH) as f32 * 6.0;
        let fill = match pulse.cmp(&current) {
            Ordering::Less => palette.accent.gamma_multiply(0.35),
            Ordering::Equal if slave.counter.is_running => palette.accent,
            Ordering::Equal => palette.weak,
            Ordering::Greater => palette.raised,
        };
        ui.painter().rect_filled(Rect::from_x_y_ranges(left..=left + width - 2.0, rect.y_range()), 2, fill);
    }
    named(response, Role::Meter, &tr!("sync-pulse", number = current + 1)).on_hover_text(tr!("sync-pulse-tip"));
}

pub fn span_text(span: Nanos) -> String {
    if span.abs() < Nanos::millis(1) {
        format!("{} µs", span.0 / 1000)
    } else {
        decimal(format_args!("{:.1} ms", span.seconds() * 1e3))
    }
}

pub fn errors(ui: &mut Ui, errors: &[Nanos], direction: Direction) {
    let Some(worst) = errors.iter().map(|error| error.abs()).max() else { return };
    plot(ui, errors, worst);
    let mean = span_text(Nanos(errors.iter().map(|error| error.abs().0).sum::<i64>() / errors.len() as i64));
    let worst = span_text(worst);
    let text = match direction {
        Direction::Output => tr!("sync-our-errors", mean, worst),
        Direction::Input => tr!("sync-its-errors", mean, worst),
    };
    weak(ui, text);
}

fn plot(ui: &mut Ui, errors: &[Nanos], worst: Nanos) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), PLOT_HEIGHT), Sense::hover());
    let palette = palette(ui);
    let scale = SCALES.map(Nanos::micros).into_iter().find(|scale| *scale >= worst).unwrap_or(worst);
    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, 4, palette.well);
    painter.hline(rect.x_range(), rect.center().y, Stroke::new(1.0, palette.line));
    let point = |(age, error): (usize, &Nanos)| {
        pos2(
            rect.right() - age as f32 * rect.width() / PLOTTED as f32,
            rect.center().y - (error.seconds() / scale.seconds()) as f32 * (PLOT_HEIGHT / 2.0 - 2.0),
        )
    };
    painter.line(errors.iter().rev().enumerate().map(point).collect(), Stroke::new(1.2, palette.good));
    let font = theme::text(SMALL - 1.0);
    let late = tr!("sync-late", span = span_text(scale));
    painter.text(rect.left_top() + vec2(4.0, 1.0), Align2::LEFT_TOP, late, font.clone(), palette.weak);
    painter.text(rect.left_bottom() + vec2(4.0, -1.0), Align2::LEFT_BOTTOM, tr!("sync-early"), font, palette.weak);
    named(response, Role::Image, tr!("sync-plot")).on_hover_text(tr!("sync-plot-tip"));
}
