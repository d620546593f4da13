//! Against real peers: ALSA's sequencer, JACK, an X server and a speaker.

mod alsa;
mod jack;
mod screen;
