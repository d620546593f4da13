//! All integration tests, linked as one binary. Those that need `../shared` are ignored by default.

mod app_parts;
mod arranging;
mod cli;
mod editing;
mod engine;
mod files;
mod languages;
mod layers;
mod lessons;
mod link;
mod midi2;
mod midi_words;
mod monitor;
mod names;
#[cfg(target_os = "linux")]
mod peers;
mod round_trip;
#[cfg(target_os = "linux")]
mod serial;
mod settings;
mod support;
mod synth;
mod window;

#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;
