//! The dialog that lists lessons and exercises, and the teacher's own lesson.

mod add_step;
mod handout;

pub use add_step::Capture;

use super::action::Actions;
use super::widgets::{self, renamed, weak};
use crate::app::App;
use crate::app::lessons::{DraftAction, LessonsAction, Source};
use crate::app::library::LibraryAction;
use crate::app::library::dialogs::Purpose;
use crate::language::Language;
use crate::lesson::exercises::Exercise;
use crate::lesson::file::{self, LONGEST_TEXT};
use crate::lesson::{Lesson, Step, Task, View, course};
use crate::tr;
use egui::{Button, TextEdit, Ui};

#[derive(Default)]
pub struct LessonsDialog {
    /// With the language that it is in.
    course: Option<(Language, Vec<Lesson>)>,
}

pub fn view_name(view: View) -> &'static str {
    match view {
        View::Messages => tr!("classroom-view-messages"),
        View::File => tr!("classroom-view-file"),
        View::Roll => tr!("classroom-view-roll"),
        View::Staff => tr!("classroom-view-staff"),
        View::Channels => tr!("classroom-view-channels"),
        View::Clock => tr!("classroom-view-clock"),
        View::Cable => tr!("classroom-view-cable"),
        View::Ports => tr!("classroom-view-ports"),
        View::Send => tr!("classroom-view-send"),
    }
}

/// `lesson` is only made at a click.
fn handout_button(ui: &mut Ui, app: &App, title: &str, lesson: impl FnOnce() -> Lesson, actions: &mut Actions) {
    if renamed(ui.button(tr!("lessons-handout")), &tr!("lessons-handout-of", title), tr!("lessons-handout-tip"))
        .clicked()
    {
        let lesson = lesson();
        let style = app.settings().style;
        actions.push(LibraryAction::Write(
            Purpose::SaveHandout,
            Box::new(move |_| Ok(handout::write(&lesson, style).into_bytes())),
        ));
    }
}

/// A wide button with a handout's beside it. Returns whether it was clicked.
fn entry(ui: &mut Ui, app: &App, title: &str, lesson: impl FnOnce() -> Lesson, actions: &mut Actions) -> bool {
    let start = |ui: &mut Ui| {
        let width = ui.available_width()
            - widgets::width_of(ui, tr!("lessons-handout"), super::theme::text(super::theme::BODY))
            - 28.0;
        let button = ui.add_sized([width, 26.0], Button::new(title).right_text("").truncate());
        handout_button(ui, app, title, lesson, actions);
        button.on_hover_text(tr!("lessons-start-tip")).clicked()
    };
    let is_clicked = ui.horizontal(start).inner;
    if is_clicked {
        ui.close();
    }
    is_clicked
}

impl LessonsDialog {
    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        self.course.take_if(|(language, _)| *language != Language::current());
        let (_, course) = self.course.get_or_insert_with(|| (Language::current(), course::all()));
        ui.spacing_mut().item_spacing.y = 3.0;
        for (index, lesson) in course.iter().enumerate() {
            if entry(ui, app, &format!("{}.  {}", index + 1, lesson.title), || lesson.clone(), actions) {
                actions.push(LessonsAction::BeginCourse(index));
            }
        }
        ui.add_space(4.0);
        widgets::heading(ui, tr!("lessons-exercises"));
        for exercise in Exercise::ALL {
            let draw = || exercise.draw(fastrand::u64(..), app.settings().style);
            if entry(ui, app, exercise.title(), draw, actions) {
                actions.push(LessonsAction::Begin(draw(), Source::Exercise));
            }
        }
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            if widgets::button(ui, tr!("lessons-open"), tr!("lessons-open-tip")).clicked() {
                actions.push(LibraryAction::Ask(Purpose::OpenLesson));
                ui.close();
            }
            if widgets::button(ui, tr!("lessons-own"), tr!("lessons-own-tip")).clicked() {
                actions.push(super::commands::Command::Show(super::commands::Dialog::OwnLesson));
            }
            if let Some(session) = app.lessons().session() {
                handout_button(ui, app, &session.lesson().title, || session.lesson().clone(), actions);
                if widgets::button(ui, tr!("lesson-end"), tr!("lesson-end-tip")).clicked() {
                    actions.push(LessonsAction::End);
                    ui.close();
                }
            }
        });
    }
}

fn text_field(ui: &mut Ui, text: &mut String, name: &str, width: f32) -> egui::Response {
    let field =
        TextEdit::singleline(text).hint_text(name).char_limit(LONGEST_TEXT).margin(egui::Margin::symmetric(6, 4));
    renamed(ui.add(field.desired_width(width)), name, name)
}

/// What a step asks for, sends or shows.
fn bytes_of(step: &Step) -> String {
    match &step.task {
        Some(Task::Play(pattern) | Task::Write(pattern)) => pattern.to_string(),
        _ if step.send.is_empty() => step.example.clone(),
        _ => step.send.to_string(),
    }
}

/// The teacher's own lesson.
pub fn own(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let draft = app.lessons().draft();
    let lesson = draft.lesson();
    let change = |action: DraftAction| LessonsAction::Draft(action);
    if lesson.steps.is_empty() {
        weak(ui, tr!("lessons-own-empty"));
    } else {
        actions.edit(
            &lesson.title,
            |title| change(DraftAction::Retitle(title)),
            |title| {
                text_field(ui, title, tr!("lessons-title"), ui.available_width() - 14.0);
            },
        );
    }
    for (index, step) in lesson.steps.iter().enumerate() {
        ui.horizontal(|ui| {
            let number = index + 1;
            ui.add_sized([104.0, 24.0], egui::Label::new(format!("{number}. {}", view_name(step.view))).truncate());
            actions.edit(
                &step.say,
                |say| change(DraftAction::Reword(index, say)),
                |say| {
                    text_field(ui, say, &tr!("lessons-step-text", number), ui.available_width() - 96.0);
                },
            );
            for (sign, name, action) in [
                ("↑", tr!("lessons-move-up", number), DraftAction::MoveUp(index)),
                ("×", tr!("lessons-remove", number), DraftAction::Remove(index)),
            ] {
                if renamed(ui.button(sign), &name, &name).clicked() {
                    actions.push(change(action));
                }
            }
        });
        ui.horizontal(|ui| {
            let bytes = bytes_of(step);
            ui.add_sized([104.0, 24.0], egui::Label::new(egui::RichText::new(bytes).monospace().weak()).truncate());
            let changed = |answer| change(DraftAction::ChangeAnswer(index, answer));
            actions.edit(&step.answer, changed, |answer| {
                text_field(ui, answer, &tr!("lessons-step-answer", number = index + 1), ui.available_width() - 96.0);
            });
        });
    }
    ui.horizontal_wrapped(|ui| {
        if !lesson.steps.is_empty() {
            if widgets::button(ui, tr!("lessons-try"), tr!("lessons-start-tip")).clicked() {
                actions.push(LessonsAction::Begin(lesson.clone(), Source::File));
                ui.close();
            }
            if widgets::button(ui, tr!("lessons-save"), tr!("lessons-save-tip")).clicked() {
                let lesson = lesson.clone();
                actions.push(LibraryAction::Write(Purpose::SaveLesson, Box::new(move |_| file::write(&lesson))));
            }
            handout_button(ui, app, &lesson.title, || lesson.clone(), actions);
            if widgets::button(ui, tr!("lessons-afresh"), tr!("lessons-afresh-tip")).clicked() {
                actions.push(change(DraftAction::Replace(Lesson::default())));
            }
        }
        if let Some(session) = app.lessons().session().filter(|session| session.lesson() != lesson)
            && widgets::button(ui, tr!("lessons-copy"), tr!("lessons-copy-tip")).clicked()
        {
            actions.push(change(DraftAction::Replace(session.lesson().clone())));
        }
        if draft.can_undo() && widgets::button(ui, tr!("lessons-undo"), tr!("lessons-undo-tip")).clicked() {
            actions.push(change(DraftAction::Undo));
        }
    });
}
