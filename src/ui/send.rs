//! The Send panel: any message, explained before it goes; sliders; and dumps in both directions.

mod form;
mod packets;

use super::explanation;
use super::theme::{self, palette};
use super::widgets::{self, card, grouped, renamed, weak};
use crate::app::App;
use crate::app::dialogs::Purpose;
use crate::app::dump::whole_messages;
use crate::midi::context::Interpreter;
use crate::midi::message::hex;
use crate::midi::parser::StreamParser;
use crate::midi::text::parse_hex;
use crate::midi::{Channel, Message, cc};
use crate::monitor::explain::explain;
use crate::ports::Direction;
use egui::{Button, ProgressBar, RichText, TextEdit, Ui};

/// A group, a name and hex in which `n` stands for the channel.
const PRESETS: &str = include_str!("../../assets/presets.tsv");
/// Anything longer belongs in a .syx file.
const LONGEST_TEXT: usize = 12_000;
const MOST_LISTED: usize = 8;

pub struct SendPanel {
    /// What is sent; the form and the presets write it.
    text: String,
    builds_packets: bool,
    packets: packets::PacketForm,
    message: Message,
    channel: Channel,
    /// `None` until it has been moved.
    sliders: [Option<u8>; 4],
}

impl Default for SendPanel {
    fn default() -> Self {
        let message = Message::note_on(Channel::default(), 60, 100);
        Self {
            builds_packets: false,
            packets: Default::default(),
            text: hex(message.bytes()),
            message,
            channel: Channel::default(),
            sliders: [None; 4],
        }
    }
}

impl SendPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.horizontal(|ui| {
                weak(ui, "Send to");
                let ports = app
                    .note_outputs()
                    .into_iter()
                    .map(|port| (Some(port.clone()), super::devices::port_text(app, Direction::Output, &port)));
                let choices: Vec<_> =
                    [(None, "The selected track's output".to_owned())].into_iter().chain(ports).collect();
                widgets::choice(ui, 220.0, "Send to", &mut app.sending.destination, choices);
            });
            card(ui, |ui| {
                ui.horizontal(|ui| {
                    widgets::tabs(ui, &mut self.builds_packets, &[(false, "MIDI 1.0 bytes"), (true, "MIDI 2.0 packet")])
                });
                if self.builds_packets { self.packets.show(ui, app) } else { self.compose(ui, app) }
            });
            card(ui, |ui| self.controllers(ui, app));
            card(ui, |ui| dumps(ui, app));
        });
    }

    fn compose(&mut self, ui: &mut Ui, app: &mut App) {
        ui.horizontal_wrapped(|ui| {
            let message = form::show(ui, self.message, &mut self.channel, app.style());
            if std::mem::replace(&mut self.message, message) != message {
                self.text = hex(message.bytes());
            }
        });
        let bytes = parse_hex(&self.text);
        let messages = bytes.as_ref().map_err(ToString::to_string).and_then(|bytes| whole_messages(bytes));
        ui.horizontal(|ui| {
            self.presets(ui);
            let (has_changed, is_sent) = hex_and_button(ui, &mut self.text, "Bytes to send", messages.is_ok());
            if let Some(typed) =
                parse_hex(&self.text).ok().filter(|_| has_changed).and_then(|bytes| Message::from_bytes(&bytes))
            {
                (self.message, self.channel) = (typed, typed.channel().unwrap_or(self.channel));
            }
            messages.iter().flatten().filter(|_| is_sent).for_each(|message| app.send_now(message.clone()));
        });
        if let Err(reason) = &messages {
            ui.label(RichText::new(format!("This cannot be sent: {reason}.")).color(palette(ui).danger));
        }
        preview(ui, &bytes.unwrap_or_default(), app);
    }

    fn presets(&mut self, ui: &mut Ui) {
        widgets::picker(ui, 84.0, "Presets", "Presets", "Common messages, ready to send", false, |ui| {
            let mut last_group = "";
            for (group, name, bytes) in PRESETS.lines().filter_map(|line| {
                line.split_once('\t')
                    .and_then(|(group, rest)| rest.split_once('\t').map(|(name, bytes)| (group, name, bytes)))
            }) {
                if std::mem::replace(&mut last_group, group) != group {
                    ui.label(RichText::new(group).font(theme::strong(theme::SMALL)).weak());
                }
                if ui.button(name).clicked() {
                    self.text = bytes.replace('n', &format!("{:X}", self.channel.index()));
                }
            }
        });
    }

    fn controllers(&mut self, ui: &mut Ui, app: &mut App) {
        ui.horizontal(|ui| {
            widgets::heading(ui, &format!("Sliders, on channel {}", self.channel.number()));
            widgets::on_the_right(ui, |ui| super::keys::chord_choice(ui, app, "Chord of the keyboard"));
        });
        for (index, moved) in self.sliders.iter_mut().enumerate() {
            ui.horizontal(|ui| {
                let (mut number, choices) =
                    (app.settings.sliders[index], widgets::controllers(app.settings.style, 0..cc::ALL_SOUND_OFF));
                widgets::choice(ui, 140.0, &format!("Controller of slider {}", index + 1), &mut number, choices);
                moved.take_if(|_| std::mem::replace(&mut app.settings.sliders[index], number) != number);
                app.settings.sliders[index] = number;
                let mut value = moved.unwrap_or(cc::default_value(number));
                (ui.spacing_mut().slider_width, ui.spacing_mut().interact_size.y) = (ui.available_width() - 60.0, 18.0);
                if renamed(
                    ui.add(egui::Slider::new(&mut value, 0..=127)),
                    &format!("Slider {}", index + 1),
                    "Sends as it moves",
                )
                .changed()
                {
                    *moved = Some(value);
                    app.send_now(Message::control(self.channel, number, value).bytes().to_vec());
                }
            });
        }
    }
}

/// Returns whether the text has changed, and whether it is to be sent.
fn hex_and_button(ui: &mut Ui, text: &mut String, name: &str, can_send: bool) -> (bool, bool) {
    let field = TextEdit::singleline(text)
        .font(egui::TextStyle::Monospace)
        .char_limit(LONGEST_TEXT)
        .margin(egui::Margin::symmetric(6, 4));
    let field = renamed(
        ui.add(field.desired_width(ui.available_width() - 64.0).background_color(palette(ui).raised)),
        name,
        "Type or paste hex; Enter sends it",
    );
    let send = renamed(
        ui.add_enabled(can_send, Button::new("Send").selected(true)),
        "Send the message",
        "Send it now, in MIDI 1.0",
    );
    (field.changed(), send.clicked() || field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter)))
}

/// Several messages are listed; the last that completes something is explained.
fn preview(ui: &mut Ui, bytes: &[u8], app: &App) {
    let (style, mut interpreter) = (app.style(), Interpreter::default());
    let messages: Vec<_> = StreamParser::split(bytes)
        .into_iter()
        .map(|(message, marks)| (interpreter.follow(&message), message, marks))
        .collect();
    for (context, message, _) in messages.iter().take(if messages.len() > 1 { MOST_LISTED } else { 0 }) {
        weak(ui, format!("{}   {}", style.bytes(message, 6), style.summary(message, *context)));
    }
    let is_telling = |(context, ..): &&(_, _, _)| *context != crate::midi::context::Context::NoParameter;
    if let Some((context, message, marks)) = messages
        .iter()
        .rev()
        .filter(is_telling)
        .max_by_key(|(context, message, _)| style.meaning(message, *context).is_some())
    {
        ui.scope(|ui| explanation::show(ui, &explain(style, message, *context, *marks), style));
    }
}

fn dumps(ui: &mut Ui, app: &mut App) {
    widgets::heading(ui, "Dumps");
    ui.horizontal(|ui| match app.dump_progress() {
        None if widgets::button(
            ui,
            "Send a .syx file…",
            "It goes at a cable's pace, with a pause after each message",
        )
        .clicked() =>
        {
            app.ask_for_file(Purpose::SendDump)
        }
        None => {}
        Some(fraction) => {
            ui.add(ProgressBar::new(fraction).desired_width(140.0).desired_height(8.0));
            ui.label(format!("Sending, {:.0} %", fraction * 100.0));
            if widgets::button(ui, "Cancel the dump", "Close the message that is under way, and send no more").clicked()
            {
                app.cancel_dump();
            }
        }
    });
    ui.horizontal_wrapped(|ui| {
        let mut is_capturing = app.sending.capture.is_some();
        if widgets::toggle(
            ui,
            &mut is_capturing,
            "Capture",
            "Collect the SysEx that comes in; switching it off forgets what was not saved",
        )
        .changed()
        {
            if is_capturing { app.start_capture() } else { app.sending.capture = None }
        }
        let Some(capture) = &app.sending.capture else { return };
        let spoilt =
            if capture.spoilt > 0 { format!("; {} cut off and left out", capture.spoilt) } else { String::new() };
        let count = format!("{} messages, {} bytes{spoilt}", capture.messages, grouped(app.captured_bytes()));
        if ui.add_enabled(capture.messages > 0, Button::new("Save the dump…")).on_hover_text("As a .syx file").clicked()
        {
            app.ask_for_file(Purpose::SaveDump);
        }
        weak(ui, if app.rig.inputs.is_empty() { "No input is open; choose one under Devices." } else { &count });
        ui.ctx().request_repaint_after_secs(0.2);
    });
}
