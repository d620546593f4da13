//! The top of the classroom: what is hidden, and the lesson's step with its task and its answer.

use super::Classroom;
use super::board::Board;
use crate::app::App;
use crate::app::lessons::{LessonsAction, Session, Source};
use crate::app::messages::MessagesAction;
use crate::app::settings::SettingsAction;
use crate::lesson::{Task, course};
use crate::midi::kind::Family;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::{Command, Dialog};
use crate::ui::theme::{self, palette};
use crate::ui::widgets::{self, renamed};
use egui::{Button, Key, Ui, vec2};

/// Of a step's words and of its task.
pub const STEP_HEIGHT: f32 = 112.0;

#[derive(Default)]
pub struct Heading {
    answer: String,
    has_asked: bool,
    was_typing: bool,
}

impl Heading {
    /// A field gives up the focus before Escape can be seen, so this frame and the one before count.
    pub fn was_typing(&mut self, ui: &Ui) -> bool {
        let is_typing = ui.ctx().text_edit_focused();
        std::mem::replace(&mut self.was_typing, is_typing) || is_typing
    }
}

fn is_last(session: &Session) -> bool {
    session.index() + 1 == session.lesson().steps.len()
}

/// The lesson of the course that follows this one.
fn next_lesson(session: &Session) -> Option<usize> {
    let Source::Course(index) = session.source() else { return None };
    Some(index + 1).filter(|next| *next < course::count())
}

pub fn go_on(session: &Session, actions: &mut Actions) {
    match next_lesson(session) {
        _ if !is_last(session) => actions.push(LessonsAction::GoTo(session.index() + 1)),
        Some(next) => actions.push(LessonsAction::BeginCourse(next)),
        None => actions.push(Command::Show(Dialog::Lessons)),
    }
}

fn title(app: &App) -> String {
    let Some(session) = app.lessons().session() else { return app.editor().document().name() };
    let lesson = session.lesson();
    let place = tr!("lesson-step-of", number = session.index() + 1, count = lesson.steps.len());
    let (right, tried) = session.score();
    let parts = match session.source() {
        Source::Course(index) => [tr!("lesson-numbered", number = index + 1), lesson.title.clone(), place],
        Source::Exercise => [
            lesson.title.clone(),
            tr!("lesson-question-of", number = session.index() + 1, count = lesson.steps.len()),
            if tried > 0 { tr!("lesson-score", right, tried) } else { String::new() },
        ],
        Source::File => [String::new(), lesson.title.clone(), place],
    };
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("  ·  ")
}

/// From the right.
fn step_buttons(ui: &mut Ui, session: &Session, actions: &mut Actions) {
    let next = match (is_last(session), next_lesson(session)) {
        (false, _) => tr!("lesson-next"),
        (true, Some(_)) => tr!("lesson-next-lesson"),
        (true, None) => tr!("lesson-finish"),
    };
    if ui.add(Button::new(next).selected(true)).on_hover_text(tr!("lesson-next-tip")).clicked() {
        go_on(session, actions);
    }
    if ui
        .add_enabled(session.index() > 0, Button::new(tr!("lesson-back")))
        .on_hover_text(tr!("lesson-back-tip"))
        .clicked()
    {
        actions.push(LessonsAction::GoTo(session.index() - 1));
    }
    if widgets::button(ui, tr!("lesson-again"), tr!("lesson-again-tip")).clicked() {
        actions.push(LessonsAction::GoTo(session.index()));
    }
}

impl Classroom {
    pub(super) fn heading(&mut self, board: &mut Board<'_>) {
        let app = board.app;
        let palette = palette(board.ui);
        let session = app.lessons().session();
        let has_task = session.is_some_and(|session| session.step().has_secret() || session.step().task.is_some());
        // The top line has no room to grow.
        let unit = board.unit;
        let top_line = 44.0 / app.settings().classroom_zoom.max(1.0);
        let height = top_line + if session.is_some() { 72.0 } else { 0.0 } + if has_task { 40.0 } else { 0.0 };
        let ground = board.rect.with_max_y(board.rect.top() + height * board.unit).expand2(vec2(200.0, 0.0));
        let mut painter = board.ui.painter().clone();
        // It reaches into the margins.
        painter.set_clip_rect(painter.clip_rect().expand2(vec2(200.0, 0.0)));
        painter.rect_filled(ground, 0, palette.panel);

        board.unit *= top_line / 44.0;
        let top = board.take_top(44.0).shrink2(vec2(0.0, 5.0 * board.unit));
        let free_to = board.controls(top, "heading", |ui, actions| {
            let mut free_to = top.right();
            widgets::on_the_right(ui, |ui| {
                match session {
                    Some(session) => step_buttons(ui, session, actions),
                    None if widgets::button(
                        ui,
                        tr!("lesson-add"),
                        &Command::Show(Dialog::AddStep).tip(tr!("lesson-add-tip")),
                    )
                    .clicked() =>
                    {
                        actions.push(Command::Show(Dialog::AddStep));
                    }
                    None => {}
                }
                self.hidden_kinds(ui, app, actions);
                free_to = ui.min_rect().left();
            });
            free_to
        });
        board.label(top.with_max_x((free_to - 10.0).max(top.left())), &title(app), theme::text, 20.0, palette.weak);
        board.unit = unit;
        if let Some(session) = session {
            let room = board.take_top(72.0).translate(vec2(0.0, -4.0 * board.unit));
            let is_over = session.source() == Source::Exercise && is_last(session) && session.is_revealed();
            let result = tr!("lesson-result", right = session.score().0, count = session.lesson().steps.len());
            board.label(room, if is_over { &result } else { &session.step().say }, theme::strong, 30.0, palette.text);
            if has_task {
                self.heading.task(board, session);
            }
        }
        board.take_top(8.0);
    }

    /// Whatever is left out is named, in every view.
    fn hidden_kinds(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let filter = self.filter(app);
        let hidden = Family::LIVE.into_iter().filter(|family| filter.hidden.contains(family));
        let mut names: Vec<String> = hidden.map(|family| family.label().to_owned()).collect();
        let has_preparation = filter.since.is_none() && app.messages().traffic().has_preparation;
        names.extend((has_preparation && filter.hides_preparation).then(|| tr!("classroom-set-up").to_owned()));
        names.extend(filter.is_narrowed().then(|| tr!("classroom-filtered").to_owned()));
        let shown: Vec<&str> =
            Family::LIVE.into_iter().filter(|family| !filter.hidden.contains(family)).map(Family::label).collect();
        let text = match names.len() {
            0 => tr!("classroom-none-hidden").to_owned(),
            5.. if names.len() + shown.len() == Family::LIVE.len() && !shown.is_empty() => {
                tr!("classroom-only", kinds = shown.join(", "))
            }
            _ => tr!("classroom-hidden", kinds = names.join(", ")),
        };
        let ink = if names.is_empty() { palette(ui).weak } else { palette(ui).warning };
        ui.visuals_mut().widgets.inactive.fg_stroke.color = ink;
        widgets::menu(ui, &text, tr!("classroom-hidden-tip"), |ui| {
            actions.edit(&app.settings().hidden_kinds, SettingsAction::HiddenKinds, |hidden| {
                for family in Family::LIVE {
                    if ui.checkbox(&mut !hidden.contains(&family), family.label()).clicked() && !hidden.remove(&family)
                    {
                        hidden.insert(family);
                    }
                }
            });
            if has_preparation {
                ui.checkbox(&mut self.shows_preparation, tr!("classroom-show-set-up"));
            }
            if filter.is_narrowed() && ui.button(tr!("classroom-clear-filter")).clicked() {
                actions.push(MessagesAction::SetFilter(Default::default()));
            }
        });
    }
}

impl Heading {
    fn task(&mut self, board: &mut Board<'_>, session: &Session) {
        let palette = palette(board.ui);
        let unit = board.unit;
        let room = board.take_top(40.0).translate(vec2(0.0, -4.0 * unit));
        let step = session.step();
        let is_done = session.mark().is_done;
        let free_from = board.controls(room, "task", |ui, actions| {
            if matches!(step.task, Some(Task::Write(_) | Task::Count(_))) && !session.is_revealed() {
                self.answer_field(ui, unit, actions);
            }
            if step.has_secret()
                && !session.is_revealed()
                && widgets::button(ui, tr!("lesson-reveal"), tr!("lesson-reveal-tip")).clicked()
            {
                actions.push(LessonsAction::Reveal);
            }
            ui.cursor().left()
        });
        let verdict = match (&step.task, session.objection()) {
            (Some(Task::Play(_)), _) if is_done && session.source() != Source::Exercise => {
                Some((format!("✓ {}", tr!("lesson-done")), palette.good))
            }
            (Some(_), _) if is_done => Some((format!("✓ {}", tr!("lesson-right")), palette.good)),
            (_, Some(objection)) => Some((objection.to_owned(), palette.danger)),
            (Some(Task::Play(_)), _) if !session.is_revealed() => {
                Some((tr!("lesson-waiting").to_owned(), palette.weak))
            }
            _ => None,
        };
        let mut rest = room.with_min_x(free_from.min(room.right()));
        let answer = Some(&step.answer).filter(|answer| session.is_revealed() && !answer.is_empty());
        if let Some((text, colour)) = verdict {
            let width = widgets::width_of(board.ui, &text, theme::strong((24.0 * unit).round())) + 16.0 * unit;
            board.label(rest, &text, theme::strong, 24.0, colour);
            rest.min.x = rest.right().min(rest.left() + width);
        }
        if let Some(answer) = answer {
            board.label(rest.expand2(vec2(0.0, 4.0 * unit)), answer, theme::text, 26.0, palette.accent);
        }
    }

    fn answer_field(&mut self, ui: &mut Ui, unit: f32, actions: &mut Actions) {
        let field = egui::TextEdit::singleline(&mut self.answer)
            .font(theme::mono((24.0 * unit).round()))
            .char_limit(200)
            .desired_width(260.0 * unit)
            .background_color(palette(ui).raised);
        let field = renamed(ui.add(field), tr!("lesson-answer"), tr!("lesson-answer-tip"));
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        let is_checked = widgets::button(ui, tr!("lesson-check"), tr!("lesson-check-tip")).clicked() || is_entered;
        if is_checked {
            actions.push(LessonsAction::Answer(self.answer.clone()));
        }
        if is_checked || !std::mem::replace(&mut self.has_asked, true) {
            field.request_focus();
        }
    }
}
