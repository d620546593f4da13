//! What every workspace has at its top: the menus, the choice of workspace, the transport and the outputs.
//! In a narrow window it takes another row rather than hide anything.

use crate::app::App;
use crate::app::settings::layout::Workspace;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::Command;
use crate::ui::menus::{self, Form};
use crate::ui::playback::{outputs, transport};
use crate::ui::theme::{self, BODY, GAP, HEADING, MARGIN, palette};
use crate::ui::views::Views;
use crate::ui::widgets::{self, on_the_right, put_text, width_of};
use egui::{Align2, Rect, Ui};

/// Narrower than this, the bar scrolls sideways.
const NARROWEST: f32 = 600.0;
/// The outputs need this much beside the transport, else they get a row of their own.
const OUTPUTS_WIDTH: f32 = 370.0;

fn name(workspace: Workspace) -> (&'static str, &'static str) {
    match workspace {
        Workspace::Listen => (tr!("workspace-listen"), tr!("workspace-listen-tip")),
        Workspace::Monitor => (tr!("workspace-monitor"), tr!("workspace-monitor-tip")),
        Workspace::Produce => (tr!("workspace-produce"), tr!("workspace-produce-tip")),
    }
}

/// At which the whole bar still fits the window, with Panic and the outputs.
pub fn highest_zoom(context: &egui::Context) -> f32 {
    const STEP: f32 = 0.05;
    // Rounded, so that a zoom cannot change the width that it follows from.
    let width = (context.viewport_rect().width() * context.zoom_factor()).round();
    ((width / (NARROWEST + 2.0 * f32::from(MARGIN)) / STEP).floor() * STEP).max(1.0)
}

pub fn show(ui: &mut Ui, app: &App, views: &mut Views, actions: &mut Actions) {
    ui.spacing_mut().item_spacing.y = 4.0;
    if ui.available_width() >= NARROWEST {
        return rows(ui, app, views, actions);
    }
    egui::ScrollArea::horizontal().show(ui, |ui| {
        ui.set_width(NARROWEST);
        rows(ui, app, views, actions);
    });
}

fn rows(ui: &mut Ui, app: &App, views: &mut Views, actions: &mut Actions) {
    let width = ui.available_width();
    let names = Workspace::ALL.map(|workspace| name(workspace).0).into_iter().chain([Command::Classroom.name()]);
    let switches: f32 = names.map(|name| width_of(ui, name, theme::text(BODY)) + 26.0).sum::<f32>() + GAP;
    let form = if menus::width(ui) + switches <= width { Form::Bar } else { Form::OneButton };
    let beside_menus = width - switches - if form == Form::Bar { menus::width(ui) } else { 80.0 };
    let has_speed_above = beside_menus >= transport::speed_and_pitch_width(ui);
    let has_outputs_beside = width >= transport::width(ui, app) + OUTPUTS_WIDTH;

    let outer = ui.style().clone();
    egui::MenuBar::new().ui(ui, |ui| {
        menus::show(ui, form, app, &views.monitor, actions);
        let row = ui.max_rect();
        let left = ui.cursor().left();
        on_the_right(ui, |ui| {
            ui.set_style(outer);
            workspace_switches(ui, app, actions);
            if has_speed_above {
                transport::speed_and_pitch(ui, app, actions);
            }
            song_title(ui, app, row.with_min_x(left + GAP).with_max_x(ui.cursor().right() - GAP), row.center().x);
        });
    });
    ui.horizontal(|ui| {
        transport::show(ui, app, Some(&mut views.taps), actions);
        if has_outputs_beside {
            on_the_right(ui, |ui| outputs::show(ui, app, actions));
        }
    });
    if !(has_outputs_beside && has_speed_above) {
        ui.horizontal(|ui| {
            if !has_speed_above {
                let size = egui::vec2(transport::speed_and_pitch_width(ui), theme::CONTROL_HEIGHT);
                ui.allocate_ui_with_layout(size, egui::Layout::right_to_left(egui::Align::Center), |ui| {
                    transport::speed_and_pitch(ui, app, actions)
                });
            }
            if !has_outputs_beside {
                on_the_right(ui, |ui| outputs::show(ui, app, actions));
            }
        });
    }
    transport::seek_bar(ui, app, &mut views.scrub, actions);
}

/// From the right.
fn workspace_switches(ui: &mut Ui, app: &App, actions: &mut Actions) {
    if widgets::button(ui, Command::Classroom.name(), &Command::Classroom.tip(tr!("workspace-classroom-tip"))).clicked()
    {
        actions.push(Command::Classroom);
    }
    ui.add_space(4.0);
    let spacing = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, 2.0);
    for workspace in Workspace::ALL.into_iter().rev() {
        let (text, tip) = name(workspace);
        let command = Command::Switch(workspace);
        let response = ui.add(egui::Button::new(text).selected(command.is_on(app)));
        widgets::focus_ring(ui, &response);
        if widgets::renamed(response, command.name(), &command.tip(tip)).clicked() {
            actions.push(command);
        }
    }
    ui.spacing_mut().item_spacing.x = spacing;
    ui.add_space(GAP);
}

/// In the window's middle if it fits there. The title bar has it too, so with no room it is left out.
fn song_title(ui: &Ui, app: &App, room: Rect, middle: f32) {
    let title = menus::song_title(app.editor());
    let width = width_of(ui, &title, theme::strong(HEADING)) + 2.0;
    if room.width() < width.min(160.0) {
        return;
    }
    let left = (middle - width / 2.0).min(room.right() - width).max(room.left());
    put_text(ui.painter(), room.with_min_x(left), Align2::LEFT_CENTER, title, theme::strong(HEADING), palette(ui).text);
}
