//! The drum pads, and the controls with which one is changed where it stands.

use super::theme::{self, BODY, Palette, RADIUS, SMALL, palette};
use super::widgets::{self, focus_ring, named, put_text, renamed, weak};
use crate::app::App;
use crate::app::keyboard::TYPED_VELOCITY;
use crate::app::pads::BANKS;
use crate::engine::Command;
use crate::engine::pads::{CLOSED_HI_HAT, OPEN_HI_HAT, PADS, PadKind};
use crate::midi::kind::Family;
use crate::midi::style::Style;
use crate::midi::{Channel, names};
use egui::{Align2, Color32, Rect, Role, Sense, Stroke, StrokeKind, Ui, vec2};

/// The computer's keys, as a US keyboard names their positions.
const LETTERS: [char; PADS] = ['A', 'S', 'D', 'F', 'G', 'H', 'J', 'K'];
const SOFTEST: f32 = 24.0;

#[derive(Default)]
pub struct PadsView {
    is_editing: bool,
    selected: usize,
    pointer_on: Option<usize>,
}

/// Its kind in a word and in a colour, and what it sends.
pub fn look(kind: PadKind, style: Style, is_open: bool, palette: &Palette) -> (&'static str, Color32, String) {
    match kind {
        PadKind::Drum(key) => ("Drum", palette.family(Family::Notes), style.key(key, true)),
        PadKind::HiHat => {
            ("Hi-hat", palette.family(Family::Bend), style.key(if is_open { OPEN_HI_HAT } else { CLOSED_HI_HAT }, true))
        }
        PadKind::Control { channel, number, value } => {
            ("Control", palette.family(Family::Controls), format!("{}, ch {channel}", style.control(number, value)))
        }
    }
}

pub fn bank_choice(ui: &mut Ui, app: &mut App) {
    widgets::choice(
        ui,
        84.0,
        "Bank of pads (Z and X)",
        &mut app.settings.pads.bank,
        (0..BANKS).map(|bank| (bank, format!("Bank {}", bank + 1))),
    );
}

impl PadsView {
    pub fn switches(&mut self, ui: &mut Ui, app: &mut App) {
        bank_choice(ui, app);
        widgets::toggle(
            ui,
            &mut self.is_editing,
            "Edit pads",
            "Change what the last struck pad sends, and which incoming note plays it",
        );
        if self.is_editing {
            return self.editor(ui, app);
        }
        app.learn_pad(None);
        let mut is_open = app.is_hi_hat_open();
        if widgets::toggle(
            ui,
            &mut is_open,
            "Hi-hat open",
            "Its pedal (C). An input's foot controller or sustain pedal works it too.",
        )
        .changed()
        {
            app.rig.engine.send(Command::OpenHiHat(is_open));
        }
        weak(ui, "  Lower on a pad is louder");
    }

    fn editor(&mut self, ui: &mut Ui, app: &mut App) {
        let (style, is_learning) = (app.settings.style, app.learning_pad() == Some(self.selected));
        let pad = &mut app.settings.pads.banks[app.settings.pads.bank][self.selected];
        let own_or = |usual: PadKind| {
            if std::mem::discriminant(&usual) == std::mem::discriminant(&pad.kind) { pad.kind } else { usual }
        };
        let kinds =
            [PadKind::Drum(38), PadKind::HiHat, PadKind::Control { channel: 1, number: 1, value: 127 }].map(own_or);
        widgets::choice(
            ui,
            80.0,
            "Kind of pad",
            &mut pad.kind,
            kinds.map(|kind| (kind, look(kind, style, false, palette(ui)).0.to_owned())),
        );
        match &mut pad.kind {
            PadKind::Drum(key) => widgets::choice(
                ui,
                150.0,
                "Drum of the pad",
                key,
                (0..128).filter_map(|key| Some((key, names::drum(key)?.to_owned()))),
            ),
            PadKind::HiHat => {}
            PadKind::Control { channel, number, value } => {
                widgets::choice(
                    ui,
                    66.0,
                    "Channel of the pad",
                    channel,
                    (1..=16).map(|number| (number, format!("Ch {number}"))),
                );
                widgets::choice(ui, 120.0, "Controller of the pad", number, widgets::controllers(style, 0..128));
                renamed(
                    ui.add(widgets::number(value, 0..=127).speed(0.4)),
                    "Value of the pad",
                    "From 0 to 127. Drag, or click and type.",
                );
            }
        }
        if pad.learned.is_some() {
            pad.learned
                .take_if(|_| widgets::button(ui, "Forget the note", "No incoming note plays this pad").clicked());
        } else if widgets::toggle(
            ui,
            &mut { is_learning },
            if is_learning { "Play a note…" } else { "Learn a note" },
            "The next note from an input will play this pad",
        )
        .clicked()
        {
            app.learn_pad((!is_learning).then_some(self.selected));
        }
        if is_learning && app.rig.inputs.is_empty() {
            weak(ui, "No input is open.");
        }
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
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
                (self.selected, self.pointer_on) = (index, Some(index));
                app.strike_pad(index, velocity);
            }
            if self.pointer_on.take_if(|held| *held == index && !response.is_pointer_button_down_on()).is_some() {
                app.strike_pad(index, 0);
            }
            self.is_editing |= response.secondary_clicked();
            let name = self.paint(ui, app, index, rect);
            focus_ring(ui, &response);
            named(response, Role::Button, &name);
        }
    }

    /// Returns its name for screen readers.
    fn paint(&self, ui: &Ui, app: &App, index: usize, rect: Rect) -> String {
        let (pad, palette, style) = (app.settings.pads.current()[index], palette(ui), app.settings.style);
        let (kind, colour, sends) = look(pad.kind, style, app.is_hi_hat_open(), palette);
        let keys = match pad.kind {
            PadKind::Drum(key) => vec![key],
            PadKind::HiHat => vec![CLOSED_HI_HAT, OPEN_HI_HAT],
            PadKind::Control { .. } => Vec::new(),
        };
        let heard = keys
            .into_iter()
            .map(|key| app.monitor.traffic().glow(Channel::DRUMS, key, crate::ports::now()))
            .fold(0.0, f32::max);
        if heard > 0.0 {
            ui.ctx().request_repaint();
        }
        let is_edited = self.is_editing && self.selected == index;
        let fill = palette.canvas.lerp_to_gamma(colour, 0.1 + 0.3 * if app.is_pad_down(index) { 1.0 } else { heard });
        ui.painter().rect(
            rect,
            RADIUS,
            fill,
            if is_edited { Stroke::new(2.5, palette.text) } else { Stroke::new(1.0, colour) },
            StrokeKind::Inside,
        );
        let (inside, learned) = (
            rect.shrink2(vec2(8.0, 5.0)),
            pad.learned.map_or(String::new(), |key| format!("← {}   ", style.note(key))),
        );
        put_text(ui.painter(), inside, Align2::LEFT_TOP, kind, theme::strong(SMALL), colour);
        put_text(
            ui.painter(),
            inside,
            Align2::RIGHT_TOP,
            format!("{learned}{}", LETTERS[index]),
            theme::text(SMALL),
            palette.weak,
        );
        let font = super::explanation::fitting(ui, &sends, theme::strong, BODY + 1.0, inside.width());
        put_text(
            ui.painter(),
            inside.with_min_y(inside.top() + 8.0),
            Align2::CENTER_CENTER,
            &sends,
            font,
            palette.text,
        );
        format!("Pad {}: {kind}, {sends} {learned}", index + 1)
    }
}
