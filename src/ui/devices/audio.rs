//! Where the built-in synth is heard, and how that is going.

use crate::app::devices::Devices;
use crate::app::rig::Rig;
use crate::app::settings::SettingsAction;
use crate::midi::text::printable;
use crate::ports::AudioChoice;
use crate::ports::audio::{AudioState, BUFFERS_MS};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::palette;
use crate::ui::widgets::{self, weak};
use egui::{RichText, Ui};

/// The state changes with no word to the window, so it is read this often while on show.
const REFRESH_SECONDS: f32 = 0.5;

pub fn show(ui: &mut Ui, choice: &AudioChoice, devices: &Devices, rig: &Rig, actions: &mut Actions) {
    widgets::heading(ui, tr!("audio-heading"));
    actions.edit(choice, SettingsAction::Audio, |choice| {
        ui.horizontal_wrapped(|ui| pickers(ui, choice, devices.audio_outputs()));
    });
    let Some(state) = rig.synth().map(|synth| synth.state()) else {
        weak(ui, tr!("audio-unused"));
        return;
    };
    ui.ctx().request_repaint_after_secs(REFRESH_SECONDS);
    weak(ui, summary(&state));
    let advice = if let Some(name) = choice.output.as_ref().filter(|name| **name != state.output) {
        tr!("audio-unavailable", name = printable(name))
    } else if choice.buffer_ms.is_some() && state.dropouts > 1 {
        tr!("audio-dropped-out").to_owned()
    } else {
        return;
    };
    ui.label(RichText::new(advice).color(palette(ui).warning));
}

fn pickers(ui: &mut Ui, choice: &mut AudioChoice, listed: &[String]) {
    let mut outputs = vec![(None, tr!("audio-default").to_owned())];
    outputs.extend(listed.iter().map(|name| (Some(name.clone()), printable(name))));
    if let Some(absent) = choice.output.as_ref().filter(|name| !listed.contains(name)) {
        outputs.push((Some(absent.clone()), tr!("audio-not-connected", name = printable(absent))));
    }
    weak(ui, tr!("audio-through"));
    widgets::choice(ui, 280.0, tr!("audio-output"), &mut choice.output, outputs);
    ui.add_space(6.0);
    let buffers = BUFFERS_MS.map(|millis| (Some(millis), format!("{millis} ms")));
    let buffers = [(None, tr!("audio-automatic").to_owned())].into_iter().chain(buffers);
    weak(ui, tr!("audio-buffer"));
    widgets::choice(ui, 110.0, tr!("audio-buffer-name"), &mut choice.buffer_ms, buffers);
}

fn summary(state: &AudioState) -> String {
    let mut parts =
        vec![tr!("audio-on", name = printable(&state.output)), tr!("audio-buffer-length", millis = state.buffer_ms)];
    if let Some(delay) = state.delay {
        parts.push(tr!("audio-delay", millis = format!("{:.0}", delay.seconds() * 1e3)));
    }
    parts.push(tr!("audio-dropouts", count = state.dropouts));
    parts.join("  ·  ")
}
