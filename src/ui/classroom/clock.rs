//! The song as master and the drum machine as slave, with the messages between them.

use super::board::Board;
use super::messages;
use crate::app::playback::PlaybackAction;
use crate::app::settings::SettingsAction;
use crate::monitor::explain::Explanation;
use crate::ports::{Direction, PortSpec};
use crate::tr;
use crate::ui::instruments::drum_machine;
use crate::ui::messages::monitor::model::Model;
use crate::ui::playback::sync::gauges;
use crate::ui::theme::{self, palette};
use crate::ui::widgets;
use std::sync::Arc;

const BAR_BUTTONS: u64 = 8;

fn controls(board: &mut Board<'_>) {
    let app = board.app;
    let song = app.editor().song();
    let room = board.take_top(38.0);
    board.controls(room, "clock", |ui, actions| {
        drum_machine::clock_switch(ui, app, actions);
        actions.edit(&app.settings().output(&PortSpec::DrumMachine), SettingsAction::Output, |output| {
            widgets::toggle(ui, &mut output.options.song_position, "Song Position", tr!("classroom-song-position-tip"));
        });
        widgets::weak(ui, format!("   {}", tr!("classroom-go-to")));
        for number in 1..=song.meter.bar_at(song.end().into()).number.min(BAR_BUTTONS) {
            let name = tr!("classroom-go-to-bar", number);
            if widgets::renamed(ui.button(number.to_string()), &name, &name).clicked() {
                actions.push(PlaybackAction::Seek(song.meter.bar(number).start));
            }
        }
        let speed = app.playback().speed();
        ui.add_space(16.0);
        for (text, step) in [(tr!("classroom-slower"), -0.25), (tr!("classroom-faster"), 0.25)] {
            if widgets::button(ui, text, tr!("classroom-speed-tip")).clicked() {
                actions.push(PlaybackAction::SetSpeed((speed + step).max(0.25)));
            }
        }
    });
}

pub fn show(board: &mut Board<'_>, model: &mut Model) -> Option<Arc<Explanation>> {
    let app = board.app;
    let song = app.editor().song();
    let palette = palette(board.ui);
    controls(board);
    let slave =
        app.rig().drum_machine_state().and(app.messages().slave(app.rig(), Direction::Output, &PortSpec::DrumMachine));
    let place = song.meter.bar_beat(app.playback().position());
    let (left, right) = board.take_top(42.0).split_left_right_at_fraction(0.36);
    let master = tr!("classroom-master", place = tr!("sync-place", bar = place.bar, beat = place.beat));
    board.label(left, &master, theme::text, 26.0, palette.text);
    let state = slave.as_ref().map_or_else(
        || drum_machine::state(app),
        |slave| gauges::state_line(slave, &song.meter, song.ticks_per_quarter()),
    );
    board.label(right, &tr!("classroom-slave", state), theme::text, 26.0, palette.accent);

    let pulses = board.take_top(30.0);
    board.controls(pulses, "pulses", |ui, _| gauges::beat(ui, &slave.unwrap_or_default(), pulses.height()));
    let caption = board.take_top(30.0);
    board.label(caption, if board.is_veiled { "" } else { tr!("classroom-pulses") }, theme::text, 20.0, palette.weak);
    let rows = app.settings().pads.steps.iter().rposition(|steps| *steps != 0).map_or(3, |last| (last + 1).max(3));
    let messages = if board.rect.height() / board.unit > 330.0 { 4 } else { 3 };
    let grid = board.take_top(board.rect.height() / board.unit - messages as f32 * board.row_height() - 10.0);
    let scale = 1.8 * board.unit;
    board.controls(grid, "steps", |ui, actions| drum_machine::show(ui, app, rows, scale, actions));
    board.take_top(8.0);
    messages::rows(board, model, messages, false)
}
