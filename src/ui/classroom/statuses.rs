//! Every status byte on one screen, for when no message has passed yet.

use super::board::Board;
use crate::tr;
use crate::ui::statuses::{COLUMNS, kind_of, written};
use crate::ui::theme::{self, palette};
use crate::ui::widgets::{self, named};
use egui::{Align2, Rect, Role, Sense, vec2};

pub fn show(board: &mut Board<'_>) {
    let palette = palette(board.ui);
    let caption = board.take_top(34.0);
    board.label(caption, tr!("classroom-status-table"), theme::text, 22.0, palette.weak);
    let size = vec2(board.rect.width() / 3.0, (board.rect.height() / 7.0).min(52.0 * board.unit));
    for (column, leads) in COLUMNS.into_iter().enumerate() {
        for (row, &lead) in leads.iter().enumerate() {
            let room = Rect::from_min_size(board.rect.min + vec2(column as f32, row as f32) * size, size);
            let (left, right) = room.split_left_right_at_x(room.left() + 64.0 * board.unit);
            let kind = kind_of(lead);
            let written = written(lead);
            widgets::pill(board.ui, left, &written, palette.kind(kind));
            let right = right.shrink2(vec2(12.0 * board.unit, 0.0));
            board.text(right, Align2::LEFT_CENTER, kind.full_name(), theme::text, 26.0, palette.text);
            let response = board.ui.interact(room, board.id("status", room), Sense::hover());
            named(response, Role::ListItem, &format!("{written} {}", kind.full_name()));
        }
    }
}
