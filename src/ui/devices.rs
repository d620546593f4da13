//! The dialog of ports and sounds.

mod audio;
mod banks;

use super::theme::palette;
use super::widgets::{self, renamed, weak};
use crate::app::App;
use crate::engine::trigger::{CURVES, GUARDS_MS, TriggerOptions};
use crate::midi::text::printable;
use crate::ports::{Direction, PortError, PortSpec};
use egui::{Grid, RichText, Ui};

const NAME_WIDTH: f32 = 248.0;
const BAUDS: [u32; 6] = [9600, 19_200, 31_250, 38_400, 57_600, 115_200];
/// What the kind is called, its prefix, and what to type.
const KINDS: &[(&str, &str, &str)] = if cfg!(windows) { &[SERIAL, JACK, RAW] } else { &[VIRTUAL, JACK, RAW, SERIAL] };
const VIRTUAL: (&str, &str, &str) = ("Virtual", "virtual:", "A name for other programs to see");
const JACK: (&str, &str, &str) = ("JACK", "jack:", "Part of a JACK port's name");
const RAW: (&str, &str, &str) = ("Raw", "raw:", "A device or a pipe, by its path");
const SERIAL: (&str, &str, &str) = ("Serial", "serial:", crate::platform::SERIAL_EXAMPLE);

pub fn port_text(app: &App, direction: Direction, port: &PortSpec) -> String {
    let kind = match port {
        PortSpec::Virtual(_) => " (virtual)",
        PortSpec::Raw(_) => " (raw)",
        PortSpec::Serial { .. } => " (serial)",
        _ => "",
    };
    let trouble = match app.devices.trouble(direction, port) {
        None if app.devices.is_unattached(direction, port) => ": nothing connected",
        None => "",
        Some(PortError::Held) => ": in use elsewhere",
        Some(PortError::NoAudio(_)) => ": no audio device",
        Some(_) => ": not connected",
    };
    format!("{}{kind}{trouble}", printable(&port.label()))
}

#[derive(Default)]
pub struct DevicesDialog {
    kind: usize,
    text: String,
    refusal: Option<&'static str>,
}

impl DevicesDialog {
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
        if let Err(error) = app.devices.listed(Direction::Output) {
            ui.label(
                RichText::new(format!("The system's own MIDI ports are not listed: {error}."))
                    .color(palette(ui).warning),
            );
        }
        widgets::heading(ui, "Outputs");
        for port in &app.known_ports(Direction::Output) {
            widgets::steady(ui, &format!("output {port:?}"), |ui| {
                Grid::new("output").show(ui, |ui| output_row(ui, app, port))
            });
        }
        ui.separator();
        widgets::heading(ui, "Inputs");
        let inputs = app.known_ports(Direction::Input);
        if inputs.is_empty() {
            weak(ui, "None. Plug a keyboard in and it appears here, or add a port below.");
        }
        for port in &inputs {
            widgets::steady(ui, &format!("input {port:?}"), |ui| input_rows(ui, app, port));
        }
        widgets::steady(ui, "below the ports", |ui| {
            ui.separator();
            self.add_port(ui, app);
            ui.separator();
            banks::show(ui, app);
            ui.separator();
            audio::show(ui, app);
        });
    }

    fn add_port(&mut self, ui: &mut Ui, app: &mut App) {
        widgets::heading(ui, "Add a port");
        if !KINDS.contains(&VIRTUAL) {
            weak(ui, "To reach another program, install a loopback driver such as loopMIDI.");
        }
        ui.horizontal(|ui| {
            widgets::choice(
                ui,
                84.0,
                "Kind of port",
                &mut self.kind,
                KINDS.iter().enumerate().map(|(index, (name, ..))| (index, (*name).to_owned())),
            );
            let (_, prefix, hint) = KINDS[self.kind];
            renamed(
                ui.add(
                    egui::TextEdit::singleline(&mut self.text)
                        .hint_text(hint)
                        .desired_width(250.0)
                        .margin(egui::Margin::symmetric(6, 4)),
                ),
                "Name of the port",
                hint,
            );
            for (text, direction) in [("Add output", Direction::Output), ("Add input", Direction::Input)] {
                if widgets::button(ui, text, "Open it now, and again at each start").clicked() {
                    let parsed = format!("{prefix}{}", self.text.trim()).parse::<PortSpec>();
                    self.refusal = parsed.map(|port| app.add_port(direction, &port)).err();
                }
            }
        });
        self.refusal.into_iter().for_each(|refusal| {
            drop(ui.label(RichText::new(format!("Not added: {refusal}.")).color(palette(ui).danger)))
        });
    }
}

fn name_cell(ui: &mut Ui, app: &App, direction: Direction, port: &PortSpec, is_used: bool) {
    ui.horizontal(|ui| {
        ui.set_width(NAME_WIDTH);
        let (palette, trouble) = (palette(ui), app.devices.trouble(direction, port));
        let colour = match trouble {
            Some(_) => palette.danger,
            None if app.devices.is_unattached(direction, port) => palette.warning,
            None if is_used => palette.good,
            None => palette.line,
        };
        widgets::dot(ui, colour);
        let label = ui.add(egui::Label::new(port_text(app, direction, port)).truncate());
        trouble.into_iter().for_each(|error| drop(label.clone().on_hover_text(error.to_string())));
    });
}

/// A checkbox whose name for screen readers says which port it is for.
pub fn port_check(ui: &mut Ui, on: &mut bool, text: &str, port: &PortSpec, tip: &str) -> bool {
    renamed(ui.checkbox(on, text), &format!("{text}: {}", port.label()), tip).changed()
}

fn baud_choice(ui: &mut Ui, app: &mut App, port: &PortSpec) {
    let PortSpec::Serial { baud, .. } = *port else { return };
    let (mut chosen, rates) = (baud, BAUDS.into_iter().chain(Some(baud).filter(|baud| !BAUDS.contains(baud))));
    widgets::choice(
        ui,
        110.0,
        &format!("Baud rate: {}", port.label()),
        &mut chosen,
        rates.map(|rate| (rate, format!("{rate} baud"))),
    );
    if chosen != baud {
        app.set_baud(port, chosen);
    }
}

/// For pads that bounce or trigger each other.
fn trigger_row(ui: &mut Ui, options: &mut TriggerOptions, port: &PortSpec) {
    let off_or = |unit: &'static str| {
        move |value: f64, _| if value == 0.0 { "off".to_owned() } else { format!("{value:.0}{unit}") }
    };
    let fields = [
        (
            "Threshold",
            widgets::number(&mut options.threshold, 0..=127).custom_formatter(off_or("")),
            "Notes with a lower velocity are suppressed",
        ),
        (
            "Curve",
            widgets::number(&mut options.curve, CURVES).custom_formatter(off_or("")),
            "From -100 to 100. Above 0, light strikes come out louder.",
        ),
        (
            "Retrigger guard",
            widgets::number(&mut options.guard_ms, GUARDS_MS).custom_formatter(off_or(" ms")),
            "A key struck again this soon is suppressed; 75 ms suits piezo pads",
        ),
    ];
    for (name, field, tip) in fields {
        weak(ui, name);
        let parse = |text: &str| {
            if text.trim().eq_ignore_ascii_case("off") { Some(0.0) } else { widgets::parse_number(text) }
        };
        renamed(ui.add(field.speed(0.4).custom_parser(parse)), &format!("{name}: {}", port.label()), tip);
    }
}

fn remove_button(ui: &mut Ui, app: &mut App, direction: Direction, port: &PortSpec) {
    let is_listed = matches!(port, PortSpec::Synth | PortSpec::DrumMachine)
        || matches!(port, PortSpec::Serial { path, .. } if app.devices.serial_lines().contains(path))
        || app.devices.listed(direction).is_ok_and(|ports| ports.contains(port));
    if !is_listed
        && super::icons::button(
            ui,
            super::icons::Icon::Close,
            &format!("Remove {}", port.label()),
            "Forget this port",
            None,
        )
        .clicked()
    {
        app.forget_port(direction, port);
    }
    ui.end_row();
}

fn output_row(ui: &mut Ui, app: &mut App, port: &PortSpec) {
    let mut setting = app.settings.output(port);
    name_cell(ui, app, Direction::Output, port, setting.is_used());
    ui.add_enabled_ui(port.takes_notes(), |ui| {
        port_check(ui, &mut setting.plays, "Notes", port, "Send the song and the keyboard here")
    });
    let mut has_sync = setting.options.has_sync();
    if port.takes_sync()
        && port_check(
            ui,
            &mut has_sync,
            "Clock",
            port,
            "Send clock, Start, Stop and Song Position; the Sync tab has more",
        )
    {
        setting.options = setting.options.with_sync(has_sync);
    }
    if port.takes_sync() && port.takes_notes() {
        let mut may_reset = !setting.options.never_reset;
        port_check(
            ui,
            &mut may_reset,
            "GM reset",
            port,
            "Allow a General MIDI reset when a song or a seek leaves something that nothing else undoes",
        );
        setting.options.never_reset = !may_reset;
    }
    if setting != app.settings.output(port) {
        app.settings.set_output(setting);
    }
    if app.settings.output(port).is_used() {
        baud_choice(ui, app, port);
    }
    remove_button(ui, app, Direction::Output, port);
}

fn input_rows(ui: &mut Ui, app: &mut App, port: &PortSpec) {
    Grid::new("input").show(ui, |ui| input_row(ui, app, port));
    if let Some(index) = app.settings.inputs.iter().position(|input| input.port == *port && input.listens) {
        ui.horizontal(|ui| {
            ui.add_space(16.0);
            trigger_row(ui, &mut app.settings.inputs[index].options.trigger, port);
            baud_choice(ui, app, port);
        });
    }
}

fn input_row(ui: &mut Ui, app: &mut App, port: &PortSpec) {
    let mut setting = app.settings.input(port);
    name_cell(ui, app, Direction::Input, port, setting.listens);
    port_check(ui, &mut setting.listens, "Listen", port, "Open it, and show what it sends in the monitor");
    ui.add_enabled_ui(setting.listens, |ui| {
        port_check(ui, &mut setting.options.thru, "Thru", port, "What it plays sounds on the selected track")
    });
    ui.add_enabled_ui(setting.listens, |ui| {
        port_check(ui, &mut setting.options.follow, "Follow", port, "Its clock or time code drives the song")
    });
    if setting != app.settings.input(port) {
        app.settings.set_input(setting);
    }
    remove_button(ui, app, Direction::Input, port);
}
