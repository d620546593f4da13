//! A track's program and bank, each with a tick for whether the song sends it at all.

use super::{SoundEditor, number};
use crate::app::App;
use crate::song::edit::sound::Setting;
use crate::song::parts::Part;
use crate::ui::theme::CONTROL_HEIGHT;
use crate::ui::tracks::labelled_field;
use crate::ui::widgets::{self, renamed};
use egui::{Checkbox, RichText, Ui};

/// Who sends it on the track's channel.
#[derive(Clone, Copy, PartialEq)]
enum Sender {
    Nobody,
    ThisTrack,
    OtherTrack(usize),
}

fn sender(app: &App, part: Part, sends: fn(&Part) -> bool) -> Sender {
    if sends(&part) {
        return Sender::ThisTrack;
    }
    let other = app.document.song.parts.all().iter().find(|other| other.shares_channel(&part) && sends(other));
    other.map_or(Sender::Nobody, |other| Sender::OtherTrack(other.track))
}

/// The label of a field. Returns the tick if it was changed.
fn tick(ui: &mut Ui, app: &App, name: &str, sender: Sender) -> Option<bool> {
    let (mut is_sent, noun) = (sender != Sender::Nobody, name.to_lowercase());
    let is_ours = !matches!(sender, Sender::OtherTrack(_));
    let response = ui.add_enabled(is_ours, Checkbox::new(&mut is_sent, RichText::new(name).weak()));
    let tip = format!("Unticked, this track sends no {noun} anywhere, and a device keeps its own");
    let response = renamed(response, &format!("Send the {noun}"), &tip);
    if let Sender::OtherTrack(track) = sender {
        let name = app.document.track_name(track);
        response.on_disabled_hover_text(format!("This track sends no {noun}, but {name} does on the same channel"));
        return None;
    }
    response.changed().then_some(is_sent)
}

impl SoundEditor {
    /// Returns whether the user wants the program picker.
    pub(super) fn patch(
        &mut self,
        ui: &mut Ui,
        app: &mut App,
        part: Part,
        bank: Option<(u8, u8)>,
        program: u8,
    ) -> bool {
        let (programs, banks) =
            (sender(app, part, |part| part.sends_program), sender(app, part, |part| part.sends_bank));
        let (mut program_tick, mut bank_tick, mut wants_picker) = (None, None, false);
        let sound = match programs {
            Sender::Nobody => "Not sent".to_owned(),
            _ => app.settings.style.instrument(program, self.state.is_drums(part.channel)),
        };
        labelled_field(
            ui,
            |ui| program_tick = tick(ui, app, "Program", programs),
            |ui, width| {
                let response = ui.add_sized([width, CONTROL_HEIGHT], egui::Button::new(sound).truncate());
                wants_picker = renamed(response, "Choose a program", "Find a sound by name or family").clicked();
            },
        );
        let ((mut msb, mut lsb), mut bytes) = (bank.unwrap_or_default(), None);
        labelled_field(
            ui,
            |ui| bank_tick = tick(ui, app, "Bank", banks),
            |ui, width| {
                let shown = |value: f64, _| if banks == Sender::Nobody { "–".to_owned() } else { value.to_string() };
                let [high, low] = [("Bank MSB", &mut msb), ("Bank LSB", &mut lsb)].map(|(name, value)| {
                    number(
                        ui,
                        width / 2.0 - 3.0,
                        name,
                        widgets::number(value, 0..=127).speed(0.2).custom_formatter(shown),
                    )
                });
                bytes = Some(high | low);
            },
        );
        if let Some(response) = bytes {
            self.set_if_changed(app, &response, Setting::Patch { bank: Some((msb, lsb)), program });
        }

        let (old_bank, old_program) = match self.unticked {
            Some((track, Setting::Patch { bank, program })) if track == part.track => (bank, program),
            _ => (None, program),
        };
        match (program_tick, bank_tick) {
            (Some(true), _) => {
                app.set_sound(self.at(app), Setting::Patch { bank: old_bank, program: old_program }, false)
            }
            (_, Some(true)) => {
                app.set_sound(self.at(app), Setting::Patch { bank: old_bank.or(Some((0, 0))), program }, false)
            }
            (Some(false), _) => app.send_no_program(),
            (_, Some(false)) => app.send_no_bank(),
            (None, None) => {}
        }
        if program_tick.or(bank_tick) == Some(false) {
            self.unticked = Some((part.track, Setting::Patch { bank, program }));
        }
        wants_picker
    }
}
