//! The inside of MIDI Loupe, a library only so that tests and benchmarks can reach it.
//!
//! It is no offered interface and changes without notice. The offered interfaces are the window,
//! the command line and the files. Each module uses only those listed before it.

pub mod language;

pub mod platform;

pub mod midi;

pub mod song;

pub mod formats;

pub mod synth;

pub mod ports;

pub mod engine;

pub mod monitor;

pub mod lesson;

pub mod app;

pub mod ui;

pub mod cli;
