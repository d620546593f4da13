//! Choosing a track's output, and the dialog that replaces a device on all its tracks.

use crate::app::App;
use crate::app::editor::EditorAction;
use crate::app::editor::mixer::Strip;
use crate::midi::text::printable;
use crate::ports::{Direction, PortSpec};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::{Command, Dialog};
use crate::ui::devices::port_text;
use crate::ui::widgets::{self, Closes, weak};
use egui::Ui;
use std::collections::BTreeMap;

fn text_of(app: &App, strip: &Strip) -> String {
    match (&strip.output, &strip.missing) {
        (Some(port), _) => port_text(app.devices(), Direction::Output, port),
        (None, Some(name)) => tr!("outputs-missing", name = printable(name)),
        (None, None) => tr!("mix-with-song").to_owned(),
    }
}

/// Returns the output that was clicked; its `None` goes where the song goes.
fn picker(ui: &mut Ui, width: f32, name: &str, app: &App, strip: &Strip) -> Option<Option<PortSpec>> {
    let mut chosen = None;
    widgets::picker(ui, width, name, &text_of(app, strip), tr!("outputs-track-tip"), Closes::AtAChoice, |ui| {
        for output in [None].into_iter().chain(app.note_outputs().into_iter().map(Some)) {
            let is_own = output == strip.output && strip.missing.is_none();
            let text = text_of(app, &Strip { output: output.clone(), ..Strip::default() });
            if widgets::steady(ui, &format!("{name}: {output:?}"), |ui| ui.selectable_label(is_own, text)).clicked() {
                chosen = Some(output);
            }
        }
    });
    chosen
}

pub fn field(ui: &mut Ui, app: &App, part: usize, actions: &mut Actions) {
    let strip = app.editor().mixer().strip(part);
    widgets::field(ui, tr!("mix-output"), |ui, width| {
        if let Some(output) = picker(ui, width, tr!("mix-output-name"), app, strip) {
            actions.push(EditorAction::SetStrip { part, strip: Strip { output, missing: None, ..strip.clone() } });
        }
    });
}

pub fn show(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let mixer = app.editor().mixer();
    let mut devices = BTreeMap::<String, Vec<usize>>::new();
    for &part in mixer.rows() {
        if let Some(name) = mixer.strip(part).device_name() {
            devices.entry(name).or_default().push(part);
        }
    }
    weak(ui, if devices.is_empty() { tr!("outputs-none-named") } else { tr!("outputs-replace-advice") });
    // In the order of the tracks, so that a choice moves no row.
    let mut devices: Vec<_> = devices.into_iter().collect();
    devices.sort_by_key(|(_, parts)| parts[0]);
    for (name, parts) in devices {
        ui.horizontal(|ui| {
            let label = tr!("outputs-in-place-of", name = printable(&name));
            if let Some(output) = picker(ui, 280.0, &label, app, mixer.strip(parts[0])) {
                actions.push(EditorAction::ReplaceDevice(name, output));
            }
            let tracks: Vec<String> = parts.iter().map(|part| app.editor().document().part_name(*part)).collect();
            ui.add(egui::Label::new(tracks.join(", ")).truncate());
        });
    }
    if widgets::button(ui, tr!("outputs-more"), tr!("sync-choose-ports-tip")).clicked() {
        actions.push(Command::Show(Dialog::Devices));
    }
}
