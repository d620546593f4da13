//! Seeking by dragging. The song pauses meanwhile, so that devices are not told of every step.

use crate::app::playback::{Playback, PlaybackAction};
use crate::engine::Motion;
use crate::song::Position;
use crate::ui::action::Actions;
use egui::Response;

#[derive(Default)]
pub struct Scrub {
    resumes: bool,
}

impl Scrub {
    pub fn follow(
        &mut self,
        playback: &Playback,
        response: &Response,
        position_at: impl Fn(f32) -> Position,
        actions: &mut Actions,
    ) {
        if response.drag_started() && playback.motion() == Motion::Playing && playback.is_playing() {
            self.resumes = true;
            actions.push(PlaybackAction::Pause);
        }
        let moves = response.clicked() || response.drag_started() || response.drag_delta().x != 0.0;
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| moves) {
            actions.push(PlaybackAction::Seek(position_at(pointer.x)));
        }
        if response.drag_stopped() && std::mem::take(&mut self.resumes) {
            actions.push(PlaybackAction::Play);
        }
    }
}
