//! The tracks, a row each, and under them the sound or the mix of the selected one.

pub mod mix;
pub mod row;

use super::sound::{self, SoundEditor};
use crate::app::App;
use crate::app::editor::{EditorAction, TrackKind};
use crate::app::settings::SettingsAction;
use crate::app::settings::layout::{Layout, TrackView};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::Command;
use crate::ui::theme::{self, BODY};
use crate::ui::widgets::divided::Divided;
use crate::ui::widgets::{self, Closes};
use egui::{Frame, Margin, ScrollArea, Ui};

/// What a General MIDI song can have, and so what the list has room for before the inspector gets more.
const USUAL_ROWS: f32 = 16.0;
const HEADING_HEIGHT: f32 = 36.0;
/// With less than the first the inspector is of little use, and it has no use for more than the second.
const INSPECTOR_HEIGHTS: [f32; 2] = [150.0, 400.0];

#[derive(Default)]
pub struct TracksPanel {
    /// The song's generation and the selected part, as the list last showed them.
    shown: (u64, Option<usize>),
    pub sound: SoundEditor,
}

impl TracksPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        // A list that scrolls must be seen to.
        ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
        if app.editor().selected_part().is_some() {
            let room = ui.available_height();
            let [least, most] = INSPECTOR_HEIGHTS;
            let rows = (app.editor().mixer().rows().len() as f32).clamp(USUAL_ROWS / 2.0, USUAL_ROWS);
            let spare = room - HEADING_HEIGHT - rows * row::HEIGHT;
            let usual = spare.clamp(least, most);
            let frame = Frame::new().inner_margin(Margin { top: 2, ..Margin::ZERO });
            let panel = Divided::bottom("inspector", usual, 36.0..=room - 100.0);
            panel.show(ui, frame, app.settings().layout(), actions, |ui, actions| self.inspector(ui, app, actions));
        }
        heading(ui, actions);
        self.list(ui, app, actions);
    }

    pub fn inspector(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let editor = app.editor();
        let Some((index, part)) = editor.mixer().selected().zip(editor.selected_part()) else { return };
        let layout = app.settings().layout();
        let tab = layout.track_view;
        let choose =
            |track_view| SettingsAction::Layout(app.settings().workspace, Layout { track_view, ..layout.clone() });
        let tabs = [(TrackView::Sound, tr!("tracks-sound")), (TrackView::Mix, tr!("tracks-mix"))];
        ui.horizontal(|ui| actions.edit(&tab, choose, |tab| widgets::tabs(ui, tab, &tabs)));
        if tab == TrackView::Sound && !editor.sent().is_empty() {
            let frame = Frame::new().inner_margin(Margin { top: 2, ..Margin::ZERO });
            egui::Panel::bottom("sent").resizable(false).frame(frame).show(ui, |ui| sound::sent(ui, editor));
        }
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            match tab {
                TrackView::Sound => widgets::steady(ui, "sound", |ui| self.sound.show(ui, app, part, actions)),
                TrackView::Mix => mix::show(ui, app, index, actions),
            }
        });
    }

    fn list(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let mixer = app.editor().mixer();
        if mixer.rows().is_empty() {
            return widgets::advice(ui, tr!("tracks-none"));
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let generation = app.editor().generation();
        let (old_generation, old_selected) = std::mem::replace(&mut self.shown, (generation, mixer.selected()));
        let mut area = ScrollArea::vertical().id_salt("tracks").auto_shrink(false).min_scrolled_height(0.0);
        if old_generation != generation {
            area = area.vertical_scroll_offset(0.0);
        }
        let newly_selected =
            mixer.selected().filter(|part| old_generation == generation && old_selected != Some(*part));
        let audible = mixer.audible();
        area.show_rows(ui, row::HEIGHT, mixer.rows().len(), |ui, rows| {
            if let Some(place) = newly_selected.and_then(|part| mixer.rows().binary_search(&part).ok()) {
                let top = ui.cursor().top() + (place as f32 - rows.start as f32) * row::HEIGHT;
                let rect = egui::Rect::from_x_y_ranges(ui.max_rect().x_range(), top..=top + row::HEIGHT);
                ui.scroll_to_rect_animation(rect, None, egui::style::ScrollAnimation::none());
            }
            for &part in &mixer.rows()[rows] {
                ui.push_id(part, |ui| row::Row { part, is_audible: audible[part] }.show(ui, app, actions));
            }
        });
    }
}

pub fn heading(ui: &mut Ui, actions: &mut Actions) {
    ui.horizontal(|ui| {
        ui.set_height(28.0);
        widgets::heading(ui, tr!("tracks-heading"));
        widgets::on_the_right(ui, |ui| add_picker(ui, actions));
    });
}

fn add_picker(ui: &mut Ui, actions: &mut Actions) {
    let text = tr!("tracks-add");
    let width = widgets::width_of(ui, text, theme::text(BODY)) + 38.0;
    widgets::picker(ui, width, text, text, tr!("tracks-add-tip"), Closes::AtAChoice, |ui| {
        for (text, kind) in
            [(tr!("tracks-add-instrument"), TrackKind::Instrument), (tr!("tracks-add-drums"), TrackKind::Drums)]
        {
            if ui.button(text).clicked() {
                actions.push(EditorAction::AddTrack(kind));
            }
        }
        if ui.button(Command::ImportTracks.name()).clicked() {
            actions.push(Command::ImportTracks);
        }
    });
}
