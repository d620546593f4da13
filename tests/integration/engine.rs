//! The engine's rules, on a fake clock.

mod chase;
mod clock;
mod follow;
mod master_grid;
mod pacing;
mod pads;
mod playing;
mod practice;
mod rates;
mod recording;
mod set_up;
mod stuck_notes;
mod time_code;
