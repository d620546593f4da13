//! The bottom panel: the keys, the pads or the drum machine, and the count of messages.

use super::widgets::{self, grouped, on_the_right};
use super::{Window, drum_machine, keys};
use crate::app::App;
use crate::app::pads::Instrument;
use egui::{Panel, Ui};

pub const NAMES: [(Instrument, &str); 3] =
    [(Instrument::Keys, "Keys"), (Instrument::Pads, "Pads"), (Instrument::DrumMachine, "Drum machine")];

impl Window {
    pub(super) fn instruments(&mut self, ui: &mut Ui, frame: egui::Frame, window_height: f32) {
        let (name, least) =
            if self.app.pads.shown == Instrument::DrumMachine { ("drum machine", 160.0) } else { ("keys", 104.0) };
        let panel = Panel::bottom(name)
            .resizable(true)
            .default_size((window_height * least / 700.0).max(least))
            .size_range(least - 14.0..=window_height * 0.4);
        panel.frame(frame).show(ui, |ui| {
            let (shown, app) = (self.app.pads.shown, &mut self.app);
            ui.horizontal(|ui| {
                widgets::tabs(ui, &mut app.pads.shown, &NAMES);
                match shown {
                    Instrument::Keys => keys::switches(ui, app),
                    Instrument::Pads => self.pads.switches(ui, app),
                    Instrument::DrumMachine => drum_machine::switches(ui, app),
                }
                on_the_right(ui, |ui| {
                    drop(ui.add(egui::Label::new(egui::RichText::new(message_count(app)).weak()).truncate()))
                });
            });
            match shown {
                Instrument::Keys => keys::show(ui, app),
                Instrument::Pads => self.pads.show(ui, app),
                Instrument::DrumMachine => drum_machine::show(ui, app),
            }
        });
    }
}

fn message_count(app: &App) -> String {
    let traffic = app.monitor.traffic();
    let shed: u64 = app.rig.outputs.iter().flat_map(|output| &output.port).map(|port| port.link.lost()).sum();
    let lost = match (traffic.lost, traffic.uncounted_gaps) {
        (0, 0) => "none lost".to_owned(),
        (count, 0) => format!("{} lost", grouped(count)),
        (_, 1) => "1 gap in the input".to_owned(),
        (_, gaps) => format!("{} gaps in the input", grouped(gaps)),
    };
    let shed = if shed > 0 { format!("{} left out by a full port  ·  ", grouped(shed)) } else { String::new() };
    format!("{shed}{} messages, {lost}", grouped(traffic.log.count()))
}
