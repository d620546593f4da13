//! The Inspect panel: who is on a pair of ports, with their profiles and their properties.

use super::devices::port_text;
use super::theme::palette;
use super::widgets::{self, card, weak};
use crate::app::App;
use crate::midi::ci::initiator::{Device, entries};
use crate::midi::ci::{Profile, profile_name};
use crate::midi::text::printable;
use crate::ports::{Direction, PortSpec, now};
use egui::{Button, RichText, Ui};
use serde_json::Value;

const MOST_LINES: usize = 64;

pub fn show(ui: &mut Ui, app: &mut App) {
    ui.horizontal_wrapped(|ui| ports(ui, app));
    let Some((initiator, _)) = &mut app.inspector.inquiry else {
        return widgets::advice(
            ui,
            "Ask a device who it is, by Identity Request and MIDI-CI. The built-in synth answers too, and the Monitor tab shows the whole exchange.",
        );
    };
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        initiator.troubles.iter().for_each(|text| drop(ui.label(RichText::new(text).color(palette(ui).warning))));
        initiator.identities.iter().for_each(|text| drop(ui.label(text)));
        let mut switched = None;
        for (index, device) in initiator.devices.iter().enumerate() {
            widgets::steady(ui, &format!("inspected device {index}"), |ui| {
                card(ui, |ui| switched = switched.or(show_device(ui, device).map(|switch| (index, switch))))
            });
        }
        switched.into_iter().for_each(|(index, (profile, on))| initiator.switch_profile(now(), index, profile, on));
        if initiator.wait(now()).is_some() && initiator.devices.is_empty() {
            weak(ui, "Waiting for answers…");
        }
    });
}

fn ports(ui: &mut Ui, app: &mut App) {
    let (outputs, inputs, before) =
        (app.note_outputs(), app.known_ports(Direction::Input), app.inspector.output.clone());
    let choices: Vec<_> =
        outputs.into_iter().map(|port| (port.clone(), port_text(app, Direction::Output, &port))).collect();
    widgets::choice(ui, 140.0, "Output to ask on", &mut app.inspector.output, choices);
    if app.inspector.output != before {
        app.inspector.input = inputs.iter().find(|port| **port == app.inspector.output).cloned();
    }
    if app.inspector.output != PortSpec::Synth {
        let choices: Vec<_> = inputs
            .into_iter()
            .map(|port| (Some(port.clone()), format!("← {}", port_text(app, Direction::Input, &port))))
            .collect();
        widgets::choice(
            ui,
            140.0,
            "Input that it answers on",
            &mut app.inspector.input,
            [(None, "Choose its input".to_owned())].into_iter().chain(choices),
        );
    }
    let button = ui.add_enabled(app.inspector.answering_port().is_some(), Button::new("Ask").selected(true));
    if button
        .on_hover_text("Send an Identity Request and a MIDI-CI Discovery")
        .on_disabled_hover_text("Choose the input that it answers on")
        .clicked()
    {
        app.inspect();
    }
}

/// Returns the profile that the user has switched.
fn show_device(ui: &mut Ui, device: &Device) -> Option<((u8, Profile), bool)> {
    widgets::heading(ui, &device.name());
    weak(ui, &device.description);
    let mut switched = None;
    for (&(address, profile), &is_on) in &device.profiles {
        let place = if address < 16 { format!(", channel {}", address + 1) } else { String::new() };
        if ui
            .checkbox(&mut { is_on }, format!("Profile {}{place}", profile_name(&profile)))
            .on_hover_text("Ask the device to switch it")
            .clicked()
        {
            switched = Some(((address, profile), !is_on));
        }
    }
    for (index, (header, value)) in device.properties.iter().enumerate() {
        let count = value.as_array().map_or(String::new(), |list| format!(" ({})", list.len()));
        let title = [&header["resource"], &header["resId"]]
            .into_iter()
            .filter_map(Value::as_str)
            .map(printable)
            .collect::<Vec<_>>()
            .join(" ")
            + &count;
        egui::CollapsingHeader::new(title).id_salt(index).default_open(value.is_object()).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            lines(value).take(MOST_LINES).for_each(|line| drop(ui.label(printable(&line))));
        });
    }
    if device.resource("ProgramList").next().is_some() {
        weak(ui, "Its programs are now under Device, where a track's program is chosen.");
    }
    switched
}

/// An object's fields, or a list's entries by their names.
fn lines(value: &Value) -> impl Iterator<Item = String> {
    let plain = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    let fields = value.as_object().into_iter().flatten().map(move |(key, value)| format!("{key}: {}", plain(value)));
    let entry = move |entry: &Value| {
        ["resource", "title", "programTitle", "bankPC"]
            .into_iter()
            .filter_map(|key| entry.get(key))
            .map(plain)
            .collect::<Vec<_>>()
            .join("  ·  ")
    };
    fields.chain(entries(value).map(entry))
}
