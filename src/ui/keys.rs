//! The virtual keyboard, its wheels and its switches.

use super::piano::{GRAND, Piano};
use super::theme::{RADIUS, palette};
use super::widgets::{self, focus_ring, named, weak};
use crate::app::App;
use crate::app::keyboard::{CHORDS, Finger};
use crate::app::settings::OCTAVES;
use crate::midi::message::{CENTRE_14, MAX_14};
use crate::monitor::traffic::Light;
use egui::{Rect, Response, Role, Sense, Stroke, Ui, WidgetInfo, vec2};

/// How many semitones the computer's keys span.
const TYPED_SPAN: u8 = 17;

pub fn show(ui: &mut Ui, app: &mut App) {
    ui.horizontal_top(|ui| {
        let (bend, response) =
            wheel(ui, "Bend wheel", "Pitch bend; it springs back", f32::from(app.keyboard.bend) / f32::from(MAX_14));
        if bend.is_some() || response.drag_stopped() {
            app.set_bend(
                bend.filter(|_| !response.drag_stopped())
                    .map_or(CENTRE_14, |amount| (amount * f32::from(MAX_14)).round() as u16),
            );
        }
        if let (Some(amount), _) =
            wheel(ui, "Modulation wheel", "Modulation, controller 1", f32::from(app.keyboard.modulation) / 127.0)
        {
            app.set_modulation((amount * 127.0).round() as u8);
        }
        let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::DRAG);
        play(ui, app, &Piano { rect, keys: GRAND }, response);
    });
}

pub fn switches(ui: &mut Ui, app: &mut App) {
    let (mut channel, style) = (app.keyboard.channel, app.style());
    widgets::channel_choice(ui, "Keyboard channel", &mut channel);
    if channel != app.keyboard.channel {
        app.set_keyboard_channel(channel);
    }
    widgets::choice(
        ui,
        96.0,
        "Octave of the typed keys (Z and X)",
        &mut app.settings.octave,
        OCTAVES.map(|octave| (octave, format!("Octave {}", style.octave((12 * (octave + 1)) as u8)))),
    );
    let mut sustain = app.keyboard.sustain;
    if widgets::toggle(ui, &mut sustain, "Sustain", "The sustain pedal (C)").changed() {
        app.set_sustain(sustain);
    }
    chord_choice(ui, app, "Chord");
    weak(ui, "  Type A to L to play");
}

pub fn chord_choice(ui: &mut Ui, app: &mut App, name: &str) {
    widgets::choice(
        ui,
        120.0,
        name,
        &mut app.keyboard.chord,
        CHORDS.iter().enumerate().map(|(index, (name, _))| (index, (*name).to_owned())),
    );
}

/// Returns where it is being held, from 0 at the bottom to 1.
fn wheel(ui: &mut Ui, name: &str, tip: &str, amount: f32) -> (Option<f32>, Response) {
    let ((rect, response), palette) =
        (ui.allocate_exact_size(vec2(22.0, ui.available_height()), Sense::DRAG), palette(ui));
    let travel = rect.bottom() - 9.0..=rect.top() + 9.0;
    ui.painter().rect(rect, RADIUS, palette.well, Stroke::new(1.0, palette.line), egui::StrokeKind::Inside);
    let handle =
        Rect::from_center_size(egui::pos2(rect.center().x, egui::lerp(travel.clone(), amount)), vec2(18.0, 12.0));
    ui.painter().rect_filled(handle, 4, if response.dragged() { palette.accent } else { palette.weak });
    response.widget_info(|| WidgetInfo::slider(true, amount.into(), name));
    focus_ring(ui, &response);
    let held = response
        .interact_pointer_pos()
        .map(|pointer| ((pointer.y - travel.start()) / (travel.end() - travel.start())).clamp(0.0, 1.0));
    (held, response.on_hover_text(tip))
}

/// Plays it with the pointer, and paints it with what sounds.
pub fn play(ui: &Ui, app: &mut App, piano: &Piano, response: Response) {
    if let Some((key, velocity)) = widgets::pressed_at(ui, &response).and_then(|point| piano.strike(point)) {
        app.press(Finger::Pointer, key, velocity);
    }
    let is_held = response.is_pointer_button_down_on() && ui.input(|input| input.focused);
    match response.interact_pointer_pos().filter(|_| is_held).and_then(|point| piano.strike(point)) {
        Some((key, velocity)) => app.press(Finger::Pointer, key, velocity),
        None => app.lift(Finger::Pointer),
    }
    let (lights, palette) = (app.monitor.traffic().lights(), palette(ui));
    let light = |key: u8| match lights[usize::from(key)]? {
        Light::Hand => Some(palette.tracks[2]),
        Light::Song(event) => Some(super::tracks::colour(app, palette, app.document.song.part_of(event)?)),
    };
    piano.paint(ui.painter(), palette, light, |key| app.settings.style.note(key));
    let first = (12 * (app.settings.octave + 1)) as u8;
    let [left, right] =
        [first, first + TYPED_SPAN].map(|key| piano.key_rect(key.clamp(*piano.keys.start(), *piano.keys.end())));
    ui.painter().hline(left.left()..=right.right(), piano.rect.top() - 2.0, Stroke::new(2.0, palette.accent));
    named(response, Role::Keyboard, "Piano keys");
}
