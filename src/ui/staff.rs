//! Notes on a staff, placed by time and spelled by the key. They have no rhythm.

use super::theme::{self, Palette, palette};
use super::widgets::named;
use crate::app::App;
use crate::midi::spelling::{Spelling, alteration_in_key};
use crate::midi::style::Style;
use crate::midi::{Message, Nanos, Voice};
use crate::song::{Position, Tick};
use crate::tr;
use egui::{Align2, Color32, Painter, Rect, Role, Sense, Shape, Stroke, Ui, pos2, vec2};
use std::collections::HashMap;

/// Keys struck within this time are one chord.
const CHORD_TIME: Nanos = Nanos::millis(70);
const ENTRIES_SEARCHED: usize = 3000;
const MOST_PASSING: usize = 600;
/// How much of a staff's width a second of the song takes, in its spaces.
const SPACES_A_SECOND: f32 = 12.0;
/// Where a treble staff has the sharps and the flats of a signature, as steps above middle C.
const SHARP_STEPS: [i32; 7] = [10, 7, 11, 8, 5, 9, 6];
const FLAT_STEPS: [i32; 7] = [6, 9, 5, 8, 4, 7, 3];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Clef {
    Treble,
    Bass,
}

struct Staff<'a> {
    painter: Painter,
    palette: &'a Palette,
    /// From one line to the next.
    space: f32,
    /// Each with the height of its bottom line.
    clefs: Vec<(Clef, f32)>,
    sharps: Option<i8>,
    /// Where notes may begin.
    left: f32,
}

/// A key, and whether it is still down.
type Struck = (u8, bool);

impl Clef {
    fn bottom_step(self) -> i32 {
        if self == Self::Treble { 2 } else { -10 }
    }
}

impl Staff<'_> {
    /// Paints its lines, its clefs and its signature.
    fn new(ui: &Ui, rect: Rect, clefs: &[Clef], sharps: Option<i8>) -> Self {
        let is_grand = clefs.len() > 1;
        let space = (rect.height() / if is_grand { 19.0 } else { 9.0 }).min(rect.width() / 16.0).floor().max(2.0);
        let bottoms: &[f32] = if is_grand { &[-2.0, 6.0] } else { &[2.0] };
        let clefs = clefs.iter().zip(bottoms).map(|(clef, spaces)| (*clef, rect.center().y.round() + spaces * space));
        let mut staff = Self {
            painter: ui.painter_at(rect),
            palette: palette(ui),
            space,
            clefs: clefs.collect(),
            sharps,
            left: rect.left(),
        };
        let count = sharps.unwrap_or(0).clamp(-7, 7);
        let signature = if count < 0 { FLAT_STEPS } else { SHARP_STEPS };
        for &(clef, bottom) in &staff.clefs {
            for line in 0..5 {
                staff.painter.hline(rect.x_range(), bottom - line as f32 * space, staff.line());
            }
            // The font's clefs stand on the bottom line, the bass clef a little low.
            let (sign, lift) = if clef == Clef::Treble { ('𝄞', 0.0) } else { ('𝄢', 0.4) };
            staff.sign(sign, rect.left() + 1.8 * space, bottom - lift * space, staff.palette.text);
            for (index, step) in signature.into_iter().take(count.unsigned_abs().into()).enumerate() {
                let step = if clef == Clef::Treble { step } else { step - 14 };
                let y = bottom - (step - clef.bottom_step()) as f32 * space / 2.0;
                staff.accidental(
                    count.signum().into(),
                    rect.left() + (4.6 + 1.4 * index as f32) * space,
                    y,
                    staff.palette.text,
                );
            }
        }
        staff.left += (4.5 + 1.4 * f32::from(count.unsigned_abs())) * space;
        staff
    }

    fn line(&self) -> Stroke {
        Stroke::new((self.space / 10.0).max(1.0), self.palette.weak)
    }

    fn sign(&self, sign: char, centre: f32, baseline: f32, colour: Color32) {
        let galley = self.painter.layout_no_wrap(sign.to_string(), theme::music(4.0 * self.space), colour);
        let Some(ascent) = galley.rows.first().and_then(|row| Some(row.pos.y + row.glyphs.first()?.pos.y)) else {
            return;
        };
        self.painter.galley(pos2(centre - galley.size().x / 2.0, baseline - ascent), galley, colour);
    }

    fn accidental(&self, alteration: i32, x: f32, y: f32, colour: Color32) {
        // With how many spaces above the baseline the sign has its middle.
        let (sign, middle) = match alteration {
            ..-1 => ('𝄫', 0.42),
            -1 => ('♭', 0.42),
            0 => ('♮', 0.38),
            1 => ('♯', 0.71),
            2.. => ('𝄪', 0.52),
        };
        self.sign(sign, x, y + middle * self.space, colour);
    }

    /// On a grand staff, middle C and all above it are the treble's.
    fn head(&self, x: f32, note: Spelling, has_accidental: bool, colour: Color32) {
        let (clef, bottom) = self.clefs[if note.step < 0 { self.clefs.len() - 1 } else { 0 }];
        let above = note.step - clef.bottom_step();
        let y = |steps: i32| bottom - steps as f32 * self.space / 2.0;
        for ledger in (above.min(0)..=above.max(8)).filter(|step| step % 2 == 0 && !(0..=8).contains(step)) {
            self.painter.hline(x - self.space..=x + self.space, y(ledger), self.line());
        }
        let tilt = egui::emath::Rot2::from_angle(-0.35);
        let corner = |index: u8| {
            let angle = f32::from(index) * std::f32::consts::TAU / 20.0;
            pos2(x, y(above)) + tilt * vec2(0.66 * angle.cos(), 0.46 * angle.sin()) * self.space
        };
        self.painter.add(Shape::convex_polygon((0..20).map(corner).collect(), colour, Stroke::NONE));
        if has_accidental {
            self.accidental(note.alteration, x - 1.6 * self.space, y(above), colour);
        }
    }

    /// `in_force` has the accidentals that earlier notes have left. `keys` rise.
    fn chord(&self, x: f32, keys: &[(u8, Color32)], in_force: &mut HashMap<i32, i32>) {
        let mut below = None;
        for &(key, colour) in keys {
            let note = Spelling::of(key, self.sharps);
            let before = in_force.insert(note.step, note.alteration);
            let expected = before.unwrap_or(alteration_in_key(note.step, self.sharps.unwrap_or(0)));
            // The upper note of a second stands beside the lower.
            let is_second = below.is_some_and(|step: i32| note.step - step <= 1);
            below = Some(note.step).filter(|_| !is_second);
            let shift = if is_second { 1.2 * self.space } else { 0.0 };
            self.head(x + shift, note, expected != note.alteration, colour);
        }
    }
}

/// The latest chords in the log, oldest first. Drums are no pitches.
fn chords(app: &App, since: Option<Nanos>, most: usize) -> Vec<Vec<Struck>> {
    let traffic = app.messages().traffic();
    let log = &traffic.log;
    let lights = traffic.lights();
    let mut chords: Vec<(Nanos, Vec<Struck>)> = Vec::new();
    let mut seen = 0_u128;
    let entries = log.numbers().rev().take(ENTRIES_SEARCHED).filter_map(|number| log.get(number));
    for entry in entries.take_while(|entry| Some(entry.at) >= since).filter(|entry| entry.context.kit().is_none()) {
        let Some((_, Voice::NoteOn { key, .. })) = Message::from_bytes(&log.bytes(entry)).and_then(Message::voice)
        else {
            continue;
        };
        if chords.last().is_none_or(|(time, _)| *time - entry.at > CHORD_TIME) {
            if chords.len() == most {
                break;
            }
            chords.push((entry.at, Vec::new()));
        }
        if let Some((_, chord)) = chords.last_mut().filter(|(_, chord)| chord.iter().all(|(other, _)| *other != key)) {
            chord.push((key, lights[usize::from(key)].is_some() && seen >> key & 1 == 0));
            chord.sort_unstable();
        }
        seen |= 1 << key;
    }
    chords.into_iter().rev().map(|(_, chord)| chord).collect()
}

fn names(keys: impl Iterator<Item = u8>, sharps: Option<i8>, style: Style) -> Vec<String> {
    let name = |key| {
        let note = Spelling::of(key, sharps);
        format!("{}{}", style.spelled(note), note.step.div_euclid(7) + i32::from(style.middle_c))
    };
    keys.map(name).collect()
}

fn describe(ui: &Ui, rect: Rect, names: &[String]) {
    let response = ui.interact(rect, ui.scope_id().with("staff"), Sense::hover());
    named(response, Role::Image, &tr!("staff-notes", notes = names.join(" ")));
}

/// What has been played since that time. A single staff has the clef of the latest note.
pub fn played(ui: &Ui, app: &App, rect: Rect, since: Option<Nanos>, is_grand: bool, has_names: bool) {
    let mut chords = chords(app, since, if is_grand { 10 } else { 3 });
    let is_low = chords.last().is_some_and(|chord| chord.iter().all(|(key, _)| *key < 57));
    let clefs: &[Clef] = match (is_grand, is_low) {
        (true, _) => &[Clef::Treble, Clef::Bass],
        (false, true) => &[Clef::Bass],
        (false, false) => &[Clef::Treble],
    };
    let sharps = app.key().map(|key| key.sharps);
    let staff = Staff::new(ui, rect, clefs, sharps);
    let step = if is_grand { 7.0 } else { 5.0 } * staff.space;
    chords.drain(..chords.len().saturating_sub((((rect.right() - staff.left) / step) as usize).max(1)));
    let mut all_names = Vec::new();
    for (index, chord) in chords.iter().enumerate() {
        let x = staff.left + (index as f32 + 0.6) * step;
        let colour = |is_down| if is_down { staff.palette.good } else { staff.palette.text };
        let keys: Vec<_> = chord.iter().map(|(key, is_down)| (*key, colour(*is_down))).collect();
        staff.chord(x, &keys, &mut HashMap::new());
        let names = names(chord.iter().map(|(key, _)| *key), sharps, app.style());
        if has_names && is_grand {
            let numbers = chord.iter().map(|(key, _)| key.to_string()).collect::<Vec<_>>().join("  ");
            let (between, size) = if names.len() > 1 { ("\n", 1.0) } else { (" = ", 1.3) };
            let font = theme::text((staff.space * size).floor());
            let galley = staff.painter.layout(
                names.join(" ") + between + &numbers,
                font,
                staff.palette.text,
                step - staff.space,
            );
            let place = Align2::CENTER_BOTTOM.anchor_size(pos2(x, rect.bottom()), galley.size());
            staff.painter.galley(place.min, galley, staff.palette.text);
        }
        all_names.extend(names.into_iter().filter(|_| has_names));
    }
    describe(ui, rect, &all_names);
}

/// A grand staff with these chords, whose keys rise, and no names.
pub fn written(ui: &Ui, rect: Rect, sharps: Option<i8>, chords: &[Vec<u8>]) {
    let staff = Staff::new(ui, rect, &[Clef::Treble, Clef::Bass], sharps);
    for (index, chord) in chords.iter().enumerate() {
        let keys: Vec<_> = chord.iter().map(|key| (*key, staff.palette.text)).collect();
        staff.chord(staff.left + (index as f32 + 0.6) * 6.0 * staff.space, &keys, &mut HashMap::new());
    }
}

/// The notes of some parts as they are heard, moving past the playhead.
pub fn passing(ui: &Ui, app: &App, rect: Rect, parts: &[usize], has_names: bool) {
    let song = app.editor().song();
    let position = app.playback().position();
    let sharps = app.key().map(|key| key.sharps);
    let mut staff = Staff::new(ui, rect, &[Clef::Treble, Clef::Bass], sharps);
    staff.painter = ui.painter_at(rect.with_min_x(staff.left));
    let speed = (SPACES_A_SECOND * staff.space).min(rect.width() / 4.0);
    let playhead = staff.left + (rect.right() - staff.left) * 0.18;
    let now = song.tempo.time_at(position);
    let x = |position: Position| playhead + (song.tempo.time_at(position) - now).seconds() as f32 * speed;
    let at = |x: f32| song.tempo.position_at(now + Nanos::from_seconds(((x - playhead) / speed).into()));
    let top = staff.clefs[0].1 - 4.0 * staff.space;
    let height = top..=staff.clefs[1].1;
    staff.painter.vline(playhead, rect.y_range(), Stroke::new(2.0, staff.palette.accent.gamma_multiply(0.6)));

    let mut sounding = Vec::new();
    let mut named_to = f32::MIN;
    let bars =
        song.meter.bar_at(at(staff.left)).number..=song.meter.bar_at(at(rect.right()).min(song.end().into())).number;
    for bar in bars.take(40).map(|number| song.meter.bar(number)) {
        staff.painter.vline(x(bar.start) - 2.4 * staff.space, height.clone(), staff.line());
        let span = bar.start.tick()..Tick(bar.end.tick().0.max(1));
        let mut notes = Vec::new();
        for &index in parts.iter().take(16) {
            let part = song.parts.all()[index];
            let own = song.tracks[part.track].notes_in(span.clone()).take(MOST_PASSING);
            notes.extend(own.filter(|note| note.channel == part.channel && span.contains(&note.start)));
        }
        notes.sort_by_key(|note| (note.start, note.key));
        // An accidental holds to the end of its bar.
        let mut in_force = HashMap::new();
        for chord in notes.chunk_by(|a, b| a.start == b.start) {
            let heard = chord.iter().map(|note| {
                let key = note.key.saturating_add_signed(app.editor().mixer().transpose()).min(127);
                let sounds = (Position::from(note.start)..note.end.into()).contains(&position);
                sounding.extend(sounds.then_some(key));
                (key, if sounds { staff.palette.good } else { staff.palette.text })
            });
            let heard: Vec<_> = heard.collect();
            let place = pos2(x(chord[0].start.into()), rect.bottom());
            staff.chord(place.x, &heard, &mut in_force);
            if let [(key, colour)] = heard[..]
                && has_names
                && place.x - 1.5 * staff.space > named_to
            {
                let name = names([key].into_iter(), sharps, app.style()).concat();
                let font = theme::text((staff.space * 1.2).floor());
                named_to = staff.painter.text(place, Align2::CENTER_BOTTOM, name, font, colour).right();
            }
        }
    }
    describe(ui, rect, &names(sounding.into_iter().take(12), sharps, app.style()));
}
