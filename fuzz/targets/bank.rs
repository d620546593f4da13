#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| midiloupe::synth::check::read_and_play(file));
