//! The dialog of what begins at one place of the song: a marker, a tempo, a meter, a key.

use crate::app::editor::Editor;
use crate::song::Tick;
use crate::song::edit::{OwnedBody, conductor, text};
use crate::song::meta::{self, KEY, MARKER, METER, TEMPO};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::palette;
use crate::ui::widgets::{self, renamed, weak};
use egui::{Button, Key, RichText, TextEdit, Ui};

const KINDS: [u8; 4] = [MARKER, TEMPO, METER, KEY];

#[derive(Default)]
pub struct MarkDialog {
    tick: Tick,
    /// One for each kind; empty where none begins here.
    texts: [String; 4],
    has_asked: bool,
    refusal: Option<String>,
}

fn text_at(editor: &Editor, kind: u8, tick: Tick) -> String {
    let song = editor.song();
    let own = conductor::in_force(song, kind, tick).filter(|event| song.tick_of(*event) == tick);
    own.map_or(String::new(), |event| text::to_text(song.body(event), editor.document().words.encoding))
}

impl MarkDialog {
    pub fn at(tick: Tick, editor: &Editor) -> Self {
        Self { tick, texts: KINDS.map(|kind| text_at(editor, kind, tick)), ..Self::default() }
    }

    fn changes(&self, editor: &Editor) -> Result<Vec<(u8, Option<OwnedBody>)>, String> {
        let change = |(kind, typed): (u8, &String)| {
            let typed = Some(typed.trim()).filter(|typed| !typed.is_empty());
            Ok((
                kind,
                typed.map(|typed| text::meta_from_text(kind, typed, editor.document().words.encoding)).transpose()?,
            ))
        };
        KINDS
            .into_iter()
            .zip(&self.texts)
            .filter(|(kind, typed)| **typed != text_at(editor, *kind, self.tick))
            .map(change)
            .collect()
    }

    pub fn show(&mut self, ui: &mut Ui, editor: &Editor, actions: &mut Actions) {
        let song = editor.song();
        weak(ui, tr!("mark-place", place = song.meter.bar_beat(self.tick.into())));
        let mut is_entered = widgets::is_entered(ui);
        for (kind, typed) in KINDS.into_iter().zip(&mut self.texts) {
            let before = conductor::value_at(song, kind, self.tick).filter(|_| kind != MARKER);
            let hint =
                before.map_or(String::new(), |owned| text::to_text(owned.body(), editor.document().words.encoding));
            widgets::field(ui, meta::label(kind), |ui, _| {
                let field =
                    TextEdit::singleline(typed).hint_text(hint).char_limit(200).margin(egui::Margin::symmetric(6, 4));
                let tip = text::hint(crate::song::Body::Meta { kind, data: &[] });
                let response = renamed(ui.add(field), &tr!("mark-field", kind = meta::label(kind)), tip);
                if !std::mem::replace(&mut self.has_asked, true) {
                    response.request_focus();
                }
                is_entered |= response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            });
        }
        if let Some(reason) = &self.refusal {
            ui.label(RichText::new(tr!("mark-refused", reason)).color(palette(ui).danger));
        }
        if ui.add(Button::new(tr!("mark-set")).selected(true)).on_hover_text(tr!("mark-set-tip")).clicked()
            || is_entered
        {
            match self.changes(editor) {
                Err(reason) => self.refusal = Some(reason),
                Ok(changes) => {
                    actions.push(editor.draft("edit-mark", |draft| {
                        for (kind, owned) in changes {
                            draft.conduct(self.tick, kind, owned);
                        }
                    }));
                    ui.close();
                }
            }
        }
    }
}
