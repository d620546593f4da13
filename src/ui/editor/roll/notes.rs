//! The notes in view: one by one where they can be told apart, else as a picture of where keys are down.

use super::geometry::Geometry;
use crate::app::editor::mixer::Mixer;
use crate::midi::Message;
use crate::midi::keys::each_key;
use crate::song::Song;
use crate::song::coverage::Columns;
use crate::song::cursor::EventRef;
use crate::song::notes::Note;
use crate::ui::theme::Palette;
use egui::{Color32, ColorImage, Mesh, Painter, Pos2, Rect, TextureHandle, TextureOptions};

/// With more in view, the picture is drawn instead.
const MOST_NOTES: usize = 16_000;
/// With more in view, corners are square, which is several times cheaper.
const MOST_ROUNDED: usize = 1500;
/// The picture's columns get wider when there are so many tracks that it would take too long.
const MOST_TRACK_COLUMNS: usize = 40_000;

#[derive(Clone, Copy)]
pub struct Shown {
    pub track: usize,
    pub part: usize,
    pub note: Note,
}

impl Shown {
    pub fn event(&self) -> EventRef {
        EventRef { track: self.track, index: self.note.on }
    }
}

pub fn touching(song: &Song, span: std::ops::Range<crate::song::Tick>) -> impl Iterator<Item = Shown> {
    song.tracks.iter().enumerate().flat_map(move |(number, track)| {
        track.notes_in(span.clone()).map(move |note| Shown {
            track: number,
            part: song.parts.of_event(number, track, note.on, note.channel),
            note,
        })
    })
}

/// `None` if there are too many. The selected part's come last, to lie on top.
pub fn in_view(song: &Song, span: std::ops::Range<crate::song::Tick>, selected: Option<usize>) -> Option<Vec<Shown>> {
    let events =
        song.tracks.iter().filter_map(|track| track.events().get(track.index_at(span.start)..track.index_at(span.end)));
    // Counting Note Ons is far quicker than finding where each ends.
    let mut note_ons = events.clone().flatten().filter(|event| event.message().is_some_and(Message::is_note_on));
    if events.map(<[_]>::len).sum::<usize>() > 64 * MOST_NOTES || note_ons.nth(MOST_NOTES).is_some() {
        return None;
    }
    let mut shown: Vec<Shown> = touching(song, span).take(MOST_NOTES + 1).collect();
    if shown.len() > MOST_NOTES {
        return None;
    }
    shown.sort_by_key(|shown| Some(shown.part) == selected);
    Some(shown)
}

/// Among the parts that `is_wanted`; the selected one's lie on top.
pub(super) fn at(
    song: &Song,
    view: &Geometry,
    point: Pos2,
    selected: Option<usize>,
    is_wanted: impl Fn(usize) -> bool,
) -> Option<Shown> {
    let [from, to] = [point.x - 3.0, point.x + 2.0].map(|x| view.position_at(x).tick());
    let key = view.key_at(point.y);
    let hits = touching(song, from..crate::song::Tick(to.0.saturating_add(1)))
        .filter(|shown| shown.note.key == key && is_wanted(shown.part));
    let is_under =
        |shown: &Shown| view.note_rect(shown.note.start, shown.note.end, shown.note.key).x_range().contains(point.x);
    hits.max_by_key(|shown| (is_under(shown), Some(shown.part) == selected))
}

/// For each part; those that are not heard are dimmed.
pub fn colours(mixer: &Mixer, palette: &Palette) -> Vec<Color32> {
    let colour = |(part, is_audible)| {
        palette.track(mixer, part).lerp_to_gamma(palette.canvas, if is_audible { 0.0 } else { 0.75 })
    };
    mixer.audible().into_iter().enumerate().map(colour).collect()
}

/// The same, with the parts that an edit cannot touch dimmed further, or left out.
pub(super) fn colours_for_editing(mixer: &Mixer, palette: &Palette, hides_others: bool) -> Vec<Color32> {
    let colour = |(part, own): (usize, Color32)| match mixer.is_chosen(part) {
        true => own,
        false if hides_others => Color32::TRANSPARENT,
        false => own.lerp_to_gamma(palette.canvas, 0.62),
    };
    colours(mixer, palette).into_iter().enumerate().map(colour).collect()
}

pub(super) fn paint(painter: &Painter, view: &Geometry, shown: &[Shown], colours: &[Color32]) {
    let mut mesh = Mesh::default();
    let keys = view.keys();
    for Shown { part, note, .. } in
        shown.iter().filter(|shown| keys >> shown.note.key & 1 == 1 && colours[shown.part] != Color32::TRANSPARENT)
    {
        let rect = view.note_rect(note.start, note.end, note.key);
        if shown.len() <= MOST_ROUNDED {
            painter.rect_filled(rect, 2, colours[*part]);
        } else {
            mesh.add_colored_rect(rect, colours[*part]);
        }
    }
    painter.add(mesh);
}

/// A column for each point and a row for each key, kept until the view moves.
#[derive(Default)]
pub struct Picture {
    made_for: Option<(Columns, usize, Vec<Color32>, Option<usize>)>,
    texture: Option<TextureHandle>,
}

impl Picture {
    /// Time runs from left to right through `ticks`, and key 127 is the top row. A track whose colour is
    /// transparent is left out.
    pub fn texture(
        &mut self,
        context: &egui::Context,
        song: &Song,
        (ticks, points): (std::ops::Range<f64>, f32),
        colours: &[Color32],
        selected: Option<usize>,
    ) -> egui::TextureId {
        let width = (points as usize).min(MOST_TRACK_COLUMNS / song.tracks.len().clamp(1, 256)).max(1);
        let columns = Columns { first_tick: ticks.start, ticks_per_column: (ticks.end - ticks.start) / width as f64 };
        let wanted = Some((columns, width, colours.to_vec(), selected));
        let texture = self.texture.get_or_insert_with(|| {
            context.load_texture("notes", ColorImage::filled([1, 1], Color32::TRANSPARENT), TextureOptions::NEAREST)
        });
        if self.made_for != wanted {
            texture.set(draw(song, columns, width, colours, selected), TextureOptions::NEAREST);
            self.made_for = wanted;
        }
        texture.id()
    }

    pub(super) fn paint(
        &mut self,
        painter: &Painter,
        view: &Geometry,
        song: &Song,
        colours: &[Color32],
        selected: Option<usize>,
    ) {
        let ticks = view.first_tick..view.first_tick + view.width_in_ticks();
        let texture = self.texture(painter.ctx(), song, (ticks, view.rect.width()), colours, selected);
        for key in each_key(view.keys()) {
            let line = Rect::from_x_y_ranges(0.0..=1.0, f32::from(127 - key) / 128.0..=f32::from(128 - key) / 128.0);
            painter.image(texture, Rect::from_x_y_ranges(view.rect.x_range(), view.row(key)), line, Color32::WHITE);
        }
    }
}

/// From the top track down, so that each pixel is written once.
fn draw(song: &Song, columns: Columns, width: usize, colours: &[Color32], selected: Option<usize>) -> ColorImage {
    let mut image = ColorImage::filled([width, 128], Color32::TRANSPARENT);
    let mut taken = vec![0_u128; width];
    let mut keys = vec![0_u128; width];
    let on_top = selected.map(|part| song.parts.all()[part].track);
    for number in on_top.into_iter().chain((0..song.tracks.len()).rev().filter(|number| Some(*number) != on_top)) {
        let Some(part) = song
            .parts
            .of_track(number)
            .find(|part| song.parts.all()[*part].notes > 0 && colours[*part] != Color32::TRANSPARENT)
        else {
            continue;
        };
        keys.fill(0);
        song.tracks[number].cover(columns, &mut keys);
        for (column, (keys, taken)) in keys.iter().zip(&mut taken).enumerate() {
            for key in each_key(keys & !*taken) {
                image.pixels[usize::from(127 - key) * width + column] = colours[part];
            }
            *taken |= keys;
        }
    }
    image
}
