//! The window. Only this module knows egui.
//!
//! A view reads parts of the [`App`], keeps only what is its own, and asks for changes with `Actions`.

mod action;
mod classroom;
mod commands;
mod desktop;
mod devices;
mod dialogs;
mod editor;
mod input;
pub mod instruments;
mod lessons;
mod library;
mod listen;
mod menus;
mod messages;
mod native;
mod notices;
mod perform;
pub mod picture;
mod place;
mod playback;
mod recorder;
mod settings;
pub mod sheet;
mod sounds;
mod staff;
mod statuses;
pub mod theme;
mod views;
mod widgets;
mod workspace;

pub use native::{Launch, run};

use crate::app::App;
use crate::app::settings::layout::SideView;
use crate::midi::kind::Family;
use crate::platform::desktop::Desktop;
use crate::tr;
use action::Actions;
use commands::Dialog;
use egui::{Context, Ui, ViewportCommand};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use theme::palette;
use views::{SongViews, Views};

/// All but the first fill the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Screen {
    Workspace,
    Classroom,
    /// Listen's words and falling notes.
    Stage,
}

pub struct Window {
    pub app: App,
    pub desktop: Arc<Desktop>,
    views: Views,
    dialog: Option<Dialog>,
    screen: Screen,
    /// Set by a signal, which must end the program without a question.
    is_interrupted: Arc<AtomicBool>,
    place: place::PlaceKeeper,
    title: String,
}

impl Window {
    /// The context must have been given to [`theme::install`].
    pub fn new(app: App) -> Self {
        Self {
            app,
            desktop: Arc::default(),
            views: Views::default(),
            dialog: None,
            screen: Screen::Workspace,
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
        self.tell_desktop();
        if self.app.lessons().session().is_some() && !self.is_classroom() {
            self.flip_screen(context, Screen::Classroom);
            context.request_repaint();
        }
        if self.views.song.generation != self.app.editor().generation() {
            self.views.song = SongViews::new(self.app.editor());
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
        let room = match self.screen {
            Screen::Workspace => workspace::show(ui, &self.app, &mut self.views, &mut actions),
            Screen::Stage => listen::full_screen(ui, &self.app, &mut self.views.song.stage, is_covered, &mut actions),
            Screen::Classroom => self.views.classroom.show(ui, &self.app, is_covered, &mut actions),
        };
        notices::show(&context, room, &self.app, is_covered, &mut actions);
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

    fn is_classroom(&self) -> bool {
        self.screen == Screen::Classroom
    }

    fn dress(&mut self, context: &Context) {
        let settings = self.app.settings();
        theme::choose(context, settings.theme);
        let zoom = if self.is_classroom() {
            settings.classroom_zoom
        } else {
            settings.zoom.min(workspace::top_bar::highest_zoom(context))
        };
        if context.zoom_factor() != zoom {
            context.set_zoom_factor(zoom);
        }
        let layout = settings.layout();
        let shows_clocks = matches!(layout.side_view, SideView::Sync | SideView::Channels)
            || !settings.hidden_kinds.contains(&Family::Clock);
        self.app.messages().wake_for_clocks(match self.screen {
            Screen::Classroom => self.views.classroom.shows_clock() || !settings.hidden_kinds.contains(&Family::Clock),
            _ => layout.shows_monitor && shows_clocks,
        });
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
