//! What must be answered before work could be lost.

use crate::app::App;
use crate::app::document::file_name;
use crate::app::document::saving::Loss;
use crate::app::library::{Answer, LibraryAction, Question};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::widgets::{self, modal};
use egui::{Button, Context};

struct Wording {
    title: &'static str,
    text: String,
    /// The first loses nothing, so Enter may give it.
    answers: Vec<(&'static str, Answer)>,
}

fn wording(question: &Question, app: &App) -> Wording {
    match question {
        Question::Replace { saving, loss: loss @ Loss::Packets(_) } => Wording {
            title: tr!("question-midi1"),
            text: tr!("question-midi1-text", name = file_name(&saving.path), loss),
            answers: vec![(tr!("question-go-back"), Answer::Cancel), (tr!("question-save-so"), Answer::Yes)],
        },
        Question::Replace { saving, loss: Loss::OthersChanges } => Wording {
            title: tr!("question-changed"),
            text: tr!("question-changed-text", name = file_name(&saving.path)),
            answers: vec![
                (tr!("question-save-copy"), Answer::Elsewhere),
                (tr!("question-open-changed"), Answer::Discard),
                (tr!("question-replace"), Answer::Yes),
                (tr!("question-go-back"), Answer::Cancel),
            ],
        },
        Question::Replace { saving, loss } => Wording {
            title: tr!("question-less"),
            text: tr!("question-less-text", name = file_name(&saving.path), loss),
            answers: vec![(tr!("question-keep-file"), Answer::Cancel), (tr!("question-replace"), Answer::Yes)],
        },
        Question::ReplaceAudio { existing, .. } => Wording {
            title: tr!("question-earlier"),
            text: tr!("question-earlier-text", name = file_name(&existing[0]), more = existing.len() - 1),
            answers: vec![
                (tr!("question-keep-earlier"), Answer::Cancel),
                (tr!("question-replace-earlier"), Answer::Yes),
            ],
        },
        Question::Unsaved(_) => Wording {
            title: tr!("question-unsaved"),
            text: tr!("question-unsaved-text", name = app.editor().document().name()),
            answers: vec![
                (tr!("question-save"), Answer::Yes),
                (tr!("question-discard"), Answer::Discard),
                (tr!("question-go-back"), Answer::Cancel),
            ],
        },
        Question::Recover(_, document) => Wording {
            title: tr!("question-recovery"),
            text: tr!("question-recovery-text", name = document.name(), count = document.song.note_count()),
            answers: vec![
                (tr!("question-recover"), Answer::Yes),
                (tr!("question-discard-it"), Answer::Discard),
                (tr!("question-later"), Answer::Cancel),
            ],
        },
    }
}

pub fn show(context: &Context, app: &App, actions: &mut Actions) {
    let Some(question) = app.library().question() else { return };
    let Wording { title, text, answers } = wording(question, app);
    let mut given = None;
    let is_closed = modal::show(context, "question", title, |ui| {
        ui.label(text);
        ui.horizontal_wrapped(|ui| {
            for (place, (text, answer)) in answers.into_iter().enumerate() {
                let is_default = place == 0;
                if ui.add(Button::new(text).selected(is_default)).clicked() || is_default && widgets::is_entered(ui) {
                    given = given.or(Some(answer));
                }
            }
        });
    });
    if let Some(answer) = given.or(is_closed.then_some(Answer::Cancel)) {
        actions.push(LibraryAction::Answer(answer));
    }
}
