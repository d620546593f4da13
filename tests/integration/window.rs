//! The main flows, through the window's own widgets.

mod colours;
mod devices;
mod files;
mod keys;
mod playing;
mod sync;
mod teaching;
