//! What a port's sync bytes amount to: the clocks of the beat, and how punctual they were.

use crate::midi::Nanos;
use crate::monitor::slave::Slave;
use crate::ports::now;
use crate::song::meter::MeterMap;
use crate::song::time::{PULSES_PER_QUARTER, PULSES_PER_SIXTEENTH};
use crate::ui::theme::{self, SMALL, palette};
use crate::ui::widgets::{named, weak};
use egui::{Align2, Rect, Role, Sense, Stroke, Ui, pos2, vec2};

const PLOT_HEIGHT: f32 = 52.0;
const PLOTTED: usize = 192;
/// The plot's half height is the first of these that holds every error, in microseconds.
const SCALES: [i64; 6] = [50, 250, 1000, 5000, 25_000, 250_000];

pub fn state_line(slave: &Slave, meter: &MeterMap, ticks_per_quarter: u32) -> String {
    let place = meter.bar_beat(slave.pulse().position(ticks_per_quarter));
    let tempo = slave.tracker.beats_per_minute(now()).map_or("no clock".to_owned(), |bpm| format!("{bpm:.1} bpm"));
    if let Some(time) = slave.time_code.filter(|_| !slave.counter.is_running && !slave.tracker.is_alive(now())) {
        return format!("Time code {time}  ·  no clock");
    }
    let time_code = slave.time_code.map_or(String::new(), |time| format!("  ·  {time}"));
    format!(
        "{}  ·  bar {}, beat {}  ·  {tempo}{time_code}",
        if slave.counter.is_running { "Running" } else { "Stopped" },
        place.bar,
        place.beat
    )
}

/// The 24 clocks of a quarter note, in sixteenths.
pub fn beat(ui: &mut Ui, slave: &Slave) {
    let ((rect, response), palette) =
        (ui.allocate_exact_size(vec2(ui.available_width(), 14.0), Sense::hover()), palette(ui));
    let (current, width) = (slave.pulse().0 % PULSES_PER_QUARTER, (rect.width() - 16.0) / PULSES_PER_QUARTER as f32);
    for pulse in 0..PULSES_PER_QUARTER {
        let left = rect.left() + pulse as f32 * width + (pulse / PULSES_PER_SIXTEENTH) as f32 * 6.0;
        let fill = match pulse {
            _ if pulse == current => {
                if slave.counter.is_running {
                    palette.accent
                } else {
                    palette.weak
                }
            }
            _ if pulse < current => palette.accent.gamma_multiply(0.35),
            _ => palette.raised,
        };
        ui.painter().rect_filled(Rect::from_x_y_ranges(left..=left + width - 2.0, rect.y_range()), 2, fill);
    }
    named(response, Role::Meter, &format!("Clock {} of 24", current + 1))
        .on_hover_text("The 24 clocks of a quarter note; six make a sixteenth");
}

fn span_text(span: Nanos) -> String {
    if span < Nanos::millis(1) { format!("{} µs", span.0 / 1000) } else { format!("{:.1} ms", span.seconds() * 1e3) }
}

pub fn errors(ui: &mut Ui, errors: &[Nanos], what: &str) {
    let Some(worst) = errors.iter().map(|error| error.abs()).max() else { return };
    let ((rect, response), palette) =
        (ui.allocate_exact_size(vec2(ui.available_width(), PLOT_HEIGHT), Sense::hover()), palette(ui));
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
    painter.text(
        rect.left_top() + vec2(4.0, 1.0),
        Align2::LEFT_TOP,
        format!("{} late", span_text(scale)),
        theme::text(SMALL - 1.0),
        palette.weak,
    );
    painter.text(
        rect.left_bottom() + vec2(4.0, -1.0),
        Align2::LEFT_BOTTOM,
        "early",
        theme::text(SMALL - 1.0),
        palette.weak,
    );
    named(response, Role::Image, "Timing error plot")
        .on_hover_text("Each of the last eight beats' clocks, the newest at the right");
    let mean = Nanos(errors.iter().map(|error| error.abs().0).sum::<i64>() / errors.len() as i64);
    weak(ui, format!("{what}: mean {}, worst {}", span_text(mean), span_text(worst)));
}
