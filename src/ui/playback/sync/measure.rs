//! Measuring one output's delay.

use super::gauges::span_text;
use crate::app::App;
use crate::app::measuring::MeasuringAction;
use crate::monitor::round_trip::{RoundTrip, Timed};
use crate::ports::{Direction, PortSpec};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::devices::port_text;
use crate::ui::theme::palette;
use crate::ui::widgets::{self, renamed, weak};
use egui::{Button, RichText, Ui};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct MeasureRow {
    /// By output, the input that the user has chosen.
    inputs: BTreeMap<PortSpec, Option<PortSpec>>,
}

fn in_words(trip: &RoundTrip) -> String {
    let median = span_text(trip.median);
    let spread = span_text(trip.spread);
    match trip.timed {
        Timed::Notes => tr!("measure-notes", median, spread, lost = trip.lost),
        Timed::Clocks => tr!("measure-clocks", median, spread, lost = trip.lost),
        Timed::Pattern => tr!("measure-pattern", median, spread),
    }
}

impl MeasureRow {
    pub fn show(&mut self, ui: &mut Ui, app: &App, output: &PortSpec, actions: &mut Actions) {
        let mut inputs = app.known_ports(Direction::Input);
        inputs.retain(|input| *input != PortSpec::Link);
        let input = self.inputs.entry(output.clone()).or_default();
        if input.as_ref().is_none_or(|input| !inputs.contains(input)) {
            // A device's two ports usually have one name.
            *input = inputs.iter().min_by_key(|input| (input.label() != output.label(), input.is_loopback())).cloned();
        }
        let port = output.label();
        ui.horizontal_wrapped(|ui| {
            let is_possible = input.is_some() && app.measuring().under_way().is_none();
            let button = ui
                .add_enabled(is_possible, Button::new(tr!("measure-button")))
                .on_disabled_hover_text(tr!("measure-tip"));
            if renamed(button, &tr!("measure-of", port), tr!("measure-tip")).clicked()
                && let Some(input) = input.clone()
            {
                actions.push(MeasuringAction::Start { output: output.clone(), input });
            }
            weak(ui, tr!("measure-by"));
            let none = inputs.is_empty().then(|| (None, tr!("measure-no-input").to_owned()));
            let choices =
                inputs.iter().map(|input| (Some(input.clone()), port_text(app.devices(), Direction::Input, input)));
            widgets::choice(ui, 220.0, &tr!("measure-input", port), input, choices.chain(none));
        });
        let palette = palette(ui);
        let (text, colour) = match app.measuring().result(output) {
            _ if app.measuring().under_way() == Some(output) => (tr!("measure-under-way").to_owned(), palette.weak),
            Some(Some(trip)) => (in_words(trip), palette.good),
            Some(None) => (tr!("measure-nothing").to_owned(), palette.warning),
            None => return,
        };
        ui.label(RichText::new(text).color(colour));
    }
}
