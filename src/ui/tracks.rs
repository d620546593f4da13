//! The tracks, and the mix of the selected one.

use super::theme::{self, HEADING, Palette, RADIUS, SMALL, palette};
use super::widgets::{self, focus_ring, letter_toggle, put_text, renamed, weak};
use crate::app::App;
use crate::app::mixer::VOLUMES;
use crate::midi::names;
use crate::midi::style::Style;
use crate::ports::{Direction, now};
use egui::{Align2, Color32, Rect, Role, Sense, Ui, WidgetInfo, pos2, vec2};

const CARD_HEIGHT: f32 = 56.0;
pub const LABEL_WIDTH: f32 = 80.0;

pub fn colour(app: &App, palette: &Palette, part: usize) -> Color32 {
    palette.track(app.mixer.rows.partition_point(|row| *row < part))
}

#[derive(Default)]
pub struct TracksPanel {
    shows_mix: bool,
    /// The song's generation and its count of rows, to notice a new track.
    rows: (u64, usize),
    pub sound: super::sound::SoundEditor,
}

impl TracksPanel {
    /// Returns whether the user wants the program picker.
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) -> bool {
        ui.set_min_width(ui.available_width());
        let (mut wants_picker, room) = (false, ui.available_height());
        if let Some((index, part)) = app.mixer.selected.zip(app.selected_part()) {
            let frame = egui::Frame::new().inner_margin(egui::Margin { top: 2, ..Default::default() });
            egui::Panel::bottom("inspector")
                .resizable(true)
                .default_size(room * 0.55)
                .size_range(36.0..=(room - 100.0).min(room * 0.66).max(36.0))
                .frame(frame)
                .show(ui, |ui| {
                    ui.horizontal(|ui| {
                        widgets::tabs(ui, &mut self.shows_mix, &[(false, "Sound of track"), (true, "Mix")])
                    });
                    if !(self.shows_mix || app.editing.sent.is_empty()) {
                        egui::Panel::bottom("sent")
                            .resizable(false)
                            .frame(frame)
                            .show(ui, |ui| super::sound::sent(ui, app));
                    }
                    egui::ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
                        ui.spacing_mut().item_spacing.y = 4.0;
                        match self.shows_mix {
                            true => mix(ui, app, index),
                            false => wants_picker = widgets::steady(ui, "sound", |ui| self.sound.show(ui, app, part)),
                        }
                    });
                });
        }
        let is_new = std::mem::replace(&mut self.rows, (app.generation, app.mixer.rows.len()))
            == (app.generation, app.mixer.rows.len().wrapping_sub(1));
        list(ui, app, is_new);
        wants_picker
    }
}

fn list(ui: &mut Ui, app: &mut App, reveals_selected: bool) {
    ui.horizontal(|ui| {
        ui.set_height(28.0);
        widgets::heading(ui, "Tracks");
        widgets::on_the_right(ui, |ui| {
            widgets::picker(ui, 64.0, "Add", "Add", "Add a track; the Track menu has more", false, |ui| {
                for (text, drums) in [("An instrument", false), ("Drums", true)] {
                    if ui.button(text).clicked() {
                        app.add_track(drums);
                    }
                }
            });
        });
    });
    if app.mixer.rows.is_empty() {
        return widgets::advice(ui, "There are no notes. Add a track, or see what the file holds in the Events tab.");
    }
    let audible = app.mixer.audible();
    ui.spacing_mut().item_spacing.y = 4.0;
    let mut area = egui::ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
    if let Some(row) = app.mixer.rows.iter().position(|row| reveals_selected && Some(*row) == app.mixer.selected) {
        area = area.vertical_scroll_offset(((row + 1) as f32 * (CARD_HEIGHT + 4.0) - ui.available_height()).max(0.0));
    }
    area.show_rows(ui, CARD_HEIGHT, app.mixer.rows.len(), |ui, rows| {
        for row in rows {
            let part = app.mixer.rows[row];
            ui.push_id(part, |ui| card(ui, app, part, audible[part]));
        }
    });
}

fn card(ui: &mut Ui, app: &mut App, index: usize, is_audible: bool) {
    let (song, name, palette) = (app.document.song.clone(), app.document.part_name(index), palette(ui));
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), CARD_HEIGHT), Sense::click());
    if response.clicked() {
        app.select_part(index);
    }
    let (part, is_selected) = (song.parts.all()[index], app.mixer.selected == Some(index));
    let sound = song.parts.sound_at(part.port, part.channel, app.position().tick().max(part.first_note));
    let port = if song.parts.port_count() > 1 { format!("Port {}  ·  ", part.port + 1) } else { String::new() };
    let is_left_out = part.is_second_arrangement && app.mixer.strip(index).output.is_none();
    let instrument = match is_left_out {
        true => "Second arrangement, not on the synth".to_owned(),
        false => app.settings.style.instrument(sound.program, sound.drums),
    };
    let facts = format!("{port}Ch {}  ·  {instrument}", part.channel.number());
    response.widget_info(|| WidgetInfo::selected(Role::ListItem, true, is_selected, format!("{name}, {facts}")));
    let (painter, colour) =
        (ui.painter().clone(), colour(app, palette, index).gamma_multiply(if is_audible { 1.0 } else { 0.35 }));
    if is_selected || response.hovered() {
        painter.rect_filled(rect, RADIUS, palette.raised.gamma_multiply(if is_selected { 1.0 } else { 0.4 }));
    }
    painter.rect_filled(Rect::from_min_size(rect.min + vec2(4.0, 8.0), vec2(4.0, CARD_HEIGHT - 16.0)), 2, colour);
    let line = |top: f32, right: f32| {
        Rect::from_min_max(
            pos2(rect.left() + 16.0, rect.top() + top),
            pos2(rect.right() - right, rect.top() + top + 20.0),
        )
    };
    put_text(
        &painter,
        line(5.0, 76.0),
        Align2::LEFT_CENTER,
        &name,
        theme::strong(HEADING - 0.5),
        if is_audible { palette.text } else { palette.weak },
    );
    put_text(&painter, line(24.0, 4.0), Align2::LEFT_CENTER, &facts, theme::text(SMALL), palette.weak);
    let level = app.monitor.traffic().activity(part.track, part.channel, now());
    if level > 0.0 {
        let meter = line(46.0, 8.0);
        painter.rect_filled(Rect::from_min_size(meter.min, vec2(meter.width() * level, 3.0)), 1.5, colour);
        ui.ctx().request_repaint();
    }
    focus_ring(ui, &response);
    response.on_hover_text(format!("{name}\n{facts}\n{} notes", widgets::grouped(part.notes)));
    let mut strip = app.mixer.strip(index).clone();
    let square =
        |from_right: f32| Rect::from_min_size(pos2(rect.right() - from_right, rect.top() + 5.0), vec2(21.0, 21.0));
    letter_toggle(ui, square(72.0), &mut strip.mute, &format!("Mute {name}"), palette.warning);
    letter_toggle(ui, square(49.0), &mut strip.solo, &format!("Solo {name}"), palette.accent);
    letter_toggle(ui, square(26.0), &mut strip.armed, &format!("Record onto {name}"), palette.danger);
    if strip != *app.mixer.strip(index) {
        app.mixer.set_strip(&song, index, strip);
    }
}

/// A label, and a control that fills the rest of the line.
pub fn field(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui, f32)) {
    labelled_field(ui, |ui| drop(weak(ui, label)), control);
}

pub fn labelled_field(ui: &mut Ui, label: impl FnOnce(&mut Ui), control: impl FnOnce(&mut Ui, f32)) {
    ui.horizontal(|ui| {
        let left = ui.cursor().left();
        label(ui);
        ui.add_space((left + LABEL_WIDTH - ui.cursor().left()).max(0.0));
        control(ui, ui.available_width());
    });
}

fn mix(ui: &mut Ui, app: &mut App, part: usize) {
    weak(ui, "For listening; not saved in the song.");
    let mut strip = app.mixer.strip(part).clone();
    field(ui, "Volume", |ui, width| {
        let volume = widgets::number(&mut strip.volume_percent, VOLUMES).speed(0.5).suffix(" %");
        renamed(
            ui.add_sized([width, theme::CONTROL_HEIGHT], volume),
            "Track volume",
            "Scales the song's own volume. Drag, or click and type.",
        );
    });
    field(ui, "Pan", |ui, width| {
        let (mut pan, is_own) = (i16::from(strip.pan.unwrap_or(64)) - 64, strip.pan.is_none());
        let text = |value: f64, _| {
            if is_own { "As in the song".to_owned() } else { Style::default().pan((value + 64.0) as u8) }
        };
        let drag =
            widgets::number(&mut pan, -64..=63).speed(0.5).custom_formatter(text).custom_parser(names::parse_pan);
        let size = [width - if is_own { 0.0 } else { 33.0 }, theme::CONTROL_HEIGHT];
        if renamed(ui.add_sized(size, drag), "Track pan", "Drag, or type from -64 (left) to 63 (right)").changed() {
            strip.pan = Some((pan + 64) as u8);
        }
        if !is_own
            && super::icons::button(
                ui,
                super::icons::Icon::Close,
                "Pan as in the song",
                "Leave the pan to the song",
                None,
            )
            .clicked()
        {
            strip.pan = None;
        }
    });
    field(ui, "Output", |ui, width| {
        let ports = app
            .note_outputs()
            .into_iter()
            .map(|port| (Some(port.clone()), super::devices::port_text(app, Direction::Output, &port)));
        widgets::choice(
            ui,
            width,
            "Track output",
            &mut strip.output,
            [(None, "With the song".to_owned())].into_iter().chain(ports),
        );
    });
    if strip != *app.mixer.strip(part) {
        app.mixer.set_strip(&app.document.song, part, strip);
    }
}
