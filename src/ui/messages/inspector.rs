//! The Inspect panel: who is on a pair of ports, with their profiles and their properties.

use crate::app::App;
use crate::app::messages::MessagesAction;
use crate::midi::ci::initiator::{Device, entries};
use crate::midi::ci::profile_name;
use crate::midi::text::printable;
use crate::ports::{Direction, PortSpec};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::devices::port_text;
use crate::ui::theme::palette;
use crate::ui::widgets::{self, card, weak};
use egui::{Button, RichText, Ui};
use serde_json::Value;

const MOST_LINES: usize = 64;

pub fn show(ui: &mut Ui, app: &App, actions: &mut Actions) {
    ui.horizontal_wrapped(|ui| ports(ui, app, actions));
    let Some(inquiry) = app.messages().inspector().inquiry() else {
        return widgets::advice(ui, tr!("inspector-advice"));
    };
    let initiator = &inquiry.initiator;
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for trouble in &initiator.troubles {
            ui.label(RichText::new(trouble).color(palette(ui).warning));
        }
        for identity in &initiator.identities {
            ui.label(identity);
        }
        for (index, device) in initiator.devices.iter().enumerate() {
            widgets::steady(ui, &format!("inspected device {index}"), |ui| {
                card(ui, |ui| show_device(ui, device, index, actions));
            });
        }
        if inquiry.is_waiting && initiator.devices.is_empty() {
            weak(ui, tr!("inspector-waiting"));
        }
    });
}

fn ports(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let inspector = app.messages().inspector();
    let inputs = app.known_ports(Direction::Input);
    let mut output = inspector.output().clone();
    let mut input = inspector.input().cloned();
    let outputs =
        app.note_outputs().into_iter().map(|port| (port.clone(), port_text(app.devices(), Direction::Output, &port)));
    widgets::choice(ui, 140.0, tr!("inspector-output"), &mut output, outputs);
    if output != *inspector.output() {
        input = inputs.iter().find(|port| **port == output).cloned();
        actions.push(MessagesAction::SetInspectedOutput(output.clone()));
    }
    if output != PortSpec::Synth {
        let text = |port| format!("← {}", port_text(app.devices(), Direction::Input, port));
        let choices = inputs.iter().map(|port| (Some(port.clone()), text(port)));
        let choices = [(None, tr!("inspector-choose-input").to_owned())].into_iter().chain(choices);
        widgets::choice(ui, 140.0, tr!("inspector-input"), &mut input, choices);
    }
    if input.as_ref() != inspector.input() {
        actions.push(MessagesAction::SetInspectedInput(input));
    }
    let button = ui.add_enabled(inspector.answering_port().is_some(), Button::new(tr!("inspector-ask")).selected(true));
    if button.on_hover_text(tr!("inspector-ask-tip")).on_disabled_hover_text(tr!("inspector-no-input-tip")).clicked() {
        actions.push(MessagesAction::Inspect);
    }
}

fn show_device(ui: &mut Ui, device: &Device, index: usize, actions: &mut Actions) {
    widgets::heading(ui, &device.name());
    weak(ui, &device.description);
    for (&(address, profile), &was_on) in &device.profiles {
        let name = profile_name(&profile);
        let text = match address {
            0..16 => tr!("inspector-channel-profile", name, channel = address + 1),
            _ => tr!("inspector-profile", name),
        };
        let mut is_on = was_on;
        if ui.checkbox(&mut is_on, text).on_hover_text(tr!("inspector-profile-tip")).changed() {
            actions.push(MessagesAction::SwitchProfile { device: index, address, profile, is_on });
        }
    }
    for (index, (header, value)) in device.properties.iter().enumerate() {
        let names = [&header["resource"], &header["resId"]].into_iter().filter_map(Value::as_str);
        let count = value.as_array().map_or(String::new(), |list| format!(" ({})", list.len()));
        let title = names.map(printable).collect::<Vec<_>>().join(" ") + &count;
        egui::CollapsingHeader::new(title).id_salt(index).default_open(value.is_object()).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for line in lines(value).take(MOST_LINES) {
                ui.label(printable(&line));
            }
        });
    }
    if device.resource("ProgramList").next().is_some() {
        weak(ui, tr!("inspector-programs"));
    }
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
