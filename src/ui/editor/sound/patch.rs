//! A track's program and bank, each with a tick for whether the song sends it at all.

use super::fields::{Setter, song_number};
use crate::app::editor::{Editor, EditorAction};
use crate::midi::style::Style;
use crate::song::edit::sound::Setting;
use crate::song::parts::Part;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::{Command, Dialog};
use crate::ui::theme::CONTROL_HEIGHT;
use crate::ui::widgets::{self, labelled_field, renamed};
use egui::{Button, Checkbox, RichText, Ui};

/// What a part plays with.
#[derive(Clone, Copy)]
pub struct Sound {
    pub part: Part,
    pub bank: Option<(u8, u8)>,
    pub program: u8,
    pub choice: crate::midi::sounds::BankChoice,
}

#[derive(Clone, Copy)]
enum Field {
    Program,
    Bank,
}

/// Who sends it on the track's channel.
#[derive(Clone, Copy, PartialEq)]
enum Sender {
    Nobody,
    ThisTrack,
    OtherTrack(usize),
}

fn sender(editor: &Editor, part: Part, field: Field) -> Sender {
    let sends = |part: &Part| match field {
        Field::Program => part.sends_program,
        Field::Bank => part.sends_bank,
    };
    if sends(&part) {
        return Sender::ThisTrack;
    }
    let other = editor.song().parts.all().iter().find(|other| other.shares_channel(&part) && sends(other));
    other.map_or(Sender::Nobody, |other| Sender::OtherTrack(other.track))
}

/// The label of a field. Returns the tick if it was changed.
fn checkbox(ui: &mut Ui, editor: &Editor, field: Field, sender: Sender) -> Option<bool> {
    let (label, name, tip) = match field {
        Field::Program => (tr!("sound-program"), tr!("sound-send-program"), tr!("sound-send-program-tip")),
        Field::Bank => (tr!("sound-bank"), tr!("sound-send-bank"), tr!("sound-send-bank-tip")),
    };
    let mut is_sent = sender != Sender::Nobody;
    let is_ours = !matches!(sender, Sender::OtherTrack(_));
    let response =
        renamed(ui.add_enabled(is_ours, Checkbox::new(&mut is_sent, RichText::new(label).weak())), name, tip);
    if let Sender::OtherTrack(track) = sender {
        let track = editor.document().track_name(track);
        response.on_disabled_hover_text(match field {
            Field::Program => tr!("sound-program-elsewhere-tip", track),
            Field::Bank => tr!("sound-bank-elsewhere-tip", track),
        });
        return None;
    }
    response.changed().then_some(is_sent)
}

#[derive(Default)]
pub struct PatchFields {
    /// What the track had whose Program or Bank was last unticked, for ticking it again.
    unticked: Option<Sound>,
}

impl PatchFields {
    fn before_unticking(&self, sound: Sound) -> Sound {
        self.unticked.filter(|old| old.part.track == sound.part.track).unwrap_or(Sound { bank: None, ..sound })
    }

    pub fn program(
        &mut self,
        ui: &mut Ui,
        editor: &Editor,
        style: Style,
        sound: Sound,
        setter: &Setter,
        actions: &mut Actions,
    ) {
        let sender = sender(editor, sound.part, Field::Program);
        let text = match sender {
            Sender::Nobody => tr!("sound-not-sent").to_owned(),
            _ => style.sound(sound.program, sound.choice),
        };
        let mut ticked = None;
        let label = |ui: &mut Ui| ticked = checkbox(ui, editor, Field::Program, sender);
        labelled_field(ui, label, |ui, width| {
            let response = ui.add_sized([width, CONTROL_HEIGHT], Button::new(text).truncate());
            if renamed(response, tr!("sound-choose"), tr!("sound-choose-tip")).clicked() {
                actions.push(Command::Show(Dialog::Program));
            }
        });
        match ticked {
            Some(true) => {
                let Sound { bank, program, .. } = self.before_unticking(sound);
                setter.set(Setting::Patch { bank, program }, actions);
            }
            Some(false) => {
                self.unticked = Some(sound);
                actions.push(EditorAction::SendNoProgram);
            }
            None => {}
        }
    }

    pub fn bank(&mut self, ui: &mut Ui, editor: &Editor, sound: Sound, setter: &mut Setter, actions: &mut Actions) {
        let sender = sender(editor, sound.part, Field::Bank);
        let with_bank = |bank| Setting::Patch { bank: Some(bank), program: sound.program };
        let mut ticked = None;
        let label = |ui: &mut Ui| ticked = checkbox(ui, editor, Field::Bank, sender);
        labelled_field(ui, label, |ui, width| {
            let shown = |value: f64, _| if sender == Sender::Nobody { "–".to_owned() } else { value.to_string() };
            let mut byte = |name: &str, value: &mut u8| {
                song_number(
                    ui,
                    width / 2.0 - 3.0,
                    name,
                    widgets::number(value, 0..=127).speed(0.2).custom_formatter(shown),
                )
            };
            let (mut msb, mut lsb) = sound.bank.unwrap_or_default();
            let name = tr!("sound-bank");
            let response = byte(&tr!("sound-msb", name), &mut msb) | byte(&tr!("sound-lsb", name), &mut lsb);
            setter.set_if_changed(&response, with_bank((msb, lsb)), actions);
        });
        match ticked {
            Some(true) => setter.set(with_bank(self.before_unticking(sound).bank.unwrap_or_default()), actions),
            Some(false) => {
                self.unticked = Some(sound);
                actions.push(EditorAction::SendNoBank);
            }
            None => {}
        }
    }
}
