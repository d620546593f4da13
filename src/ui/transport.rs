//! The transport bar: buttons, the position, where the sound and the clock go, and the seek bar.

use super::actions::Action;
use super::icons::{self, Icon};
use super::theme::{self, BODY, HEADING, POSITION, RADIUS, TRANSPORT_HEIGHT, palette};
use super::widgets::{self, focus_ring, named, on_the_right, picker, put_text, renamed, weak};
use super::{Dialog, Window};
use crate::app::App;
use crate::app::settings::OutputSetting;
use crate::engine::{Command, Motion};
use crate::midi::{Nanos, names};
use crate::ports::{Direction, now};
use crate::song::Position;
use crate::song::tempo::beats_per_minute;
use egui::{Align2, Button, Rect, Response, RichText, Role, Sense, Ui, WidgetInfo, vec2};

/// Below this width the bar leaves out its labels.
const ROOMY: f32 = 1340.0;

/// Seeking by dragging. The song pauses meanwhile, so that devices are not told of every step.
#[derive(Default)]
pub struct Scrub {
    resumes: bool,
}

impl Scrub {
    pub fn follow(&mut self, app: &mut App, response: &Response, position_at: impl Fn(f32) -> Position) {
        if response.drag_started() && app.motion() == Motion::Playing && app.is_playing() {
            self.resumes = true;
            app.transport(Command::Pause);
        }
        let moves = response.clicked() || response.drag_started() || response.drag_delta().x != 0.0;
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| moves) {
            app.seek(position_at(pointer.x));
        }
        if response.drag_stopped() && std::mem::take(&mut self.resumes) {
            app.transport(Command::Play);
        }
    }
}

impl Window {
    pub(super) fn transport_bar(&mut self, ui: &mut Ui) {
        let (palette, is_roomy) = (palette(ui), ui.available_width() >= ROOMY);
        ui.horizontal(|ui| {
            ui.spacing_mut().interact_size.y = TRANSPORT_HEIGHT;
            let is_playing = self.app.is_playing();
            let (play, verb) = if is_playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
            let buttons = [
                (Action::Rewind, Icon::Rewind, "Rewind", "Back to the start", None),
                (Action::PlayOrPause, play, verb, verb, Some(palette.accent)),
                (Action::Stop, Icon::Stop, "Stop", "Stop and return to the start", None),
                (
                    Action::Record,
                    Icon::Record,
                    "Record",
                    "Record onto the armed or selected track",
                    self.app.is_recording().then_some(palette.record),
                ),
                (Action::NextSong, Icon::Next, "Next song", "Next song", None),
            ];
            for (action, icon, name, tip, lit) in buttons {
                if (action != Action::NextSong || self.app.playlist.has_several())
                    && icons::button(ui, icon, name, &action.tip(tip), lit).clicked()
                {
                    self.perform(ui.ctx(), action);
                }
            }
            let tip = Action::Loop.tip("Repeat the song, or a range: drag along the roll's ruler with Shift held");
            widgets::toggle(ui, &mut self.app.settings.looping, "Loop", &tip);
            widgets::toggle(
                ui,
                &mut self.app.settings.clicks,
                "Click",
                &Action::Click.tip("The metronome; it is never recorded"),
            );
            ui.add_space(4.0);
            display(ui, &self.app, is_roomy);
            on_the_right(ui, |ui| {
                ui.spacing_mut().interact_size.y = 28.0;
                self.outputs_and_volume(ui, is_roomy);
            });
        });
        self.seek_bar(ui);
    }

    fn outputs_and_volume(&mut self, ui: &mut Ui, is_roomy: bool) {
        let panic = Button::new(RichText::new("Panic").font(theme::strong(BODY)).color(palette(ui).danger));
        if ui.add(panic).on_hover_text(Action::Panic.tip("End every note on every output")).clicked() {
            self.app.panic();
        }
        ui.scope(|ui| {
            (ui.spacing_mut().slider_width, ui.spacing_mut().interact_size.y) =
                (if is_roomy { 100.0 } else { 64.0 }, 18.0);
            ui.visuals_mut().widgets.inactive.fg_stroke.width = 2.0;
            let volume = egui::Slider::new(&mut self.app.settings.volume, 0.0..=1.0).show_value(false);
            renamed(ui.add(volume), "Master volume", "Volume of the built-in synth");
        });
        let width = ((ui.available_width() - if is_roomy { 140.0 } else { 16.0 }) / 2.0).clamp(60.0, 170.0);
        let takes_clock = |output: &OutputSetting| output.options.has_sync();
        let clock = Job {
            name: "Clock to",
            none: "No clock",
            has: takes_clock,
            set: |output, on| output.options = output.options.with_sync(on),
        };
        let sound =
            Job { name: "Sound", none: "No sound", has: |output| output.plays, set: |output, on| output.plays = on };
        for job in [clock, sound] {
            self.output_picker(ui, width, &job);
            if is_roomy {
                weak(ui, job.name);
                ui.add_space(4.0);
            }
        }
    }

    fn output_picker(&mut self, ui: &mut Ui, width: f32, job: &Job) {
        let app = &mut self.app;
        let chosen: Vec<_> =
            app.settings.outputs.iter().filter(|output| (job.has)(output)).map(|output| output.port.clone()).collect();
        let value = match &chosen[..] {
            [] => job.none.to_owned(),
            [only] if width < 140.0 || *only == crate::ports::PortSpec::DrumMachine => only.short_label(),
            [only] => only.label(),
            several => format!("{} outputs", several.len()),
        };
        let is_troubled = chosen.iter().any(|port| app.devices.trouble(Direction::Output, port).is_some());
        let tip = if job.name == "Sound" {
            "Where the song's notes go"
        } else {
            "The devices that get clock, Start, Stop and Song Position"
        };
        let rect = picker(
            ui,
            width,
            job.name,
            &format!("{}{value}", if chosen.is_empty() { "" } else { "   " }),
            tip,
            true,
            |ui| {
                for port in app
                    .known_ports(Direction::Output)
                    .into_iter()
                    .filter(|port| if job.name == "Sound" { port.takes_notes() } else { port.takes_sync() })
                {
                    let mut setting = app.settings.output(&port);
                    let mut is_on = (job.has)(&setting);
                    let text = super::devices::port_text(app, Direction::Output, &port);
                    if widgets::steady(ui, &format!("{} to {port:?}", job.name), |ui| ui.checkbox(&mut is_on, text))
                        .changed()
                    {
                        (job.set)(&mut setting, is_on);
                        app.settings.set_output(setting);
                    }
                }
                if widgets::steady(ui, &format!("more for {}", job.name), |ui| ui.button("More ports and sounds…"))
                    .clicked()
                {
                    self.dialog = Some(Dialog::Devices);
                    ui.close();
                }
            },
        );
        if !chosen.is_empty() {
            let (centre, palette) = (rect.left_center() + vec2(11.0, 0.0), palette(ui));
            let (sign, size, colour) = if is_troubled {
                ("!", HEADING, palette.danger)
            } else if chosen.iter().any(|port| self.app.devices.is_unattached(Direction::Output, port)) {
                ("?", HEADING, palette.warning)
            } else {
                ("●", 9.0, palette.good)
            };
            ui.painter().text(centre, Align2::CENTER_CENTER, sign, theme::strong(size), colour);
        }
    }

    /// Spans the song's time, as in any player.
    fn seek_bar(&mut self, ui: &mut Ui) {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 10.0), Sense::click_and_drag());
        let (song, palette) = (self.app.document.song.clone(), palette(ui));
        let length = song.duration().seconds().max(1e-9);
        let x_of =
            |position| rect.left() + rect.width() * (song.tempo.time_at(position).seconds() / length).min(1.0) as f32;
        let time_at =
            |x: f32| Nanos::from_seconds(f64::from(((x - rect.left()) / rect.width()).clamp(0.0, 1.0)) * length);
        self.scrub.follow(&mut self.app, &response, |x| song.tempo.position_at(time_at(x)));
        let (rail, x) = (rect.shrink2(vec2(0.0, 3.0)), x_of(self.app.position()));
        ui.painter().rect_filled(rail, 2, palette.raised);
        if self.app.settings.looping {
            let range = self.app.loop_range();
            ui.painter().rect_filled(
                Rect::from_x_y_ranges(x_of(range.start)..=x_of(range.end), rect.y_range()),
                2,
                palette.accent.gamma_multiply(0.25),
            );
        }
        ui.painter().rect_filled(rail.with_max_x(x), 2, palette.accent);
        ui.painter().circle_filled(
            egui::pos2(x, rect.center().y),
            if response.hovered() { 6.0 } else { 4.5 },
            palette.text,
        );
        focus_ring(ui, &response);
        response.widget_info(|| WidgetInfo::slider(true, song.tempo.time_at(self.app.position()).seconds(), "Seek"));
        if let Some(pointer) = response.hover_pos() {
            response.on_hover_text_at_pointer(format!("Go to {}", time_at(pointer.x).minutes_text(0)));
        }
    }
}

/// Something that an output can be chosen for.
struct Job {
    name: &'static str,
    none: &'static str,
    has: fn(&OutputSetting) -> bool,
    set: fn(&mut OutputSetting, bool),
}

fn display(ui: &mut Ui, app: &App, is_roomy: bool) {
    let (song, position, palette) = (&app.document.song, app.position(), palette(ui));
    let (rect, response) =
        ui.allocate_exact_size(vec2(if is_roomy { 430.0 } else { 330.0 }, TRANSPORT_HEIGHT), Sense::hover());
    ui.painter().rect_filled(rect, RADIUS, palette.well);
    let place = song.meter.bar_beat(position).to_string();
    let time = format!(
        "{} / {}",
        song.tempo.time_at(position).minutes_text(if is_roomy { 2 } else { 0 }),
        song.duration().minutes_text(0)
    );
    let masters = app.rig.inputs.iter().filter(|input| input.options.follow && app.motion() == Motion::FollowingClock);
    let followed =
        masters.filter_map(|input| app.slave(Direction::Input, &input.spec)?.tracker.beats_per_minute(now())).next();
    let own = if app.is_clock_running() {
        app.settings.clock_bpm
    } else {
        beats_per_minute(song.tempo.tempo_at(position)) * app.speed
    };
    let mut facts = format!("{:.1} bpm   {}", followed.unwrap_or(own), song.meter.bar_at(position).meter);
    if let Some(key) =
        song.key_at(position.tick()).and_then(|key| names::key_signature(key.sharps, key.minor)).filter(|_| is_roomy)
    {
        facts += &format!("   {}", key.replace(" major", "").replace(" minor", "m"));
    }
    let widths = if is_roomy { [2.0, 124.0, 122.0, 0.0] } else { [0.0, 106.0, 86.0, 0.0] };
    let [_, first, second, third] = widgets::columns(rect.with_max_x(rect.right() - 6.0), widths);
    let size = (first.width() / (place.len() as f32 * 0.61)).min(POSITION);
    put_text(ui.painter(), first, Align2::LEFT_CENTER, &place, theme::mono(size), palette.text);
    put_text(
        ui.painter(),
        second,
        Align2::LEFT_CENTER,
        &time,
        theme::mono((second.width() / (time.len() as f32 * 0.61)).min(BODY)),
        palette.weak,
    );
    put_text(
        ui.painter(),
        third,
        Align2::RIGHT_CENTER,
        &facts,
        theme::text(if is_roomy { HEADING } else { BODY - 1.0 }),
        palette.text,
    );
    named(response, Role::Timer, &format!("Position {place}, {time}, {facts}"))
        .on_hover_text("Bar.beat.tick, time, tempo, meter and key");
}
