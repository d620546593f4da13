//! The sync settings of one output.

use crate::app::settings::OutputSetting;
use crate::engine::{OFFSETS_MS, WAITS_MS};
use crate::ui::devices::port_check;
use crate::ui::widgets::{self, renamed, weak};
use egui::Ui;

pub fn switches(ui: &mut Ui, OutputSetting { port, options, .. }: &mut OutputSetting) {
    ui.horizontal_wrapped(|ui| {
        port_check(ui, &mut options.clock, "Clock", port, "24 clocks in each quarter note");
        port_check(ui, &mut options.transport, "Start/Stop", port, "Start, Stop and Continue");
        port_check(ui, &mut options.song_position, "Song Position", port, "Says where in the song to continue");
        port_check(ui, &mut options.time_code, "MTC", port, "MIDI Time Code, with a Full Frame at each jump");
        port_check(
            ui,
            &mut options.machine_control,
            "MMC",
            port,
            "MIDI Machine Control: locate, play, stop and record",
        );
    });
}

pub fn details(ui: &mut Ui, OutputSetting { port, options, .. }: &mut OutputSetting) {
    let checks = [
        (&mut options.clock_while_stopped, "Clock while stopped", "Delays and arpeggiators keep their tempo"),
        (
            &mut options.runs_on,
            "Run on at a loop's end",
            "The device is left running, rather than stopped and sent back",
        ),
        (
            &mut options.starts_on_bar,
            "Start on the next bar",
            "For gear that ignores Song Position: it waits, and gets Start on a bar line",
        ),
        (
            &mut options.active_sensing,
            "Active Sensing",
            "Tells the device four times a second that the cable is still there",
        ),
    ];
    ui.horizontal_wrapped(|ui| {
        for (on, text, tip) in checks {
            port_check(ui, on, text, port, tip);
        }
    });
    ui.horizontal(|ui| {
        let tip = "Below 0 this output is sent to earlier, for a device that lags";
        offset(ui, &mut options.offset_ms, &format!("Offset: {}", port.label()), tip);
        weak(ui, "  Wait before Continue");
        let wait = widgets::number(&mut options.wait_ms, WAITS_MS).suffix(" ms");
        renamed(
            ui.add(wait),
            &format!("Wait: {}", port.label()),
            "Extra time after Song Position, for a device that is slow to find its place",
        );
    });
}

pub fn offset(ui: &mut Ui, millis: &mut i16, name: &str, tip: &str) {
    weak(ui, "Offset");
    renamed(ui.add(widgets::number(millis, OFFSETS_MS).speed(0.3).suffix(" ms")), name, tip);
}
