//! What comes in before any widget sees it: shortcuts, the typed piano, dropped files and the focus.

use super::commands::{Command, Dialog, Edit};
use super::{Window, menus};
use crate::app::instruments::InstrumentsAction;
use crate::app::instruments::keyboard::{Finger, TYPED_VELOCITY};
use crate::app::library::LibraryAction;
use crate::app::settings::SettingsAction;
use crate::app::settings::layout::Instrument;
use crate::app::settings::pads::PadSettings;
use crate::app::{Action, App};
use egui::{Context, Event, Key, KeyboardShortcut, Modifiers};

/// By position, named as on a US keyboard: the home row is the white keys from C.
const PIANO: [Key; 18] = {
    use Key::*;
    [A, W, S, E, D, F, T, G, Y, H, U, J, K, O, L, P, Semicolon, Quote]
};
const PADS: [Key; crate::engine::pads::PADS] = [Key::A, Key::S, Key::D, Key::F, Key::G, Key::H, Key::J, Key::K];
/// An octave, or a bank of pads.
const DOWN: Key = Key::Z;
const UP: Key = Key::X;
const PEDAL: Key = Key::C;
const OTHER_SHORTCUTS: [(Command, KeyboardShortcut); 7] = [
    // A desktop that takes these keys itself passes them on through MPRIS instead.
    (Command::PlayOrPause, KeyboardShortcut::new(Modifiers::NONE, Key::MediaPlayPause)),
    (Command::Stop, KeyboardShortcut::new(Modifiers::NONE, Key::MediaStop)),
    (Command::NextSong, KeyboardShortcut::new(Modifiers::NONE, Key::MediaTrackNext)),
    (Command::PreviousSong, KeyboardShortcut::new(Modifiers::NONE, Key::MediaTrackPrevious)),
    (Command::Larger, KeyboardShortcut::new(Modifiers::COMMAND, Key::Equals)),
    (Command::Edit(Edit::Redo), KeyboardShortcut::new(Modifiers::COMMAND, Key::Y)),
    (Command::Edit(Edit::Delete), KeyboardShortcut::new(Modifiers::NONE, Key::Backspace)),
];

fn semitones_of(position: Key) -> Option<u8> {
    PIANO.iter().position(|key| *key == position).map(|index| index as u8)
}

fn pad_of(position: Key) -> Option<usize> {
    PADS.iter().position(|key| *key == position)
}

fn piano_action(position: Key, app: &App) -> Option<Action> {
    Some(match position {
        PEDAL => InstrumentsAction::SetSustain(!app.instruments().keyboard().is_sustained()).into(),
        DOWN => SettingsAction::Octave(app.settings().octave - 1).into(),
        UP => SettingsAction::Octave(app.settings().octave + 1).into(),
        _ => InstrumentsAction::PressTyped(semitones_of(position)?).into(),
    })
}

fn pad_action(position: Key, app: &App) -> Option<Action> {
    let pads = &app.settings().pads;
    let choose = |bank: usize| SettingsAction::Pads(Box::new(PadSettings { bank, ..pads.clone() })).into();
    Some(match position {
        PEDAL => InstrumentsAction::OpenHiHat(!app.playback().status().is_hi_hat_open).into(),
        DOWN => choose(pads.bank.saturating_sub(1)),
        UP => choose(pads.bank + 1),
        _ => InstrumentsAction::StrikePad { pad: pad_of(position)?, velocity: TYPED_VELOCITY }.into(),
    })
}

impl Window {
    /// Each event is carried out before the next is looked at.
    pub(super) fn take_input(&mut self, context: &Context) {
        let dropped: Vec<_> =
            context.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
        if !dropped.is_empty() {
            self.perform(context, LibraryAction::Open(dropped).into());
        }
        let is_covered = self.is_covered();
        let is_free = !is_covered && !context.text_edit_focused();
        for event in context.input(|input| input.events.clone()) {
            if !is_covered {
                self.take_shortcut(context, &event);
            }
            match event {
                Event::Copy if is_free => self.take_clipboard(context, Edit::Copy),
                Event::Cut if is_free => self.take_clipboard(context, Edit::Cut),
                Event::Paste(_) if is_free => self.take_clipboard(context, Edit::Paste),
                Event::WindowFocused(false) => self.perform(context, InstrumentsAction::ReleaseAll.into()),
                Event::Key { key, physical_key, pressed: false, .. } => self.lift(context, physical_key.unwrap_or(key)),
                Event::Key { key, physical_key, repeat: false, modifiers, .. }
                    if is_free && !(modifiers.command || modifiers.ctrl || modifiers.alt) =>
                {
                    self.press(context, physical_key.unwrap_or(key));
                }
                _ => {}
            }
        }
    }

    /// With no notes to copy, or with a list in focus, it is the monitor's rows that are copied.
    fn take_clipboard(&mut self, context: &Context, edit: Edit) {
        let has_focus = context.memory(|memory| memory.focused().is_some());
        if edit == Edit::Copy && (has_focus || !edit.is_possible(self.app.editor())) {
            self.perform(context, Command::CopyRows.into());
        } else if Command::Edit(edit).is_possible(&self.app) && !self.is_classroom() {
            self.perform(context, Command::Edit(edit).into());
        }
    }

    fn press(&mut self, context: &Context, position: Key) {
        let layout = self.app.settings().layout();
        let has_pads = layout.instrument != Instrument::Keys && layout.shows_keys && !self.is_classroom();
        let action = if has_pads { pad_action(position, &self.app) } else { piano_action(position, &self.app) };
        if let Some(action) = action {
            self.perform(context, action.into());
        }
    }

    /// A release always counts, whatever has happened since the press.
    fn lift(&mut self, context: &Context, position: Key) {
        if let Some(semitones) = semitones_of(position) {
            self.perform(context, InstrumentsAction::Lift(Finger::Typed(semitones)).into());
        }
        if let Some(pad) = pad_of(position) {
            self.perform(context, InstrumentsAction::StrikePad { pad, velocity: 0 }.into());
        }
    }

    /// Whether something else has a better claim on a command's key.
    fn is_key_taken(&self, context: &Context, command: Command, key: Key) -> bool {
        let is_typing = context.text_edit_focused();
        match command {
            // Nothing there would show what an edit had done.
            Command::Edit(_) | Command::Use(_) | Command::Switch(_) if self.is_classroom() => true,
            Command::StepEntry | Command::Show(Dialog::Mark | Dialog::Vary) if self.is_classroom() => true,
            // The arrows belong to whatever has the focus.
            Command::Edit(Edit::Transpose(_) | Edit::Nudge(_) | Edit::Resize(_) | Edit::Velocity(_)) => {
                context.memory(|memory| memory.focused().is_some()) || egui::Popup::is_any_open(context)
            }
            // On some keyboards Alt and a digit is a character.
            Command::Edit(_) | Command::Use(_) | Command::Switch(_) => is_typing,
            _ => {
                is_typing
                    && matches!(
                        key,
                        Key::Space | Key::Home | Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown
                    )
            }
        }
    }

    /// Shortcuts follow the letter, not the position.
    fn take_shortcut(&mut self, context: &Context, event: &Event) {
        let &Event::Key { key, pressed: true, repeat, modifiers, .. } = event else { return };
        let bound = menus::commands().filter_map(|command| Some((command, command.shortcut()?))).chain(OTHER_SHORTCUTS);
        let fitting = bound
            .filter(|(_, shortcut)| shortcut.logical_key == key && modifiers.matches_logically(shortcut.modifiers));
        let free =
            fitting.filter(|(command, _)| command.is_possible(&self.app) && !self.is_key_taken(context, *command, key));
        // A shortcut fits with Shift or Alt held too, so one that needs them wins.
        let Some((command, _)) = free.max_by_key(|(_, shortcut)| shortcut.modifiers.shift || shortcut.modifiers.alt)
        else {
            return;
        };
        context.input_mut(|input| input.events.retain(|other| other != event));
        if !(repeat && key == Key::Space) {
            self.perform(context, command.into());
        }
        // Or an arrow would move the focus as well.
        context.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    }
}
