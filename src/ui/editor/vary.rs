//! The dialog that humanises notes, or scales their velocities.

use crate::app::editor::{Editor, EditorAction, Reshaping};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::widgets::{self, number, renamed, weak};
use egui::Ui;

pub struct VaryDialog {
    millis: u8,
    velocity: u8,
    percent: u16,
}

impl Default for VaryDialog {
    fn default() -> Self {
        Self { millis: 10, velocity: 8, percent: 80 }
    }
}

impl VaryDialog {
    pub fn show(&mut self, ui: &mut Ui, editor: &Editor, actions: &mut Actions) {
        match editor.selection().len() {
            0 if editor.selected_bars().is_some() => weak(ui, tr!("vary-bars")),
            0 => weak(ui, tr!("vary-tracks")),
            count => weak(ui, tr!("vary-notes", count)),
        };
        let mut chosen = None;
        ui.horizontal_wrapped(|ui| {
            weak(ui, tr!("vary-timing"));
            renamed(
                ui.add(number(&mut self.millis, 0..=100).prefix("±").suffix(" ms")),
                tr!("vary-timing"),
                tr!("vary-humanise-tip"),
            );
            weak(ui, tr!("vary-velocity"));
            renamed(
                ui.add(number(&mut self.velocity, 0..=64).prefix("±")),
                tr!("vary-velocity"),
                tr!("vary-humanise-tip"),
            );
            if widgets::button(ui, tr!("edit-humanise"), tr!("vary-humanise-tip")).clicked() {
                chosen =
                    Some(Reshaping::Humanise { millis: self.millis, velocity: self.velocity, seed: fastrand::u64(..) });
            }
        });
        ui.horizontal_wrapped(|ui| {
            weak(ui, tr!("vary-share"));
            renamed(ui.add(number(&mut self.percent, 1..=400).suffix(" %")), tr!("vary-share"), tr!("vary-scale-tip"));
            if widgets::button(ui, tr!("vary-scale"), tr!("vary-scale-tip")).clicked() {
                chosen = Some(Reshaping::ScaleVelocity { percent: self.percent });
            }
        });
        if let Some(reshaping) = chosen {
            actions.push(EditorAction::Rework(reshaping));
            ui.close();
        }
    }
}
