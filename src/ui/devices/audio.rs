//! Where the built-in synth is heard, and how that is going.

use crate::app::App;
use crate::midi::text::printable;
use crate::ports::audio::{AudioState, BUFFERS_MS};
use crate::ui::theme::palette;
use crate::ui::widgets::{self, weak};
use egui::{RichText, Ui};

/// The state changes with no word to the window, so it is read this often while on show.
const REFRESH_SECONDS: f32 = 0.5;

pub fn show(ui: &mut Ui, app: &mut App) {
    widgets::heading(ui, "Audio");
    let (listed, choice) = (app.devices.audio_outputs(), &mut app.settings.audio);
    let absent = choice.output.clone().filter(|name| !listed.contains(name));
    let outputs = [(None, "The system's default".to_owned())]
        .into_iter()
        .chain(listed.iter().map(|name| (Some(name.clone()), printable(name))))
        .chain(absent.map(|name| (Some(name.clone()), format!("{}: not connected", printable(&name)))));
    let buffers = BUFFERS_MS.map(|millis| (Some(millis), format!("{millis} ms")));
    ui.horizontal(|ui| {
        weak(ui, "Play through");
        widgets::choice(ui, 280.0, "Audio output", &mut choice.output, outputs);
        weak(ui, "  Buffer");
        let buffers = [(None, "Automatic".to_owned())].into_iter().chain(buffers);
        widgets::choice(ui, 110.0, "Audio buffer", &mut choice.buffer_ms, buffers);
    });
    let Some(state) = app.rig.synth().map(|synth| synth.state()) else {
        weak(ui, "Not in use: it needs an audio device, and the built-in synth ticked above.");
        return;
    };
    ui.ctx().request_repaint_after_secs(REFRESH_SECONDS);
    weak(ui, summary(&state));
    let choice = &app.settings.audio;
    let advice = if let Some(name) = choice.output.as_ref().filter(|name| **name != state.output) {
        format!("{} is not available, and is used again as soon as it is.", printable(name))
    } else if choice.buffer_ms.is_some() && state.dropouts > 1 {
        "The sound has dropped out. Choose a longer buffer, or Automatic.".to_owned()
    } else {
        return;
    };
    ui.label(RichText::new(advice).color(palette(ui).warning));
}

fn summary(state: &AudioState) -> String {
    let delay = state.delay.map_or(String::new(), |delay| format!("  ·  heard {:.0} ms later", delay.seconds() * 1e3));
    let dropouts = match state.dropouts {
        0 => "no dropouts".to_owned(),
        1 => "1 dropout".to_owned(),
        count => format!("{count} dropouts"),
    };
    format!("On {}  ·  buffer {} ms{delay}  ·  {dropouts}", printable(&state.output), state.buffer_ms)
}
