//! A chain of three instruments, which shows where the current message would go. It is a drawing, not the user's ports.

use super::board::Board;
use super::messages;
use crate::midi::kind::Kind;
use crate::monitor::explain::Explanation;
use crate::tr;
use crate::ui::messages::monitor::model::Model;
use crate::ui::theme::{self, palette};
use crate::ui::widgets::named;
use egui::{Align2, Color32, Pos2, Rect, Role, Sense, Shape, Stroke, StrokeKind, pos2, vec2};
use std::sync::Arc;

const SOCKETS: [&str; 3] = ["IN", "OUT", "THRU"];

/// Returns the centres of its sockets.
fn paint_instrument(board: &Board<'_>, room: Rect, name: &str, state: &str, is_lit: bool) -> [Pos2; 3] {
    let palette = palette(board.ui);
    let painter = board.ui.painter();
    let unit = board.unit;
    let colour = if is_lit { palette.good } else { palette.weak };
    painter.rect(
        room,
        10.0 * unit,
        palette.panel,
        Stroke::new(if is_lit { 4.0 } else { 1.5 } * unit, colour),
        StrokeKind::Inside,
    );
    let (words, foot) = room.shrink(8.0 * unit).split_top_bottom_at_y(room.bottom() - 92.0 * unit);
    let (upper, lower) = words.split_top_bottom_at_fraction(0.5);
    board.text(upper, Align2::CENTER_CENTER, name, theme::strong, 26.0, palette.text);
    board.text(lower, Align2::CENTER_CENTER, state, theme::text, 24.0, colour);
    named(
        board.ui.interact(room, board.id("instrument", room), Sense::hover()),
        Role::Image,
        &format!("{name}: {state}"),
    );
    std::array::from_fn(|index| {
        let centre = pos2(foot.left() + foot.width() * (index as f32 + 0.5) / 3.0, foot.bottom() - 26.0 * unit);
        painter.text(
            centre - vec2(0.0, 28.0 * unit),
            Align2::CENTER_BOTTOM,
            SOCKETS[index],
            theme::strong((22.0 * unit).round()),
            palette.text,
        );
        painter.circle(centre, 23.0 * unit, palette.well, Stroke::new(2.0 * unit, palette.weak));
        for pin in 0..5_u8 {
            let direction = egui::Vec2::angled(f32::from(pin) * std::f32::consts::FRAC_PI_4);
            painter.circle_filled(centre - direction * 13.0 * unit, 2.6 * unit, palette.weak);
        }
        centre
    })
}

fn paint_cable(board: &Board<'_>, from: Pos2, to: Pos2, bytes: &str, colour: Color32) {
    let painter = board.ui.painter();
    let unit = board.unit;
    let socket = vec2(0.0, 23.0 * unit);
    let low = from.y + 62.0 * unit;
    painter.line(vec![from + socket, pos2(from.x, low), pos2(to.x, low), to + socket], Stroke::new(5.0 * unit, colour));
    let middle = pos2((from.x + to.x) / 2.0, low);
    let arrow = [vec2(-10.0, -12.0), vec2(14.0, 0.0), vec2(-10.0, 12.0)].map(|corner| middle + corner * unit);
    painter.add(Shape::convex_polygon(arrow.into(), colour, Stroke::NONE));
    painter.text(
        middle + vec2(0.0, 14.0 * unit),
        Align2::CENTER_TOP,
        bytes,
        theme::mono((26.0 * unit).round()),
        palette(board.ui).text,
    );
}

pub fn show(board: &mut Board<'_>, model: &mut Model, is_from_out: &mut bool) -> Option<Arc<Explanation>> {
    let app = board.app;
    let explanation = messages::rows(board, model, 1, false);
    let current = messages::current(model, app)
        .and_then(|index| model.cells(index, &app.messages().traffic().log, &[], app.style()));
    let words = current.map(|cells| cells.words);
    board.take_top(10.0);
    board.take_bottom(84.0);
    let gap = 50.0 * board.unit;
    let width = (board.rect.width() - 2.0 * gap) / 3.0;
    let room = |index: u8| {
        let left = board.rect.left() + f32::from(index) * (width + gap);
        board.rect.with_min_x(left).with_max_x(left + width)
    };
    let sends = if words.is_some() { tr!("ports-sends") } else { "" };
    let [_, out, _] = paint_instrument(board, room(0), tr!("ports-keyboard"), sends, false);
    let [[first_in, first_out, thru], [second_in, ..]] = [1, 2].map(|number| {
        let (state, is_lit) = match words.as_ref().filter(|_| !board.is_veiled).map(|words| (words.channel, words.kind))
        {
            None => ("", false),
            Some(_) if number == 2 && *is_from_out => (tr!("ports-gets-nothing"), false),
            Some((Some(channel), _)) if channel != number => (tr!("ports-ignores"), false),
            Some((Some(_), Kind::NoteOn)) => (tr!("ports-plays"), true),
            Some((Some(_), _)) => (tr!("ports-obeys"), true),
            Some((None, _)) => (tr!("ports-for-all"), true),
        };
        paint_instrument(board, room(number), &tr!("ports-module", number), state, is_lit)
    });
    let palette = palette(board.ui);
    let (bytes, colour) = words.as_ref().map_or(("", palette.weak), |words| (&words.bytes, palette.accent));
    paint_cable(board, out, first_in, bytes, colour);
    match *is_from_out {
        true => paint_cable(board, first_out, second_in, "", palette.weak),
        false => paint_cable(board, thru, second_in, bytes, colour),
    }
    for (socket, name, is_out) in [(first_out, "OUT", true), (thru, "THRU", false)] {
        let room = Rect::from_center_size(socket, egui::Vec2::splat(60.0 * board.unit));
        let words = tr!("ports-plug-into", name);
        let response = named(board.ui.interact(room, board.id("socket", room), Sense::click()), Role::Button, &words);
        if response.on_hover_text(words).clicked() {
            *is_from_out = is_out;
        }
    }
    explanation
}
