//! The virtual keyboard, its wheels and its switches.

use super::piano::Piano;
use crate::app::App;
use crate::app::instruments::InstrumentsAction;
use crate::app::instruments::keyboard::{CHORDS, Finger};
use crate::app::settings::{OCTAVES, SettingsAction};
use crate::midi::message::{CENTRE_14, MAX_14};
use crate::monitor::traffic::Light;
use crate::ui::action::Actions;
use crate::ui::theme::{self, BODY, RADIUS, palette};
use crate::ui::widgets::{self, focus_ring, named, weak};
use crate::{language, tr};
use egui::{Rect, Response, Role, Sense, Stroke, Ui, WidgetInfo, vec2};

/// How many semitones the computer's keys span.
const TYPED_SPAN: u8 = 17;

/// Fills the room with the two wheels and these keys.
pub fn show(ui: &mut Ui, app: &App, keys: std::ops::RangeInclusive<u8>, actions: &mut Actions) {
    let keyboard = app.instruments().keyboard();
    ui.horizontal_top(|ui| {
        actions.edit(&keyboard.bend(), InstrumentsAction::SetBend, |bend| {
            let most = f32::from(MAX_14);
            let (held, response) = wheel(ui, tr!("keys-bend"), tr!("keys-bend-tip"), f32::from(*bend) / most);
            if response.drag_stopped() {
                *bend = CENTRE_14;
            } else if let Some(amount) = held {
                *bend = (amount * most).round() as u16;
            }
        });
        actions.edit(&keyboard.modulation(), InstrumentsAction::SetModulation, |modulation| {
            let (held, _) =
                wheel(ui, tr!("keys-modulation"), tr!("keys-modulation-tip"), f32::from(*modulation) / 127.0);
            if let Some(amount) = held {
                *modulation = (amount * 127.0).round() as u8;
            }
        });
        let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::DRAG);
        play(ui, app, &Piano { rect, keys }, response, actions);
    });
}

pub fn switches(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let keyboard = app.instruments().keyboard();
    let style = app.style();
    actions.edit(&keyboard.channel(), InstrumentsAction::SetChannel, |channel| {
        widgets::channel_choice(ui, tr!("keys-channel"), channel);
    });
    let octaves = OCTAVES.map(|octave| (octave, tr!("keys-octave", number = style.octave((12 * (octave + 1)) as u8))));
    actions.edit(&app.settings().octave, SettingsAction::Octave, |octave| {
        widgets::choice(ui, 96.0, tr!("keys-octave-choice"), octave, octaves);
    });
    actions.edit(&keyboard.is_sustained(), InstrumentsAction::SetSustain, |is_down| {
        widgets::toggle(ui, is_down, tr!("keys-sustain"), tr!("keys-sustain-tip"));
    });
    chord_choice(ui, app, tr!("keys-chord"), actions);
    weak(ui, format!("  {}", tr!("keys-hint")));
}

pub fn chord_choice(ui: &mut Ui, app: &App, name: &str, actions: &mut Actions) {
    let names = CHORDS.map(|(key, _)| language::text(key));
    let current = app.instruments().keyboard().chord();
    let width = (widgets::width_of(ui, names[current], theme::text(BODY)) + 28.0).max(120.0);
    actions.edit(&current, InstrumentsAction::SetChord, |chord| {
        widgets::choice(ui, width, name, chord, names.into_iter().map(str::to_owned).enumerate());
    });
}

/// Returns where it is being held, from 0 at the bottom to 1.
fn wheel(ui: &mut Ui, name: &str, tip: &str, amount: f32) -> (Option<f32>, Response) {
    let (rect, response) = ui.allocate_exact_size(vec2(22.0, ui.available_height()), Sense::DRAG);
    let palette = palette(ui);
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
pub fn play(ui: &Ui, app: &App, piano: &Piano, response: Response, actions: &mut Actions) {
    let finger = Finger::Pointer;
    let mut pressed = app.instruments().keyboard().key_under(finger);
    if let Some((key, velocity)) = widgets::pressed_at(ui, &response).and_then(|point| piano.strike(point)) {
        actions.push(InstrumentsAction::Press { finger, key, velocity });
        pressed = Some(key);
    }
    let is_held = response.is_pointer_button_down_on() && ui.input(|input| input.focused);
    match response.interact_pointer_pos().filter(|_| is_held).and_then(|point| piano.strike(point)) {
        Some((key, velocity)) if pressed != Some(key) => {
            actions.push(InstrumentsAction::Press { finger, key, velocity })
        }
        None if pressed.is_some() => actions.push(InstrumentsAction::Lift(finger)),
        _ => {}
    }
    let editor = app.editor();
    let palette = palette(ui);
    let lights = app.messages().traffic().lights();
    let light = |key: u8| match lights[usize::from(key)]? {
        Light::Hand => Some(palette.tracks[2]),
        Light::Song(event) => Some(palette.track(editor.mixer(), editor.song().part_of(event)?)),
    };
    piano.paint(ui.painter(), palette, light, |key| app.settings().style.note(key));
    let first = (12 * (app.settings().octave + 1)) as u8;
    let [left, right] =
        [first, first + TYPED_SPAN].map(|key| piano.key_rect(key.clamp(*piano.keys.start(), *piano.keys.end())));
    ui.painter().hline(left.left()..=right.right(), piano.rect.top() - 2.0, Stroke::new(2.0, palette.accent));
    named(response, Role::Keyboard, tr!("keys-piano"));
}
