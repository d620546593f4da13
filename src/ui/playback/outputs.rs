//! Where the sound and the clock go, the volume, and Panic.

use crate::app::App;
use crate::app::settings::{OutputSetting, SettingsAction};
use crate::ports::{Direction, PortSpec};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::{Command, Dialog};
use crate::ui::devices::port_text;
use crate::ui::theme::{self, BODY, HEADING, palette};
use crate::ui::widgets::{self, Closes, picker, renamed, weak, width_of};
use egui::{Align2, Button, RichText, Ui, vec2};

const WIDEST_PICKER: f32 = 180.0;
/// Narrower than this, a picker has no label beside it.
const LABELLED_PICKER: f32 = 130.0;

/// What an output can be chosen for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Purpose {
    Sound,
    Clock,
}

impl Purpose {
    /// Its name, what it says with no output, and its tooltip.
    fn words(self) -> [&'static str; 3] {
        match self {
            Self::Sound => [tr!("outputs-sound"), tr!("outputs-no-sound"), tr!("outputs-sound-tip")],
            Self::Clock => [tr!("outputs-clock"), tr!("outputs-no-clock"), tr!("outputs-clock-tip")],
        }
    }

    fn suits(self, port: &PortSpec) -> bool {
        match self {
            Self::Sound => port.takes_notes(),
            Self::Clock => port.takes_sync(),
        }
    }

    fn is_served_by(self, output: &OutputSetting) -> bool {
        match self {
            Self::Sound => output.plays,
            Self::Clock => output.options.has_sync(),
        }
    }

    fn flipped(self, output: OutputSetting) -> OutputSetting {
        match self {
            Self::Sound => OutputSetting { plays: !output.plays, ..output },
            Self::Clock => OutputSetting { options: output.options.with_sync(!output.options.has_sync()), ..output },
        }
    }
}

/// From the right.
pub fn show(ui: &mut Ui, app: &App, actions: &mut Actions) {
    ui.spacing_mut().interact_size.y = 28.0;
    let panic = Button::new(RichText::new(Command::Panic.name()).font(theme::strong(BODY)).color(palette(ui).danger));
    if ui.add(panic).on_hover_text(Command::Panic.tip(tr!("outputs-panic-tip"))).clicked() {
        actions.push(Command::Panic);
    }
    let slider_width = if ui.available_width() > 540.0 { 100.0 } else { 56.0 };
    ui.scope(|ui| {
        ui.spacing_mut().slider_width = slider_width;
        ui.spacing_mut().interact_size.y = 18.0;
        ui.visuals_mut().widgets.inactive.fg_stroke.width = 2.0;
        actions.edit(&app.settings().volume, SettingsAction::Volume, |volume| {
            renamed(
                ui.add(egui::Slider::new(volume, 0.0..=1.0).show_value(false)),
                tr!("outputs-volume"),
                tr!("outputs-volume-tip"),
            );
        });
    });
    let purposes = [Purpose::Clock, Purpose::Sound];
    let labels: f32 = purposes.iter().map(|purpose| width_of(ui, purpose.words()[0], theme::text(BODY)) + 10.0).sum();
    let room = ui.available_width() - 16.0;
    let has_labels = (room - labels) / 2.0 >= LABELLED_PICKER;
    let width = ((room - if has_labels { labels } else { 0.0 }) / 2.0).clamp(60.0, WIDEST_PICKER);
    for purpose in purposes {
        output_picker(ui, width, purpose, app, actions);
        if has_labels {
            weak(ui, purpose.words()[0]);
            ui.add_space(4.0);
        }
    }
}

fn output_picker(ui: &mut Ui, width: f32, purpose: Purpose, app: &App, actions: &mut Actions) {
    let [name, none, tip] = purpose.words();
    let outputs = app.settings().outputs.iter();
    let chosen: Vec<&PortSpec> =
        outputs.filter(|output| purpose.is_served_by(output)).map(|output| &output.port).collect();
    let fits = |text: &str| width_of(ui, text, theme::text(BODY)) <= width - 40.0;
    // The spaces leave room for the sign.
    let value = match chosen[..] {
        [] => none.to_owned(),
        [only] if *only != PortSpec::DrumMachine && fits(&only.label()) => format!("   {}", only.label()),
        [only] => format!("   {}", only.short_label()),
        _ => format!("   {}", tr!("outputs-several", count = chosen.len())),
    };
    let rect = picker(ui, width, name, &value, tip, Closes::AtAClickOutside, |ui| choices(ui, purpose, app, actions));
    let palette = palette(ui);
    let (sign, size, colour) = if chosen.is_empty() {
        return;
    } else if chosen.iter().any(|port| app.devices().trouble(Direction::Output, port).is_some()) {
        ("!", HEADING, palette.danger)
    } else if chosen.iter().any(|port| app.devices().is_unattached(Direction::Output, port)) {
        ("?", HEADING, palette.warning)
    } else {
        ("●", 9.0, palette.good)
    };
    ui.painter().text(rect.left_center() + vec2(11.0, 0.0), Align2::CENTER_CENTER, sign, theme::strong(size), colour);
}

fn choices(ui: &mut Ui, purpose: Purpose, app: &App, actions: &mut Actions) {
    for port in app.known_ports(Direction::Output).into_iter().filter(|port| purpose.suits(port)) {
        let setting = app.settings().output(&port);
        let text = port_text(app.devices(), Direction::Output, &port);
        let check = |ui: &mut Ui| ui.checkbox(&mut purpose.is_served_by(&setting), text);
        if widgets::steady(ui, &format!("{purpose:?} to {port:?}"), check).changed() {
            actions.push(SettingsAction::Output(purpose.flipped(setting)));
        }
    }
    if widgets::steady(ui, &format!("more for {purpose:?}"), |ui| ui.button(tr!("outputs-more"))).clicked() {
        actions.push(Command::Show(Dialog::Devices));
        ui.close();
    }
}
