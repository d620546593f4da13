//! The main flows, through the window's own widgets.

mod devices;
mod files;
mod keys;
mod playing;
mod sync;
