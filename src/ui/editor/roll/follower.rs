//! Keeps the playhead in view, unless the user has gone to look elsewhere.

use super::geometry::Geometry;

/// The view turns a page when the playhead gets this far across it.
pub const PAGE_TURN: f64 = 0.95;

/// What a frame knows.
#[derive(Clone, Copy, Default)]
pub struct Moment {
    /// In ticks.
    pub playhead: f64,
    pub is_on: bool,
    pub is_playing: bool,
    /// The user has just scrolled, zoomed or selected their way along the song.
    pub is_steered: bool,
    /// A button is down, so the notes must not move under the pointer.
    pub is_held: bool,
}

#[derive(Default)]
pub struct Follower {
    last: Moment,
    /// The user left the playhead, and it has not come back into view.
    is_away: bool,
}

impl Follower {
    pub fn follow(&mut self, view: &mut Geometry, now: Moment) {
        let last = std::mem::replace(&mut self.last, now);
        let across = view.across(now.playhead);
        let step = now.playhead - last.playhead;
        let is_out = !(0.0..1.0).contains(&across);
        let has_jumped = !(0.0..view.width_in_ticks() / 4.0).contains(&step);
        let is_called_back = has_jumped || !last.is_on || now.is_playing && !last.is_playing;
        self.is_away = is_out && (now.is_steered || self.is_away && !is_called_back);
        let is_at_edge = !has_jumped && step > 0.0 && across >= PAGE_TURN && !now.is_steered;
        if now.is_on && !now.is_held && !self.is_away && (is_out || is_at_edge) {
            view.first_tick = now.playhead - view.width_in_ticks() * (1.0 - PAGE_TURN);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLAYING: Moment =
        Moment { playhead: 900.0, is_on: true, is_playing: true, is_steered: false, is_held: false };

    /// A view of the first 1,000 ticks, that has been played through to tick 900.
    fn near_the_edge() -> (Follower, Geometry) {
        let rect = egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1000.0, 100.0));
        let view = Geometry::over(rect, 1000.0);
        (Follower { last: PLAYING, is_away: false }, view)
    }

    fn first_tick_after(follower: &mut Follower, view: &mut Geometry, now: Moment) -> f64 {
        follower.follow(view, now);
        view.first_tick.round()
    }

    #[test]
    fn the_page_turns_at_its_edge() {
        let (mut follower, mut view) = near_the_edge();
        let mut at = |playhead| first_tick_after(&mut follower, &mut view, Moment { playhead, ..PLAYING });
        assert_eq!([at(940.0), at(960.0), at(1000.0)], [0.0, 910.0, 910.0]);
    }

    #[test]
    fn a_view_that_shrinks_keeps_the_playhead() {
        let (mut follower, mut view) = near_the_edge();
        view.rect.set_width(400.0);
        assert_eq!(first_tick_after(&mut follower, &mut view, PLAYING), 880.0);
    }

    #[test]
    fn a_held_button_only_puts_the_turn_off() {
        let (mut follower, mut view) = near_the_edge();
        let mut at =
            |playhead, is_held| first_tick_after(&mut follower, &mut view, Moment { playhead, is_held, ..PLAYING });
        assert_eq!([at(1100.0, true), at(1300.0, true), at(1400.0, false)], [0.0, 0.0, 1350.0]);
    }

    #[test]
    fn a_user_who_scrolls_away_is_brought_back_only_by_a_seek_by_play_or_by_follow() {
        let paused = Moment { is_playing: false, ..PLAYING };
        let off = Moment { is_on: false, ..PLAYING };
        for (before, playhead, wanted) in
            [(PLAYING, 910.0, 5000.0), (PLAYING, 100.0, 50.0), (paused, 910.0, 860.0), (off, 910.0, 860.0)]
        {
            let (mut follower, mut view) = near_the_edge();
            view.first_tick = 5000.0;
            follower.follow(&mut view, Moment { is_steered: true, ..PLAYING });
            assert_eq!(first_tick_after(&mut follower, &mut view, before), 5000.0);
            assert_eq!(first_tick_after(&mut follower, &mut view, Moment { playhead, ..PLAYING }), wanted);
        }
    }
}
