//! The views of the open song, and the controls that change it.

pub mod event_editor;
pub mod events;
pub mod file_bytes;
pub mod mark;
pub mod outputs;
pub mod overview;
pub mod packet_list;
pub mod roll;
pub mod sound;
pub mod tracks;
pub mod vary;
