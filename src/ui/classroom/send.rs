//! Bytes typed for the class: explained as they are written, and sent on request.

use super::board::Board;
use crate::app::App;
use crate::app::messages::MessagesAction;
use crate::lesson::Step;
use crate::lesson::file::LONGEST_EXAMPLE;
use crate::monitor::example::Form;
use crate::monitor::explain::Explanation;
use crate::tr;
use crate::ui::messages::typed::{self, Typed};
use crate::ui::theme::{self, palette};
use crate::ui::widgets::{self, renamed};
use egui::{Button, Key, TextEdit};
use std::sync::Arc;

pub struct SendForm {
    text: String,
    form: Form,
    /// How many rows before the last the explained one is.
    back: usize,
}

impl Default for SendForm {
    fn default() -> Self {
        Self { text: "90 3C 64".to_owned(), form: Form::Messages, back: 0 }
    }
}

fn form_name(form: Form) -> &'static str {
    match form {
        Form::Messages => tr!("classroom-form-messages"),
        Form::File => tr!("classroom-form-file"),
        Form::Number => tr!("classroom-form-number"),
        Form::Packets => tr!("classroom-form-packets"),
    }
}

fn prepared(app: &App) -> &[u8] {
    app.lessons().session().map_or(&[], |session| &session.step().prepare)
}

impl SendForm {
    /// Empty where a lesson could not hold it.
    pub fn example(&self) -> (String, Form) {
        let is_readable = !Typed::read(&self.text, self.form, &[], Default::default()).items.is_empty();
        (if is_readable { self.text.clone() } else { String::new() }, self.form)
    }

    pub fn set_example(&mut self, step: &Step) {
        *self = match step.example.is_empty() {
            true => Self::default(),
            false => Self { text: step.example.clone(), form: step.form, back: 0 },
        };
    }

    /// As it has been edited since, if the step has one.
    pub fn steps_example(&self, app: &App) -> Option<Typed> {
        app.lessons().session().filter(|session| !session.step().example.is_empty() && self.form == Form::Messages)?;
        Some(Typed::read(&self.text, self.form, prepared(app), app.style()))
    }

    pub fn move_by(&mut self, rows: isize) {
        self.back = self.back.saturating_add_signed(-rows);
    }

    pub fn show(&mut self, board: &mut Board<'_>) -> Option<Arc<Explanation>> {
        let app = board.app;
        let typed = Typed::read(&self.text, self.form, prepared(app), app.style());
        self.field(board, &typed);
        let palette = palette(board.ui);
        if let Some(remark) = typed.remark() {
            let room = board.take_top(28.0);
            board.label(room, remark, theme::text, 22.0, palette.weak);
        }
        if let Some(refusal) = &typed.refusal {
            let room = board.take_top(56.0);
            board.label(room, refusal, theme::text, 22.0, palette.danger);
        }
        let last = typed.items.len().checked_sub(1)?;
        self.back = self.back.min(last);
        let current = last - self.back;
        let is_tall = typed.items[current].explanation.comparison.is_some();
        let count =
            if last == 0 && (is_tall || board.is_veiled) { 0 } else { (last + 1).min(if is_tall { 1 } else { 3 }) };
        let first = (current + 1).saturating_sub(count);
        for (index, item) in typed.items.iter().enumerate().skip(first).take(count) {
            let room = board.take_top(board.row_height());
            if board.row(room, &item.words, None, index == current && last > 0) {
                self.back = last - index;
            }
        }
        board.explain(&typed.items[current].explanation);
        Some(Arc::new(typed.items[current].explanation.clone()))
    }

    fn field(&mut self, board: &mut Board<'_>, typed: &Typed) {
        let unit = board.unit;
        let channel = board.app.instruments().keyboard().channel();
        let room = board.take_top(48.0);
        board.take_top(4.0);
        board.controls(room, "send", |ui, actions| {
            widgets::on_the_right(ui, |ui| {
                widgets::menu(ui, tr!("send-presets"), tr!("send-presets-tip"), |ui| {
                    let before = self.text.clone();
                    typed::presets(ui, &mut self.text, channel);
                    if self.text != before {
                        self.form = Form::Messages;
                    }
                });
                widgets::menu(
                    ui,
                    &tr!("classroom-form", form = form_name(self.form)),
                    tr!("classroom-form-tip"),
                    |ui| {
                        for form in [Form::Messages, Form::File, Form::Number, Form::Packets] {
                            ui.selectable_value(&mut self.form, form, form_name(form));
                        }
                    },
                );
                let button = ui.add_enabled(typed.messages().is_some(), Button::new(tr!("send-button")).selected(true));
                let is_clicked = renamed(button, tr!("send-button-name"), tr!("send-button-tip")).clicked();
                let width = ui.available_width() - 12.0;
                let size = (width / (0.61 * self.text.len() as f32)).clamp(18.0 * unit, 30.0 * unit).floor();
                let field = TextEdit::singleline(&mut self.text)
                    .font(theme::mono(size))
                    .char_limit(LONGEST_EXAMPLE / 4)
                    .desired_width(width)
                    .background_color(palette(ui).raised);
                let field = renamed(ui.add(field), tr!("send-bytes"), tr!("send-hex-tip"));
                if field.changed() {
                    self.back = 0;
                }
                if is_clicked || field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
                    for message in typed.messages().unwrap_or_default() {
                        actions.push(MessagesAction::Send(message.clone()));
                    }
                }
            });
        });
    }
}
