//! The program that Windows' Start menu and Open With start. It is `midiloupe` without a console.
#![cfg_attr(windows, windows_subsystem = "windows")]

fn main() -> std::process::ExitCode {
    midiloupe::cli::run()
}
