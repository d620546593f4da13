fn main() -> std::process::ExitCode {
    midiloupe::cli::run()
}
