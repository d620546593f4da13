//! The sound editor: what the song itself sets for the selected track, at its start or at the playhead.

mod fields;
mod patch;
mod picker;

use crate::app::App;
use crate::app::editor::{Editor, EditorAction};
use crate::app::settings::layout::Workspace;
use crate::midi::Channel;
use crate::midi::cc::{self, rpn};
use crate::midi::message::{CENTRE_14, MAX_14, hex, join_14, split_14};
use crate::midi::names::parse_pan;
use crate::midi::state::{DeviceState, Parameter};
use crate::midi::style::Style;
use crate::midi::sysex::{fine_tuning_cents, fine_tuning_value};
use crate::song::Tick;
use crate::song::edit::sound::{Setting, scope, state_at};
use crate::song::parts::Part;
use crate::ui::action::Actions;
use crate::ui::theme::{self, SMALL};
use crate::ui::widgets::{self, field, renamed, weak};
use crate::{language, tr};
use egui::{CollapsingHeader, Response, RichText, Ui};
use fields::{Setter, song_number};
use patch::{PatchFields, Sound};
use std::ops::RangeInclusive;

/// A registered parameter in its musical unit.
struct Unit {
    number: u16,
    /// The keys of its name and of its unit's.
    name: &'static str,
    suffix: Option<&'static str>,
    range: RangeInclusive<f64>,
    shown: fn(u16) -> f64,
    stored: fn(f64) -> u16,
}

const fn by_high_byte(number: u16, name: &'static str, suffix: Option<&'static str>, most: f64) -> Unit {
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
        ..by_high_byte(rpn::BEND_RANGE, "sound-bend-range", Some("sound-semitones"), 96.0)
    },
    Unit {
        number: rpn::FINE_TUNING,
        name: "sound-fine-tune",
        suffix: Some("sound-cents"),
        range: -100.0..=100.0,
        shown: |value| (f64::from(fine_tuning_cents(value)) * 10.0).round() / 10.0,
        stored: fine_tuning_value,
    },
    Unit {
        number: rpn::COARSE_TUNING,
        name: "sound-coarse-tune",
        suffix: Some("sound-semitones"),
        range: -64.0..=63.0,
        shown: |value| f64::from(value >> 7) - 64.0,
        stored: |amount| ((amount.round() + 64.0) as u16) << 7,
    },
    by_high_byte(rpn::TUNING_PROGRAM, "sound-tuning-program", None, 127.0),
    by_high_byte(rpn::TUNING_BANK, "sound-tuning-bank", None, 127.0),
    Unit {
        number: rpn::MODULATION_RANGE,
        name: "sound-modulation-range",
        suffix: Some("sound-cents"),
        range: 0.0..=2400.0,
        shown: |value| (f64::from(value) / 1.28).round(),
        stored: |cents| (cents * 1.28).round() as u16,
    },
    by_high_byte(rpn::MPE_ZONE, "sound-mpe-zone", Some("sound-channels"), 15.0),
];

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum SetAt {
    #[default]
    Start,
    Playhead,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum ParameterKind {
    #[default]
    NonRegistered,
    Registered,
}

#[derive(Default)]
pub struct SoundEditor {
    set_at: SetAt,
    setter: Setter,
    state: DeviceState,
    shown_for: Option<(u64, Part, Tick)>,
    /// A track, and the name that is being typed for it.
    name: Option<(usize, String)>,
    /// Of the parameter that is chosen by number.
    parameter_kind: ParameterKind,
    parameter_number: u16,
    patch: PatchFields,
    picker: picker::Picker,
}

impl SoundEditor {
    fn refresh(&mut self, app: &App, part: Part) -> Sound {
        let editor = app.editor();
        self.setter.at = (self.set_at == SetAt::Playhead).then(|| app.playback().position().tick());
        let tick = *scope(part, self.setter.at).end();
        let wanted = (editor.revision(), part, tick);
        if self.shown_for.replace(wanted) != Some(wanted) {
            state_at(editor.song(), part, tick, &mut self.state);
        }
        let patch = self.state.channel(part.channel).patch();
        Sound {
            part,
            bank: patch.bank_msb.or(patch.bank_lsb).map(|_| (patch.bank_msb.unwrap_or(0), patch.bank_lsb.unwrap_or(0))),
            program: patch.program,
            choice: crate::midi::sounds::BankChoice::of(&self.state, part.channel),
        }
    }

    pub fn picker(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let Some(part) = app.editor().selected_part() else { return };
        let current = self.refresh(app, part);
        if let Some(setting) = self.picker.show(ui, app.sounds(), app.settings(), current, actions) {
            self.setter.set(setting, actions);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, app: &App, part: Part, actions: &mut Actions) {
        let sound = self.refresh(app, part);
        if let Some(index) = app.editor().mixer().selected().filter(|_| app.settings().workspace == Workspace::Produce)
        {
            super::outputs::field(ui, app, index, actions);
        }
        self.track(ui, app.editor(), part, actions);
        self.patch.program(ui, app.editor(), app.settings().style, sound, &self.setter, actions);
        self.patch.bank(ui, app.editor(), sound, &mut self.setter, actions);
        let (usual, rare) = UNITS.split_at(3);
        for unit in usual {
            self.registered(ui, part, unit, actions);
        }
        self.control(ui, part, tr!("sound-volume"), cc::VOLUME, actions);
        self.control(ui, part, tr!("sound-pan"), cc::PAN, actions);
        self.control(ui, part, tr!("sound-reverb"), cc::REVERB, actions);
        self.control(ui, part, tr!("sound-chorus"), cc::CHORUS, actions);
        CollapsingHeader::new(tr!("sound-more")).id_salt("more parameters").show(ui, |ui| {
            for unit in rare {
                self.registered(ui, part, unit, actions);
            }
            self.by_number(ui, part, actions);
        });
    }

    fn track(&mut self, ui: &mut Ui, editor: &Editor, part: Part, actions: &mut Actions) {
        let names = &editor.document().words.track_names;
        field(ui, tr!("sound-name"), |ui, width| {
            let (track, mut name) = self.name.take().unwrap_or_else(|| (part.track, names[part.track].clone()));
            let edit = egui::TextEdit::singleline(&mut name)
                .desired_width(width)
                .hint_text(editor.document().track_name(part.track))
                .char_limit(200)
                .margin(egui::Margin::symmetric(6, 4));
            if renamed(ui.add(edit), tr!("sound-track-name"), tr!("sound-track-name-tip")).has_focus() {
                self.name = Some((track, name));
            } else if names.get(track).is_some_and(|own| *own != name) {
                actions.push(EditorAction::RenameTrack { track, name });
            }
        });
        field(ui, tr!("sound-channel"), |ui, width| {
            let channels = Channel::all().map(|channel| (channel, channel.number().to_string()));
            actions.edit(&part.channel, EditorAction::SetTrackChannel, |channel| {
                widgets::choice(ui, width, tr!("sound-track-channel"), channel, channels);
            });
        });
        field(ui, tr!("sound-set-at"), |ui, width| {
            let places = [
                (SetAt::Start, tr!("sound-at-start").to_owned()),
                (SetAt::Playhead, tr!("sound-at-playhead").to_owned()),
            ];
            widgets::choice(ui, width, tr!("sound-set-where"), &mut self.set_at, places);
        });
    }

    fn control(&mut self, ui: &mut Ui, part: Part, name: &str, control: u8, actions: &mut Actions) {
        field(ui, name, |ui, width| {
            let mut value = self.state.channel(part.channel).control(control);
            let mut number = widgets::number(&mut value, 0..=127).speed(0.4);
            if control == cc::PAN {
                // A side may be named in words, which `parse_number` would refuse.
                number = number
                    .custom_formatter(|value, _| Style::default().pan(value as u8))
                    .custom_parser(|text| Some(widgets::parse_number(&parse_pan(text)?.to_string())? + 64.0));
            }
            let response = song_number(ui, width, name, number);
            self.setter.set_if_changed(&response, Setting::Control(control, value), actions);
        });
    }

    fn registered(&mut self, ui: &mut Ui, part: Part, unit: &Unit, actions: &mut Actions) {
        let name = language::text(unit.name);
        field(ui, name, |ui, width| {
            let mut amount = (unit.shown)(self.state.channel(part.channel).registered(unit.number));
            let suffix = unit.suffix.map(|key| format!(" {}", language::fill(key, &[("count", &amount)])));
            let number = widgets::number(&mut amount, unit.range.clone())
                .clamp_existing_to_range(false)
                .speed(0.2)
                .custom_formatter(|value, _| language::decimal(value))
                .suffix(suffix.unwrap_or_default());
            let response = song_number(ui, width, name, number);
            let amount = if response.dragged() { amount.round() } else { amount };
            let setting = Setting::Parameter(Parameter::Registered(unit.number), (unit.stored)(amount));
            self.setter.set_if_changed(&response, setting, actions);
        });
    }

    fn by_number(&mut self, ui: &mut Ui, part: Part, actions: &mut Actions) {
        field(ui, tr!("sound-any"), |ui, width| {
            let kinds =
                [(ParameterKind::NonRegistered, "NRPN".to_owned()), (ParameterKind::Registered, "RPN".to_owned())];
            widgets::choice(ui, width, tr!("sound-parameter-kind"), &mut self.parameter_kind, kinds);
        });
        field(ui, tr!("sound-number"), |ui, width| {
            two_bytes(ui, width, tr!("sound-parameter"), &mut self.parameter_number);
        });
        let number = self.parameter_number.min(MAX_14 - 1);
        let parameter = match self.parameter_kind {
            ParameterKind::NonRegistered => Parameter::NonRegistered(number),
            ParameterKind::Registered => Parameter::Registered(number),
        };
        field(ui, tr!("sound-value"), |ui, width| {
            let known = self.state.channel(part.channel).set_parameters().find(|(other, _)| *other == parameter);
            let mut value = known.map(|(_, value)| value).or(parameter.default_value()).unwrap_or(CENTRE_14);
            let response = two_bytes(ui, width, tr!("sound-value"), &mut value);
            self.setter.set_if_changed(&response, Setting::Parameter(parameter, value), actions);
        });
    }
}

fn two_bytes(ui: &mut Ui, width: f32, name: &str, value: &mut u16) -> Response {
    let (mut msb, mut lsb) = split_14(*value);
    let half = width / 2.0 - 3.0;
    let high = song_number(ui, half, &tr!("sound-msb", name), widgets::number(&mut msb, 0..=127).speed(0.2));
    let low = song_number(ui, half, &tr!("sound-lsb", name), widgets::number(&mut lsb, 0..=127).speed(0.2));
    *value = join_14(msb, lsb);
    high | low
}

pub fn sent(ui: &mut Ui, editor: &Editor) {
    ui.spacing_mut().interact_size.y = 0.0;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(12.0, 1.0);
        weak(ui, tr!("sound-sends"));
        for message in editor.sent() {
            ui.add(egui::Label::new(RichText::new(hex(message.bytes())).font(theme::mono(SMALL - 1.0))).extend());
        }
    });
}
