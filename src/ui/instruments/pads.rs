//! The drum pads, and the controls with which one is changed where it stands.

use crate::app::App;
use crate::app::instruments::InstrumentsAction;
use crate::app::instruments::keyboard::TYPED_VELOCITY;
use crate::app::settings::pads::{BANKS, PadSettings};
use crate::app::settings::{Settings, SettingsAction};
use crate::engine::pads::{CLOSED_HI_HAT, OPEN_HI_HAT, PADS, PadKind};
use crate::midi::kind::Family;
use crate::midi::style::Style;
use crate::midi::{Channel, names};
use crate::ports::now;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, BODY, Palette, RADIUS, SMALL, palette};
use crate::ui::widgets::{self, fitting, focus_ring, named, put_text, renamed, weak};
use egui::{Align2, Color32, Rect, Role, Sense, Stroke, StrokeKind, Ui, vec2};
use std::mem::discriminant;

/// The computer's keys, as a US keyboard names their positions.
const LETTERS: [char; PADS] = ['A', 'S', 'D', 'F', 'G', 'H', 'J', 'K'];
const SOFTEST: f32 = 24.0;

#[derive(Default)]
pub struct PadsView {
    is_editing: bool,
    selected: usize,
    pointer_on: Option<usize>,
}

fn kind_name(kind: PadKind) -> &'static str {
    match kind {
        PadKind::Drum(_) => tr!("pads-drum"),
        PadKind::HiHat => tr!("pads-hi-hat"),
        PadKind::Control { .. } => tr!("pads-control"),
    }
}

pub fn colour(kind: PadKind, palette: &Palette) -> Color32 {
    palette.family(match kind {
        PadKind::Drum(_) => Family::Notes,
        PadKind::HiHat => Family::Bend,
        PadKind::Control { .. } => Family::Controls,
    })
}

/// What a pad sends, in words; for a hi-hat, while it is closed.
pub fn sends(kind: PadKind, style: Style) -> String {
    match kind {
        PadKind::Drum(key) => style.key(key, Some(Default::default())),
        PadKind::HiHat => style.key(CLOSED_HI_HAT, Some(Default::default())),
        PadKind::Control { channel, number, value } => {
            tr!("pads-control-on-channel", control = style.control(Default::default(), number, value), channel)
        }
    }
}

/// Lets controls change the pads' settings.
pub fn edit(settings: &Settings, actions: &mut Actions, controls: impl FnOnce(&mut PadSettings)) {
    actions.edit(&settings.pads, |pads| SettingsAction::Pads(Box::new(pads)), controls);
}

pub fn bank_choice(ui: &mut Ui, settings: &Settings, actions: &mut Actions) {
    let banks = (0..BANKS).map(|bank| (bank, tr!("pads-bank", number = bank + 1)));
    edit(settings, actions, |pads| widgets::choice(ui, 92.0, tr!("pads-bank-choice"), &mut pads.bank, banks));
}

fn kind_controls(ui: &mut Ui, kind: &mut PadKind, style: Style) {
    let own_or = |usual: PadKind| if discriminant(&usual) == discriminant(kind) { *kind } else { usual };
    let kinds = [PadKind::Drum(38), PadKind::HiHat, PadKind::Control { channel: 1, number: 1, value: 127 }].map(own_or);
    let width = (widgets::width_of(ui, kind_name(*kind), theme::text(BODY)) + 28.0).max(80.0);
    widgets::choice(ui, width, tr!("pads-kind"), kind, kinds.map(|kind| (kind, kind_name(kind).to_owned())));
    match kind {
        PadKind::Drum(key) => {
            let drums = (0..128).filter_map(|key| Some((key, names::drum(key)?.to_owned())));
            widgets::choice(ui, 150.0, tr!("pads-drum-choice"), key, drums);
        }
        PadKind::HiHat => {}
        PadKind::Control { channel, number, value } => {
            let channels = (1..=16).map(|number| (number, tr!("widget-channel", number)));
            widgets::choice(ui, 80.0, tr!("pads-channel"), channel, channels);
            widgets::choice(ui, 120.0, tr!("pads-controller"), number, widgets::controllers(style, 0..128));
            renamed(ui.add(widgets::number(value, 0..=127).speed(0.4)), tr!("pads-value"), tr!("pads-value-tip"));
        }
    }
}

impl PadsView {
    pub fn switches(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        bank_choice(ui, app.settings(), actions);
        widgets::toggle(ui, &mut self.is_editing, tr!("pads-edit"), tr!("pads-edit-tip"));
        if self.is_editing {
            return self.editor(ui, app, actions);
        }
        if app.instruments().pads().learning().is_some() {
            actions.push(InstrumentsAction::LearnPad(None));
        }
        actions.edit(&app.playback().status().is_hi_hat_open, InstrumentsAction::OpenHiHat, |is_open| {
            widgets::toggle(ui, is_open, tr!("pads-hi-hat-open"), tr!("pads-hi-hat-open-tip"));
        });
        weak(ui, format!("  {}", tr!("pads-hint")));
    }

    fn editor(&self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let settings = app.settings();
        edit(settings, actions, |pads| {
            let pad = &mut pads.banks[pads.bank][self.selected];
            kind_controls(ui, &mut pad.kind, settings.style);
            if pad.learned.is_some() && widgets::button(ui, tr!("pads-forget"), tr!("pads-forget-tip")).clicked() {
                pad.learned = None;
            }
        });
        let mut is_learning = app.instruments().pads().learning() == Some(self.selected);
        if settings.pads.current()[self.selected].learned.is_none() {
            let text = if is_learning { tr!("pads-learning") } else { tr!("pads-learn") };
            if widgets::toggle(ui, &mut is_learning, text, tr!("pads-learn-tip")).clicked() {
                actions.push(InstrumentsAction::LearnPad(is_learning.then_some(self.selected)));
            }
        }
        if is_learning && app.rig().inputs.is_empty() {
            weak(ui, tr!("pads-no-input"));
        }
    }

    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let (whole, _) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
        let step = (whole.width() + theme::GAP) / PADS as f32;
        for index in 0..PADS {
            let rect = Rect::from_min_size(
                whole.min + vec2(step * index as f32, 0.0),
                vec2(step - theme::GAP, whole.height()),
            );
            let response = ui.interact(rect, ui.scope_id().with(index), Sense::click_and_drag());
            let by_pointer = widgets::pressed_at(ui, &response)
                .map(|point| egui::remap_clamp(point.y, rect.y_range(), SOFTEST..=127.0) as u8);
            let by_key = response.has_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
            if let Some(velocity) = by_pointer.or(by_key.then_some(TYPED_VELOCITY)) {
                self.selected = index;
                self.pointer_on = Some(index);
                actions.push(InstrumentsAction::StrikePad { pad: index, velocity });
            }
            if self.pointer_on.take_if(|held| *held == index && !response.is_pointer_button_down_on()).is_some() {
                actions.push(InstrumentsAction::StrikePad { pad: index, velocity: 0 });
            }
            self.is_editing |= response.secondary_clicked();
            let name = self.paint(ui, app, index, rect);
            focus_ring(ui, &response);
            named(response, Role::Button, &name);
        }
    }

    /// Returns its name for screen readers.
    fn paint(&self, ui: &Ui, app: &App, index: usize, rect: Rect) -> String {
        let palette = palette(ui);
        let painter = ui.painter();
        let style = app.settings().style;
        let pad = app.settings().pads.current()[index];
        let colour = colour(pad.kind, palette);
        let heard = glow(app, pad.kind);
        if heard > 0.0 {
            ui.ctx().request_repaint();
        }
        let brightness = if app.instruments().pads().is_down(index) { 1.0 } else { heard };
        let fill = palette.canvas.lerp_to_gamma(colour, 0.1 + 0.3 * brightness);
        let is_edited = self.is_editing && self.selected == index;
        let edge = if is_edited { Stroke::new(2.5, palette.text) } else { Stroke::new(1.0, colour) };
        painter.rect(rect, RADIUS, fill, edge, StrokeKind::Inside);

        let inside = rect.shrink2(vec2(8.0, 5.0));
        let kind = kind_name(pad.kind);
        put_text(painter, inside, Align2::LEFT_TOP, kind, theme::strong(SMALL), colour);
        let learned = pad.learned.map_or(String::new(), |key| format!("← {}   ", style.note(key)));
        let triggers = format!("{learned}{}", LETTERS[index]);
        put_text(painter, inside, Align2::RIGHT_TOP, triggers, theme::text(SMALL), palette.weak);
        let is_open = pad.kind == PadKind::HiHat && app.playback().status().is_hi_hat_open;
        let sends = sends(if is_open { PadKind::Drum(OPEN_HI_HAT) } else { pad.kind }, style);
        let font = fitting(ui, &sends, theme::strong, BODY + 1.0, inside.width());
        put_text(painter, inside.with_min_y(inside.top() + 8.0), Align2::CENTER_CENTER, &sends, font, palette.text);
        tr!("pads-pad", number = index + 1, kind, sends, learned)
    }
}

/// From 1 when its drum has just been heard, down to 0.
fn glow(app: &App, kind: PadKind) -> f32 {
    let of_key = |key| app.messages().traffic().glow(Channel::DRUMS, key, now());
    match kind {
        PadKind::Drum(key) => of_key(key),
        PadKind::HiHat => of_key(CLOSED_HI_HAT).max(of_key(OPEN_HI_HAT)),
        PadKind::Control { .. } => 0.0,
    }
}
