//! The number fields of the sound editor, and the changes that they ask for.

use crate::app::editor::{EditorAction, Join};
use crate::song::Tick;
use crate::song::edit::sound::Setting;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::CONTROL_HEIGHT;
use crate::ui::widgets::renamed;
use egui::{DragValue, Response, Ui};

pub fn song_number(ui: &mut Ui, width: f32, name: &str, number: DragValue<'_>) -> Response {
    renamed(ui.add_sized([width, CONTROL_HEIGHT], number), &tr!("sound-in-song", name), tr!("sound-in-song-tip"))
}

#[derive(Default)]
pub struct Setter {
    /// `None` is the song's start.
    pub at: Option<Tick>,
    /// Whether the drag that is going on has already made its undo step.
    is_dragging: bool,
}

impl Setter {
    pub fn set(&self, setting: Setting, actions: &mut Actions) {
        actions.push(EditorAction::SetSound { at: self.at, setting, join: Join::Apart });
    }

    /// A whole drag is one undo step.
    pub fn set_if_changed(&mut self, response: &Response, setting: Setting, actions: &mut Actions) {
        if response.changed() {
            let join = if self.is_dragging { Join::WithLast } else { Join::Apart };
            actions.push(EditorAction::SetSound { at: self.at, setting, join });
            self.is_dragging = response.dragged();
        }
        if response.drag_stopped() {
            self.is_dragging = false;
        }
    }
}
