//! Against real peers: ALSA's sequencer, JACK, an X server, a speaker and other synths.

mod alsa;
mod desktop;
mod jack;
mod listening;
mod load;
mod promises;
mod screen;
mod sequencer;
mod speaker;
mod synths;
