//! The words to sing from: the line that is due, large, between the last one and those to come.

use crate::app::App;
use crate::app::playback::PlaybackAction;
use crate::midi::Nanos;
use crate::midi::text::printable;
use crate::song::lyrics::{Line, Lyrics};
use crate::song::{Position, Song, Tick};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, palette};
use crate::ui::widgets::{named, width_of};
use egui::text::{LayoutJob, TextFormat};
use egui::{Align2, Rect, Role, Sense, Stroke, Ui, pos2, vec2};

/// A line stays in front for up to this long after its last syllable began.
const LINGERING: Nanos = Nanos::millis(2000);
/// After a rest this long, the next line gets a cue.
const LONG_REST: Nanos = Nanos::millis(5000);
const CUE_BEATS: u64 = 4;
/// Sizes are shares of the due line's: the other lines', and that of readings and chords.
const OTHER_SIZE: f32 = 0.74;
const ABOVE_SIZE: f32 = 0.5;
const LEADING: f32 = 1.45;
/// So many letters of the due line fit across.
const LETTERS: f32 = 34.0;
/// A line with more is divided.
const MOST_LETTERS: usize = 40;

/// The song's words, in lines that fit.
#[derive(Default)]
pub struct WordsView {
    lyrics: Lyrics,
    /// The song's revision and encoding.
    made_for: Option<(u64, &'static encoding_rs::Encoding)>,
}

impl WordsView {
    pub fn show(&mut self, ui: &Ui, app: &App, rect: Rect, actions: &mut Actions) {
        let words = &app.editor().document().words;
        let wanted = Some((app.editor().revision(), words.encoding));
        if self.made_for != wanted {
            self.lyrics = words.lyrics.clone();
            self.lyrics.lines = words.lyrics.lines.iter().flat_map(|line| line.wrapped(MOST_LETTERS)).collect();
            self.lyrics.lines.sort_by_key(Line::start);
            self.made_for = wanted;
        }
        if !self.lyrics.lines.is_empty() {
            show_lines(ui, app, &self.lyrics, rect, actions);
        }
    }
}

fn time_of(song: &Song, tick: Tick) -> Nanos {
    song.tempo.time_at(tick.into())
}

/// The one that is sung, or else the one that will be.
fn due_line(song: &Song, lyrics: &Lyrics, position: Position) -> usize {
    let Some(index) = lyrics.line_at(position.tick()) else { return 0 };
    let Some(next) = lyrics.lines.get(index + 1) else { return index };
    let ended = time_of(song, lyrics.lines[index].end());
    let handed_over = ended + ((time_of(song, next.start()) - ended) * 2 / 3).min(LINGERING);
    index + usize::from(song.tempo.time_at(position) >= handed_over)
}

struct Painting<'a> {
    ui: &'a Ui,
    app: &'a App,
    lyrics: &'a Lyrics,
    position: Position,
    /// How many small rows stand above each line: for readings, and for chords.
    rows_above: f32,
}

fn show_lines(ui: &Ui, app: &App, lyrics: &Lyrics, rect: Rect, actions: &mut Actions) {
    let song = app.editor().song();
    let position = app.playback().position();
    let has_readings = lyrics.lines.iter().any(|line| !line.readings.is_empty());
    let rows_above = f32::from(u8::from(has_readings) + u8::from(!lyrics.chords.is_empty()));
    let painting = Painting { ui, app, lyrics, position, rows_above };

    let line_height = LEADING + rows_above * ABOVE_SIZE * 1.2;
    let size =
        (rect.height() / (line_height * (1.0 + 2.0 * OTHER_SIZE))).min(rect.width() / LETTERS * 1.9).floor().max(12.0);
    let others = ((rect.height() / (size * line_height) - 1.0) / OTHER_SIZE + 0.01).clamp(2.0, 6.0) as usize;
    let before = others.div_ceil(3);
    let due = due_line(song, lyrics, position);
    let mut top = rect.center().y - size * line_height * (1.0 + others as f32 * OTHER_SIZE) / 2.0;
    for slot in 0..=others {
        let size = if slot == before { size } else { (size * OTHER_SIZE).floor() };
        let place = rect.with_min_y(top).with_max_y(top + size * line_height).shrink2(vec2(16.0, 0.0));
        top = place.bottom();
        if slot + 1 == before && painting.cue(due, place, size) {
            continue;
        }
        let Some(index) = (due + slot).checked_sub(before).filter(|index| *index < lyrics.lines.len()) else {
            continue;
        };
        let words = painting.line(index, index.cmp(&due), place, size);
        if named(ui.interact(place, ui.scope_id().with(("line", slot)), Sense::CLICK), Role::ListItem, &words).clicked()
        {
            actions.push(PlaybackAction::Seek(song.meter.bar_at(lyrics.lines[index].start().into()).start));
        }
    }
}

impl Painting<'_> {
    /// Before the first line and after a long rest: the seconds to go, then a dot for each beat. Returns whether
    /// there is one.
    fn cue(&self, due: usize, place: Rect, size: f32) -> bool {
        let song = self.app.editor().song();
        let start = self.lyrics.lines[due].start();
        let last_end = due.checked_sub(1).map(|last| time_of(song, self.lyrics.lines[last].end()));
        if self.position >= start.into() || last_end.is_some_and(|end| time_of(song, start) - end < LONG_REST) {
            return false;
        }
        let palette = palette(self.ui);
        let beats = (Position::from(start) - self.position).0.div_ceil(song.meter.bar_at(self.position).beat_length.0);
        let text = if beats > CUE_BEATS {
            let seconds =
                (time_of(song, start) - song.tempo.time_at(self.position)).seconds() / self.app.playback().speed();
            let text = tr!("listen-cue-seconds", seconds = seconds.ceil());
            self.ui.painter().text(place.center(), Align2::CENTER_CENTER, &text, theme::text(size * 0.8), palette.weak);
            text
        } else {
            for dot in 0..CUE_BEATS {
                let centre = place.center() + vec2((dot as f32 - (CUE_BEATS - 1) as f32 / 2.0) * size, 0.0);
                let fill = if dot < beats { palette.accent } else { palette.canvas };
                self.ui.painter().circle(centre, size * 0.28, fill, Stroke::new(1.5, palette.accent));
            }
            tr!("listen-cue-beats", count = beats)
        };
        named(self.ui.interact(place, self.ui.scope_id().with("cue"), Sense::hover()), Role::Timer, &text);
        true
    }

    /// `turn` says whether it comes before or after the line that is due. Returns it in words.
    fn line(&self, index: usize, turn: std::cmp::Ordering, place: Rect, size: f32) -> String {
        let palette = palette(self.ui);
        let line = &self.lyrics.lines[index];
        let font = if turn.is_eq() { theme::strong } else { theme::text };
        // A duet's second singer is told by a number as well as by a colour.
        let is_second = line.singer > 0 && self.app.editor().document().words.is_duet();
        let lead = if is_second { "2: " } else { "" };
        let whole = format!("{lead}{}", printable(&line.text));
        let fitted = (size * place.width() / width_of(self.ui, &whole, font(size)).max(1.0)).min(size).floor().max(8.0);
        let lit = if is_second { palette.warning } else { palette.accent };
        let [sung, syllable, coming] = line.split_at(self.position.tick()).map(printable);
        // In a duet, one may still be singing when the other comes in.
        let is_over = turn.is_lt() && self.position.tick() > line.end();
        let (sung_ink, coming_ink) = if is_over { (palette.weak, palette.weak) } else { (lit, palette.text) };
        let inked = |ink| TextFormat::simple(font(fitted), ink);
        let mut job = LayoutJob::default();
        job.append(lead, 0.0, inked(lit));
        job.append(&sung, 0.0, inked(sung_ink));
        let underline = if turn.is_eq() { Stroke::new((fitted / 16.0).max(2.0), lit) } else { Stroke::NONE };
        job.append(&syllable, 0.0, TextFormat { underline, ..inked(sung_ink) });
        job.append(&coming, 0.0, inked(coming_ink));
        let galley = self.ui.painter().layout_job(job);
        let row = place.with_min_y(place.bottom() - size * LEADING);
        let written = Align2::CENTER_CENTER.align_size_within_rect(galley.size(), row);
        self.ui.painter().galley(written.min, galley, palette.text);
        if self.rows_above > 0.0 {
            let x_of = |offset: usize| {
                written.left() + width_of(self.ui, &format!("{lead}{}", printable(&line.text[..offset])), font(fitted))
            };
            self.readings(line, &x_of, written.top(), size * ABOVE_SIZE);
            self.chords(
                index,
                &x_of,
                place.with_max_y(written.top() - (self.rows_above - 1.0) * size * ABOVE_SIZE * 1.2),
                size * ABOVE_SIZE,
            );
        }
        if turn.is_eq() { format!("{sung}[{syllable}]{coming}") } else { whole }
    }

    /// Each is made to fit over its word, as far as it can still be read.
    fn readings(&self, line: &Line, x_of: &dyn Fn(usize) -> f32, bottom: f32, size: f32) {
        let mut free = f32::MIN;
        for (range, text) in &line.readings {
            let text = printable(text);
            let [left, right] = [range.start, range.end].map(x_of);
            let share = ((right - left) / width_of(self.ui, &text, theme::text(size)).max(1.0)).clamp(0.62, 1.0);
            let font = theme::text((size * share).floor());
            let start = ((left + right - width_of(self.ui, &text, font.clone())) / 2.0).max(free);
            let foot = pos2(start, bottom + size * 0.2);
            free = self.ui.painter().text(foot, Align2::LEFT_BOTTOM, text, font, palette(self.ui).weak).right();
        }
    }

    /// Each over the syllable on which it begins, in the key that is heard. Those of a rest follow the line.
    fn chords(&self, index: usize, x_of: &dyn Fn(usize) -> f32, room: Rect, size: f32) {
        let line = &self.lyrics.lines[index];
        let early = self.app.editor().song().ticks_per_quarter() / 4;
        let count_before =
            |tick: Tick| self.lyrics.chords.partition_point(|(at, _)| at.0.saturating_add(early) < tick.0);
        let end = self.lyrics.lines.get(index + 1).map_or(self.lyrics.chords.len(), |next| count_before(next.start()));
        // The first line also shows the chord that holds as it begins.
        let first = count_before(line.start());
        let has_own = self.lyrics.chords.get(first).is_some_and(|(at, _)| at.0 <= line.start().0.saturating_add(early));
        let first = first.saturating_sub(usize::from(index == 0 && !has_own));
        let sharps = self.app.key().map_or(0, |key| key.sharps);
        let mut free = room.left();
        for (tick, chord) in &self.lyrics.chords[first..end] {
            let past = line.syllables.partition_point(|(at, _)| at.0.saturating_add(early) < tick.0);
            let offset = past.checked_sub(1).map_or(0, |last| line.syllables[last].1);
            let offset = line.text.len() - line.text[offset..].trim_start().len();
            let name = chord.name(self.app.editor().mixer().transpose(), sharps);
            let left = x_of(offset).max(free);
            let font = theme::strong(size.floor());
            if left + width_of(self.ui, &name, font.clone()) > room.right() {
                break;
            }
            free = self
                .ui
                .painter()
                .text(pos2(left, room.bottom()), Align2::LEFT_BOTTOM, name, font, palette(self.ui).good)
                .right()
                + size * 0.6;
        }
    }
}
