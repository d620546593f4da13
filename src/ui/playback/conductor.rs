//! The tempo, the meter and the key at the playhead, as fields of the transport.

use crate::app::App;
use crate::app::editor::{EditorAction, Join};
use crate::app::notices::{Level, NoticesAction, Topic};
use crate::app::playback::taps::Taps;
use crate::app::settings::layout::Workspace;
use crate::language::decimal;
use crate::midi::names;
use crate::ports::now;
use crate::song::edit::lanes::tempo_event;
use crate::song::edit::text;
use crate::song::meta::{KEY, METER, TEMPO};
use crate::song::tempo::beats_per_minute;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::{self, BODY, CONTROL_HEIGHT};
use crate::ui::widgets::{self, width_of};
use egui::Ui;

const FIELDS: [f32; 3] = [76.0, 42.0, 56.0];
const NARROWEST_WINDOW: f32 = 860.0;

/// Under a master, or with only a clock running, the tempo is not the song's.
pub fn is_shown(ui: &Ui, app: &App) -> bool {
    let playback = app.playback();
    let has_room = ui.ctx().content_rect().width() >= NARROWEST_WINDOW;
    has_room
        && app.settings().workspace == Workspace::Produce
        && !playback.motion().is_following()
        && !playback.is_clock_running()
}

pub fn width(ui: &Ui) -> f32 {
    FIELDS.iter().sum::<f32>() + width_of(ui, tr!("sync-tap"), theme::text(BODY)) + 44.0
}

pub fn show(ui: &mut Ui, app: &App, taps: &mut Taps, actions: &mut Actions) {
    let song = app.editor().song();
    let position = app.playback().position();
    let bpm = decimal(format_args!("{:.1}", beats_per_minute(song.tempo.tempo_at(position))));
    let key = song.key_at(position.tick()).and_then(|key| names::short_key_signature(key.sharps, key.minor));
    let fields = [
        (TEMPO, tr!("transport-tempo", bpm), tr!("conductor-tempo")),
        (METER, song.meter.bar_at(position).meter.to_string(), tr!("conductor-meter")),
        (KEY, key.unwrap_or_else(|| "–".to_owned()), tr!("conductor-key")),
    ];
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = CONTROL_HEIGHT;
        ui.spacing_mut().item_spacing.x = 4.0;
        for ((kind, value, name), width) in fields.into_iter().zip(FIELDS) {
            let Some(typed) = widgets::typed_over(ui, width, &value, name, &tr!("conductor-tip", name)) else {
                continue;
            };
            match text::meta_from_text(
                kind,
                typed.trim().trim_end_matches("bpm"),
                app.editor().document().words.encoding,
            ) {
                Ok(owned) => actions.push(EditorAction::Conduct(owned, Join::Apart)),
                Err(reason) => {
                    actions.push(NoticesAction::Post(Topic::Editing, Level::Brief, tr!("mark-refused", reason)))
                }
            }
        }
        let tap = widgets::renamed(ui.button(tr!("sync-tap")), tr!("conductor-tap"), tr!("sync-tap-tip"));
        if widgets::is_tapped(ui, &tap)
            && let Some(bpm) = taps.tap(now())
        {
            actions.push(EditorAction::Conduct(
                tempo_event(bpm),
                if taps.count() > 2 { Join::WithLast } else { Join::Apart },
            ));
        }
    });
}
