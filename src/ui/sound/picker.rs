//! The dialog in which a program is found by its name or its family.

use crate::app::App;
use crate::app::dialogs::Purpose;
use crate::app::patches::SoundSet;
use crate::midi::names::NamedPatch;
use crate::song::edit::sound::Setting;
use crate::ui::row_list::{RowList, Rows};
use crate::ui::theme::{self, BODY, ROW_HEIGHT, palette};
use crate::ui::widgets::{self, columns, put_text};
use egui::{Align2, Ui};

const SETS: [(SoundSet, &str); 6] = [
    (SoundSet::Gm, "GM"),
    (SoundSet::Gm2, "GM2"),
    (SoundSet::Gs, "GS"),
    (SoundSet::Xg, "XG"),
    (SoundSet::SoundFont, "SoundFont"),
    (SoundSet::Device, "Device"),
];

#[derive(Default)]
pub struct Picker {
    set: SoundSet,
    group: Option<String>,
    text: String,
    list: RowList,
    frame: u64,
    patches: Vec<NamedPatch>,
    /// The set, the program in use and the file of names that `patches` was made for.
    listed_for: Option<(SoundSet, u8, Option<std::path::PathBuf>)>,
}

impl Picker {
    /// Returns the sound that was clicked. Kits come first on a drum channel.
    pub fn show(&mut self, ui: &mut Ui, app: &mut App, current: Setting, drums: bool) -> Option<Setting> {
        let Setting::Patch { program, .. } = current else { return None };
        ui.horizontal(|ui| widgets::tabs(ui, &mut self.set, &SETS));
        // The sounds or a device's names may have changed while it was closed.
        let was_shown = std::mem::replace(&mut self.frame, ui.ctx().cumulative_frame_nr()) + 1 >= self.frame;
        let wanted = Some((self.set, program, app.settings.patch_names.clone()));
        if self.listed_for != wanted || !was_shown {
            (self.patches, self.listed_for) = (app.patches(self.set, program), wanted);
        }
        self.patches.sort_by_key(|patch| (patch.group == "Drum kits") != drums);
        let (patches, style, palette) = (&self.patches, app.settings.style, palette(ui));
        let mut groups: Vec<&String> = patches.iter().map(|patch| &patch.group).collect();
        groups.dedup();
        self.group.take_if(|group| !groups.contains(&&*group));
        ui.horizontal(|ui| {
            let choices = groups.iter().take(300).map(|group| (Some((*group).clone()), (*group).clone()));
            widgets::choice(
                ui,
                180.0,
                "Family",
                &mut self.group,
                [(None, "All families".to_owned())].into_iter().chain(choices),
            );
            widgets::search(ui, &mut self.text, "Find a sound", "By its name or its number");
            if self.set == SoundSet::Device
                && widgets::button(ui, "Load names…", "From a device's .midnam or .ins file").clicked()
            {
                app.ask_for_file(Purpose::PatchNames);
            }
        });
        let (title, text) = (
            |patch: &NamedPatch| format!("{} {}", style.program_number(patch.program), patch.name),
            self.text.trim().to_lowercase(),
        );
        let shown: Vec<&NamedPatch> = patches
            .iter()
            .filter(|patch| {
                self.group.as_ref().is_none_or(|group| *group == patch.group)
                    && (text.is_empty() || title(patch).to_lowercase().contains(&text))
            })
            .collect();
        let setting = |patch: &NamedPatch| Setting::Patch { bank: patch.bank, program: patch.program };
        let ui = &mut widgets::strip(ui, (ui.ctx().content_rect().height() - 240.0).clamp(60.0, 380.0));
        if shown.is_empty() {
            widgets::advice(
                ui,
                if patches.is_empty() {
                    "Load the device's .midnam or .ins file, or ask it in the Inspect tab, to see its sounds by name."
                } else {
                    "No sound has that in its name."
                },
            );
            return None;
        }
        let rows = Rows {
            name: "Sounds",
            count: shown.len(),
            height: ROW_HEIGHT,
            selected: shown.iter().position(|patch| setting(patch) == current),
            sticks_to_end: false,
        };
        let chosen = self.list.show(ui, rows, |ui, row, rect| {
            let texts = [
                title(shown[row]),
                shown[row].group.clone(),
                shown[row].bank.map_or(String::new(), |(msb, lsb)| format!("bank {msb}:{lsb}")),
            ];
            for (index, (cell, text)) in
                columns(rect, [rect.width() * 0.52, rect.width() * 0.26, 0.0]).into_iter().zip(&texts).enumerate()
            {
                put_text(
                    ui.painter(),
                    cell,
                    Align2::LEFT_CENTER,
                    text,
                    theme::text(BODY),
                    if index == 0 { palette.text } else { palette.weak },
                );
            }
            texts.join(" · ")
        });
        chosen.map(|row| setting(shown[row]))
    }
}
