//! The Sync panel: who follows whom, and how well.

mod gauges;
mod options;

use super::devices::{port_check, port_text};
use super::widgets::{self, card, renamed, steady, weak};
use crate::app::App;
use crate::app::notices::{Level, Topic};
use crate::app::settings::TEMPOS;
use crate::engine::Motion;
use crate::midi::message::status;
use crate::midi::mmc;
use crate::midi::time_code::Rate;
use crate::monitor::slave::Slave;
use crate::ports::{Direction, PortSpec, now};
use crate::song::Song;
use egui::Ui;

#[derive(Default)]
pub struct SyncPanel {
    /// From 0.
    song_number: u8,
    typed_start: Option<String>,
}

impl SyncPanel {
    /// Returns whether the user wants the dialog of ports.
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) -> bool {
        let mut wants_ports = false;
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let mut outputs: Vec<_> =
                app.known_ports(Direction::Output).into_iter().filter(PortSpec::takes_sync).collect();
            outputs.sort_by_key(PortSpec::is_loopback);
            let inputs: Vec<_> =
                app.settings.inputs.iter().filter(|input| input.listens).map(|input| input.port.clone()).collect();
            for port in &outputs {
                steady(ui, &format!("sync to {port:?}"), |ui| card(ui, |ui| output(ui, app, port)));
            }
            for port in &inputs {
                steady(ui, &format!("sync from {port:?}"), |ui| card(ui, |ui| input(ui, app, port)));
            }
            if outputs.is_empty() || inputs.is_empty() {
                card(ui, |ui| {
                    weak(
                        ui,
                        if outputs.is_empty() {
                            "To drive a drum machine, plug it in or add a port."
                        } else {
                            "To follow another device, listen to its input."
                        },
                    );
                    wants_ports = widgets::button(ui, "Choose ports…", "Open the list of ports").clicked();
                });
            }
            steady(ui, "sync of all ports", |ui| {
                card(ui, |ui| free_clock(ui, app));
                card(ui, |ui| self.commands(ui, app));
            });
        });
        wants_ports
    }

    fn start_time(&mut self, ui: &mut Ui, app: &mut App) {
        let mut text = self.typed_start.take().unwrap_or_else(|| app.time_code().origin.to_string());
        let field = egui::TextEdit::singleline(&mut text).desired_width(92.0).margin(egui::Margin::symmetric(6, 4));
        let tip = "Hours, minutes, seconds and frames, both for sending and for following. Empty takes the song's own.";
        let response = renamed(ui.add(field), "Time code of the song's start", tip);
        if response.has_focus() {
            self.typed_start = Some(text);
        } else if response.lost_focus() && text != app.time_code().origin.to_string() {
            match Some(text.trim()).filter(|text| !text.is_empty()).map(str::parse).transpose() {
                Ok(start) => app.settings.choose_time_code_start(start),
                Err(reason) => {
                    app.notices.post(Topic::Sync, Level::Brief, format!("The start was not changed: {reason}."))
                }
            }
        }
    }

    fn commands(&mut self, ui: &mut Ui, app: &mut App) {
        widgets::heading(ui, "Time code and commands");
        ui.horizontal_wrapped(|ui| {
            widgets::choice(
                ui,
                124.0,
                "Rate of the time code that is sent",
                &mut app.settings.time_code_rate,
                Rate::ALL.map(|rate| (rate, rate.label().to_owned())),
            );
            weak(ui, "The song starts at");
            self.start_time(ui, app);
        });
        ui.horizontal_wrapped(|ui| {
            let mut number = self.song_number + 1;
            renamed(
                ui.add(widgets::number(&mut number, 1..=128).speed(0.1).prefix("Song ")),
                "Song number",
                "From 1 to 128",
            );
            self.song_number = number - 1;
            let select = ui.add_enabled_ui(app.motion() == Motion::Stopped, |ui| {
                widgets::button(ui, "Select song", "Send Song Select to the slaves; only while stopped")
            });
            if select.inner.clicked() {
                app.send_to_slaves(&[status::SONG_SELECT, self.song_number], crate::engine::OutputOptions::has_sync);
            }
            for (text, code) in [("Punch in", mmc::RECORD_STROBE), ("Punch out", mmc::RECORD_EXIT)] {
                if widgets::button(ui, text, "Start or end recording on the devices that get MMC").clicked() {
                    app.send_to_slaves(&mmc::message(code), |options| options.machine_control);
                }
            }
        });
    }
}

fn port_gauges(ui: &mut Ui, app: &App, slave: &Slave) {
    let plain = Song::clock_only(Some(0));
    let song = if app.is_clock_running() { &plain } else { &*app.document.song };
    ui.label(gauges::state_line(slave, &song.meter, song.ticks_per_quarter()));
    gauges::beat(ui, slave);
    // So that a clock's end shows, though nothing announces it.
    if slave.tracker.is_alive(now()) {
        ui.ctx().request_repaint_after_secs(0.3);
    }
}

fn output(ui: &mut Ui, app: &mut App, port: &PortSpec) {
    let mut setting = app.settings.output(port);
    widgets::heading(ui, &format!("To {}", port_text(app, Direction::Output, port)));
    options::switches(ui, &mut setting);
    if setting.options.has_sync() || setting.options.time_code {
        port_gauges(ui, app, &app.slave(Direction::Output, port).unwrap_or_default());
        let open = app.rig.output(port).and_then(|output| output.port.as_ref());
        gauges::errors(
            ui,
            &open.map_or(Vec::new(), |port| port.link.clock_errors()),
            "Our clocks against their deadlines",
        );
    }
    if setting.is_used() {
        steady(ui, &format!("sync details {port:?}"), |ui| options::details(ui, &mut setting));
    }
    if setting != app.settings.output(port) {
        app.settings.set_output(setting);
    }
}

fn input(ui: &mut Ui, app: &mut App, port: &PortSpec) {
    let mut setting = app.settings.input(port);
    widgets::heading(ui, &format!("From {}", port_text(app, Direction::Input, port)));
    ui.horizontal_wrapped(|ui| {
        port_check(
            ui,
            &mut setting.options.follow,
            "Follow its clock or MTC",
            port,
            "The song plays when and as fast as this device says",
        );
        port_check(
            ui,
            &mut setting.options.machine_control,
            "Obey its MMC",
            port,
            "Play, stop, locate and record when it says so",
        );
    });
    if setting.options.follow {
        let words = match app.motion() {
            Motion::FollowingClock => "The song is following its clock.",
            Motion::FollowingTimeCode => "The song is following its time code.",
            _ if app.notices.all().iter().any(|notice| matches!(notice.topic, Topic::Master(_))) => {
                "It is outside the song."
            }
            Motion::Stopped | Motion::Playing => "Waiting: start that device.",
        };
        ui.horizontal_wrapped(|ui| {
            let tip = "Above 0 the song plays later than this device; below 0 ahead of it, for outputs that lag";
            options::offset(ui, &mut setting.options.offset_ms, &format!("Offset from {}", port.label()), tip);
            weak(ui, words);
        });
    }
    let mut slave = app.slave(Direction::Input, port).unwrap_or_default();
    port_gauges(ui, app, &slave);
    gauges::errors(ui, slave.errors.make_contiguous(), "Its clocks against a steady beat");
    if setting != app.settings.input(port) {
        app.settings.set_input(setting);
    }
}

fn free_clock(ui: &mut Ui, app: &mut App) {
    widgets::heading(ui, "Clock with no song");
    ui.horizontal_wrapped(|ui| {
        let mut is_running = app.is_clock_running();
        let text = if is_running { "Stop clock" } else { "Start clock" };
        if widgets::toggle(ui, &mut is_running, text, "Send Start and clock at this tempo, while the song rests")
            .changed()
        {
            if is_running { app.start_free_clock() } else { app.stop_free_clock() }
        }
        let tempo = widgets::number(&mut app.settings.clock_bpm, TEMPOS)
            .speed(0.1)
            .fixed_decimals(1)
            .suffix(" bpm")
            .update_while_editing(false);
        renamed(ui.add(tempo), "Clock tempo", "Drag, or click and type");
        let tap = widgets::button(ui, "Tap", "Tap the beat to set the tempo");
        // On the press, which is when the finger means it.
        if tap.contains_pointer() && ui.input(|input| input.pointer.primary_pressed())
            || tap.clicked() && !tap.clicked_by(egui::PointerButton::Primary)
        {
            app.tap(now());
        }
        // egui lets go of a plain button that is held for long.
        let is_held = |ui: &mut Ui, text: &str, tip: &str| {
            i8::from(
                ui.add(egui::Button::new(text).sense(egui::Sense::click_and_drag()))
                    .on_hover_text(tip)
                    .is_pointer_button_down_on(),
            )
        };
        app.nudge =
            -is_held(ui, "Nudge −", "Hold to fall back a little") + is_held(ui, "Nudge +", "Hold to catch up a little");
    });
}
