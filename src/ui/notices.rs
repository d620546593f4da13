//! The strip under the transport: work in progress, and what the user should know.

use super::icons::{self, Icon};
use super::theme::palette;
use super::widgets::{self, on_the_right, renamed};
use super::{Dialog, Window};
use crate::app::notices::{Level, Topic};
use egui::{Align, Layout, Margin, ProgressBar, Ui};

/// Older ones show as these are closed.
const MOST_SHOWN: usize = 3;

impl Window {
    pub(super) fn notices(&mut self, ui: &mut Ui) {
        if self.app.busy().is_empty() && self.app.notices.all().is_empty() {
            return;
        }
        let frame =
            palette(ui).panel_frame().fill(palette(ui).well).inner_margin(Margin::symmetric(super::theme::MARGIN, 4));
        egui::Panel::top("notices").resizable(false).frame(frame).show(ui, |ui| {
            for busy in self.app.busy() {
                ui.horizontal(|ui| {
                    ui.label(format!("{}…", busy.text));
                    let Some(progress) = busy.progress else { return };
                    renamed(
                        ui.add(ProgressBar::new(progress.fraction()).desired_width(240.0).desired_height(8.0)),
                        &busy.text,
                        "How far it has come",
                    );
                    if widgets::button(ui, "Cancel", "Give up; nothing is changed").clicked() {
                        progress.cancel();
                    }
                });
            }
            for notice in self.app.notices.all().iter().rev().take(MOST_SHOWN).cloned().collect::<Vec<_>>() {
                ui.horizontal(|ui| {
                    on_the_right(ui, |ui| {
                        if icons::button(ui, Icon::Close, "Dismiss", "Dismiss", None).clicked() {
                            self.app.notices.withdraw(&notice.topic);
                        }
                        if let Topic::Master(Some(start)) = notice.topic
                            && widgets::button(ui, &format!("Start the song at {start}"), "Change it again in Sync")
                                .clicked()
                        {
                            self.app.settings.choose_time_code_start(Some(start));
                            self.app.notices.withdraw(&notice.topic);
                        }
                        let remedy = match notice.topic {
                            Topic::Repairs => Some(("Details", Dialog::Repairs)),
                            Topic::Port(..) | Topic::Sounds | Topic::Silence if notice.level != Level::Brief => {
                                Some(("Ports and sounds", Dialog::Devices))
                            }
                            _ => None,
                        };
                        if let Some((_, dialog)) =
                            remedy.filter(|(text, _)| widgets::button(ui, text, "Look into it").clicked())
                        {
                            self.dialog = Some(dialog);
                        }
                        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                            let palette = palette(ui);
                            widgets::dot(ui, [palette.good, palette.accent, palette.danger][notice.level as usize]);
                            ui.add(egui::Label::new(&notice.text).wrap());
                        });
                    });
                });
            }
        });
    }
}
