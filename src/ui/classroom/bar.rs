//! The classroom's views and controls, along its foot.

use super::Classroom;
use super::board::enlarge;
use crate::app::App;
use crate::app::lessons::LessonsAction;
use crate::lesson::View;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::{Command, Dialog};
use crate::ui::lessons::view_name;
use crate::ui::picture;
use crate::ui::widgets;
use egui::{Button, Ui};

fn button(ui: &mut Ui, text: &str, command: Command, actions: &mut Actions) {
    if widgets::button(ui, text, &command.tip(command.name())).clicked() {
        actions.push(command);
    }
}

impl Classroom {
    pub(super) fn bar(&mut self, ui: &mut Ui, app: &App, unit: f32, actions: &mut Actions) {
        enlarge(ui, unit * 0.95);
        ui.horizontal_centered(|ui| {
            for view in View::ALL {
                if widgets::toggle(ui, &mut (self.view == view), view_name(view), tr!("classroom-view-tip")).clicked() {
                    self.view = view;
                }
            }
            widgets::on_the_right(ui, |ui| {
                button(ui, tr!("classroom-leave"), Command::Classroom, actions);
                widgets::menu(ui, tr!("classroom-more"), tr!("classroom-more-tip"), |ui| self.more(ui, app, actions));
                button(ui, tr!("classroom-lessons"), Command::Show(Dialog::Lessons), actions);
                let tip = Command::Freeze.tip(tr!("classroom-freeze-tip"));
                if widgets::toggle(ui, &mut self.is_frozen(), tr!("classroom-freeze"), &tip).clicked() {
                    actions.push(Command::Freeze);
                }
                button(ui, tr!("classroom-stop"), Command::Stop, actions);
                let play = if app.playback().is_playing() { tr!("classroom-pause") } else { tr!("classroom-play") };
                button(ui, play, Command::PlayOrPause, actions);
            });
        });
    }

    fn more(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        picture::buttons(ui, self.explanation.as_deref(), app.style(), actions);
        ui.separator();
        for (text, keys, rows) in
            [(tr!("classroom-back"), tr!("key-left"), -1), (tr!("classroom-on"), tr!("key-right"), 1)]
        {
            if ui.add(Button::new(text).shortcut_text(keys)).clicked() {
                self.move_by(rows, app, actions);
            }
        }
        let commands = [
            Command::StepSong,
            Command::Panic,
            Command::BothProtocols,
            Command::LightTheme,
            Command::Larger,
            Command::Smaller,
            Command::Show(Dialog::Notation),
            Command::Show(Dialog::Devices),
            Command::Show(Dialog::AddStep),
        ];
        for command in commands {
            let keys = format!("{}{}", if command.is_on(app) { "✓  " } else { "" }, command.keys());
            if ui.add(Button::new(command.name()).shortcut_text(keys)).clicked() {
                actions.push(command);
            }
        }
        if let Some(session) = app.lessons().session() {
            ui.separator();
            actions.edit(&session.uses_devices(), LessonsAction::UseDevices, |uses_devices| {
                ui.checkbox(uses_devices, tr!("lesson-use-devices")).on_hover_text(tr!("lesson-use-devices-tip"));
            });
            if widgets::button(ui, tr!("lesson-end"), tr!("lesson-end-tip")).clicked() {
                actions.push(LessonsAction::End);
            }
        }
    }
}
