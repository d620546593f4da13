//! The Send panel: any message, explained before it goes; sliders; and dumps in both directions.

mod form;
mod hex_field;
mod packets;

use crate::app::App;
use crate::app::library::LibraryAction;
use crate::app::library::dialogs::Purpose;
use crate::app::messages::MessagesAction;
use crate::app::settings::SettingsAction;
use crate::midi::message::hex;
use crate::midi::style::Style;
use crate::midi::text::parse_printed;
use crate::midi::{Channel, Message, cc};
use crate::monitor::example::Form;
use crate::ports::Direction;
use crate::ui::action::Actions;
use crate::ui::devices::port_text;
use crate::ui::instruments::keys;
use crate::ui::messages::typed::{self, Typed};
use crate::ui::sheet;
use crate::ui::theme::{self, palette};
use crate::ui::widgets::{self, Closes, card, renamed, weak};
use crate::{language, tr};
use egui::{Button, ProgressBar, RichText, Ui};

const MOST_LISTED: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Protocol {
    Midi1,
    Midi2,
}

pub struct SendPanel {
    /// What is sent; the form and the presets write it.
    text: String,
    protocol: Protocol,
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
            protocol: Protocol::Midi1,
            packets: Default::default(),
            text: hex(message.bytes()),
            message,
            channel: Channel::default(),
            sliders: [None; 4],
        }
    }
}

impl SendPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.horizontal(|ui| destination(ui, app, actions));
            card(ui, |ui| {
                let protocols = [(Protocol::Midi1, tr!("send-midi1")), (Protocol::Midi2, tr!("send-midi2"))];
                ui.horizontal(|ui| widgets::tabs(ui, &mut self.protocol, &protocols));
                match self.protocol {
                    Protocol::Midi1 => self.compose(ui, app.style(), actions),
                    Protocol::Midi2 => self.packets.show(ui, app.style(), actions),
                }
            });
            card(ui, |ui| self.controllers(ui, app, actions));
            card(ui, |ui| {
                widgets::heading(ui, tr!("send-dumps"));
                ui.horizontal_wrapped(|ui| dump(ui, app.messages().sending().dump_progress(), actions));
                ui.horizontal_wrapped(|ui| capture(ui, app, actions));
            });
        });
    }

    fn compose(&mut self, ui: &mut Ui, style: Style, actions: &mut Actions) {
        ui.horizontal_wrapped(|ui| {
            let message = form::show(ui, self.message, &mut self.channel, style);
            if std::mem::replace(&mut self.message, message) != message {
                self.text = hex(message.bytes());
            }
        });
        let typed = Typed::read(&self.text, Form::Messages, &[], style);
        ui.horizontal(|ui| {
            let title = tr!("send-presets");
            let width = widgets::width_of(ui, title, theme::text(theme::BODY)) + 36.0;
            widgets::picker(ui, width, title, title, tr!("send-presets-tip"), Closes::AtAChoice, |ui| {
                typed::presets(ui, &mut self.text, self.channel);
            });
            let has_changed = hex_field::show(ui, &mut self.text, tr!("send-bytes"), typed.messages(), actions);
            if has_changed
                && let Some(typed) = parse_printed(&self.text).ok().and_then(|(bytes, _)| Message::from_bytes(&bytes))
            {
                self.message = typed;
                self.channel = typed.channel().unwrap_or(self.channel);
            }
        });
        preview(ui, &typed, style);
    }

    fn controllers(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        ui.horizontal(|ui| {
            widgets::heading(ui, &tr!("send-sliders", channel = self.channel.number()));
            widgets::on_the_right(ui, |ui| keys::chord_choice(ui, app, tr!("send-chord"), actions));
        });
        let settings = app.settings();
        let mut controllers = settings.sliders;
        for (index, controller) in controllers.iter_mut().enumerate() {
            ui.horizontal(|ui| {
                let choices = widgets::controllers(settings.style, 0..cc::ALL_SOUND_OFF);
                widgets::choice(ui, 160.0, &tr!("send-slider-controller", number = index + 1), controller, choices);
                if *controller != settings.sliders[index] {
                    self.sliders[index] = None;
                }
                self.slider(ui, index, *controller, actions);
            });
        }
        if controllers != settings.sliders {
            actions.push(SettingsAction::Sliders(controllers));
        }
    }

    fn slider(&mut self, ui: &mut Ui, index: usize, controller: u8, actions: &mut Actions) {
        let mut value = self.sliders[index].unwrap_or(cc::default_value(controller));
        ui.spacing_mut().slider_width = ui.available_width() - 60.0;
        ui.spacing_mut().interact_size.y = 18.0;
        let slider =
            egui::Slider::new(&mut value, 0..=127).custom_parser(widgets::parse_number).update_while_editing(false);
        if renamed(ui.add(slider), &tr!("send-slider", number = index + 1), tr!("send-slider-tip")).changed() {
            self.sliders[index] = Some(value);
            actions.push(MessagesAction::Send(Message::control(self.channel, controller, value).bytes().to_vec()));
        }
    }
}

fn destination(ui: &mut Ui, app: &App, actions: &mut Actions) {
    weak(ui, tr!("send-to"));
    let ports = app
        .note_outputs()
        .into_iter()
        .map(|port| (Some(port.clone()), port_text(app.devices(), Direction::Output, &port)));
    let choices = [(None, tr!("send-to-track").to_owned())].into_iter().chain(ports);
    actions.edit(&app.messages().sending().destination().cloned(), MessagesAction::SetDestination, |port| {
        widgets::choice(ui, 250.0, tr!("send-to"), port, choices);
    });
}

/// Several rows are listed, and the last is explained.
fn preview(ui: &mut Ui, typed: &Typed, style: Style) {
    if let Some(reason) = &typed.refusal {
        ui.label(RichText::new(reason).color(palette(ui).danger));
    }
    if let Some(remark) = typed.remark() {
        weak(ui, remark);
    }
    for item in typed.items.iter().take(if typed.items.len() > 1 { MOST_LISTED } else { 0 }) {
        weak(ui, format!("{}   {}", item.words.bytes, item.words.meaning));
    }
    if let Some(item) = typed.items.last() {
        sheet::show(ui, &item.explanation, style);
    }
}

fn dump(ui: &mut Ui, progress: Option<f32>, actions: &mut Actions) {
    if let Some(fraction) = progress {
        ui.add(ProgressBar::new(fraction).desired_width(140.0).desired_height(8.0));
        ui.label(tr!("send-dump-progress", percent = format!("{:.0}", fraction * 100.0)));
        if widgets::button(ui, tr!("send-dump-cancel"), tr!("send-dump-cancel-tip")).clicked() {
            actions.push(MessagesAction::CancelDump);
        }
    } else if widgets::button(ui, tr!("send-dump-file"), tr!("send-dump-file-tip")).clicked() {
        actions.push(LibraryAction::Ask(Purpose::SendDump));
    }
}

fn capture(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let capture = app.messages().sending().capture();
    let mut is_capturing = capture.is_some();
    if widgets::toggle(ui, &mut is_capturing, tr!("send-capture"), tr!("send-capture-tip")).changed() {
        actions.push(if is_capturing { MessagesAction::StartCapture } else { MessagesAction::EndCapture });
    }
    let Some(capture) = capture else { return };
    let save = ui.add_enabled(capture.messages > 0, Button::new(tr!("send-capture-save")));
    if save.on_hover_text(tr!("send-capture-save-tip")).clicked() {
        actions.push(LibraryAction::Ask(Purpose::SaveDump));
    }
    let size = capture.size(app.rig());
    let captured = tr!("send-captured", messages = capture.messages, bytes = language::grouped(size), count = size);
    let text = match capture.spoilt {
        _ if app.rig().inputs.is_empty() => tr!("send-capture-no-input").to_owned(),
        0 => captured,
        count => tr!("send-capture-spoilt", captured, count),
    };
    weak(ui, text);
    ui.ctx().request_repaint_after_secs(0.2);
}
