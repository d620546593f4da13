//! One song of the playlist.

use crate::app::library::playlist::{Entry, Reading};
use crate::midi::Nanos;
use crate::midi::text::printable;
use crate::tr;
use crate::ui::theme::{self, BODY, SMALL, palette};
use crate::ui::widgets::put_text;
use egui::{Align2, Response, Shape, Stroke, Ui, vec2};

pub const HEIGHT: f32 = 27.0;

/// Returns it in words.
pub fn paint(ui: &Ui, entry: &Entry, is_open: bool, response: &Response) -> String {
    let palette = palette(ui);
    let painter = ui.painter();
    let mut room = response.rect.with_min_x(response.rect.left() + 19.0).with_max_x(response.rect.right() - 2.0);
    if is_open {
        let corners = [(7.0, -4.5), (14.0, 0.0), (7.0, 4.5)].map(|(x, y)| response.rect.left_center() + vec2(x, y));
        painter.add(Shape::convex_polygon(corners.into(), palette.accent, Stroke::NONE));
    }
    let seconds = entry.facts().and_then(|facts| facts.seconds);
    let fault = if entry.is_missing() { tr!("playlist-missing") } else { tr!("playlist-bad") };
    let marks = [
        seconds.map(|seconds| (Nanos::from_seconds(seconds.into()).minutes_text(0), palette.weak)),
        entry.facts().filter(|facts| facts.has_words).map(|_| (tr!("playlist-words").to_owned(), palette.accent)),
        entry.is_bad().then(|| (fault.to_owned(), palette.danger)),
    ];
    let title = entry.title();
    let mut words = title.clone();
    for (text, ink) in marks.into_iter().flatten() {
        let place = put_text(painter, room, Align2::RIGHT_CENTER, &text, theme::text(SMALL), ink);
        room.max.x = place.left().min(room.right() - 26.0) - 7.0;
        words += &format!(", {text}");
    }
    let font = if is_open { theme::strong(BODY) } else { theme::text(BODY) };
    put_text(
        painter,
        room,
        Align2::LEFT_CENTER,
        &title,
        font,
        if entry.is_bad() { palette.weak } else { palette.text },
    );
    response.clone().on_hover_ui(|ui| {
        ui.label(&title);
        ui.weak(printable(&entry.path.to_string_lossy()));
        match &entry.reading {
            Reading::Failed(error) => ui.colored_label(palette.danger, tr!("playlist-bad-tip", error)),
            Reading::NotYet | Reading::Done(_) => ui.weak(tr!("playlist-song-tip")),
        };
    });
    words
}
