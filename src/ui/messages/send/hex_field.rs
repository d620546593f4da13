//! The field of hex and its Send button, for bytes and for packets.

use crate::app::messages::MessagesAction;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, BODY, palette};
use crate::ui::widgets::{renamed, width_of};
use egui::{Button, TextEdit, Ui};

/// Anything longer belongs in a .syx file.
const LONGEST_TEXT: usize = 12_000;

/// `messages` are what the text stands for, if it can be sent. Returns whether the text has changed.
pub fn show(ui: &mut Ui, text: &mut String, name: &str, messages: Option<&[Vec<u8>]>, actions: &mut Actions) -> bool {
    let button_room = width_of(ui, tr!("send-button"), theme::text(BODY)) + 34.0;
    let field = TextEdit::singleline(text)
        .font(egui::TextStyle::Monospace)
        .char_limit(LONGEST_TEXT)
        .margin(egui::Margin::symmetric(6, 4))
        .desired_width(ui.available_width() - button_room)
        .background_color(palette(ui).raised);
    let field = renamed(ui.add(field), name, tr!("send-hex-tip"));
    let button = ui.add_enabled(messages.is_some(), Button::new(tr!("send-button")).selected(true));
    let button = renamed(button, tr!("send-button-name"), tr!("send-button-tip"));
    if button.clicked() || field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter)) {
        for message in messages.unwrap_or_default() {
            actions.push(MessagesAction::Send(message.clone()));
        }
    }
    field.changed()
}
