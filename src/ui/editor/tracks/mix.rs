//! The selected track's volume, pan, instrument and output.

use crate::app::App;
use crate::app::editor::EditorAction;
use crate::app::editor::mixer::VOLUMES;
use crate::midi::names;
use crate::midi::style::Style;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::CONTROL_HEIGHT;
use crate::ui::widgets::icons::{self, Icon};
use crate::ui::widgets::{self, Closes, field, renamed, weak};
use egui::Ui;

pub fn show(ui: &mut Ui, app: &App, part: usize, actions: &mut Actions) {
    weak(ui, tr!("mix-kept"));
    actions.edit(
        app.editor().mixer().strip(part),
        |strip| EditorAction::SetStrip { part, strip },
        |strip| {
            field(ui, tr!("mix-volume"), |ui, width| {
                let volume = widgets::number(&mut strip.volume_percent, VOLUMES).speed(0.5).suffix(" %");
                renamed(ui.add_sized([width, CONTROL_HEIGHT], volume), tr!("mix-volume-name"), tr!("mix-volume-tip"));
            });
            field(ui, tr!("mix-pan"), |ui, width| pan(ui, width, &mut strip.pan));
            field(ui, tr!("parts-instrument"), |ui, width| {
                let value =
                    strip.program.map_or(tr!("mix-as-song").to_owned(), |program| instrument_name(app, part, program));
                widgets::picker(
                    ui,
                    width,
                    tr!("parts-instrument-of-track"),
                    &value,
                    tr!("parts-instrument-tip"),
                    Closes::AtAChoice,
                    |ui| instruments(ui, app, part, &mut strip.program),
                );
            });
        },
    );
    crate::ui::editor::outputs::field(ui, app, part, actions);
}

/// `None` leaves it to the song.
fn pan(ui: &mut Ui, width: f32, pan: &mut Option<u8>) {
    let is_songs = pan.is_none();
    let mut from_centre = i16::from(pan.unwrap_or(64)) - 64;
    let text = |value: f64, _| {
        if is_songs { tr!("mix-as-song").to_owned() } else { Style::default().pan((value + 64.0) as u8) }
    };
    let drag =
        widgets::number(&mut from_centre, -64..=63).speed(0.5).custom_formatter(text).custom_parser(names::parse_pan);
    let size = [width - if is_songs { 0.0 } else { 33.0 }, CONTROL_HEIGHT];
    if renamed(ui.add_sized(size, drag), tr!("mix-pan-name"), tr!("mix-pan-tip")).changed() {
        *pan = Some((from_centre + 64) as u8);
    }
    if !is_songs && icons::button(ui, Icon::Close, tr!("mix-pan-reset"), tr!("mix-pan-reset-tip"), None).clicked() {
        *pan = None;
    }
}

fn is_drums(app: &App, part: usize) -> bool {
    let parts = &app.editor().song().parts;
    let part = parts.all()[part];
    parts.sound_at(part.port, part.channel, part.first_note).is_drums()
}

/// Without its number.
pub fn instrument_name(app: &App, part: usize, program: u8) -> String {
    let parts = &app.editor().song().parts;
    let part = parts.all()[part];
    let name = app.settings().style.sound(program, parts.sound_at(part.port, part.channel, part.first_note).bank);
    name.trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == ' ').to_owned()
}

/// The entries of a menu. `None` leaves it to the song.
pub fn instruments(ui: &mut Ui, app: &App, part: usize, chosen: &mut Option<u8>) {
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.selectable_value(chosen, None, tr!("mix-as-song"));
    if is_drums(app, part) {
        for (program, name) in (0..128).filter_map(|program| Some((program, names::kit(program)?))) {
            ui.selectable_value(chosen, Some(program), name);
        }
        return;
    }
    for family in 0..16 {
        ui.menu_button(crate::language::text(&format!("sounds-family-{family}")), |ui| {
            for program in family * 8..family * 8 + 8 {
                ui.selectable_value(chosen, Some(program), names::program(program));
            }
        });
    }
}
