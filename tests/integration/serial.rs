//! A pseudo-terminal plays the home-made controller.

use crate::support::desk::Desk;
use crate::support::program::*;
use crate::support::*;
use egui::Key;
use serialport::{SerialPort, TTYPort};
use std::io::{Read, Write};
use std::path::Path;

/// Returns the controller's end, and the line's, which keeps it alive.
fn plug(path: &Path) -> (TTYPort, TTYPort) {
    let (mut controller, mut line) = TTYPort::pair().unwrap();
    controller.set_timeout(std::time::Duration::from_secs(60)).unwrap();
    line.set_exclusive(false).unwrap();
    std::os::unix::fs::symlink(line.name().unwrap(), path).unwrap();
    (controller, line)
}

#[test]
fn a_controller_may_start_mid_message_reset_and_be_unplugged() {
    let mut desk = Desk::wired();
    let path = desk.folder.path().join("kit");
    let (mut controller, line) = plug(&path);
    desk.command(Key::Comma)
        .click("Kind of port")
        .click("Serial")
        .fill("Name of the port", &format!("{}@115200", path.display()))
        .click("Add input");
    desk.sees("kit (serial)")
        .click("Baud rate: kit")
        .click("57600 baud")
        .key(Key::Escape)
        .until("the rate is set", |_| line.baud_rate().unwrap() == 57_600);
    // The opening at the old rate may still take the first bytes.
    desk.until("it is heard", |desk| {
        controller.write_all(&bytes("F6 64 99 26 50 24")).unwrap();
        desk.midi.received("Drums").contains(&"90 26 50".to_owned())
    });
    // On a busy machine the rows have long scrolled away, so they are looked for in the log.
    desk.until("both are logged", |desk| {
        let log = &desk.app().messages().traffic().log;
        let has =
            |bytes: &[u8]| log.numbers().filter_map(|number| log.get(number)).any(|entry| *log.bytes(entry) == *bytes);
        has(&[0x64]) && has(&[0x99, 0x24])
    });
    std::fs::remove_file(&path).unwrap();
    drop((controller, line));
    desk.sees("kit is not connected").gets("Drums", "80 26");
    let (mut controller, _line) = plug(&path);
    desk.sees("kit is connected again");
    controller.write_all(&bytes("99 2A 33")).unwrap();
    desk.gets("Drums", "90 2A 33");
}

#[test]
fn commands_send_over_a_serial_line_at_any_rate_and_name_what_is_wrong() {
    let shell = Shell::with(&[("file", b"")]);
    let (mut controller, line) = plug(&shell.path("kit"));
    for (port, baud) in [("serial:kit", 31_250), ("serial:kit@9600", 9600)] {
        let mut heard = [0; 6];
        assert_eq!(shell.run(&format!("send --out {port} 90_0A_0D_80_11_13")).code, 0);
        controller.read_exact(&mut heard).unwrap();
        assert_eq!((heard.to_vec(), line.baud_rate().unwrap()), (bytes("90 0A 0D 80 11 13"), baud));
    }
    for (port, code, words) in [
        ("serial:none", 1, "no such serial line"),
        ("serial:file", 1, "does not open as a serial line"),
        ("serial:kit@fast", 2, "baud rate"),
        ("serial:kit@0", 2, "baud rate"),
    ] {
        let ended = shell.run(&format!("monitor --in {port}"));
        assert!(ended.code == code && ended.err.contains(words), "{port}: {}", ended.err);
    }
}
