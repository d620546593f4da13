//! The engine's rules, on a fake clock.

mod chase;
mod clock;
mod follow;
mod pacing;
mod pads;
mod playing;
mod recording;
mod stuck_notes;
mod time_code;
