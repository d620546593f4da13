//! The window. Only this module knows egui.
//!
//! A view reads parts of the [`App`], keeps only what is its own, and asks for changes with `Actions`.

mod action;
mod commands;
mod devices;
mod dialogs;
mod editor;
mod input;
pub mod instruments;
mod library;
mod menus;
mod messages;
mod native;
mod notices;
mod perform;
mod place;
mod playback;
mod recorder;
mod settings;
mod sounds;
pub mod theme;
mod views;
mod widgets;
mod workspace;

pub use native::run;

use crate::app::App;
use crate::app::library::LibraryAction;
use crate::app::settings::layout::SideView;
use crate::midi::kind::Family;
use crate::platform::desktop::{Desktop, Request};
use crate::tr;
use action::Actions;
use commands::Dialog;
use egui::{Context, Ui, ViewportCommand};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use theme::palette;
use views::{SongViews, Views};

pub struct Window {
    pub app: App,
    pub desktop: Arc<Desktop>,
    views: Views,
    dialog: Option<Dialog>,
    is_classroom: bool,
    /// Set by a signal, which must end the program without a question.
    is_interrupted: Arc<AtomicBool>,
    place: place::PlaceKeeper,
    title: String,
}

/// A minimised window would ask its question, or open its song, unseen.
fn come_forward(context: &Context) {
    context.send_viewport_cmd(ViewportCommand::Minimized(false));
    context.send_viewport_cmd(ViewportCommand::Focus);
}

impl Window {
    /// The context must have been given to [`theme::install`].
    pub fn new(app: App) -> Self {
        Self {
            app,
            desktop: Arc::default(),
            views: Views::default(),
            dialog: None,
            is_classroom: false,
            is_interrupted: Arc::default(),
            place: place::PlaceKeeper::default(),
            title: String::new(),
        }
    }

    /// Keeps the app going, and must be called even while the window is hidden.
    pub fn poll(&mut self, context: &Context) {
        self.obey_desktop(context);
        if let Some(wait) = self.app.poll() {
            context.request_repaint_after(wait.duration());
        }
        self.desktop.set_has_unsaved_work(self.app.editor().is_unsaved() || self.app.recorder().is_recording());
        if self.views.song.generation != self.app.editor().generation() {
            self.views.song = SongViews::new(self.app.editor());
            self.views.playlist.reveal(self.app.library().playlist().current);
            if self.app.library().offers_import() {
                self.dialog = Some(Dialog::Import);
            }
            context.request_repaint();
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.take_input(&context);
        self.poll(&context);
        self.dress(&context);

        let mut actions = Actions::default();
        let is_covered = self.is_covered();
        if self.is_classroom {
            messages::classroom::show(ui, &self.app, &mut self.views.monitor, is_covered, &mut actions);
        } else {
            let room = workspace::show(ui, &self.app, &mut self.views, &mut actions);
            notices::show(&context, room, &self.app, is_covered, &mut actions);
        }
        self.dialog.take_if(|dialog| dialogs::show(&context, *dialog, &self.app, &mut self.views, &mut actions));
        library::questions::show(&context, &self.app, &mut actions);
        if context.input(|input| !input.raw.hovered_files.is_empty()) {
            invite_drop(ui);
        }

        for action in actions.take() {
            self.perform(&context, action);
        }
        // An action may have begun something that must be looked after soon.
        self.poll(&context);
    }

    fn is_covered(&self) -> bool {
        self.dialog.is_some() || self.app.library().question().is_some()
    }

    fn must_close(&self) -> bool {
        self.app.library().may_quit() || self.is_interrupted.load(Relaxed)
    }

    fn obey_desktop(&mut self, context: &Context) {
        for request in self.desktop.take_requests() {
            come_forward(context);
            self.app.perform(match request {
                Request::Open(paths) => LibraryAction::Open(paths),
                Request::Quit => LibraryAction::Quit,
            });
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

    fn dress(&mut self, context: &Context) {
        let settings = self.app.settings();
        theme::choose(context, settings.theme);
        let zoom = if self.is_classroom { settings.classroom_zoom } else { settings.zoom };
        if context.zoom_factor() != zoom {
            context.set_zoom_factor(zoom);
        }
        let layout = settings.layout();
        let shows_clocks = matches!(layout.side_view, SideView::Sync | SideView::Channels)
            || !settings.hidden_kinds.contains(&Family::Clock);
        self.app.messages().wake_for_clocks((layout.shows_monitor || self.is_classroom) && shows_clocks);
        let title = format!("{} – MIDI Loupe", menus::song_title(self.app.editor()));
        if self.title != title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

fn invite_drop(ui: &Ui) {
    let painter = ui.ctx().layer_painter(egui::LayerId::new(egui::Order::Foreground, egui::Id::unique("drop")));
    let whole = ui.ctx().content_rect();
    painter.rect_filled(whole, 0, palette(ui).panel.gamma_multiply(0.85));
    painter.text(
        whole.center(),
        egui::Align2::CENTER_CENTER,
        tr!("window-drop"),
        theme::strong(theme::LYRICS),
        palette(ui).text,
    );
}
