//! The main flows, through the window's own widgets.

mod arranging;
mod audio;
mod classroom;
mod colours;
mod desktop;
mod devices;
mod editing;
mod files;
mod keyboard_only;
mod keys;
mod lessons;
mod listening;
mod midi2;
mod outputs;
mod pads;
mod playing;
mod playlist;
mod recording;
mod sync;
mod teaching;
mod unsaved;
mod words;
mod workspaces;
