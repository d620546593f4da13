//! Builds a message from its kind and its numbers.

use crate::midi::kind::Kind;
use crate::midi::message::{MAX_14, join_14, split_14};
use crate::midi::style::Style;
use crate::midi::{Channel, Message};
use crate::ui::widgets::{self, choice, renamed};
use egui::Ui;

/// SysEx is typed, or taken from a preset.
const STATUSES: [u8; 17] =
    [0x90, 0x80, 0xA0, 0xB0, 0xC0, 0xD0, 0xE0, 0xF1, 0xF2, 0xF3, 0xF6, 0xF8, 0xFA, 0xFB, 0xFC, 0xFE, 0xFF];

fn number(ui: &mut Ui, name: &str, value: &mut u8) {
    renamed(
        ui.add(widgets::number(value, 0..=127).speed(0.3).prefix(format!("{name} "))),
        &format!("{name} to send"),
        "From 0 to 127. Drag, or click and type.",
    );
}

/// Returns the message as the user has left it.
pub fn show(ui: &mut Ui, message: Message, channel: &mut Channel, style: Style) -> Message {
    let mut status = if message.channel().is_some() { message.status() & 0xF0 } else { message.status() };
    let [mut first, mut second] = message.data();
    choice(
        ui,
        112.0,
        "Kind to send",
        &mut status,
        STATUSES.map(|status| (status, Kind::of(Message::new(status, 1, 1).bytes()).label().to_owned())),
    );
    widgets::channel_choice(ui, "Channel to send on", channel);
    match status {
        0x80 | 0x90 | 0xA0 => number(ui, "Key", &mut first),
        0xB0 => choice(ui, 150.0, "Controller to send", &mut first, widgets::controllers(style, 0..128)),
        0xC0 => choice(
            ui,
            170.0,
            "Program to send",
            &mut first,
            (0..128).map(|program| (program, style.instrument(program, false))),
        ),
        0xD0 | 0xF1 | 0xF3 => number(ui, "Value", &mut first),
        0xE0 | 0xF2 => {
            let mut value = join_14(second, first);
            renamed(
                ui.add(widgets::number(&mut value, 0..=MAX_14).speed(8).prefix("Value ")),
                "Value to send",
                "From 0 to 16383; a bend's centre is 8192",
            );
            (second, first) = split_14(value);
        }
        _ => {}
    }
    if matches!(status, 0x80..=0xB0) {
        number(ui, if status < 0xA0 { "Velocity" } else { "Value" }, &mut second);
    }
    Message::new(status, first, second).on_channel(*channel)
}
