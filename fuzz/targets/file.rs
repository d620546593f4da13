#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| midiloupe::formats::check::read_and_write(file));
