//! The monitor's filters other than by kind.

use crate::app::App;
use crate::engine::feed::PortLabel;
use crate::midi::Channel;
use crate::monitor::filter::Filter;
use crate::ports::Direction;
use crate::ui::widgets::{self, choice};
use egui::Ui;

pub fn is_narrowed(filter: &Filter) -> bool {
    filter.port.is_some()
        || filter.direction.is_some()
        || filter.channel.is_some()
        || filter.controller.is_some()
        || !filter.text.trim().is_empty()
}

fn or_any<T>(any: &str, choices: impl Iterator<Item = (T, String)>) -> impl Iterator<Item = (Option<T>, String)> {
    [(None, any.to_owned())].into_iter().chain(choices.map(|(choice, text)| (Some(choice), text)))
}

pub fn show(ui: &mut Ui, app: &mut App) {
    let (ports, style, filter) = (app.port_names(), app.settings.style, &mut app.sending.filter);
    choice(ui, 96.0, "Filter by port", &mut filter.port, or_any("All ports", (0..=u8::MAX).map(PortLabel).zip(ports)));
    let directions = [(Direction::Input, "In only"), (Direction::Output, "Out only")]
        .map(|(direction, text)| (direction, text.to_owned()));
    choice(ui, 96.0, "Filter by direction", &mut filter.direction, or_any("In and out", directions.into_iter()));
    choice(
        ui,
        110.0,
        "Filter by channel",
        &mut filter.channel,
        or_any("All channels", Channel::all().map(|channel| (channel, format!("Channel {}", channel.number())))),
    );
    choice(
        ui,
        130.0,
        "Filter by controller",
        &mut filter.controller,
        or_any("Any controller", widgets::controllers(style, 0..128)),
    );
    widgets::search(
        ui,
        &mut filter.text,
        "Find messages",
        "Show only messages with this in their kind, bytes or meaning",
    );
    let mut folds = !filter.unfolded;
    ui.checkbox(&mut folds, "Fold groups").on_hover_text(
        "An RPN, a bank with its program, a time code or a run of clocks takes one row, which a click opens",
    );
    filter.unfolded = !folds;
}
