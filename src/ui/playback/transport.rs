//! The transport: its buttons, the position, speed and transposition, and the seek bar.

use super::conductor;
use super::scrub::Scrub;
use crate::app::App;
use crate::app::editor::EditorAction;
use crate::app::editor::mixer::TRANSPOSITIONS;
use crate::app::playback::taps::Taps;
use crate::app::playback::{PlaybackAction, SPEEDS};
use crate::engine::Motion;
use crate::language::decimal;
use crate::midi::{Nanos, names};
use crate::ports::{Direction, now};
use crate::song::tempo::beats_per_minute;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::Command;
use crate::ui::theme::{self, BODY, CONTROL_HEIGHT, HEADING, POSITION, RADIUS, TRANSPORT_HEIGHT, palette};
use crate::ui::widgets::icons::{self, Icon};
use crate::ui::widgets::{self, focus_ring, named, put_text, renamed, weak, width_of};
use egui::{Align2, Rect, Role, Sense, Ui, WidgetInfo, vec2};

/// From this width of the bar, the display has hundredths of a second and the key.
const ROOMY: f32 = 1340.0;
const WIDE_DISPLAY: f32 = 440.0;
const NARROW_DISPLAY: f32 = 330.0;
/// Of a display that has nothing else.
const PLACE_AND_TIME: f32 = 220.0;
const SPEED_WIDTH: f32 = 60.0;
const TRANSPOSE_WIDTH: f32 = 44.0;

fn switches() -> [(Command, &'static str, &'static str); 2] {
    [
        (Command::Loop, tr!("transport-loop"), tr!("transport-loop-tip")),
        (Command::Click, tr!("transport-click"), tr!("transport-click-tip")),
    ]
}

fn is_offered(command: Command, app: &App) -> bool {
    match command {
        Command::Record => !app.settings().is_listening(),
        Command::NextSong => app.settings().is_listening() || app.library().playlist().is_under_way(),
        _ => true,
    }
}

fn buttons_width(ui: &Ui, app: &App) -> f32 {
    let icons =
        3.0 + [Command::Record, Command::NextSong].iter().filter(|command| is_offered(**command, app)).count() as f32;
    let words: f32 = switches().iter().map(|(_, text, _)| width_of(ui, text, theme::text(BODY)) + 26.0).sum();
    icons * (TRANSPORT_HEIGHT * 1.1 + 6.0) + words + 4.0
}

/// Of the buttons and the display together.
pub fn width(ui: &Ui, app: &App) -> f32 {
    let display = if ui.max_rect().width() >= ROOMY { WIDE_DISPLAY } else { NARROW_DISPLAY };
    buttons_width(ui, app) + if conductor::is_shown(ui, app) { PLACE_AND_TIME + conductor::width(ui) } else { display }
}

/// With `taps`, the tempo can be set here.
pub fn show(ui: &mut Ui, app: &App, taps: Option<&mut Taps>, actions: &mut Actions) {
    let palette = palette(ui);
    let display_width = width(ui, app) - buttons_width(ui, app);
    ui.spacing_mut().interact_size.y = TRANSPORT_HEIGHT;
    let (play, verb) = if app.playback().is_playing() {
        (Icon::Pause, tr!("transport-pause"))
    } else {
        (Icon::Play, tr!("transport-play"))
    };
    let recording = app.recorder().is_recording().then_some(palette.record);
    let buttons = [
        (Command::Rewind, Icon::Rewind, Command::Rewind.name(), tr!("transport-rewind-tip"), None),
        (Command::PlayOrPause, play, verb, verb, Some(palette.accent)),
        (Command::Stop, Icon::Stop, Command::Stop.name(), tr!("transport-stop-tip"), None),
        (Command::Record, Icon::Record, Command::Record.name(), tr!("transport-record-tip"), recording),
        (Command::NextSong, Icon::Next, tr!("transport-next"), tr!("transport-next"), None),
    ];
    for (command, icon, name, tip, lit) in buttons {
        let button = |ui: &mut Ui| icons::button(ui, icon, name, &command.tip(tip), lit).clicked();
        if is_offered(command, app) && ui.add_enabled_ui(command.is_possible(app), button).inner {
            actions.push(command);
        }
    }
    for (command, text, tip) in switches() {
        if widgets::toggle(ui, &mut command.is_on(app), text, &command.tip(tip)).clicked() {
            actions.push(command);
        }
    }
    ui.add_space(4.0);
    if let Some(taps) = taps.filter(|_| conductor::is_shown(ui, app)) {
        display(ui, app, PLACE_AND_TIME);
        conductor::show(ui, app, taps, actions);
    } else {
        display(ui, app, display_width.min(ui.available_width()));
    }
}

/// In Listen, without the long silent end that is skipped.
fn length(app: &App) -> Nanos {
    let song = app.editor().song();
    let early_end = app.settings().is_listening().then(|| song.early_end()).flatten();
    early_end.map_or(song.duration(), |end| song.tempo.time_at(end))
}

/// The master's while one is followed.
fn tempo(app: &App) -> f64 {
    let playback = app.playback();
    let mut masters =
        app.rig().inputs.iter().filter(|input| input.options.follow && playback.motion() == Motion::FollowingClock);
    let followed = masters.find_map(|input| {
        app.messages().slave(app.rig(), Direction::Input, &input.spec)?.tracker.beats_per_minute(now())
    });
    match followed {
        Some(tempo) => tempo,
        None if playback.is_clock_running() => app.settings().clock_bpm,
        None => beats_per_minute(app.editor().song().tempo.tempo_at(playback.position())) * playback.speed(),
    }
}

fn display(ui: &mut Ui, app: &App, width: f32) {
    let song = app.editor().song();
    let position = app.playback().position();
    let palette = palette(ui);
    let is_wide = width > NARROW_DISPLAY + 1.0;
    let (rect, response) = ui.allocate_exact_size(vec2(width, TRANSPORT_HEIGHT), Sense::hover());
    ui.painter().rect_filled(rect, RADIUS, palette.well);

    let place = song.meter.bar_beat(position).to_string();
    let elapsed = decimal(song.tempo.time_at(position).minutes_text(if is_wide { 2 } else { 0 }));
    let time = format!("{elapsed} / {}", length(app).minutes_text(0));
    let mut facts = format!(
        "{}   {}",
        tr!("transport-tempo", bpm = decimal(format_args!("{:.1}", tempo(app)))),
        song.meter.bar_at(position).meter
    );
    if is_wide && let Some(key) = app.key().and_then(|key| names::short_key_signature(key.sharps, key.minor)) {
        facts += &format!("   {key}");
    }
    let widths = match (conductor::is_shown(ui, app), is_wide) {
        (true, _) => [0.0, 106.0, 92.0, 0.0],
        (_, true) => [2.0, 124.0, 122.0, 0.0],
        _ => [0.0, width * 0.32, width * 0.26, 0.0],
    };
    let [_, first, second, third] = widgets::columns(rect.with_max_x(rect.right() - 6.0), widths);
    let fitting = |text: &str, cell: Rect, font: fn(f32) -> egui::FontId, size: f32| {
        // In halves of a point, so that the size does not waver with each digit.
        font((size * cell.width() / (width_of(ui, text, font(size)) + 3.0) * 2.0).floor().clamp(8.0, size * 2.0) / 2.0)
    };
    let painter = ui.painter();
    put_text(painter, first, Align2::LEFT_CENTER, &place, fitting(&place, first, theme::mono, POSITION), palette.text);
    put_text(painter, second, Align2::LEFT_CENTER, &time, fitting(&time, second, theme::mono, BODY), palette.weak);
    if !conductor::is_shown(ui, app) {
        put_text(
            painter,
            third,
            Align2::RIGHT_CENTER,
            &facts,
            fitting(&facts, third, theme::text, HEADING),
            palette.text,
        );
    }
    named(response, Role::Timer, &tr!("transport-position", place, time, facts))
        .on_hover_text(tr!("transport-position-tip"));
}

pub fn speed_and_pitch_width(ui: &Ui) -> f32 {
    let labels: f32 = [tr!("transport-speed"), tr!("transport-transpose")]
        .iter()
        .map(|text| width_of(ui, text, theme::text(BODY)))
        .sum();
    labels + SPEED_WIDTH + TRANSPOSE_WIDTH + 28.0
}

/// From the right.
pub fn speed_and_pitch(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let signed = |value: f64, _| if value == 0.0 { "0".to_owned() } else { format!("{value:+}") };
    actions.edit(&app.editor().mixer().transpose(), EditorAction::SetTranspose, |semitones| {
        let field = widgets::number(semitones, TRANSPOSITIONS).speed(0.08).custom_formatter(signed);
        renamed(
            ui.add_sized([TRANSPOSE_WIDTH, CONTROL_HEIGHT], field),
            tr!("transport-transpose"),
            tr!("transport-transpose-tip"),
        );
    });
    weak(ui, tr!("transport-transpose"));
    let set_speed = |percent: f64| PlaybackAction::SetSpeed(percent / 100.0);
    actions.edit(&(app.playback().speed() * 100.0).round(), set_speed, |percent| {
        let field = widgets::number(percent, SPEEDS.start() * 100.0..=SPEEDS.end() * 100.0)
            .speed(0.5)
            .max_decimals(0)
            .suffix(" %");
        renamed(ui.add_sized([SPEED_WIDTH, CONTROL_HEIGHT], field), tr!("transport-speed"), tr!("transport-speed-tip"));
    });
    weak(ui, tr!("transport-speed"));
}

/// Spans the song's time, as in any player.
pub fn seek_bar(ui: &mut Ui, app: &App, scrub: &mut Scrub, actions: &mut Actions) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 10.0), Sense::click_and_drag());
    let song = app.editor().song();
    let playback = app.playback();
    let palette = palette(ui);
    let length = length(app).seconds().max(1e-9);
    let x_of =
        |position| rect.left() + rect.width() * (song.tempo.time_at(position).seconds() / length).min(1.0) as f32;
    let time_at = |x: f32| Nanos::from_seconds(f64::from(((x - rect.left()) / rect.width()).clamp(0.0, 1.0)) * length);
    scrub.follow(playback, &response, |x| song.tempo.position_at(time_at(x)), actions);

    let rail = rect.shrink2(vec2(0.0, 3.0));
    let x = x_of(playback.position());
    ui.painter().rect_filled(rail, 2, palette.raised);
    if playback.is_looping() {
        let range = playback.loop_range();
        let looped = Rect::from_x_y_ranges(x_of(range.start)..=x_of(range.end), rect.y_range());
        ui.painter().rect_filled(looped, 2, palette.accent.gamma_multiply(0.25));
    }
    ui.painter().rect_filled(rail.with_max_x(x), 2, palette.accent);
    ui.painter().circle_filled(
        egui::pos2(x, rect.center().y),
        if response.hovered() { 6.0 } else { 4.5 },
        palette.text,
    );
    focus_ring(ui, &response);
    response.widget_info(|| {
        WidgetInfo::slider(true, song.tempo.time_at(playback.position()).seconds(), tr!("transport-seek"))
    });
    if let Some(pointer) = response.hover_pos() {
        response.on_hover_text_at_pointer(tr!("transport-go-to", time = time_at(pointer.x).minutes_text(0)));
    }
}
