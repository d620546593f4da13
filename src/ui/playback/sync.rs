//! The Sync panel: who follows whom, and how well.

pub mod gauges;
mod link;
mod measure;
mod options;

use crate::app::App;
use crate::app::notices::{Level, NoticesAction, Topic};
use crate::app::playback::PlaybackAction;
use crate::app::settings::{InputSetting, OutputSetting, SettingsAction, TEMPOS};
use crate::engine::{Motion, OutputOptions};
use crate::midi::message::status;
use crate::midi::mmc;
use crate::midi::time_code::Rate;
use crate::monitor::slave::Slave;
use crate::ports::{Direction, PortSpec, now};
use crate::song::Song;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::{Command, Dialog};
use crate::ui::devices::{port_check, port_text};
use crate::ui::widgets::{self, card, renamed, steady, weak};
use egui::Ui;

#[derive(Default)]
pub struct SyncPanel {
    /// From 0.
    song_number: u8,
    typed_start: Option<String>,
    measure: measure::MeasureRow,
}

impl SyncPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let settings = app.settings();
        let mut outputs: Vec<_> = app.known_ports(Direction::Output).into_iter().filter(PortSpec::takes_sync).collect();
        outputs.retain(|port| *port != PortSpec::Link);
        outputs.sort_by_key(PortSpec::is_loopback);
        let inputs: Vec<_> =
            settings.inputs.iter().filter(|input| input.listens && input.port != PortSpec::Link).collect();
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for port in &outputs {
                steady(ui, &format!("sync to {port:?}"), |ui| card(ui, |ui| self.output(ui, app, port, actions)));
            }
            for &setting in &inputs {
                actions.edit(setting, SettingsAction::Input, |setting| {
                    steady(ui, &format!("sync from {:?}", setting.port), |ui| card(ui, |ui| input(ui, app, setting)));
                });
            }
            if outputs.is_empty() || inputs.is_empty() {
                card(ui, |ui| {
                    weak(ui, if outputs.is_empty() { tr!("sync-no-outputs") } else { tr!("sync-no-inputs") });
                    if widgets::button(ui, tr!("sync-choose-ports"), tr!("sync-choose-ports-tip")).clicked() {
                        actions.push(Command::Show(Dialog::Devices));
                    }
                });
            }
            steady(ui, "sync of all ports", |ui| {
                if cfg!(feature = "link") {
                    card(ui, |ui| link::show(ui, app, actions));
                }
                card(ui, |ui| {
                    widgets::heading(ui, tr!("sync-free-clock"));
                    ui.horizontal_wrapped(|ui| free_clock(ui, app, actions));
                });
                card(ui, |ui| {
                    widgets::heading(ui, tr!("sync-commands"));
                    ui.horizontal_wrapped(|ui| self.time_code(ui, app, actions));
                    ui.horizontal_wrapped(|ui| self.commands(ui, app.playback().motion(), actions));
                });
            });
        });
    }

    fn output(&mut self, ui: &mut Ui, app: &App, port: &PortSpec, actions: &mut Actions) {
        let setting = app.settings().output(port);
        actions.edit(&setting, SettingsAction::Output, |setting| sync_of(ui, app, setting));
        if setting.is_used() || app.editor().mixer().chosen_outputs().any(|chosen| chosen == port) {
            steady(ui, &format!("sync details {port:?}"), |ui| {
                actions.edit(&setting, SettingsAction::Output, |setting| options::details(ui, setting));
                // The built-in drum machine has no input to answer on.
                if port.takes_notes() {
                    self.measure.show(ui, app, port, actions);
                }
            });
        }
    }

    fn time_code(&mut self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        actions.edit(&app.settings().time_code_rate, SettingsAction::TimeCodeRate, |rate| {
            widgets::choice(ui, 124.0, tr!("sync-rate"), rate, Rate::ALL.map(|rate| (rate, rate.label().to_owned())));
        });
        weak(ui, tr!("sync-start"));
        let start = app.playback().time_code(app.settings()).origin.to_string();
        let mut text = self.typed_start.take().unwrap_or_else(|| start.clone());
        let field = egui::TextEdit::singleline(&mut text).desired_width(92.0).margin(egui::Margin::symmetric(6, 4));
        let response = renamed(ui.add(field), tr!("sync-start-name"), tr!("sync-start-tip"));
        if response.has_focus() {
            self.typed_start = Some(text);
        } else if response.lost_focus() && text != start {
            match Some(text.trim()).filter(|text| !text.is_empty()).map(str::parse).transpose() {
                Ok(start) => actions.push(SettingsAction::TimeCodeStart(start)),
                Err(reason) => {
                    actions.push(NoticesAction::Post(Topic::Sync, Level::Brief, tr!("sync-start-refused", reason)));
                }
            }
        }
    }

    fn commands(&mut self, ui: &mut Ui, motion: Motion, actions: &mut Actions) {
        let mut number = self.song_number + 1;
        let field = widgets::number(&mut number, 1..=128).speed(0.1).prefix(format!("{} ", tr!("sync-song")));
        renamed(ui.add(field), tr!("sync-song-name"), tr!("sync-song-tip"));
        self.song_number = number - 1;
        let select = ui.add_enabled(motion == Motion::Stopped, egui::Button::new(tr!("sync-select-song")));
        let tip = tr!("sync-select-song-tip");
        if select.on_hover_text(tip).on_disabled_hover_text(tip).clicked() {
            let message = vec![status::SONG_SELECT, self.song_number];
            actions.push(PlaybackAction::SendToSlaves(message, OutputOptions::has_sync));
        }
        for (text, code) in [(tr!("sync-punch-in"), mmc::RECORD_STROBE), (tr!("sync-punch-out"), mmc::RECORD_EXIT)] {
            if widgets::button(ui, text, tr!("sync-punch-tip")).clicked() {
                actions
                    .push(PlaybackAction::SendToSlaves(mmc::message(code).into(), |options| options.machine_control));
            }
        }
    }
}

fn port_gauges(ui: &mut Ui, app: &App, slave: &Slave) {
    let plain = Song::clock_only(Some(0));
    let song = if app.playback().is_clock_running() { &plain } else { app.editor().song().as_ref() };
    ui.label(gauges::state_line(slave, &song.meter, song.ticks_per_quarter()));
    gauges::beat(ui, slave, 14.0);
    // So that a clock's end shows, though nothing announces it.
    if slave.tracker.is_alive(now()) {
        ui.ctx().request_repaint_after_secs(0.3);
    }
}

fn sync_of(ui: &mut Ui, app: &App, setting: &mut OutputSetting) {
    widgets::heading(ui, &tr!("sync-to", port = port_text(app.devices(), Direction::Output, &setting.port)));
    options::switches(ui, setting);
    let port = &setting.port;
    if setting.options.has_sync() || setting.options.time_code {
        port_gauges(ui, app, &app.messages().slave(app.rig(), Direction::Output, port).unwrap_or_default());
        let open = app.rig().output(port).and_then(|output| output.port.as_ref());
        gauges::errors(ui, &open.map_or(Vec::new(), |port| port.link.clock_errors()), Direction::Output);
    }
}

fn input(ui: &mut Ui, app: &App, InputSetting { port, options, .. }: &mut InputSetting) {
    widgets::heading(ui, &tr!("sync-from", port = port_text(app.devices(), Direction::Input, port)));
    ui.horizontal_wrapped(|ui| {
        port_check(ui, &mut options.follow, tr!("sync-follow"), port, tr!("sync-follow-tip"));
        port_check(ui, &mut options.machine_control, tr!("sync-obey"), port, tr!("sync-obey-tip"));
    });
    if options.follow {
        let is_outside = app.notices().all().iter().any(|notice| matches!(notice.topic, Topic::Master(_)));
        let words = match app.playback().motion() {
            Motion::FollowingClock => tr!("sync-following-clock"),
            Motion::FollowingTimeCode => tr!("sync-following-time-code"),
            _ if is_outside => tr!("sync-outside"),
            Motion::Stopped | Motion::Playing => tr!("sync-waiting"),
        };
        ui.horizontal_wrapped(|ui| {
            let name = tr!("sync-input-offset", port = port.label());
            options::offset(ui, &mut options.offset_ms, &name, tr!("sync-input-offset-tip"));
            weak(ui, words);
        });
    }
    let mut slave = app.messages().slave(app.rig(), Direction::Input, port).unwrap_or_default();
    port_gauges(ui, app, &slave);
    gauges::errors(ui, slave.errors.make_contiguous(), Direction::Input);
}

fn free_clock(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let playback = app.playback();
    let mut is_running = playback.is_clock_running();
    let text = if is_running { tr!("sync-stop-clock") } else { tr!("sync-start-clock") };
    if widgets::toggle(ui, &mut is_running, text, tr!("sync-start-clock-tip")).changed() {
        actions.push(if is_running { PlaybackAction::StartClock } else { PlaybackAction::StopClock });
    }
    actions.edit(&app.settings().clock_bpm, SettingsAction::ClockTempo, |bpm| {
        let field = widgets::number(bpm, TEMPOS).speed(0.1).fixed_decimals(1).suffix(" bpm");
        renamed(ui.add(field), tr!("sync-tempo"), tr!("sync-tempo-tip"));
    });
    let tap = widgets::button(ui, tr!("sync-tap"), tr!("sync-tap-tip"));
    if widgets::is_tapped(ui, &tap) {
        actions.push(PlaybackAction::Tap(now()));
    }
    let slower = is_held(ui, tr!("sync-nudge-back"), tr!("sync-nudge-back-tip"));
    let faster = is_held(ui, tr!("sync-nudge-on"), tr!("sync-nudge-on-tip"));
    let nudge = i8::from(faster) - i8::from(slower);
    if playback.is_clock_running() && nudge != playback.nudge() {
        actions.push(PlaybackAction::Nudge(nudge));
    }
}

/// egui lets go of a plain button that is held for long.
fn is_held(ui: &mut Ui, text: &str, tip: &str) -> bool {
    ui.add(egui::Button::new(text).sense(egui::Sense::click_and_drag())).on_hover_text(tip).is_pointer_button_down_on()
}
