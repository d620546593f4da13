//! Against real peers: ALSA's sequencer, JACK, an X server and a speaker.

mod alsa;
mod desktop;
mod jack;
mod load;
mod promises;
mod screen;
mod sequencer;
mod speaker;
