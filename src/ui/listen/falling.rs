//! The notes that are coming, falling onto the keys that will play them.

use crate::app::App;
use crate::app::practice::pitched_parts;
use crate::midi::Nanos;
use crate::midi::keys::each_key;
use crate::midi::names::is_black_key;
use crate::song::{Position, Song, Tick};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::editor::roll::notes::{self, Picture, Shown};
use crate::ui::instruments::keys;
use crate::ui::instruments::piano::Piano;
use crate::ui::theme::{self, SMALL, palette};
use crate::ui::widgets::{named, width_of};
use egui::{Align2, Color32, Mesh, Painter, Rect, Role, Sense, Stroke, StrokeKind, Ui, pos2, vec2};
use std::ops::RangeInclusive;

/// In the song's own time, so a slower song falls more slowly.
const POINTS_A_SECOND: f32 = 130.0;
/// In a low view they fall more slowly, so that this much can be read ahead.
const FEWEST_SECONDS: f32 = 3.5;
const FEWEST_OCTAVES: u8 = 4;
/// With more in view, corners are square, which is several times cheaper.
const MOST_ROUNDED: usize = 1000;
const MOST_BAR_LINES: usize = 40;
const MOST_PASSES: usize = 8;
/// Among the tracks' colours, for hands that share a part.
const RIGHT_HAND: usize = 0;
const LEFT_HAND: usize = 1;

/// Between the song and the screen.
struct View<'a> {
    song: &'a Song,
    piano: Piano,
    /// Where the notes fall.
    rect: Rect,
    now: Nanos,
    transpose: i8,
}

/// Whole octaves, which hold every note as it is heard.
fn key_range(song: &Song, pitched: &[usize], transpose: i8) -> RangeInclusive<u8> {
    let used = pitched.iter().fold(0, |keys, part| keys | song.tracks[song.parts.all()[*part].track].keys_used());
    let used = if used == 0 { 1 << 60 } else { used };
    let heard = |key: u32| (key as u8).saturating_add_signed(transpose).min(127);
    let mut low = heard(used.trailing_zeros()) / 12;
    let mut high = heard(127 - used.leading_zeros()).div_ceil(12);
    while high - low < FEWEST_OCTAVES {
        // Towards the middle of the keyboard.
        if low + high > 10 { low -= 1 } else { high += 1 }
    }
    low * 12..=(high * 12).min(127)
}

impl View<'_> {
    fn points_a_second(&self) -> f32 {
        (self.rect.height() / FEWEST_SECONDS).clamp(1.0, POINTS_A_SECOND)
    }

    fn y(&self, position: impl Into<Position>) -> f32 {
        let ahead = (self.song.tempo.time_at(position.into()) - self.now).seconds() as f32;
        (self.rect.bottom() - ahead * self.points_a_second()).clamp(self.rect.top() - 20.0, self.rect.bottom() + 20.0)
    }

    fn top(&self) -> Position {
        self.song
            .tempo
            .position_at(self.now + Nanos::from_seconds((self.rect.height() / self.points_a_second()).into()))
    }

    /// The key that is heard for one of the song's, and its column.
    fn column(&self, written: u8) -> Option<(u8, Rect)> {
        let key = written.checked_add_signed(self.transpose).filter(|key| self.piano.keys.contains(key))?;
        let across = self.piano.key_rect(key).x_range();
        let margin = across.span() * if is_black_key(key) { 0.0 } else { 0.1 };
        Some((key, Rect::from_x_y_ranges(across.shrink(margin), self.rect.y_range())))
    }
}

pub fn show(ui: &Ui, app: &App, whole: Rect, picture: &mut Picture, actions: &mut Actions) {
    let song = app.editor().song();
    let position = app.playback().position();
    let transpose = app.editor().mixer().transpose();
    let pitched = pitched_parts(song);
    let (rect, keyboard) =
        whole.split_top_bottom_at_y(whole.bottom() - (whole.width() * 0.11).min(whole.height() * 0.28));
    let piano = Piano { rect: keyboard, keys: key_range(song, &pitched, transpose) };
    let mut view = View { song, piano, rect, now: song.tempo.time_at(position), transpose };
    named(ui.interact(rect, ui.scope_id().with("falling"), Sense::hover()), Role::Canvas, tr!("listen-falling-name"));

    // Drums are no pitches.
    let mut colours = vec![Color32::TRANSPARENT; song.parts.all().len()];
    let of_parts = notes::colours(app.editor().mixer(), palette(ui));
    for part in pitched {
        colours[part] = of_parts[part];
    }
    let practised = app.practice().keys(song);
    let on_top = practised.first().map(|(part, _)| *part).or(app.editor().tune().first().copied());
    let looped = Some(app.playback().loop_range()).filter(|range| app.playback().is_looping() && position < range.end);
    // A loop's next passes fall in place of what follows it.
    let mut from = position;
    for pass in 0..MOST_PASSES {
        let top = view.top();
        let to = looped.as_ref().map_or(top, |range| range.end.min(top));
        let painter = ui.painter_at(rect.intersect(Rect::from_x_y_ranges(rect.x_range(), view.y(to)..=view.y(from))));
        paint_lines(ui, &painter, app, &view, from);
        match notes::in_view(song, from.tick()..Tick(to.tick().0.saturating_add(1)), on_top) {
            Some(shown) => paint_notes(ui, &painter, app, &view, &shown, &colours, &practised),
            None if pass > 0 => break,
            None => {
                let ticks = from.ticks()..top.ticks().max(from.ticks() + 1.0);
                paint_picture(
                    &painter,
                    &view,
                    picture.texture(ui.ctx(), song, (ticks, rect.height()), &colours, on_top),
                );
            }
        }
        let Some(range) = looped.as_ref().filter(|range| range.end < top) else { break };
        view.now = view.now - (song.tempo.time_at(range.end) - song.tempo.time_at(range.start));
        from = range.start;
    }
    let response = ui.interact(keyboard, ui.scope_id().with("keys"), Sense::DRAG);
    keys::play(ui, app, &view.piano, response, actions);
    mark_awaited(ui, app, &view, position);
}

fn paint_lines(ui: &Ui, painter: &Painter, app: &App, view: &View<'_>, position: Position) {
    let palette = palette(ui);
    let line = Stroke::new(1.0, palette.line);
    for key in view.piano.keys.clone().step_by(12).skip(1) {
        painter.vline(view.piano.key_rect(key).left(), view.rect.y_range(), line);
    }
    let meter = &view.song.meter;
    let first = meter.bar_at(position).number;
    let last = meter.bar_at(view.top().min(view.song.end().into())).number;
    for bar in (first..=last).take(MOST_BAR_LINES).map(|number| meter.bar(number)) {
        let y = view.y(bar.start);
        painter.hline(view.rect.x_range(), y, line);
        painter.text(
            pos2(view.rect.left() + 6.0, y - 2.0),
            Align2::LEFT_BOTTOM,
            bar.number,
            theme::text(SMALL),
            palette.weak,
        );
    }
    if app.playback().is_looping() {
        let range = app.playback().loop_range();
        for edge in [range.start, range.end] {
            painter.hline(view.rect.x_range(), view.y(edge), Stroke::new(2.0, palette.accent));
        }
    }
}

/// The notes that the user is to play are named, and the others pale.
fn paint_notes(
    ui: &Ui,
    painter: &Painter,
    app: &App,
    view: &View<'_>,
    shown: &[Shown],
    colours: &[Color32],
    practised: &[(usize, u128)],
) {
    let palette = palette(ui);
    let mut mesh = Mesh::default();
    let split = app.practice().split(view.song).filter(|_| !practised.is_empty());
    for Shown { part, note, .. } in shown.iter().filter(|shown| colours[shown.part] != Color32::TRANSPARENT) {
        let Some((key, column)) = view.column(note.key) else { continue };
        let bottom = view.y(note.start);
        let rect = column.with_max_y(bottom).with_min_y((view.y(note.end) + 1.5).min(bottom - 3.0));
        let is_users = practised.iter().any(|(own, keys)| own == part && keys >> note.key & 1 == 1);
        let colour = match (is_users, split) {
            (true, Some(split)) if note.key < split => palette.tracks[LEFT_HAND],
            (true, Some(_)) => palette.tracks[RIGHT_HAND],
            (true, None) => palette.track(app.editor().mixer(), *part),
            (false, _) if is_black_key(key) => colours[*part].lerp_to_gamma(Color32::BLACK, 0.22),
            (false, _) => colours[*part],
        };
        let colour = if is_users || practised.is_empty() { colour } else { colour.lerp_to_gamma(palette.canvas, 0.7) };
        if shown.len() > MOST_ROUNDED {
            mesh.add_colored_rect(rect, colour);
            continue;
        }
        painter.rect(rect, 3, colour, Stroke::new(1.0, palette.canvas), StrokeKind::Outside);
        let name = app.style().pitch_class(key);
        if is_users && rect.height() >= SMALL && width_of(ui, name, theme::strong(SMALL - 1.0)) <= rect.width() + 2.0 {
            painter.text(
                rect.center_bottom(),
                Align2::CENTER_BOTTOM,
                name,
                theme::strong(SMALL - 1.0),
                palette.black_key,
            );
        }
    }
    painter.add(mesh);
}

/// Each row of the picture is stood on its key.
fn paint_picture(painter: &Painter, view: &View<'_>, texture: egui::TextureId) {
    let mut mesh = Mesh::with_texture(texture);
    for written in 0..128 {
        let Some((_, column)) = view.column(written) else { continue };
        let row = (127.5 - f32::from(written)) / 128.0;
        let first = mesh.vertices.len() as u32;
        for (pos, along) in [
            (column.left_bottom(), 0.0),
            (column.right_bottom(), 0.0),
            (column.left_top(), 1.0),
            (column.right_top(), 1.0),
        ] {
            mesh.vertices.push(egui::epaint::Vertex { pos, uv: pos2(along, row), color: Color32::WHITE });
        }
        mesh.add_triangle(first, first + 1, first + 2);
        mesh.add_triangle(first + 1, first + 2, first + 3);
    }
    painter.add(mesh);
}

/// A dot on each key that the song stands waiting for.
fn mark_awaited(ui: &Ui, app: &App, view: &View<'_>, position: Position) {
    let Some((_, keys)) = app.playback().status().awaited.filter(|(tick, _)| position >= Position::from(*tick)) else {
        return;
    };
    let palette = palette(ui);
    for key in each_key(keys).filter(|key| view.piano.keys.contains(key)) {
        let rect = view.piano.key_rect(key);
        let radius = (rect.width() * 0.32).min(9.0);
        let centre = rect.center_bottom() - vec2(0.0, rect.height() * if is_black_key(key) { 0.2 } else { 0.28 });
        ui.painter().circle(centre, radius, palette.record, Stroke::new(1.5, palette.white_key));
    }
    let names: Vec<String> = each_key(keys).take(10).map(|key| app.style().note(key)).collect();
    let text = tr!("practice-waiting", notes = names.join(" "));
    let galley = ui.painter().layout_no_wrap(text.clone(), theme::strong(theme::HEADING), palette.text);
    let place = Align2::CENTER_TOP.align_size_within_rect(galley.size(), view.rect.shrink(12.0));
    ui.painter().rect_filled(place.expand2(vec2(10.0, 5.0)), theme::RADIUS, palette.raised);
    ui.painter().galley(place.min, galley, palette.text);
    named(ui.interact(place, ui.scope_id().with("awaited"), Sense::hover()), Role::Status, &text);
}
