//! The buttons above the roll.

use super::{Roll, drums};
use crate::app::App;
use crate::app::settings::SettingsAction;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::{Command, Tool};
use crate::ui::recorder::grid_choice;
use crate::ui::theme::{self, BODY};
use crate::ui::widgets;
use egui::Ui;

/// Of the menu, the zoom buttons and Follow, which may share the row.
const ROOM_FOR_THE_REST: f32 = 360.0;

impl Roll {
    pub fn buttons(&mut self, ui: &mut Ui, app: &App) {
        if widgets::button(ui, tr!("roll-whole"), &Command::RollWhole.tip(tr!("roll-whole-tip"))).clicked() {
            self.show_whole(app.editor().song());
        }
        for (text, command, factor) in [("+", Command::RollIn, 1.5), ("−", Command::RollOut, 1.0 / 1.5)] {
            if widgets::renamed(ui.button(text), command.name(), &command.tip(tr!("roll-zoom-tip"))).clicked() {
                self.zoom(app, factor);
            }
        }
    }

    pub fn tools(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        if ui.available_width() < 420.0 {
            ui.spacing_mut().button_padding.x = 6.0;
            ui.spacing_mut().item_spacing.x = 4.0;
        }
        for (tool, name, tip) in [
            (Tool::Select, tr!("roll-select"), tr!("roll-select-tip")),
            (Tool::Draw, tr!("roll-draw"), tr!("roll-draw-tip")),
            (Tool::Erase, tr!("roll-erase"), tr!("roll-erase-tip")),
        ] {
            if widgets::toggle(ui, &mut (self.gestures.tool == tool), name, &Command::Use(tool).tip(tip)).clicked() {
                self.use_tool(tool);
            }
        }
        let mut grid = app.settings().grid;
        grid_choice(ui, 92.0, tr!("roll-snap"), &mut grid);
        if grid != app.settings().grid {
            self.gestures.forget_length();
            actions.push(SettingsAction::Grid(grid));
        }
        let texts = [tr!("roll-steps"), tr!("roll-add-lane")];
        let width: f32 = texts.map(|text| widgets::width_of(ui, text, theme::text(BODY))).iter().sum();
        let is_roomy = ui.available_size_before_wrap().x >= width + ROOM_FOR_THE_REST;
        if is_roomy {
            self.steps_and_lanes(ui, app, actions);
        }
        widgets::menu(ui, tr!("roll-more"), tr!("roll-more-tip"), |ui| {
            if !is_roomy {
                self.steps_and_lanes(ui, app, actions);
            }
            switch(ui, app, Command::HideOtherTracks, tr!("roll-hide-others"), tr!("roll-hide-others-tip"), actions);
            if drums::chosen_kit(app.editor()).is_some() {
                widgets::toggle(ui, &mut self.drums.shows_all, tr!("roll-all-drums"), tr!("roll-all-drums-tip"));
            }
        });
    }

    fn steps_and_lanes(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        switch(ui, app, Command::StepEntry, tr!("roll-steps"), tr!("roll-steps-tip"), actions);
        let add = ui.add_enabled(self.lanes.can_add(), egui::Button::new(tr!("roll-add-lane")));
        if add.on_hover_text(tr!("roll-add-lane-tip")).clicked() {
            self.lanes.add();
        }
    }
}

fn switch(ui: &mut Ui, app: &App, command: Command, text: &str, tip: &str, actions: &mut Actions) {
    if widgets::toggle(ui, &mut command.is_on(app), text, &command.tip(tip)).clicked() {
        actions.push(command);
    }
}
