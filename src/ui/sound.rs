//! The sound editor: what the song itself sets for the selected track, at its start or at the playhead.

mod patch;
mod picker;

use super::theme::{self, CONTROL_HEIGHT, SMALL};
use super::tracks::field;
use super::widgets::{self, renamed, weak};
use crate::app::App;
use crate::midi::cc::{self, rpn};
use crate::midi::message::{CENTRE_14, MAX_14, hex, join_14, split_14};
use crate::midi::names::parse_pan;
use crate::midi::state::{DeviceState, Parameter};
use crate::midi::style::Style;
use crate::midi::sysex::{fine_tuning_cents, fine_tuning_value};
use crate::song::Tick;
use crate::song::edit::sound::{Setting, scope, state_at};
use crate::song::parts::Part;
use egui::{DragValue, Response, RichText, Ui};
use std::ops::RangeInclusive;

/// A registered parameter in its musical unit.
struct Unit {
    number: u16,
    name: &'static str,
    suffix: &'static str,
    range: RangeInclusive<f64>,
    shown: fn(u16) -> f64,
    stored: fn(f64) -> u16,
}

const fn by_high_byte(number: u16, name: &'static str, suffix: &'static str, most: f64) -> Unit {
    Unit {
        number,
        name,
        suffix,
        range: 0.0..=most,
        shown: |value| (value >> 7).into(),
        stored: |amount| (amount as u16) << 7,
    }
}

/// The first three are always on show.
const UNITS: [Unit; 7] = [
    Unit {
        shown: |value| f64::from(value >> 7) + f64::from(value & 127) / 100.0,
        stored: crate::midi::sysex::bend_range_value,
        ..by_high_byte(rpn::BEND_RANGE, "Bend range", " semitones", 96.0)
    },
    Unit {
        number: rpn::FINE_TUNING,
        name: "Fine tune",
        suffix: " cents",
        range: -100.0..=100.0,
        shown: |value| (f64::from(fine_tuning_cents(value)) * 10.0).round() / 10.0,
        stored: fine_tuning_value,
    },
    Unit {
        number: rpn::COARSE_TUNING,
        name: "Coarse tune",
        suffix: " semitones",
        range: -64.0..=63.0,
        shown: |value| f64::from(value >> 7) - 64.0,
        stored: |amount| ((amount.round() + 64.0) as u16) << 7,
    },
    by_high_byte(rpn::TUNING_PROGRAM, "Tuning prog.", "", 127.0),
    by_high_byte(rpn::TUNING_BANK, "Tuning bank", "", 127.0),
    Unit {
        number: rpn::MODULATION_RANGE,
        name: "Mod. range",
        suffix: " cents",
        range: 0.0..=2400.0,
        shown: |value| (f64::from(value) / 1.28).round(),
        stored: |cents| (cents * 1.28).round() as u16,
    },
    by_high_byte(rpn::MPE_ZONE, "MPE zone", " channels", 15.0),
];

#[derive(Default)]
pub struct SoundEditor {
    is_at_playhead: bool,
    state: DeviceState,
    shown_for: Option<(u64, Part, Tick)>,
    /// Whether the drag that is going on has already made its undo step.
    is_dragging: bool,
    name: Option<(usize, String)>,
    /// Any parameter, by number.
    other: (bool, u16),
    picker: picker::Picker,
    /// The track whose Program or Bank was last unticked, and what it had, for ticking it again.
    unticked: Option<(usize, Setting)>,
}

fn number(ui: &mut Ui, width: f32, name: &str, drag: DragValue<'_>) -> Response {
    renamed(
        ui.add_sized([width, CONTROL_HEIGHT], drag.update_while_editing(false)),
        &format!("{name} in the song"),
        "Changes the song. Drag, or click and type.",
    )
}

impl SoundEditor {
    fn at(&self, app: &App) -> Option<Tick> {
        self.is_at_playhead.then(|| app.position().tick())
    }

    /// Returns the part's program and bank.
    fn refresh(&mut self, app: &App, part: Part) -> Setting {
        let wanted = (app.revision, part, *scope(part, self.at(app)).end());
        if self.shown_for.replace(wanted) != Some(wanted) {
            state_at(&app.document.song, part, wanted.2, &mut self.state);
        }
        let patch = self.state.channel(part.channel).patch();
        Setting::Patch {
            bank: patch.bank_msb.or(patch.bank_lsb).map(|_| (patch.bank_msb.unwrap_or(0), patch.bank_lsb.unwrap_or(0))),
            program: patch.program,
        }
    }

    fn set_if_changed(&mut self, app: &mut App, response: &Response, setting: Setting) {
        if response.changed() {
            app.set_sound(self.at(app), setting, std::mem::replace(&mut self.is_dragging, response.dragged()));
        }
        self.is_dragging &= !response.drag_stopped();
    }

    pub fn picker(&mut self, ui: &mut Ui, app: &mut App) {
        let Some(part) = app.selected_part() else { return };
        let current = self.refresh(app, part);
        if let Some(setting) = self.picker.show(ui, app, current, self.state.is_drums(part.channel)) {
            app.set_sound(self.at(app), setting, false);
        }
    }

    /// Returns whether the user wants the program picker.
    pub fn show(&mut self, ui: &mut Ui, app: &mut App, part: Part) -> bool {
        let Setting::Patch { bank, program } = self.refresh(app, part) else { return false };
        self.track(ui, app, part);
        let wants_picker = self.patch(ui, app, part, bank, program);
        UNITS[..3].iter().for_each(|unit| self.registered(ui, app, part, unit));
        for (name, control) in
            [("Volume", cc::VOLUME), ("Pan", cc::PAN), ("Reverb", cc::REVERB), ("Chorus", cc::CHORUS)]
        {
            field(ui, name, |ui, width| {
                let mut value = self.state.channel(part.channel).control(control);
                let mut drag = widgets::number(&mut value, 0..=127).speed(0.4);
                if control == cc::PAN {
                    drag = drag
                        .custom_formatter(|value, _| Style::default().pan(value as u8))
                        .custom_parser(|text| Some(parse_pan(text)? + 64.0));
                }
                let response = number(ui, width, name, drag);
                self.set_if_changed(app, &response, Setting::Control(control, value));
            });
        }
        ui.collapsing("More parameters", |ui| {
            UNITS[3..].iter().for_each(|unit| self.registered(ui, app, part, unit));
            self.by_number(ui, app, part);
        });
        wants_picker
    }

    fn track(&mut self, ui: &mut Ui, app: &mut App, part: Part) {
        field(ui, "Name", |ui, width| {
            let own = app.document.words.track_names[part.track].clone();
            let (track, mut name) = self.name.take().unwrap_or((part.track, own.clone()));
            let edit = egui::TextEdit::singleline(&mut name)
                .desired_width(width)
                .hint_text(app.document.track_name(part.track))
                .char_limit(200)
                .margin(egui::Margin::symmetric(6, 4));
            let response = renamed(ui.add(edit), "Name of the track", "Type a name, then Enter");
            if response.has_focus() {
                self.name = Some((track, name));
            } else if app.document.words.track_names.get(track).is_some_and(|own| *own != name) {
                app.rename_track(track, &name);
            }
        });
        field(ui, "Channel", |ui, width| {
            let mut channel = part.channel;
            widgets::choice(
                ui,
                width,
                "Channel of the track",
                &mut channel,
                crate::midi::Channel::all().map(|channel| (channel, channel.number().to_string())),
            );
            if channel != part.channel {
                app.set_track_channel(channel);
            }
        });
        field(ui, "Set at", |ui, width| {
            widgets::choice(
                ui,
                width,
                "Where the sound is set",
                &mut self.is_at_playhead,
                [(false, "The start".to_owned()), (true, "The playhead".to_owned())],
            )
        });
    }

    fn registered(&mut self, ui: &mut Ui, app: &mut App, part: Part, unit: &Unit) {
        field(ui, unit.name, |ui, width| {
            let mut amount = (unit.shown)(self.state.channel(part.channel).registered(unit.number));
            let drag = widgets::number(&mut amount, unit.range.clone())
                .clamp_existing_to_range(false)
                .speed(0.2)
                .custom_formatter(|value, _| value.to_string());
            let response = number(ui, width, unit.name, drag.suffix(unit.suffix));
            let amount = if response.dragged() { amount.round() } else { amount };
            self.set_if_changed(
                app,
                &response,
                Setting::Parameter(Parameter::Registered(unit.number), (unit.stored)(amount)),
            );
        });
    }

    fn by_number(&mut self, ui: &mut Ui, app: &mut App, part: Part) {
        let pair = |ui: &mut Ui, width: f32, name: &str, value: &mut u16| {
            let (mut msb, mut lsb) = split_14(*value);
            let [high, low] = [("MSB", &mut msb), ("LSB", &mut lsb)].map(|(half, value)| {
                number(ui, width / 2.0 - 3.0, &format!("{name} {half}"), widgets::number(value, 0..=127).speed(0.2))
            });
            *value = join_14(msb, lsb);
            high | low
        };
        field(ui, "Any", |ui, width| {
            widgets::choice(
                ui,
                width,
                "Kind of parameter",
                &mut self.other.0,
                [(false, "NRPN".to_owned()), (true, "RPN".to_owned())],
            )
        });
        field(ui, "Number", |ui, width| drop(pair(ui, width, "Parameter", &mut self.other.1)));
        let number = self.other.1.min(MAX_14 - 1);
        let parameter = if self.other.0 { Parameter::Registered(number) } else { Parameter::NonRegistered(number) };
        field(ui, "Value", |ui, width| {
            let known = self
                .state
                .channel(part.channel)
                .set_parameters()
                .find(|(other, _)| *other == parameter)
                .map(|(_, value)| value);
            let mut value = known.or(parameter.default_value()).unwrap_or(CENTRE_14);
            let response = pair(ui, width, "Value", &mut value);
            self.set_if_changed(app, &response, Setting::Parameter(parameter, value));
        });
    }
}

pub fn sent(ui: &mut Ui, app: &App) {
    ui.spacing_mut().interact_size.y = 0.0;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(12.0, 1.0);
        weak(ui, "Sends");
        for message in &app.editing.sent {
            ui.add(egui::Label::new(RichText::new(hex(message.bytes())).font(theme::mono(SMALL - 1.0))).extend());
        }
    });
}
