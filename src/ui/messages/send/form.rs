//! Builds a message from its kind and its numbers.

use crate::midi::kind::Kind;
use crate::midi::message::{MAX_14, join_14, split_14};
use crate::midi::style::Style;
use crate::midi::{Channel, Message};
use crate::tr;
use crate::ui::widgets::{self, choice, renamed};
use egui::Ui;

/// SysEx is typed, or taken from a preset.
const STATUSES: [u8; 17] =
    [0x90, 0x80, 0xA0, 0xB0, 0xC0, 0xD0, 0xE0, 0xF1, 0xF2, 0xF3, 0xF6, 0xF8, 0xFA, 0xFB, 0xFC, 0xFE, 0xFF];

fn number(ui: &mut Ui, label: &str, name: &str, value: &mut u8) {
    let field = widgets::number(value, 0..=127).speed(0.3).prefix(format!("{label} "));
    renamed(ui.add(field), name, tr!("send-number-tip"));
}

/// Returns the message as the user has left it.
pub fn show(ui: &mut Ui, message: Message, channel: &mut Channel, style: Style) -> Message {
    let mut status = if message.channel().is_some() { message.status() & 0xF0 } else { message.status() };
    let [mut first, mut second] = message.data();
    let kinds = STATUSES.map(|status| (status, Kind::of(Message::new(status, 1, 1).bytes()).label().to_owned()));
    choice(ui, 112.0, tr!("send-kind"), &mut status, kinds);
    widgets::channel_choice(ui, tr!("send-channel"), channel);
    match status {
        0x80 | 0x90 | 0xA0 => number(ui, tr!("send-key"), tr!("send-key-name"), &mut first),
        0xB0 => choice(ui, 170.0, tr!("send-controller"), &mut first, widgets::controllers(style, 0..128)),
        0xC0 => {
            let programs = (0..128).map(|program| (program, style.instrument(program, false)));
            choice(ui, 170.0, tr!("send-program"), &mut first, programs);
        }
        0xD0 | 0xF1 | 0xF3 => number(ui, tr!("send-value"), tr!("send-value-name"), &mut first),
        0xE0 | 0xF2 => {
            let mut value = join_14(second, first);
            let field = widgets::number(&mut value, 0..=MAX_14).speed(8).prefix(format!("{} ", tr!("send-value")));
            renamed(ui.add(field), tr!("send-value-name"), tr!("send-wide-value-tip"));
            (second, first) = split_14(value);
        }
        _ => {}
    }
    match status {
        0x80 | 0x90 => number(ui, tr!("send-velocity"), tr!("send-velocity-name"), &mut second),
        0xA0 | 0xB0 => number(ui, tr!("send-value"), tr!("send-value-name"), &mut second),
        _ => {}
    }
    Message::new(status, first, second).on_channel(*channel)
}
