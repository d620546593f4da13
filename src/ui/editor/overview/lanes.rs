//! The lanes in view as one picture, which is kept until the song or the view changes.

use super::super::roll::geometry::Geometry;
use super::super::roll::notes;
use super::super::tracks::row;
use crate::app::App;
use crate::midi::keys::each_key;
use crate::song::Song;
use crate::song::coverage::Columns;
use crate::song::parts::Part;
use crate::ui::theme::palette;
use egui::{Color32, ColorImage, Pos2, Rect, TextureHandle, TextureOptions, Ui, pos2};

const HEIGHT: usize = row::HEIGHT as usize;
/// Above and below the notes of a lane, in pixels.
const MARGIN: usize = 4;
/// With more events in view, a track's parts are not told apart.
const MOST_EVENTS: usize = 200_000;

/// A part, and its colour.
type Row = (usize, Color32);

#[derive(Default)]
pub struct Picture {
    made_for: Option<(u64, Geometry, Vec<Row>)>,
    texture: Option<TextureHandle>,
}

/// The keys that are down in each column. A note ends a pixel early, so that repeated ones stay apart.
fn keys_of(song: &Song, part: Part, view: &Geometry, width: usize) -> Vec<u128> {
    let track = &song.tracks[part.track];
    let span = view.span();
    let mut keys = vec![0; width];
    if track.index_at(span.end) - track.index_at(span.start) > MOST_EVENTS {
        track.cover(Columns { first_tick: view.first_tick, ticks_per_column: view.ticks_per_point }, &mut keys);
        return keys;
    }
    let column = |tick| ((view.x_of(tick) - view.rect.left()) as usize).min(width - 1);
    for note in track.notes_in(span).filter(|note| note.channel == part.channel) {
        let first = column(note.start);
        for keys in &mut keys[first..column(note.end).saturating_sub(1).max(first + 2).min(width)] {
            *keys |= 1 << note.key;
        }
    }
    keys
}

/// Bars that have notes get a tint.
fn draw_lane(song: &Song, keys: &[u128], view: &Geometry, colour: Color32, pixels: &mut [Color32]) {
    let width = keys.len();
    let used = keys.iter().fold(0, |used, keys| used | keys);
    let lowest = used.trailing_zeros() as f32;
    let highest = 127.0 - used.leading_zeros() as f32;
    let step = ((HEIGHT - 2 * MARGIN - 2) as f32 / (highest - lowest).max(1.0)).min(2.0);
    let mut first = 0;
    while first < width {
        let bar = song.meter.bar_at(view.position_at(view.rect.left() + first as f32 + 0.5));
        let past = ((view.x_of(bar.end) - view.rect.left()).round() as usize).clamp(first + 1, width);
        // A note of the next bar may begin in this one's last pixel.
        if keys[first..(past - 1).max(first + 1)].iter().any(|keys| *keys != 0) {
            for line in pixels.chunks_mut(width).take(HEIGHT - 1).skip(1) {
                line[first..past].fill(colour.gamma_multiply(0.2));
            }
        }
        first = past;
    }
    for (column, keys) in keys.iter().enumerate() {
        for key in each_key(*keys) {
            let line = (HEIGHT as f32 / 2.0 - 0.5 - (f32::from(key) - (lowest + highest) / 2.0) * step) as usize;
            pixels[line * width + column] = colour;
            pixels[(line + 1) * width + column] = colour;
        }
    }
}

impl Picture {
    /// `top` is that of the first part's lane.
    pub fn paint(&mut self, ui: &Ui, app: &App, view: &Geometry, top: f32, parts: &[usize]) {
        let editor = app.editor();
        let song = editor.song();
        let colours = notes::colours(editor.mixer(), palette(ui));
        let size = [view.rect.width() as usize, parts.len() * HEIGHT];
        let wanted = (editor.revision(), *view, parts.iter().map(|part| (*part, colours[*part])).collect());
        if size.contains(&0) {
            return;
        }
        if self.made_for.as_ref() != Some(&wanted) {
            let mut image = ColorImage::filled(size, Color32::TRANSPARENT);
            for (&part, pixels) in parts.iter().zip(image.pixels.chunks_mut(size[0] * HEIGHT)) {
                draw_lane(song, &keys_of(song, song.parts.all()[part], view, size[0]), view, colours[part], pixels);
            }
            self.texture = Some(ui.ctx().load_texture("lanes", image, TextureOptions::NEAREST));
            self.made_for = Some(wanted);
        }
        if let Some(texture) = &self.texture {
            let place = Rect::from_min_size(pos2(view.rect.left(), top), texture.size_vec2());
            ui.painter().image(texture.id(), place, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
        }
    }
}
