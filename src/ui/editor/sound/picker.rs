//! The dialog in which a program is found by its name or its family.

use super::patch::Sound;
use crate::app::library::LibraryAction;
use crate::app::library::dialogs::Purpose;
use crate::app::settings::Settings;
use crate::app::sounds::Sounds;
use crate::app::sounds::patches::SoundSet;
use crate::midi::names::NamedPatch;
use crate::midi::style::Style;
use crate::midi::text::searchable;
use crate::song::edit::sound::Setting;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, BODY, ROW_HEIGHT, palette};
use crate::ui::widgets::row_list::{RowList, Rows};
use crate::ui::widgets::{self, columns, put_text};
use egui::{Align2, Rect, Ui};

#[derive(Default)]
pub struct Picker {
    set: SoundSet,
    group: Option<String>,
    text: String,
    list: RowList,
    frame: u64,
    patches: Vec<NamedPatch>,
    /// The set, the program in use and the file of names that `patches` was made for.
    listed_for: Option<(SoundSet, Option<std::path::PathBuf>)>,
}

impl Picker {
    /// Returns the sound that was clicked.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        sounds: &Sounds,
        settings: &Settings,
        current: Sound,
        actions: &mut Actions,
    ) -> Option<Setting> {
        let sets = [
            (SoundSet::Gm, "GM"),
            (SoundSet::Gm2, "GM2"),
            (SoundSet::Gs, "GS"),
            (SoundSet::Xg, "XG"),
            (SoundSet::SoundFont, "SoundFont"),
            (SoundSet::Device, tr!("picker-device")),
        ];
        ui.horizontal_wrapped(|ui| widgets::tabs(ui, &mut self.set, &sets));
        let was_shown = std::mem::replace(&mut self.frame, ui.ctx().cumulative_frame_nr()) + 1 >= self.frame;
        self.refresh(was_shown, sounds, settings, current);
        if !was_shown {
            self.text.clear();
        }
        let search = ui.horizontal_wrapped(|ui| self.filters(ui, actions)).inner;
        if !was_shown {
            search.request_focus();
        }
        let text = searchable(self.text.trim());
        let is_wanted = |patch: &&NamedPatch| {
            self.group.as_ref().is_none_or(|group| *group == patch.group)
                && (text.is_empty() || searchable(&title(patch, settings.style)).contains(&text))
        };
        let shown: Vec<&NamedPatch> = self.patches.iter().filter(is_wanted).collect();
        let dialog = ui;
        let ui = &mut widgets::strip(dialog, (dialog.ctx().content_rect().height() - 240.0).clamp(60.0, 380.0));
        if shown.is_empty() {
            widgets::advice(ui, if self.patches.is_empty() { tr!("picker-no-names") } else { tr!("picker-no-match") });
            return None;
        }
        let selected = shown.iter().position(|patch| patch.bank == current.bank && patch.program == current.program);
        if let Some(row) = selected.filter(|_| !was_shown) {
            self.list.reveal(row);
        }
        let rows =
            Rows { name: tr!("picker-list"), count: shown.len(), height: ROW_HEIGHT, selected, sticks_to_end: false };
        let mut chosen = self.list.show(ui, rows, |ui, row, rect| paint_row(ui, shown[row], settings.style, rect));
        if !text.is_empty() && search.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter)) {
            // "Flute" is not to give Pan Flute, nor "5" program 15.
            let is_exact = |patch: &&NamedPatch| {
                searchable(&patch.name) == text || settings.style.program_number(patch.program).to_string() == text
            };
            chosen = Some(shown.iter().position(is_exact).unwrap_or(0));
            dialog.close();
        }
        let chosen = chosen?;
        Some(Setting::Patch { bank: shown[chosen].bank, program: shown[chosen].program })
    }

    /// Kits come first on a drum channel.
    fn refresh(&mut self, was_shown: bool, sounds: &Sounds, settings: &Settings, current: Sound) {
        // The sounds, a device's names or the language may have changed while it was closed.
        let wanted = Some((self.set, settings.patch_names.clone()));
        if self.listed_for != wanted || !was_shown {
            self.patches = sounds.patches(self.set);
            self.listed_for = wanted;
        }
        let kits = tr!("sounds-kits");
        self.patches.sort_by_key(|patch| (patch.group == kits) != current.choice.drums);
    }

    /// Returns the search field.
    fn filters(&mut self, ui: &mut Ui, actions: &mut Actions) -> egui::Response {
        let mut groups: Vec<&String> = self.patches.iter().map(|patch| &patch.group).collect();
        groups.dedup();
        self.group.take_if(|group| !groups.contains(&&*group));
        let all = (None, tr!("picker-all-families").to_owned());
        let choices = groups.into_iter().take(300).map(|group| (Some(group.clone()), group.clone()));
        widgets::choice(ui, 200.0, tr!("picker-family"), &mut self.group, [all].into_iter().chain(choices));
        let search = widgets::search(ui, &mut self.text, tr!("picker-find"), tr!("picker-find-tip"));
        if self.set == SoundSet::Device && widgets::button(ui, tr!("picker-load"), tr!("picker-load-tip")).clicked() {
            actions.push(LibraryAction::Ask(Purpose::PatchNames));
        }
        search
    }
}

fn title(patch: &NamedPatch, style: Style) -> String {
    format!("{} {}", style.program_number(patch.program), patch.name)
}

/// Returns the row in words.
fn paint_row(ui: &Ui, patch: &NamedPatch, style: Style, rect: Rect) -> String {
    let palette = palette(ui);
    let bank = patch.bank.map_or(String::new(), |(msb, lsb)| tr!("picker-bank", msb, lsb));
    let texts = [title(patch, style), patch.group.clone(), bank];
    let cells = columns(rect, [rect.width() * 0.5, rect.width() * 0.26, 0.0]);
    for ((cell, text), ink) in cells.into_iter().zip(&texts).zip([palette.text, palette.weak, palette.weak]) {
        put_text(ui.painter(), cell, Align2::LEFT_CENTER, text, theme::text(BODY), ink);
    }
    texts.join(" · ")
}
