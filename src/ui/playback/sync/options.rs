//! The sync settings of one output.

use crate::app::settings::OutputSetting;
use crate::engine::{ClockRate, OFFSETS_MS, SWINGS, WAITS_MS};
use crate::tr;
use crate::ui::devices::port_check;
use crate::ui::widgets::{choice, number, renamed, weak};
use egui::Ui;

pub fn switches(ui: &mut Ui, OutputSetting { port, options, .. }: &mut OutputSetting) {
    ui.horizontal_wrapped(|ui| {
        port_check(ui, &mut options.clock, "Clock", port, tr!("sync-clock-tip"));
        port_check(ui, &mut options.transport, "Start/Stop", port, tr!("sync-transport-tip"));
        port_check(ui, &mut options.song_position, "Song Position", port, tr!("sync-song-position-tip"));
        port_check(ui, &mut options.time_code, "MTC", port, tr!("sync-mtc-tip"));
        port_check(ui, &mut options.machine_control, "MMC", port, tr!("sync-mmc-tip"));
    });
}

pub fn details(ui: &mut Ui, OutputSetting { port, options, .. }: &mut OutputSetting) {
    let checks = [
        (&mut options.clock_while_stopped, tr!("sync-while-stopped"), tr!("sync-while-stopped-tip")),
        (&mut options.runs_on, tr!("sync-run-on"), tr!("sync-run-on-tip")),
        (&mut options.starts_on_bar, tr!("sync-on-bar"), tr!("sync-on-bar-tip")),
        (&mut options.active_sensing, "Active Sensing", tr!("sync-sensing-tip")),
    ];
    ui.horizontal_wrapped(|ui| {
        for (on, text, tip) in checks {
            port_check(ui, on, text, port, tip);
        }
    });
    ui.horizontal_wrapped(|ui| {
        let port = port.label();
        offset(ui, &mut options.offset_ms, &tr!("sync-output-offset", port), tr!("sync-output-offset-tip"));
        ui.add_space(6.0);
        weak(ui, tr!("sync-wait"));
        let wait = number(&mut options.wait_ms, WAITS_MS).suffix(" ms");
        renamed(ui.add(wait), &tr!("sync-wait-name", port), tr!("sync-wait-tip"));
    });
    if options.clock {
        ui.horizontal_wrapped(|ui| {
            let port = port.label();
            let rates = [
                (ClockRate::Half, tr!("sync-rate-half")),
                (ClockRate::Normal, tr!("sync-rate-normal")),
                (ClockRate::Double, tr!("sync-rate-double")),
            ];
            choice(
                ui,
                160.0,
                &tr!("sync-rate-of", port),
                &mut options.rate,
                rates.map(|(rate, text)| (rate, text.to_owned())),
            );
            weak(ui, tr!("recorder-swing"));
            let swing = number(&mut options.swing_percent, SWINGS).suffix(" %");
            renamed(ui.add(swing), &tr!("sync-swing-of", port), tr!("sync-swing-tip"));
        });
    }
}

pub fn offset(ui: &mut Ui, millis: &mut i16, name: &str, tip: &str) {
    weak(ui, tr!("sync-offset"));
    renamed(ui.add(number(millis, OFFSETS_MS).speed(0.3).suffix(" ms")), name, tip);
}
