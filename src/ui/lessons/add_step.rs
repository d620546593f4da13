//! The dialog that makes a step of what the classroom shows.

use super::{text_field, view_name};
use crate::app::App;
use crate::app::lessons::{DraftAction, LessonsAction};
use crate::formats::smf;
use crate::lesson::{LessonSong, Pattern, Script, Step, Task, View};
use crate::midi::message::hex_start;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::palette;
use crate::ui::widgets::{self, weak};
use egui::{Button, Key, RichText, Ui};

/// What a step does with the message that was on show.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Use {
    #[default]
    Send,
    Wait,
    Write,
    Neither,
}

#[derive(Default)]
pub struct Capture {
    step: Step,
    messages: Vec<Vec<u8>>,
    what_for: Use,
    has_asked: bool,
    /// The open song as a file, once it has been needed.
    song: Option<Option<LessonSong>>,
}

impl Capture {
    pub fn new(step: Step, messages: Vec<Vec<u8>>) -> Self {
        Self { step, messages, ..Self::default() }
    }

    fn song(&mut self, app: &App) -> Option<&LessonSong> {
        let song = app.editor().song();
        let is_needed = self.step.plays || self.step.view.needs_song() && song.note_count() > 0;
        let source = &app.editor().document().source.bytes;
        // The File view's offsets are those of the file as it was read.
        let is_as_read = !app.editor().document().is_source_stale && source.starts_with(b"MThd");
        let bytes = || if is_as_read { Some(source.clone()) } else { smf::write(song).ok() };
        is_needed.then(|| self.song.get_or_insert_with(|| bytes().map(LessonSong::Own)).as_ref())?
    }

    fn finished(&self) -> Step {
        let mut step = self.step.clone();
        match (self.what_for, self.messages.last()) {
            (Use::Send, Some(_)) => step.send = Script::of(&self.messages.concat()).unwrap_or_default(),
            (Use::Wait, Some(last)) => step.task = Some(Task::Play(Pattern::like(last))),
            (Use::Write, Some(_)) => {
                step.task = Some(Task::Write(Pattern::exactly(&self.messages.concat())));
                // Any other view would print the answer.
                if step.view == View::Staff {
                    step.send = Script::of(&self.messages.concat()).unwrap_or_default();
                }
            }
            _ => {}
        }
        step
    }

    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let draft = app.lessons().draft().lesson();
        weak(ui, tr!("add-step-about", number = draft.steps.len() + 1, view = view_name(self.step.view)));
        let width = ui.available_width() - 14.0;
        let say = text_field(ui, &mut self.step.say, tr!("add-step-say"), width);
        if !std::mem::replace(&mut self.has_asked, true) {
            say.request_focus();
        }
        let answer = text_field(ui, &mut self.step.answer, tr!("add-step-answer"), width);
        ui.checkbox(&mut self.step.veils, tr!("add-step-veil"));
        if self.step.view != View::Send {
            ui.checkbox(&mut self.step.plays, tr!("add-step-play"));
        }
        if !self.messages.is_empty() {
            let bytes = hex_start(&self.messages.concat(), 12);
            ui.radio_value(&mut self.what_for, Use::Send, tr!("add-step-send", bytes));
            ui.radio_value(&mut self.what_for, Use::Wait, tr!("add-step-wait"));
            ui.radio_value(&mut self.what_for, Use::Write, tr!("add-step-write"));
            ui.radio_value(&mut self.what_for, Use::Neither, tr!("add-step-neither"));
        }
        if self.song(app).is_some_and(|song| draft.song.as_ref().is_some_and(|theirs| theirs != song)) {
            ui.label(RichText::new(tr!("add-step-other-song")).color(palette(ui).warning));
        }
        let has_words = !self.step.say.trim().is_empty();
        let is_entered = (say.lost_focus() || answer.lost_focus()) && ui.input(|input| input.key_pressed(Key::Enter));
        let button = ui.add_enabled(has_words, Button::new(tr!("add-step-add")).selected(true));
        let button = button.on_hover_text(tr!("lesson-add-tip")).on_disabled_hover_text(tr!("add-step-say"));
        if has_words && (button.clicked() || is_entered || widgets::is_entered(ui)) {
            let song = self.song(app).cloned();
            actions.push(LessonsAction::Draft(DraftAction::Add(
                Box::new(self.finished()),
                song,
                app.style().note_names,
            )));
            ui.close();
        }
    }
}
