//! The list of what was mended in the open file.

use crate::app::editor::Editor;
use crate::app::settings::layout::SongView;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::Command;
use crate::ui::editor::file_bytes::BytesView;
use crate::ui::theme::{self, BODY, ROW_HEIGHT, palette};
use crate::ui::widgets::row_list::{RowList, Rows};
use crate::ui::widgets::{self, put_text, weak};
use egui::{Align2, Ui};

const MOST_ROWS: usize = 14;

pub fn show(ui: &mut Ui, editor: &Editor, list: &mut RowList, bytes: &mut BytesView, actions: &mut Actions) {
    let repairs = &editor.document().source.repairs;
    let listed = repairs.listed();
    weak(ui, tr!("repairs-untouched"));
    if repairs.count() > listed.len() {
        weak(ui, tr!("repairs-first", listed = listed.len(), count = repairs.count()));
    }
    let rows = Rows {
        name: tr!("repairs-list"),
        count: listed.len(),
        height: ROW_HEIGHT,
        selected: None,
        sticks_to_end: false,
    };
    let chosen =
        list.show(&mut widgets::strip(ui, ROW_HEIGHT * listed.len().min(MOST_ROWS) as f32), rows, |ui, row, rect| {
            let text = tr!("repairs-row", repair = listed[row]);
            put_text(
                ui.painter(),
                rect.shrink2(egui::vec2(6.0, 0.0)),
                Align2::LEFT_CENTER,
                &text,
                theme::text(BODY),
                palette(ui).text,
            );
            text
        });
    if let Some(row) = chosen {
        bytes.go_to_offset(editor, listed[row].offset, actions);
        actions.push(Command::Song(SongView::Bytes));
        ui.close();
    }
}
