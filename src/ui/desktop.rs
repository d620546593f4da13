//! Does what the desktop asks of the window, and tells it what plays.

use super::Window;
use crate::app::library::LibraryAction;
use crate::app::library::playlist::{Facts, Way};
use crate::app::playback::PlaybackAction;
use crate::app::settings::SettingsAction;
use crate::app::{Action, App, library};
use crate::midi::Nanos;
use crate::platform::desktop::{NowPlaying, PlayerRequest, Request};
use crate::song::Position;
use egui::{Context, ViewportCommand};
use std::sync::atomic::Ordering::Relaxed;

/// A minimised window would ask its question, or open its song, unseen.
fn come_forward(context: &Context) {
    context.send_viewport_cmd(ViewportCommand::Minimized(false));
    context.send_viewport_cmd(ViewportCommand::Focus);
}

fn action_of(request: PlayerRequest, app: &App) -> Action {
    match request {
        PlayerRequest::Play => PlaybackAction::Play.into(),
        PlayerRequest::Pause => PlaybackAction::Pause.into(),
        PlayerRequest::PlayOrPause => PlaybackAction::PlayOrPause.into(),
        PlayerRequest::Stop => PlaybackAction::Stop.into(),
        PlayerRequest::Next => LibraryAction::Step(Way::Next).into(),
        PlayerRequest::Previous => LibraryAction::Step(Way::Previous).into(),
        PlayerRequest::SeekTo(seconds) => {
            PlaybackAction::Seek(app.editor().song().tempo.position_at(Nanos::from_seconds(seconds))).into()
        }
        PlayerRequest::Speed(speed) => PlaybackAction::SetSpeed(speed).into(),
        PlayerRequest::Volume(volume) => SettingsAction::Volume(volume as f32).into(),
    }
}

impl Window {
    pub(super) fn tell_desktop(&self) {
        let app = &self.app;
        let document = app.editor().document();
        let position = app.playback().position();
        let has = |way: Way| app.library().playlist().neighbour(way, library::order(app.settings())).is_some();
        let now = NowPlaying {
            number: app.editor().generation(),
            title: Facts::title_of(document).unwrap_or_else(|| document.name()),
            seconds: document.song.duration().seconds(),
            is_playing: app.playback().is_playing(),
            is_at_start: position == Position::ZERO,
            has_next: has(Way::Next),
            has_previous: has(Way::Previous),
            speed: app.playback().speed(),
            volume: app.settings().volume.into(),
        };
        self.desktop.set_now_playing(now, document.song.tempo.time_at(position).seconds());
        self.desktop.set_has_unsaved_work(app.has_unsaved_work());
    }

    fn must_close(&self) -> bool {
        self.app.library().may_quit() || self.is_interrupted.load(Relaxed)
    }

    pub(super) fn obey_desktop(&mut self, context: &Context) {
        for request in self.desktop.take_requests() {
            if !matches!(request, Request::Player(_)) {
                come_forward(context);
            }
            match request {
                Request::Open(paths) => self.app.perform(LibraryAction::Open(paths)),
                Request::Quit => self.app.perform(LibraryAction::Quit),
                Request::Player(request) => self.app.perform(action_of(request, &self.app)),
                Request::Raise => {}
            }
            context.request_repaint();
        }
        if context.input(|input| input.viewport().close_requested()) && !self.must_close() {
            self.app.perform(LibraryAction::Quit);
            if !self.must_close() {
                context.send_viewport_cmd(ViewportCommand::CancelClose);
                come_forward(context);
            }
        }
        if self.must_close() {
            context.send_viewport_cmd(ViewportCommand::Close);
        }
    }
}
