//! What a receiver remembers of its sixteen channels.

use super::board::Board;
use super::messages;
use crate::midi::{Channel, cc};
use crate::monitor::explain::Explanation;
use crate::monitor::port_state::PortState;
use crate::monitor::traffic::Place;
use crate::tr;
use crate::ui::messages::channels::{instrument, notes, settings_line, title};
use crate::ui::messages::monitor::model::Model;
use crate::ui::theme::{self, palette};
use crate::ui::widgets::named;
use egui::{Align2, Rect, Role, Sense, vec2};
use std::sync::Arc;

#[derive(Default)]
pub struct ChannelsForm {
    /// With none, it is that of the current message.
    chosen: Option<Channel>,
}

impl ChannelsForm {
    /// Of the port that the current message passed.
    pub fn show(&mut self, board: &mut Board<'_>, model: &mut Model) -> Option<Arc<Explanation>> {
        let app = board.app;
        let explanation = messages::rows(board, model, 1, false);
        let port_names = app.rig().port_names();
        let traffic = app.messages().traffic();
        let entry = model.current().and_then(|index| traffic.log.get(model.line(index).row.shown));
        let place = entry.map(|entry| Place::of(entry.tag)).or(traffic.ports.keys().next().copied());
        let Some((place, state)) = place.and_then(|place| Some((place, traffic.ports.get(&place)?))) else {
            board.advice(tr!("channels-empty"));
            return None;
        };
        let current = self.chosen.or(entry.and_then(|entry| entry.channel())).unwrap_or_default();
        let details = board.take_bottom(58.0);
        let settings = settings_line(state, current, app.style());
        let text =
            tr!("classroom-channel-state", port = title(place, &port_names), number = current.number(), settings);
        board.label(details, &text, theme::text, 22.0, palette(board.ui).weak);
        board.take_top(6.0);
        let size = vec2(board.rect.width() / 2.0, board.rect.height() / 8.0);
        for channel in Channel::all() {
            let corner = board.rect.min + vec2((channel.index() / 8) as f32, (channel.index() % 8) as f32) * size;
            if paint_channel(
                board,
                Rect::from_min_size(corner, size - vec2(12.0 * board.unit, 0.0)),
                state,
                channel,
                channel == current,
            ) {
                self.chosen = Some(channel).filter(|_| self.chosen != Some(channel));
            }
        }
        explanation
    }
}

/// Its number, its sound, a bar for its volume, and its notes. Returns whether it was clicked.
fn paint_channel(board: &Board<'_>, room: Rect, state: &PortState, channel: Channel, is_current: bool) -> bool {
    let palette = palette(board.ui);
    let painter = board.ui.painter();
    let unit = board.unit;
    let style = board.app.style();
    if is_current {
        painter.rect_filled(room, 6.0 * unit, palette.selected);
    }
    let (number, rest) = room.split_left_right_at_x(room.left() + 42.0 * unit);
    let (name, rest) = rest.with_min_x(rest.left() + 14.0 * unit).split_left_right_at_fraction(0.52);
    let (volume, keys) = rest.split_left_right_at_x(rest.left() + 62.0 * unit);
    let sound = instrument(state, channel, style);
    let sounding = notes(state, channel, style);
    crate::ui::widgets::pill(board.ui, number, &channel.number().to_string(), palette.accent);
    // The bank would take a second line.
    board.text(name, Align2::LEFT_CENTER, sound.split(',').next().unwrap_or_default(), theme::text, 24.0, palette.text);
    let level = state.interpreter.device.channel(channel).control(cc::VOLUME);
    let bar = Rect::from_center_size(volume.center(), vec2(volume.width() - 12.0 * unit, 8.0 * unit));
    painter.rect_filled(bar, 2, palette.raised);
    painter.rect_filled(bar.with_max_x(bar.left() + bar.width() * f32::from(level) / 127.0), 2, palette.warning);
    board.text(keys, Align2::LEFT_CENTER, &sounding, theme::strong, 24.0, palette.good);
    let words = tr!("channels-row", cells = format!("{}, {sound}, {level}, {sounding}", channel.number()));
    named(board.ui.interact(room, board.id("channel", room), Sense::CLICK), Role::ListItem, &words).clicked()
}
