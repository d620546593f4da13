//! The dialog of ports and sounds.

mod audio;

use crate::app::App;
use crate::app::devices::Devices;
use crate::app::settings::{InputSetting, OutputSetting, SettingsAction};
use crate::engine::trigger::{CURVES, GUARDS_MS, TriggerOptions};
use crate::midi::text::printable;
use crate::ports::{Direction, PortError, PortSpec};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::sounds;
use crate::ui::theme::palette;
use crate::ui::widgets::icons::{self, Icon};
use crate::ui::widgets::{self, number, renamed, weak};
use egui::{Grid, RichText, Ui};

const NAME_WIDTH: f32 = 248.0;
const BAUDS: [u32; 6] = [9600, 19_200, 31_250, 38_400, 57_600, 115_200];

/// Of a port that the user adds by name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum PortKind {
    Virtual,
    Jack,
    Raw,
    Serial,
}

impl PortKind {
    const OFFERED: &[Self] = if cfg!(windows) {
        &[Self::Serial, Self::Jack, Self::Raw]
    } else {
        &[Self::Virtual, Self::Jack, Self::Raw, Self::Serial]
    };

    fn name(self) -> &'static str {
        match self {
            Self::Virtual => tr!("ports-kind-virtual"),
            Self::Jack => "JACK",
            Self::Raw => tr!("ports-kind-raw"),
            Self::Serial => tr!("ports-kind-serial"),
        }
    }

    fn prefix(self) -> &'static str {
        match self {
            Self::Virtual => "virtual:",
            Self::Jack => "jack:",
            Self::Raw => "raw:",
            Self::Serial => "serial:",
        }
    }

    /// What to type.
    fn hint(self) -> &'static str {
        match self {
            Self::Virtual => tr!("ports-hint-virtual"),
            Self::Jack => tr!("ports-hint-jack"),
            Self::Raw => tr!("ports-hint-raw"),
            Self::Serial => crate::platform::SERIAL_EXAMPLE,
        }
    }
}

/// Its name, its kind and any trouble.
pub fn port_text(devices: &Devices, direction: Direction, spec: &PortSpec) -> String {
    let name = printable(&spec.label());
    let port = match spec {
        PortSpec::Virtual(_) => tr!("ports-virtual", name),
        PortSpec::Raw(_) => tr!("ports-raw", name),
        PortSpec::Serial { .. } => tr!("ports-serial", name),
        _ => name,
    };
    match devices.trouble(direction, spec) {
        None if devices.is_unattached(direction, spec) => tr!("ports-unattached", port),
        None => port,
        Some(PortError::Held) => tr!("ports-held", port),
        Some(PortError::NoAudio(_)) => tr!("ports-no-audio", port),
        Some(_) => tr!("ports-not-connected", port),
    }
}

/// A checkbox whose name for screen readers says which port it is for.
pub fn port_check(ui: &mut Ui, on: &mut bool, text: &str, port: &PortSpec, tip: &str) -> bool {
    renamed(ui.checkbox(on, text), &format!("{text}: {}", port.label()), tip).changed()
}

pub struct DevicesDialog {
    kind: PortKind,
    text: String,
    refusal: Option<&'static str>,
}

impl Default for DevicesDialog {
    fn default() -> Self {
        Self { kind: PortKind::OFFERED[0], text: String::new(), refusal: None }
    }
}

impl DevicesDialog {
    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let devices = app.devices();
        if let Err(error) = devices.listed(Direction::Output) {
            ui.label(RichText::new(tr!("ports-not-listed", error)).color(palette(ui).warning));
        }
        widgets::heading(ui, tr!("ports-outputs"));
        for port in &app.known_ports(Direction::Output) {
            let request = actions.edit(&app.settings().output(port), SettingsAction::Output, |setting| {
                widgets::steady(ui, &format!("output {port:?}"), |ui| {
                    Grid::new("output").show(ui, |ui| output_row(ui, devices, setting)).inner
                })
            });
            if let Some(request) = request {
                actions.push(request);
            }
        }
        ui.separator();
        widgets::heading(ui, tr!("ports-inputs"));
        let inputs = app.known_ports(Direction::Input);
        if inputs.is_empty() {
            weak(ui, tr!("ports-no-inputs"));
        }
        for port in &inputs {
            let request = actions.edit(&app.settings().input(port), SettingsAction::Input, |setting| {
                widgets::steady(ui, &format!("input {port:?}"), |ui| input_rows(ui, devices, setting))
            });
            if let Some(request) = request {
                actions.push(request);
            }
        }
        widgets::steady(ui, "below the ports", |ui| {
            ui.separator();
            self.add_port(ui, actions);
            ui.separator();
            sounds::show(ui, app.settings(), app.sounds(), actions);
            ui.separator();
            audio::show(ui, &app.settings().audio, devices, app.rig(), actions);
        });
    }

    fn add_port(&mut self, ui: &mut Ui, actions: &mut Actions) {
        widgets::heading(ui, tr!("ports-add"));
        if !PortKind::OFFERED.contains(&PortKind::Virtual) {
            weak(ui, tr!("ports-loopback-advice"));
        }
        ui.horizontal_wrapped(|ui| {
            let kinds = PortKind::OFFERED.iter().map(|kind| (*kind, kind.name().to_owned()));
            widgets::choice(ui, 84.0, tr!("ports-kind"), &mut self.kind, kinds);
            let hint = self.kind.hint();
            let field = egui::TextEdit::singleline(&mut self.text)
                .hint_text(hint)
                .desired_width(250.0)
                .margin(egui::Margin::symmetric(6, 4));
            renamed(ui.add(field), tr!("ports-name"), hint);
            for (text, direction) in
                [(tr!("ports-add-output"), Direction::Output), (tr!("ports-add-input"), Direction::Input)]
            {
                if widgets::button(ui, text, tr!("ports-add-tip")).clicked() {
                    self.refusal = None;
                    match format!("{}{}", self.kind.prefix(), self.text.trim()).parse() {
                        Ok(port) => actions.push(SettingsAction::AddPort(direction, port)),
                        Err(reason) => self.refusal = Some(reason),
                    }
                }
            }
        });
        if let Some(reason) = self.refusal {
            ui.label(RichText::new(tr!("ports-not-added", reason)).color(palette(ui).danger));
        }
    }
}

/// Returns what is asked beyond a change of the setting, and must be done after it.
fn output_row(ui: &mut Ui, devices: &Devices, setting: &mut OutputSetting) -> Option<SettingsAction> {
    name_cell(ui, devices, Direction::Output, &setting.port, setting.is_used());
    let OutputSetting { port, plays, options } = setting;
    ui.add_enabled_ui(port.takes_notes(), |ui| port_check(ui, plays, tr!("ports-notes"), port, tr!("ports-notes-tip")));
    let mut has_sync = options.has_sync();
    if port.takes_sync() && port_check(ui, &mut has_sync, "Clock", port, tr!("ports-clock-tip")) {
        *options = options.with_sync(has_sync);
    }
    if port.takes_sync() && port.takes_notes() {
        let mut may_reset = !options.never_reset;
        port_check(ui, &mut may_reset, tr!("ports-reset"), port, tr!("ports-reset-tip"));
        options.never_reset = !may_reset;
    }
    let baud = if setting.is_used() { baud_choice(ui, &setting.port) } else { None };
    let removal = remove_button(ui, devices, Direction::Output, &setting.port);
    ui.end_row();
    removal.or(baud)
}

/// Returns the same as [`output_row`].
fn input_rows(ui: &mut Ui, devices: &Devices, setting: &mut InputSetting) -> Option<SettingsAction> {
    let InputSetting { port, listens, options } = setting;
    let mut request = None;
    Grid::new("input").show(ui, |ui| {
        name_cell(ui, devices, Direction::Input, port, *listens);
        port_check(ui, listens, tr!("ports-listen"), port, tr!("ports-listen-tip"));
        ui.add_enabled_ui(*listens, |ui| {
            port_check(ui, &mut options.thru, tr!("ports-thru"), port, tr!("ports-thru-tip"))
        });
        ui.add_enabled_ui(*listens, |ui| {
            port_check(ui, &mut options.follow, tr!("ports-follow"), port, tr!("ports-follow-tip"))
        });
        request = remove_button(ui, devices, Direction::Input, port);
        ui.end_row();
    });
    if *listens {
        ui.horizontal_wrapped(|ui| {
            ui.add_space(16.0);
            trigger_row(ui, &mut options.trigger, port);
            if let Some(baud) = baud_choice(ui, port) {
                request = Some(baud);
            }
        });
    }
    request
}

fn name_cell(ui: &mut Ui, devices: &Devices, direction: Direction, port: &PortSpec, is_used: bool) {
    ui.horizontal(|ui| {
        ui.set_width(NAME_WIDTH);
        let palette = palette(ui);
        let trouble = devices.trouble(direction, port);
        let colour = match trouble {
            Some(_) => palette.danger,
            None if devices.is_unattached(direction, port) => palette.warning,
            None if is_used => palette.good,
            None => palette.line,
        };
        widgets::dot(ui, colour);
        let label = ui.add(egui::Label::new(port_text(devices, direction, port)).truncate());
        if let Some(error) = trouble {
            label.on_hover_text(error.to_string());
        }
    });
}

fn baud_choice(ui: &mut Ui, port: &PortSpec) -> Option<SettingsAction> {
    let PortSpec::Serial { baud, .. } = *port else { return None };
    let rates = BAUDS.into_iter().chain(Some(baud).filter(|baud| !BAUDS.contains(baud)));
    let rates = rates.map(|rate| (rate, tr!("ports-baud", rate)));
    let mut chosen = baud;
    widgets::choice(ui, 110.0, &tr!("ports-baud-name", port = port.label()), &mut chosen, rates);
    (chosen != baud).then(|| SettingsAction::Baud(port.clone(), chosen))
}

/// For pads that bounce or trigger each other.
fn trigger_row(ui: &mut Ui, options: &mut TriggerOptions, port: &PortSpec) {
    let fields = [
        (tr!("ports-threshold"), number(&mut options.threshold, 0..=127), "", tr!("ports-threshold-tip")),
        (tr!("ports-curve"), number(&mut options.curve, CURVES), "", tr!("ports-curve-tip")),
        (tr!("ports-guard"), number(&mut options.guard_ms, GUARDS_MS), " ms", tr!("ports-guard-tip")),
    ];
    let is_off = |text: &str| ["off", tr!("ports-off")].iter().any(|off| text.trim().eq_ignore_ascii_case(off));
    // Only the guard reaches a thousand.
    let parse = |text: &str| if is_off(text) { Some(0.0) } else { widgets::parse_whole(text, &GUARDS_MS) };
    for (name, field, unit, tip) in fields {
        weak(ui, name);
        let write =
            move |value: f64, _| if value == 0.0 { tr!("ports-off").to_owned() } else { format!("{value:.0}{unit}") };
        let field = field.speed(0.4).custom_formatter(write).custom_parser(parse);
        renamed(ui.add(field), &format!("{name}: {}", port.label()), tip);
    }
}

/// Only a port that would then leave the list has one.
fn remove_button(ui: &mut Ui, devices: &Devices, direction: Direction, port: &PortSpec) -> Option<SettingsAction> {
    let is_listed = matches!(port, PortSpec::Synth | PortSpec::DrumMachine)
        || *port == PortSpec::Link && cfg!(feature = "link")
        || matches!(port, PortSpec::Serial { path, .. } if devices.serial_lines().contains(path))
        || devices.listed(direction).is_ok_and(|ports| ports.contains(port));
    if is_listed {
        return None;
    }
    let button =
        icons::button(ui, Icon::Close, &tr!("ports-remove", port = port.label()), tr!("ports-remove-tip"), None);
    button.clicked().then(|| SettingsAction::ForgetPort(direction, port.clone()))
}
