//! Every part that has notes, with its level, volume, switches and instrument; and the key.

use crate::app::App;
use crate::app::editor::EditorAction;
use crate::app::editor::mixer::{Strip, VOLUMES};
use crate::midi::names;
use crate::midi::text::searchable;
use crate::ports::now;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::Command;
use crate::ui::editor::tracks::mix::{instrument_name, instruments};
use crate::ui::theme::{self, BODY, SMALL, palette};
use crate::ui::widgets::{self, focus_ring, letter_toggle, named, put_text, renamed, width_of};
use egui::{Align2, Color32, Key, Rect, Role, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

/// Rows shrink so that all fit, and only then scroll.
const ROW_HEIGHTS: [f32; 2] = [32.0, 46.0];
const SWITCH: f32 = 17.0;
const FADER_WIDTH: f32 = 104.0;
/// In percent: a key's step, and how near to the song's own volume a drag comes to rest there.
const VOLUME_STEP: u8 = 5;

pub fn show(ui: &mut Ui, app: &App, actions: &mut Actions) {
    ui.horizontal(|ui| {
        ui.set_height(28.0);
        widgets::heading(ui, tr!("parts-heading"));
        widgets::on_the_right(ui, |ui| tune_button(ui, app, actions));
    });
    let frame = egui::Frame::new().inner_margin(egui::Margin { top: 6, ..Default::default() });
    egui::Panel::bottom("key").resizable(false).frame(frame).show(ui, |ui| key(ui, app, actions));

    let editor = app.editor();
    let is_heard = |part: &usize| editor.song().parts.all()[*part].notes > 0;
    let parts: Vec<usize> = editor.mixer().rows().iter().copied().filter(is_heard).collect();
    if parts.is_empty() {
        return widgets::advice(ui, tr!("parts-none"));
    }
    let height = (ui.available_height() / parts.len() as f32).floor().clamp(ROW_HEIGHTS[0], ROW_HEIGHTS[1]);
    let tune = editor.tune();
    let audible = editor.mixer().audible();
    ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
    ui.spacing_mut().item_spacing.y = 0.0;
    let area = egui::ScrollArea::vertical().id_salt(("parts", editor.generation())).auto_shrink(false);
    area.show_rows(ui, height, parts.len(), |ui, rows| {
        for &part in &parts[rows] {
            let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
            let rect = Rect::from_center_size(rect.center(), vec2(rect.width(), height.min(36.0) - 1.0));
            let ui = &mut ui.new_child(egui::UiBuilder::new().id_salt(part).max_rect(rect));
            let row = Row {
                app,
                part,
                name: editor.document().part_name(part),
                is_audible: audible[part],
                is_tune: tune.contains(&part),
            };
            actions.edit(
                editor.mixer().strip(part),
                |strip| EditorAction::SetStrip { part, strip },
                |strip| row.show(ui, rect, strip),
            );
        }
    });
}

/// Only a song whose words follow a part has one.
pub fn tune_button(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let command = Command::MuteTune;
    if command.is_possible(app)
        && widgets::toggle(
            ui,
            &mut command.is_on(app),
            tr!("parts-mute-tune"),
            &command.tip(tr!("parts-mute-tune-tip")),
        )
        .clicked()
    {
        actions.push(command);
    }
}

fn key(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let semitones = app.editor().mixer().transpose();
    let key = app.key().and_then(|key| names::short_key_signature(key.sharps, key.minor));
    let text = match (semitones, key) {
        (0, None) => tr!("parts-key-as-written").to_owned(),
        (0, Some(key)) => tr!("parts-key-in", key),
        (_, None) => tr!("parts-key-moved", semitones = format!("{semitones:+}"), count = semitones.abs()),
        (_, Some(key)) => tr!("parts-key-moved-to", semitones = format!("{semitones:+}"), key),
    };
    ui.horizontal(|ui| {
        widgets::weak(ui, tr!("parts-key"));
        widgets::on_the_right(ui, |ui| {
            for (sign, name, step) in [("+", tr!("parts-higher"), 1), ("−", tr!("parts-lower"), -1)] {
                if renamed(ui.button(sign), name, name).clicked() {
                    actions.push(EditorAction::SetTranspose(semitones + step));
                }
            }
            ui.add(egui::Label::new(text).truncate());
        });
    });
}

struct Row<'a> {
    app: &'a App,
    part: usize,
    name: String,
    is_audible: bool,
    is_tune: bool,
}

impl Row<'_> {
    fn show(&self, ui: &mut Ui, rect: Rect, strip: &mut Strip) {
        let palette = palette(ui);
        let editor = self.app.editor();
        let colour = palette.track(editor.mixer(), self.part).gamma_multiply(if self.is_audible { 1.0 } else { 0.35 });
        ui.painter().rect_filled(rect.with_max_x(rect.left() + 5.0).shrink2(vec2(0.0, 2.0)), 2, colour);
        let (first, second) = rect.with_min_x(rect.left() + 12.0).split_top_bottom_at_y(rect.center().y + 1.0);

        let square = |place: f32| {
            Rect::from_center_size(
                pos2(first.right() - place * (SWITCH + 3.0) - SWITCH / 2.0, first.center().y),
                vec2(SWITCH, SWITCH),
            )
        };
        let name = &self.name;
        letter_toggle(
            ui,
            square(1.0),
            &mut strip.mute,
            tr!("tracks-mute-letter"),
            &tr!("tracks-mute", name),
            palette.warning,
        );
        letter_toggle(
            ui,
            square(0.0),
            &mut strip.solo,
            tr!("tracks-solo-letter"),
            &tr!("tracks-solo", name),
            palette.accent,
        );

        let is_tune = self.is_tune;
        let mark = if is_tune { tr!("parts-the-tune") } else { "" };
        let words = first.with_max_x(square(1.0).left() - 6.0);
        let room = words.with_max_x(words.right() - width_of(ui, mark, theme::text(SMALL)) - 8.0);
        let ink = if self.is_audible { palette.text } else { palette.weak };
        let written = put_text(ui.painter(), room, Align2::LEFT_CENTER, name, theme::strong(BODY), ink);
        put_text(
            ui.painter(),
            words.with_min_x(written.right() + 7.0),
            Align2::LEFT_CENTER,
            mark,
            theme::text(SMALL),
            palette.accent,
        );
        let label = if is_tune { format!("{name}, {mark}") } else { name.clone() };
        named(ui.interact(words, ui.scope_id().with("name"), Sense::CLICK), Role::ListItem, &label)
            .on_hover_text(format!("{label}\n{}", tr!("parts-name-tip")))
            .context_menu(|ui| {
                ui.checkbox(&mut strip.is_tune, tr!("parts-is-tune"));
            });

        let (instrument, fader) = second.split_left_right_at_x(second.right() - FADER_WIDTH);
        self.instrument(ui, instrument.with_max_x(instrument.right() - 6.0), &mut strip.program);
        self.fader(ui, fader, colour, &mut strip.volume_percent);
    }

    fn instrument(&self, ui: &Ui, rect: Rect, chosen: &mut Option<u8>) {
        let palette = palette(ui);
        let parts = &self.app.editor().song().parts;
        let part = parts.all()[self.part];
        let own = parts.sound_at(part.port, part.channel, self.app.playback().position().tick().max(part.first_note));
        let text = instrument_name(self.app, self.part, chosen.unwrap_or(own.program));
        let response = ui.interact(rect, ui.scope_id().with("instrument"), Sense::click());
        let (font, ink) = match (chosen.is_some(), response.hovered()) {
            (true, _) => (theme::strong(SMALL), palette.accent),
            (false, true) => (theme::text(SMALL), palette.text),
            (false, false) => (theme::text(SMALL), palette.weak),
        };
        let written =
            put_text(ui.painter(), rect.with_max_x(rect.right() - 12.0), Align2::LEFT_CENTER, &text, font, ink);
        let point = written.right_center() + vec2(7.0, 2.0);
        ui.painter().line(vec![point + vec2(-3.0, -3.0), point, point + vec2(3.0, -3.0)], Stroke::new(1.2, ink));
        focus_ring(ui, &response);
        let menu = egui::Popup::menu(&response).close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
        let was_chosen = *chosen;
        menu.show(|ui| self.instrument_menu(ui, response.clicked(), chosen));
        if *chosen != was_chosen {
            egui::Popup::close_all(ui.ctx());
        }
        named(response, Role::ComboBox, &tr!("parts-instrument-of", name = self.name, instrument = text))
            .on_hover_text(tr!("parts-instrument-tip"));
    }

    /// Typing finds instruments by name, and Enter takes the first.
    fn instrument_menu(&self, ui: &mut Ui, has_just_opened: bool, chosen: &mut Option<u8>) {
        const MOST_FOUND: usize = 16;
        let id = egui::Id::unique("instrument search");
        let mut text: String = ui.data(|data| data.get_temp(id)).filter(|_| !has_just_opened).unwrap_or_default();
        let name = tr!("parts-find-instrument");
        let field = egui::TextEdit::singleline(&mut text).hint_text(name).desired_width(170.0).char_limit(40);
        let field = renamed(ui.add(field), name, name);
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if ui.memory(|memory| memory.focused().is_none()) || has_just_opened {
            field.request_focus();
        }
        let wanted = searchable(text.trim());
        ui.data_mut(|data| data.insert_temp(id, text));
        if wanted.is_empty() {
            return instruments(ui, self.app, self.part, chosen);
        }
        let all = (0..128).map(|program| (program, instrument_name(self.app, self.part, program)));
        let found: Vec<_> = all.filter(|(_, name)| searchable(name).contains(&wanted)).take(MOST_FOUND).collect();
        match found.first() {
            None => {
                widgets::weak(ui, tr!("picker-no-match"));
            }
            Some((first, _)) if is_entered => *chosen = Some(*first),
            Some(_) => {}
        }
        for (program, name) in found {
            ui.selectable_value(chosen, Some(program), name);
        }
    }

    /// From 0 to 1. It leaps with each note, and falls back to a share of it while that is held.
    fn level(&self) -> f32 {
        const HELD_SHARE: f32 = 0.6;
        const MOST_NOTES: usize = 32;
        let song = self.app.editor().song();
        let part = song.parts.all()[self.part];
        let struck = self.app.messages().traffic().activity(part.track, part.channel, now());
        // In a dense song a part is always being struck, which spares the search.
        if struck > HELD_SHARE || !self.is_audible || !self.app.playback().is_playing() {
            return struck;
        }
        let tick = self.app.playback().position().tick();
        let held =
            song.tracks[part.track].notes_in(tick..tick).take(MOST_NOTES).filter(|note| note.channel == part.channel);
        struck.max(held.map(|note| f32::from(note.velocity) / 127.0 * HELD_SHARE).fold(0.0, f32::max))
    }

    /// The part's level shows in its rail.
    fn fader(&self, ui: &Ui, rect: Rect, colour: Color32, percent: &mut u8) {
        let palette = palette(ui);
        let most = *VOLUMES.end();
        let rail = Rect::from_center_size(rect.center(), vec2(rect.width() - 10.0, 4.0));
        let response = ui.interact(rect, ui.scope_id().with("volume"), Sense::click_and_drag());
        if let Some(pointer) = response.interact_pointer_pos() {
            let wanted = egui::remap_clamp(pointer.x, rail.x_range(), 0.0..=f32::from(most)).round() as u8;
            *percent = if wanted.abs_diff(100) < VOLUME_STEP || response.double_clicked() { 100 } else { wanted };
        }
        if response.has_focus() {
            let filter = egui::EventFilter { horizontal_arrows: true, ..Default::default() };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
            let step = |key| if ui.input(|input| input.key_pressed(key)) { VOLUME_STEP } else { 0 };
            *percent = (percent.saturating_sub(step(Key::ArrowLeft)) + step(Key::ArrowRight)).min(most);
        }
        let level = self.level();
        let knob = egui::remap(f32::from(*percent), 0.0..=f32::from(most), rail.x_range());
        ui.painter().rect_filled(rail, 2, palette.hovered);
        if level > 0.0 {
            ui.painter().rect_filled(rail.with_max_x(egui::lerp(rail.left()..=knob, level)), 2, colour);
            ui.ctx().request_repaint();
        }
        ui.painter().circle_filled(
            pos2(knob, rail.center().y),
            if response.hovered() { 6.0 } else { 4.5 },
            palette.text,
        );
        focus_ring(ui, &response);
        response.widget_info(|| WidgetInfo::slider(true, (*percent).into(), tr!("parts-volume", name = self.name)));
        response.on_hover_text(tr!("parts-volume-tip", percent));
    }
}
