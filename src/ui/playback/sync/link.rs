//! Ableton Link's card.

use super::options;
use crate::app::App;
use crate::app::settings::{InputSetting, OutputSetting, SettingsAction};
use crate::engine::InputOptions;
use crate::ports::{Direction, PortSpec};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::widgets::{self, weak};
use egui::Ui;

const LINK: PortSpec = PortSpec::Link;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Off,
    Follow,
    Lead,
}

pub fn show(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let input = app.settings().input(&LINK);
    let output = app.settings().output(&LINK);
    let role = match (input.listens, output.is_used()) {
        (true, _) => Role::Follow,
        (_, true) => Role::Lead,
        _ => Role::Off,
    };
    let mut chosen = role;
    widgets::heading(ui, &LINK.label());
    ui.horizontal_wrapped(|ui| {
        let roles = [(Role::Off, tr!("link-off")), (Role::Follow, tr!("link-follow")), (Role::Lead, tr!("link-lead"))];
        widgets::choice(ui, 180.0, tr!("link-role"), &mut chosen, roles.map(|(role, text)| (role, text.to_owned())));
        let name = tr!("link-offset");
        match role {
            Role::Off => {}
            Role::Follow => actions.edit(&input, SettingsAction::Input, |input| {
                options::offset(ui, &mut input.options.offset_ms, name, tr!("sync-input-offset-tip"));
            }),
            Role::Lead => actions.edit(&output, SettingsAction::Output, |output| {
                options::offset(ui, &mut output.options.offset_ms, name, tr!("sync-output-offset-tip"));
            }),
        }
        if let Some(count) = app.rig().link_peers() {
            ui.label(tr!("link-peers", count));
            ui.ctx().request_repaint_after_secs(0.5);
        }
    });
    match role {
        Role::Off => weak(ui, tr!("link-off-advice")),
        Role::Follow => weak(ui, tr!("link-follow-advice")),
        Role::Lead => weak(ui, tr!("link-lead-advice")),
    };
    if let Some(slave) = app.messages().slave(app.rig(), Direction::Input, &LINK).filter(|_| role == Role::Follow) {
        super::port_gauges(ui, app, &slave);
    }
    if chosen != role {
        actions.push(match chosen {
            Role::Off if role == Role::Lead => SettingsAction::ForgetPort(Direction::Output, LINK),
            Role::Off => SettingsAction::Input(InputSetting {
                listens: false,
                options: InputOptions { follow: false, ..input.options },
                ..input
            }),
            Role::Follow => {
                let options = InputOptions { follow: true, thru: false, ..input.options };
                SettingsAction::Input(InputSetting { listens: true, options, ..input })
            }
            Role::Lead => SettingsAction::Output(OutputSetting { options: output.options.with_sync(true), ..output }),
        });
    }
}
