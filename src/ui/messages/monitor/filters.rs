//! The monitor's filters other than by kind.

use crate::engine::feed::PortLabel;
use crate::midi::Channel;
use crate::monitor::filter::Filter;
use crate::ports::Direction;
use crate::tr;
use crate::ui::widgets::{self, choice};
use egui::Ui;

fn or_any<T>(any: &str, choices: impl IntoIterator<Item = (T, String)>) -> impl Iterator<Item = (Option<T>, String)> {
    [(None, any.to_owned())].into_iter().chain(choices.into_iter().map(|(choice, text)| (Some(choice), text)))
}

pub fn show(ui: &mut Ui, filter: &mut Filter, port_names: Vec<String>) {
    let ports = or_any(tr!("monitor-all-ports"), (0..=u8::MAX).map(PortLabel).zip(port_names));
    choice(ui, 120.0, tr!("monitor-by-port"), &mut filter.port, ports);

    let directions = [
        (Direction::Input, tr!("monitor-in-only").to_owned()),
        (Direction::Output, tr!("monitor-out-only").to_owned()),
    ];
    let directions = or_any(tr!("monitor-in-and-out"), directions);
    choice(ui, 140.0, tr!("monitor-by-direction"), &mut filter.direction, directions);

    let channels = Channel::all().map(|channel| (channel, tr!("monitor-channel", number = channel.number())));
    let channels = or_any(tr!("monitor-all-channels"), channels);
    choice(ui, 120.0, tr!("monitor-by-channel"), &mut filter.channel, channels);

    let controllers = or_any(tr!("monitor-any-controller"), widgets::controllers(filter.style, 0..128));
    choice(ui, 150.0, tr!("monitor-by-controller"), &mut filter.controller, controllers);

    widgets::search(ui, &mut filter.text, tr!("monitor-find"), tr!("monitor-find-tip"));
    let mut folds = !filter.unfolded;
    ui.checkbox(&mut folds, tr!("monitor-fold")).on_hover_text(tr!("monitor-fold-tip"));
    filter.unfolded = !folds;
}
