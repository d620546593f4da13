//! What comes in before any widget sees it: shortcuts, the typed piano, dropped files and the focus.

use super::Window;
use super::actions::{self, Action};
use super::edit_actions::Edit;
use crate::app::keyboard::{Finger, TYPED_VELOCITY};
use crate::app::pads::{BANKS, Instrument};
use crate::app::settings::OCTAVES;
use egui::{Context, Event, Key, Modifiers};

/// By position, named as on a US keyboard: the home row is the white keys from C.
const PIANO: [Key; 18] = {
    use Key::*;
    [A, W, S, E, D, F, T, G, Y, H, U, J, K, O, L, P, Semicolon, Quote]
};
const PADS: [Key; crate::engine::pads::PADS] = [Key::A, Key::S, Key::D, Key::F, Key::G, Key::H, Key::J, Key::K];
const OCTAVE_DOWN: Key = Key::Z;
const OCTAVE_UP: Key = Key::X;
const SUSTAIN: Key = Key::C;

impl Window {
    pub(super) fn take_input(&mut self, context: &Context) {
        let dropped: Vec<_> =
            context.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
        if !dropped.is_empty() {
            self.app.open(dropped);
        }
        let is_covered = self.dialog.is_some() || self.app.question.is_some();
        let is_typing = context.text_edit_focused();
        for event in context.input(|input| input.events.clone()) {
            if !is_covered {
                self.take_shortcut(context, &event);
            }
            match event {
                Event::Copy | Event::Cut | Event::Paste(_) if !(is_typing || is_covered) => {
                    let edit = match event {
                        Event::Copy => Edit::Copy,
                        Event::Cut => Edit::Cut,
                        _ => Edit::Paste,
                    };
                    let is_for_notes = self.can_edit(edit)
                        && !(edit == Edit::Copy && context.memory(|memory| memory.focused().is_some()));
                    if is_for_notes || edit == Edit::Copy {
                        self.perform(context, if is_for_notes { Action::Change(edit) } else { Action::CopyRows });
                    }
                }
                Event::WindowFocused(false) => self.app.release_keyboard(),
                Event::Key { key, physical_key, pressed, repeat: false, modifiers } => {
                    let plays = !(is_covered || is_typing || modifiers.command || modifiers.ctrl || modifiers.alt);
                    let has_pads =
                        self.app.pads.shown != Instrument::Keys && self.app.settings.shows_keys && !self.is_classroom;
                    self.type_piano(physical_key.unwrap_or(key), pressed, plays && !has_pads);
                    self.type_pads(physical_key.unwrap_or(key), pressed, plays && has_pads);
                }
                _ => {}
            }
        }
    }

    /// A release always counts, whatever has happened since the press.
    fn type_piano(&mut self, position: Key, pressed: bool, plays: bool) {
        let (app, semitones) = (&mut self.app, PIANO.iter().position(|key| *key == position).map(|index| index as u8));
        match (semitones, pressed) {
            (Some(semitones), false) => app.lift(Finger::Typed(semitones)),
            _ if !(pressed && plays) => {}
            (Some(semitones), _) => app.press_typed(semitones),
            _ if position == SUSTAIN => app.set_sustain(!app.keyboard.sustain),
            _ if position == OCTAVE_DOWN => app.settings.octave = (app.settings.octave - 1).max(*OCTAVES.start()),
            _ if position == OCTAVE_UP => app.settings.octave = (app.settings.octave + 1).min(*OCTAVES.end()),
            _ => {}
        }
    }

    fn type_pads(&mut self, position: Key, pressed: bool, plays: bool) {
        let app = &mut self.app;
        match (PADS.iter().position(|key| *key == position), pressed) {
            (Some(pad), false) => app.strike_pad(pad, 0),
            _ if !(pressed && plays) => {}
            (Some(pad), _) => app.strike_pad(pad, TYPED_VELOCITY),
            _ if position == SUSTAIN => app.rig.engine.send(crate::engine::Command::OpenHiHat(!app.is_hi_hat_open())),
            _ if position == OCTAVE_DOWN => app.settings.pads.bank = app.settings.pads.bank.saturating_sub(1),
            _ if position == OCTAVE_UP => app.settings.pads.bank = (app.settings.pads.bank + 1).min(BANKS - 1),
            _ => {}
        }
    }

    /// Whether something else has a better claim on an action's key.
    fn is_key_taken(&self, context: &Context, action: Action, key: Key) -> bool {
        let is_typing = context.text_edit_focused();
        match action {
            // The arrows belong to whatever has the focus, and in the classroom to the lesson.
            Action::Change(Edit::Transpose(_) | Edit::Nudge(_) | Edit::Resize(_) | Edit::Velocity(_)) => {
                self.is_classroom
                    || context.memory(|memory| memory.focused().is_some())
                    || egui::Popup::is_any_open(context)
            }
            Action::Change(Edit::AddNote | Edit::SelectNeighbour { .. }) => is_typing || self.is_classroom,
            Action::Change(_) => is_typing,
            _ => {
                is_typing
                    && matches!(
                        key,
                        Key::Space | Key::Home | Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown
                    )
            }
        }
    }

    /// Shortcuts follow the letter, not the position. Several in one frame act in their order.
    fn take_shortcut(&mut self, context: &Context, event: &Event) {
        let &Event::Key { key, pressed: true, repeat, modifiers, .. } = event else { return };
        let others = [
            (Action::Larger, Modifiers::COMMAND, Key::Equals),
            (Action::Change(Edit::Redo), Modifiers::COMMAND, Key::Y),
            (Action::Change(Edit::Delete), Modifiers::NONE, Key::Backspace),
        ];
        let bound = actions::all()
            .filter_map(|action| action.shortcut().map(|shortcut| (action, shortcut.modifiers, shortcut.logical_key)))
            .chain(others);
        let fitting = bound.filter(|(action, wanted, its_key)| {
            *its_key == key
                && modifiers.matches_logically(*wanted)
                && self.is_possible(*action)
                && !self.is_key_taken(context, *action, key)
        });
        // A shortcut fits with Shift or Alt held too, so one that needs them wins.
        let Some((action, ..)) = fitting.max_by_key(|(_, wanted, _)| wanted.shift || wanted.alt) else { return };
        context.input_mut(|input| input.events.retain(|other| other != event));
        if !(repeat && key == Key::Space) {
            self.perform(context, action);
        }
        // Or an arrow would move the focus as well.
        context.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    }
}
