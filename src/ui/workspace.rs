//! The three workspaces. Each is an arrangement of panels, and holds no logic.

pub mod top_bar;

use super::action::Actions;
use super::commands::Command;
use super::editor::overview;
use super::messages::inspector;
use super::playback::sync::gauges;
use super::theme::{self, BODY, MARGIN, SMALLEST_PANELS, palette};
use super::views::Views;
use super::widgets::divided::Divided;
use super::{instruments, listen, widgets};
use crate::app::App;
use crate::app::settings::layout::{Instrument, SideView, SongView, Workspace};
use crate::midi::text::printable;
use crate::ports::{Direction, now};
use crate::tr;
use egui::scroll_area::ScrollSource;
use egui::{CentralPanel, Frame, Margin, Panel, Rect, Ui};

/// What the song's panel keeps, however wide the others are made.
const NARROWEST_SONG: f32 = 340.0;
const NARROWEST_SIDE: f32 = 400.0;

/// Returns the song's panel, for notices to float over.
pub fn show(ui: &mut Ui, app: &App, views: &mut Views, actions: &mut Actions) -> Rect {
    let frame = palette(ui).panel_frame().inner_margin(Margin::symmetric(MARGIN, 4));
    Panel::top("top bar").resizable(false).frame(frame).show(ui, |ui| top_bar::show(ui, app, views, actions));
    let room = ui.available_rect_before_wrap();
    let mut panels = |ui: &mut Ui| widgets::steady(ui, "panels", |ui| arrange(ui, app, views, actions));
    if room.width() >= SMALLEST_PANELS.x && room.height() >= SMALLEST_PANELS.y {
        return panels(ui);
    }
    // The top bar stays, so that Panic and the outputs are in reach whatever the size.
    ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
    let size = (room.size() - egui::Vec2::splat(ui.spacing().scroll.allocated_width())).max(SMALLEST_PANELS);
    ui.painter().rect_filled(room, 0, frame.fill);
    egui::ScrollArea::both().scroll_source(ScrollSource::SCROLL_BAR | ScrollSource::MOUSE_WHEEL).show(ui, |ui| {
        ui.allocate_ui(size, |ui| {
            ui.set_min_size(size);
            panels(ui);
        });
    });
    room
}

fn arrange(ui: &mut Ui, app: &App, views: &mut Views, actions: &mut Actions) -> Rect {
    let layout = app.settings().layout();
    let size = ui.available_size();
    let frame = palette(ui).panel_frame();
    let workspace = app.settings().workspace;
    if workspace == Workspace::Produce {
        let frame = frame.inner_margin(Margin::symmetric(MARGIN, 3));
        Panel::bottom("panel switches").resizable(false).frame(frame).show(ui, |ui| panel_switches(ui, app, actions));
    }
    if layout.shows_keys {
        let (name, least) =
            if layout.instrument == Instrument::DrumMachine { ("drum machine", 150.0) } else { ("keys", 90.0) };
        let panel = Divided::bottom(name, (size.y * (least + 14.0) / 640.0).max(least + 14.0), least..=size.y * 0.45);
        panel.show(ui, frame, layout, actions, |ui, actions| instruments::show(ui, app, &mut views.pads, actions));
    }
    let beside_song = NARROWEST_SONG + if layout.shows_monitor { NARROWEST_SIDE } else { 0.0 };
    if workspace == Workspace::Listen && !layout.shows_monitor {
        let panel = Divided::left("playlist", (size.x * 0.2).max(260.0), 220.0..=size.x * 0.33);
        panel.show(ui, frame, layout, actions, |ui, actions| views.playlist.show(ui, app, actions));
    }
    let tracks_width = (size.x * 0.21).clamp(250.0, 340.0);
    let tracks_range = 230.0..=(ui.available_width() - beside_song).min(size.x * 0.4);
    let tracks = Divided::left("tracks", tracks_width, tracks_range.clone());
    let side_room = ui.available_width() - NARROWEST_SONG - if layout.shows_tracks { tracks.size(layout) } else { 0.0 };
    if layout.shows_tracks && workspace == Workspace::Listen {
        Divided::right("tracks", tracks_width, tracks_range)
            .show(ui, frame, layout, actions, |ui, actions| listen::parts::show(ui, app, actions));
    }
    if layout.shows_monitor {
        let panel = Divided::right("side", (size.x * 0.36).max(480.0), NARROWEST_SIDE..=side_room);
        panel.show(ui, frame, layout, actions, |ui, actions| side_panel(ui, app, views, actions));
    }
    if layout.shows_tracks && workspace == Workspace::Monitor {
        tracks.show(ui, frame, layout, actions, |ui, actions| views.tracks.show(ui, app, actions));
    } else if layout.shows_tracks && workspace == Workspace::Produce {
        overview_panel(ui, app, views, tracks.size(layout), actions);
        tracks.show(ui, frame, layout, actions, |ui, actions| {
            ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
            views.tracks.inspector(ui, app, actions);
        });
    }
    // A press on a divider must not reach the notes beside it.
    let grip = ui.style().interaction.resize_grab_radius_side.ceil() as i8;
    let frame =
        Frame::new().fill(palette(ui).canvas).inner_margin(Margin { right: grip, bottom: grip, ..Margin::ZERO });
    let middle = CentralPanel::no_frame().frame(frame).show(ui, |ui| match workspace {
        Workspace::Listen => listen::show(ui, app, &mut views.song.stage, actions),
        Workspace::Monitor | Workspace::Produce => song_panel(ui, app, views, actions),
    });
    middle.response.rect
}

/// What the overview leaves, in points, unless the window is very low.
const ROOM_FOR_THE_ROLL: f32 = 380.0;
/// It leaves as little as this to show a track for every channel.
const LEAST_FOR_THE_ROLL: f32 = 300.0;
/// From this width on, the roll's tools need no row of their own.
const TOOLS_BESIDE_TABS: f32 = 980.0;

/// It grows with the tracks, until its divider is dragged.
fn overview_panel(ui: &mut Ui, app: &App, views: &mut Views, rows_width: f32, actions: &mut Actions) {
    let room = ui.available_height();
    let sixteen = overview::height_for(16);
    let most = (room - ROOM_FOR_THE_ROLL).max(if room >= sixteen + LEAST_FOR_THE_ROLL { sixteen } else { room * 0.3 });
    let usual = overview::height_for(app.editor().mixer().rows().len().max(5)).min(most);
    let frame = Frame::new().fill(palette(ui).panel).inner_margin(Margin { bottom: 4, ..Margin::ZERO });
    let panel = Divided::top("overview", usual, overview::height_for(1)..=room - 150.0);
    panel.show(ui, frame, app.settings().layout(), actions, |ui, actions| {
        if let Some(tick) = views.song.overview.show(ui, app, rows_width, actions) {
            views.song.roll.look_at(tick);
        }
    });
}

/// Where the first clocked device stands, by the bytes that it was sent.
fn slave_state(ui: &mut Ui, app: &App) {
    let Some(output) = app.rig().outputs.iter().find(|output| output.options.has_sync()) else { return };
    let song = app.editor().song();
    let slave = app.messages().slave(app.rig(), Direction::Output, &output.spec).unwrap_or_default();
    let state = gauges::state_line(&slave, &song.meter, song.ticks_per_quarter());
    let colour = if slave.counter.is_running { palette(ui).good } else { palette(ui).weak };
    let text = tr!("workspace-slave", port = printable(&output.spec.label()), state);
    ui.add(egui::Label::new(egui::RichText::new(text).color(colour)).truncate());
    if slave.tracker.is_alive(now()) {
        ui.ctx().request_repaint_after_secs(0.3);
    }
}

/// Each opens its panel, or closes it if it is the one that shows.
fn panel_switches(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let layout = app.settings().layout();
    let instruments = [Instrument::Keys, Instrument::Pads, Instrument::DrumMachine].map(|instrument| {
        (Command::Play(instrument), Command::ShowKeys, layout.shows_keys && layout.instrument == instrument)
    });
    let sides = [SideView::Monitor, SideView::Sync]
        .map(|view| (Command::Side(view), Command::ShowMonitor, layout.shows_monitor && layout.side_view == view));
    ui.horizontal(|ui| {
        for (open, close, is_open) in instruments.into_iter().chain(sides) {
            let tip = open.tip(tr!("workspace-panel-tip"));
            let response = ui.add(egui::Button::new(open.name()).selected(is_open).frame_when_inactive(is_open));
            if widgets::renamed(response, &tr!("workspace-panel", name = open.name()), &tip).clicked() {
                actions.push(if is_open { close } else { open });
            }
        }
        widgets::on_the_right(ui, |ui| slave_state(ui, app));
    });
}

fn side_panel(ui: &mut Ui, app: &App, views: &mut Views, actions: &mut Actions) {
    let current = app.settings().layout().side_view;
    let all = [SideView::Monitor, SideView::Channels, SideView::Sync, SideView::Send, SideView::Inspect];
    let tabs = all.map(|view| (view, Command::Side(view).name()));
    ui.horizontal_wrapped(|ui| actions.edit(&current, Command::Side, |view| widgets::tabs(ui, view, &tabs)));
    match current {
        SideView::Monitor => views.monitor.show(ui, app, actions),
        SideView::Channels => views.channels.show(ui, app),
        SideView::Sync => views.sync.show(ui, app, actions),
        SideView::Send => views.send.show(ui, app, actions),
        SideView::Inspect => inspector::show(ui, app, actions),
    }
}

/// The view that has been chosen, unless it has nothing to show.
fn song_view(app: &App) -> SongView {
    match app.settings().layout().song_view {
        SongView::Playlist if !app.library().playlist().has_several() => SongView::Roll,
        view => view,
    }
}

/// Returns whether the roll's zoom buttons found room beside the tabs.
fn song_tabs(ui: &mut Ui, app: &App, views: &mut Views, has_tools: bool, actions: &mut Actions) -> bool {
    let current = song_view(app);
    let has_tab = |view: &SongView| *view != SongView::Playlist || app.library().playlist().has_several();
    let all = [SongView::Roll, SongView::Events, SongView::Bytes, SongView::Lyrics, SongView::Playlist];
    let tabs: Vec<_> = all.into_iter().filter(has_tab).map(|view| (view, Command::Song(view).name())).collect();
    actions.edit(&current, Command::Song, |view| widgets::tabs(ui, view, &tabs));
    if has_tools && current == SongView::Roll {
        ui.add_space(12.0);
        views.song.roll.tools(ui, app, actions);
    }
    let room = ui.available_size_before_wrap().x - widgets::width_of(ui, tr!("workspace-follow"), theme::text(BODY));
    let can_follow = matches!(current, SongView::Roll | SongView::Events | SongView::Lyrics);
    if room <= 30.0 && can_follow {
        ui.end_row();
    }
    let needed = widgets::width_of(ui, tr!("roll-whole"), theme::text(BODY)) + 125.0;
    let has_zoom = current == SongView::Roll && !(30.0..=needed).contains(&room);
    widgets::on_the_right(ui, |ui| {
        let tip = Command::Follow.tip(tr!("workspace-follow-tip"));
        if can_follow && widgets::toggle(ui, &mut Command::Follow.is_on(app), tr!("workspace-follow"), &tip).clicked() {
            actions.push(Command::Follow);
        }
        if has_zoom {
            views.song.roll.buttons(ui, app);
        }
    });
    has_zoom
}

fn song_panel(ui: &mut Ui, app: &App, views: &mut Views, actions: &mut Actions) {
    let margins = Frame::new().inner_margin(Margin { left: MARGIN, right: MARGIN, top: 6, bottom: 0 });
    let is_wide = ui.available_width() >= TOOLS_BESIDE_TABS;
    let has_zoom =
        margins.show(ui, |ui| ui.horizontal_wrapped(|ui| song_tabs(ui, app, views, is_wide, actions)).inner).inner;
    let song = &mut views.song;
    match song_view(app) {
        SongView::Roll if is_wide && has_zoom => song.roll.show(ui, app, actions),
        SongView::Roll => {
            let margins = margins.inner_margin(Margin::symmetric(MARGIN, 0));
            margins.show(ui, |ui| {
                ui.horizontal_wrapped(|ui| {
                    if !is_wide {
                        song.roll.tools(ui, app, actions);
                    }
                    if !has_zoom {
                        song.roll.buttons(ui, app);
                    }
                })
            });
            song.roll.show(ui, app, actions);
        }
        SongView::Events => margins.show(ui, |ui| song.events.show(ui, app, actions)).inner,
        SongView::Bytes => margins.show(ui, |ui| song.bytes.show(ui, app, actions)).inner,
        SongView::Lyrics => margins.show(ui, |ui| song.lyrics.show(ui, app, actions)).inner,
        SongView::Playlist => margins.show(ui, |ui| views.playlist.show(ui, app, actions)).inner,
    }
}
