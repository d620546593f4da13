//! The rows of a drum track: one for each drum, by its name.

use super::geometry::Geometry;
use crate::app::editor::Editor;
use crate::midi::keys::each_key;
use crate::midi::sounds::Kit;
use crate::midi::style::Style;
use crate::song::Tick;
use crate::ui::theme::{self, BODY, Palette};
use crate::ui::widgets::put_text;
use egui::{Align2, Painter, Rect};

pub const NAMES_WIDTH: f32 = 132.0;
/// In points. Lower rows could not hold their names.
const HEIGHTS: std::ops::RangeInclusive<f32> = 13.0..=32.0;
/// What a plain kit has, even before it has a note.
const USUAL: [u8; 12] = [36, 37, 38, 39, 41, 42, 44, 45, 46, 48, 49, 51];
/// The keys of a longer track are taken with those of its other channels.
const MOST_EVENTS: usize = 200_000;

#[derive(Default)]
pub struct DrumRows {
    /// Every drum of the kit, rather than those in use and the usual ones.
    pub shows_all: bool,
    /// With the revision and the parts that they are of. A row stays when its last note goes.
    used: (u64, Vec<usize>, u128),
}

/// `None` unless all the chosen tracks are drums.
pub fn chosen_kit(editor: &Editor) -> Option<Kit> {
    let parts = &editor.song().parts;
    let kit = |index: usize| {
        let part = parts.all()[index];
        parts.sound_at(part.port, part.channel, part.first_note).kit()
    };
    editor
        .mixer()
        .selected()
        .and_then(kit)
        .filter(|_| editor.mixer().chosen().into_iter().all(|part| kit(part).is_some()))
}

fn keys_of(editor: &Editor, part: usize) -> u128 {
    let song = editor.song();
    let part = song.parts.all()[part];
    let track = &song.tracks[part.track];
    if song.parts.of_track(part.track).len() == 1 || track.events().len() > MOST_EVENTS {
        return track.keys_used();
    }
    track
        .notes_in(Tick(0)..Tick(u32::MAX))
        .filter(|note| note.channel == part.channel)
        .fold(0, |keys, note| keys | 1 << note.key)
}

impl DrumRows {
    pub fn rows(&mut self, editor: &Editor, kit: Kit) -> u128 {
        let chosen = editor.mixer().chosen();
        if (self.used.0, &self.used.1) != (editor.revision(), &chosen) {
            let kept = if self.used.1 == chosen { self.used.2 } else { 0 };
            let keys = chosen.iter().fold(kept, |keys, part| keys | keys_of(editor, *part));
            self.used = (editor.revision(), chosen, keys);
        }
        let named = (0..128).filter(|key| self.shows_all && kit.drum(*key).is_some());
        // With all 128 they would be taken for pitches.
        named.chain(USUAL).fold(self.used.2, |keys, key| keys | 1 << key) & u128::MAX >> 1
    }
}

/// All in view if they fit, else from the bass drum up.
pub fn fit(view: &mut Geometry) {
    view.key_height = (view.rect.height() / view.row_count()).clamp(*HEIGHTS.start(), *HEIGHTS.end());
    view.top = view.rows_below(35) + view.rows_in_view();
}

pub fn paint_names(painter: &Painter, view: &Geometry, palette: &Palette, style: Style, kit: Kit) {
    let side = painter.clip_rect();
    painter.rect_filled(side, 0, palette.panel);
    let font = theme::text((view.key_height - 2.0).min(BODY - 1.0).floor().max(5.0));
    for key in each_key(view.keys()) {
        let row = Rect::from_x_y_ranges(side.left() + 8.0..=side.right() - 2.0, view.row(key));
        put_text(painter, row, Align2::LEFT_CENTER, style.key(key, Some(kit)), font.clone(), palette.text);
    }
}
