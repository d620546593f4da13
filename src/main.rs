// No console opens behind the window.
#![cfg_attr(windows, windows_subsystem = "windows")]

fn main() -> std::process::ExitCode {
    midiloupe::platform::prepare_process();
    midiloupe::cli::run()
}
