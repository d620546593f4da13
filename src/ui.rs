//! The window. Only this module knows egui.

mod actions;
mod channels;
mod classroom;
mod devices;
mod dialogs;
mod drum_machine;
mod edit_actions;
mod event_editor;
mod events;
mod explanation;
mod export;
mod file_bytes;
mod icons;
mod import;
mod input;
mod inspector;
mod instruments;
mod keys;
mod lyrics;
mod menus;
mod monitor;
mod native;
mod notation;
mod notices;
mod packet_list;
mod pads;
pub mod piano;
mod playlist;
mod record;
mod roll;
mod row_list;
mod send;
mod sound;
mod sync;
pub mod theme;
mod tracks;
mod transport;
mod widgets;

pub use native::run;

use crate::app::App;
use crate::midi::kind::Family;
use crate::platform::desktop::{Desktop, Request};
use actions::Action;
use egui::{CentralPanel, Context, Margin, Panel, Ui};
use row_list::RowList;
use std::sync::Arc;
use theme::{MARGIN, SMALLEST_LAYOUT, palette};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum SongTab {
    Roll,
    Events,
    Bytes,
    Lyrics,
    Playlist,
}

impl SongTab {
    fn name(self) -> &'static str {
        ["Piano roll", "Events", "File bytes", "Lyrics", "Playlist"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum SideTab {
    Monitor,
    Channels,
    Sync,
    Send,
    Inspect,
}

impl SideTab {
    fn name(self) -> &'static str {
        ["Monitor", "Channels", "Sync", "Send", "Inspect"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dialog {
    Devices,
    Export,
    Import,
    Notation,
    Program,
    Recording,
    Repairs,
    Shortcuts,
    About,
}

/// What starts afresh with each song.
#[derive(Default)]
struct SongViews {
    generation: u64,
    roll: roll::Roll,
    events: events::EventsView,
    bytes: file_bytes::BytesView,
    lyrics: lyrics::LyricsView,
    repairs: RowList,
    /// The choices in the import dialog.
    import: Option<crate::app::scores::Import>,
}

pub struct Window {
    pub app: App,
    pub desktop: Arc<Desktop>,
    song_tab: SongTab,
    side_tab: SideTab,
    dialog: Option<Dialog>,
    views: SongViews,
    monitor: monitor::MonitorPanel,
    channels: channels::ChannelsPanel,
    send: send::SendPanel,
    tracks: tracks::TracksPanel,
    pads: pads::PadsView,
    /// Set by a signal, which must end the program without a question.
    is_interrupted: Arc<std::sync::atomic::AtomicBool>,
    is_classroom: bool,
    sync: sync::SyncPanel,
    devices: devices::DevicesDialog,
    playlist_rows: RowList,
    scrub: transport::Scrub,
    title: String,
}

/// A minimised window would ask its question, or open its song, unseen.
fn come_forward(context: &Context) {
    context.send_viewport_cmd(egui::ViewportCommand::Minimized(false));
    context.send_viewport_cmd(egui::ViewportCommand::Focus);
}

impl Window {
    /// The context must have been given to [`theme::install`].
    pub fn new(app: App) -> Self {
        Self {
            app,
            desktop: Arc::default(),
            song_tab: SongTab::Roll,
            side_tab: SideTab::Monitor,
            dialog: None,
            views: SongViews::default(),
            monitor: Default::default(),
            channels: Default::default(),
            send: Default::default(),
            tracks: Default::default(),
            pads: Default::default(),
            is_interrupted: Default::default(),
            is_classroom: false,
            sync: Default::default(),
            devices: Default::default(),
            playlist_rows: RowList::default(),
            scrub: Default::default(),
            title: String::new(),
        }
    }

    /// Keeps the app going, and must be called even while the window is hidden.
    pub fn poll(&mut self, context: &Context) {
        for request in self.desktop.take_requests() {
            come_forward(context);
            match request {
                Request::Open(paths) => self.app.open(paths),
                Request::Quit => self.app.leave(crate::app::unsaved::Leaving::Quit),
            }
        }
        let must_close =
            |window: &Self| window.app.may_quit() || window.is_interrupted.load(std::sync::atomic::Ordering::Relaxed);
        if context.input(|input| input.viewport().close_requested()) && !must_close(self) {
            self.app.leave(crate::app::unsaved::Leaving::Quit);
            if !must_close(self) {
                context.send_viewport_cmd(egui::ViewportCommand::CancelClose);
                come_forward(context);
            }
        }
        if must_close(self) {
            context.send_viewport_cmd(egui::ViewportCommand::Close);
        }
        self.app.poll().into_iter().for_each(|wait| context.request_repaint_after(wait.duration()));
        self.desktop.set_has_unsaved_work(self.app.is_unsaved() || self.app.is_recording());
        if self.views.generation != self.app.generation {
            self.views = SongViews {
                generation: self.app.generation,
                import: self.app.document.import.clone(),
                ..SongViews::default()
            };
            self.dialog = std::mem::take(&mut self.app.asks_about_score).then_some(Dialog::Import).or(self.dialog);
            self.playlist_rows.reveal(self.app.playlist.current);
            context.request_repaint();
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.take_input(&context);
        self.poll(&context);
        self.dress(&context);
        let room = ui.available_size();
        if self.is_classroom {
            self.classroom(ui);
        } else if room.x < SMALLEST_LAYOUT.x || room.y < SMALLEST_LAYOUT.y {
            let size = (room - egui::Vec2::splat(ui.spacing().scroll.allocated_width())).max(SMALLEST_LAYOUT);
            egui::ScrollArea::both()
                .scroll_source(
                    egui::scroll_area::ScrollSource::SCROLL_BAR | egui::scroll_area::ScrollSource::MOUSE_WHEEL,
                )
                .show(ui, |ui| {
                    ui.allocate_ui(size, |ui| {
                        ui.set_min_size(size);
                        self.panels(ui);
                    });
                });
        } else {
            self.panels(ui);
        }
        self.dialogs(&context);
        if context.input(|input| !input.raw.hovered_files.is_empty()) {
            let painter = context.layer_painter(egui::LayerId::new(egui::Order::Foreground, egui::Id::unique("drop")));
            painter.rect_filled(context.content_rect(), 0, palette(ui).panel.gamma_multiply(0.85));
            painter.text(
                context.content_rect().center(),
                egui::Align2::CENTER_CENTER,
                "Drop to open",
                theme::strong(theme::LYRICS),
                palette(ui).text,
            );
        }
        // What the user has just changed is carried out now, not at the next event.
        self.poll(&context);
    }

    fn song_title(&self) -> String {
        self.app.document.name() + if self.app.is_unsaved() { " (unsaved)" } else { "" }
    }

    fn dress(&mut self, context: &Context) {
        let settings = &self.app.settings;
        settings.style.language.unwrap_or_default().use_on_this_thread();
        theme::choose(context, settings.theme);
        if context.zoom_factor() != settings.zoom {
            context.set_zoom_factor(settings.zoom);
        }
        let shows_clocks = matches!(self.side_tab, SideTab::Sync | SideTab::Channels)
            || !settings.hidden_kinds.contains(&Family::Clock);
        self.app.monitor.set_shows_clocks((settings.shows_monitor || self.is_classroom) && shows_clocks);
        let title = format!("{} – MIDI Loupe", self.song_title());
        if self.title != title {
            context.send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    fn panels(&mut self, ui: &mut Ui) {
        let (frame, size) = (palette(ui).panel_frame(), ui.available_size());
        Panel::top("transport")
            .resizable(false)
            .frame(frame.inner_margin(Margin { left: MARGIN, right: MARGIN, top: 4, bottom: 4 }))
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 4.0;
                self.menu_bar(ui);
                self.transport_bar(ui);
            });
        self.notices(ui);
        widgets::steady(ui, "below the notices", |ui| self.lower_panels(ui, frame, size));
    }

    fn lower_panels(&mut self, ui: &mut Ui, frame: egui::Frame, size: egui::Vec2) {
        if self.app.settings.shows_keys {
            self.instruments(ui, frame, size.y);
        }
        if self.app.settings.shows_tracks {
            let tracks =
                Panel::left("tracks").default_size((size.x * 0.16).max(216.0)).size_range(210.0..=size.x * 0.23);
            if tracks.frame(frame).show(ui, |ui| self.tracks.show(ui, &mut self.app)).inner {
                self.dialog = Some(Dialog::Program);
            }
        }
        if self.app.settings.shows_monitor {
            let widest = (ui.available_width() - 400.0).max(380.0);
            Panel::right("side")
                .default_size(size.x * 0.365)
                .size_range(380.0..=widest)
                .frame(frame)
                .show(ui, |ui| self.side_panel(ui));
        }
        CentralPanel::no_frame().frame(egui::Frame::new().fill(palette(ui).canvas)).show(ui, |ui| self.song_panel(ui));
    }

    fn side_panel(&mut self, ui: &mut Ui) {
        // A panel shrinks to its contents otherwise.
        ui.set_min_size(ui.available_size());
        let tabs = [SideTab::Monitor, SideTab::Channels, SideTab::Sync, SideTab::Send, SideTab::Inspect]
            .map(|tab| (tab, tab.name()));
        ui.horizontal(|ui| {
            widgets::tabs(ui, &mut self.side_tab, &tabs);
        });
        match self.side_tab {
            SideTab::Monitor => self.monitor.show(ui, &mut self.app),
            SideTab::Channels => self.channels.show(ui, &self.app),
            SideTab::Inspect => inspector::show(ui, &mut self.app),
            SideTab::Send => self.send.show(ui, &mut self.app),
            SideTab::Sync => self.dialog = self.sync.show(ui, &mut self.app).then_some(Dialog::Devices).or(self.dialog),
        }
    }

    fn song_panel(&mut self, ui: &mut Ui) {
        let margins = egui::Frame::new().inner_margin(Margin { left: MARGIN, right: MARGIN, top: 6, bottom: 0 });
        let has_playlist = self.app.playlist.has_several();
        if self.song_tab == SongTab::Playlist && !has_playlist {
            self.song_tab = SongTab::Roll;
        }
        margins.show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                let tabs = [SongTab::Roll, SongTab::Events, SongTab::Bytes, SongTab::Lyrics, SongTab::Playlist]
                    .map(|tab| (tab, tab.name()));
                widgets::tabs(ui, &mut self.song_tab, &tabs[..4 + usize::from(has_playlist)]);
                let room = ui.available_size_before_wrap().x;
                widgets::on_the_right(ui, |ui| {
                    if room > 70.0 && matches!(self.song_tab, SongTab::Roll | SongTab::Events | SongTab::Lyrics) {
                        widgets::toggle(
                            ui,
                            &mut self.app.settings.follows_playhead,
                            "Follow",
                            &Action::Follow.tip("Keep the playhead in view"),
                        );
                    }
                    if room > 200.0 && self.song_tab == SongTab::Roll {
                        self.views.roll.buttons(ui, &self.app);
                    }
                });
            });
        });
        let (app, views) = (&mut self.app, &mut self.views);
        if self.song_tab == SongTab::Roll {
            margins
                .inner_margin(Margin::symmetric(MARGIN, 0))
                .show(ui, |ui| ui.horizontal_wrapped(|ui| views.roll.tools(ui, app)));
        }
        match self.song_tab {
            SongTab::Roll => views.roll.show(ui, app),
            SongTab::Events => margins.show(ui, |ui| views.events.show(ui, app)).inner,
            SongTab::Bytes => margins.show(ui, |ui| views.bytes.show(ui, app)).inner,
            SongTab::Lyrics => margins.show(ui, |ui| views.lyrics.show(ui, app)).inner,
            SongTab::Playlist => margins.show(ui, |ui| self.playlist(ui)).inner,
        }
    }
}
