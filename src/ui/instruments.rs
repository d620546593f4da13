//! The bottom panel: the keys, the pads or the drum machine, and the count of messages.

pub(super) mod drum_machine;
pub(super) mod keys;
pub(super) mod pads;
pub mod piano;

use super::action::Actions;
use super::commands::Command;
use super::theme::{self, BODY};
use super::widgets::{self, on_the_right};
use crate::app::App;
use crate::app::settings::layout::Instrument;
use crate::language::grouped;
use crate::tr;
use egui::Ui;
use pads::PadsView;

pub(super) fn show(ui: &mut Ui, app: &App, pads: &mut PadsView, actions: &mut Actions) {
    let shown = app.settings().layout().instrument;
    ui.horizontal(|ui| {
        let tabs = [Instrument::Keys, Instrument::Pads, Instrument::DrumMachine]
            .map(|instrument| (instrument, Command::Play(instrument).name()));
        actions.edit(&shown, Command::Play, |instrument| widgets::tabs(ui, instrument, &tabs));
        match shown {
            Instrument::Keys => keys::switches(ui, app, actions),
            Instrument::Pads => pads.switches(ui, app, actions),
            Instrument::DrumMachine => drum_machine::switches(ui, app, actions),
        }
        let (text, is_bad_news) = message_count(app);
        if is_bad_news || widgets::width_of(ui, &text, theme::text(BODY)) < ui.available_width() {
            on_the_right(ui, |ui| {
                ui.add(egui::Label::new(egui::RichText::new(text).weak()).truncate());
            });
        }
    });
    match shown {
        Instrument::Keys => keys::show(ui, app, piano::GRAND, actions),
        Instrument::Pads => pads.show(ui, app, actions),
        Instrument::DrumMachine => drum_machine::show(ui, app, crate::engine::pads::PADS, 1.0, actions),
    }
}

/// With whether any were lost.
fn message_count(app: &App) -> (String, bool) {
    let traffic = app.messages().traffic();
    let lost = match (traffic.lost, traffic.uncounted_gaps) {
        (count, 0) => tr!("count-lost", count, number = grouped(count)),
        (_, count) => tr!("count-gaps", count, number = grouped(count)),
    };
    let count = traffic.log.count();
    let text = tr!("count-messages", count, number = grouped(count), lost);
    match app.rig().outputs.iter().flat_map(|output| &output.port).map(|port| port.link.lost()).sum() {
        0 => (text, traffic.lost + traffic.uncounted_gaps > 0),
        count => (format!("{}  ·  {text}", tr!("count-shed", count, number = grouped(count))), true),
    }
}
