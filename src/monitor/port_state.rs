//! All that one side of a port has been told, as far as its messages show.

use super::slave::Slave;
use crate::midi::context::{Context, Interpreter};
use crate::midi::keys::{Keys, each_key};
use crate::midi::message::status;
use crate::midi::{Channel, Message, Nanos, Voice};
use crate::song::Song;

/// A key that has been down this long has probably lost its Note Off.
pub const HANGING: Nanos = Nanos::millis(10_000);
/// Cable load is the bytes of the last second, counted in tenths.
const SLOT: Nanos = Nanos::millis(100);
const SLOTS: usize = 10;

pub struct PortState {
    pub interpreter: Interpreter,
    pub keys: [Keys; 16],
    pub slave: Slave,
    /// Note Ons by pitch class, drums aside.
    pub pitch_classes: [u64; 12],
    pub(super) struck_at: Vec<[Nanos; 128]>,
    /// Each slot's number, and its bytes.
    load: [(i64, usize); SLOTS],
}

impl Default for PortState {
    fn default() -> Self {
        Self {
            interpreter: Interpreter::default(),
            keys: Default::default(),
            slave: Slave::default(),
            pitch_classes: [0; 12],
            struck_at: vec![[Nanos::ZERO; 128]; 16],
            load: Default::default(),
        }
    }
}

impl PortState {
    /// `song` gives a Song Position its meter.
    pub fn take(&mut self, at: Nanos, bytes: &[u8], song: Option<&Song>) -> Context {
        let number = at.0 / SLOT.0;
        let context = self.interpreter.follow(bytes);
        let slot = &mut self.load[number.rem_euclid(SLOTS as i64) as usize];
        *slot = (number, bytes.len() + if slot.0 == number { slot.1 } else { 0 });
        if let Some((channel, voice)) = Message::from_bytes(bytes).and_then(Message::voice) {
            self.keys[channel.index()].apply(voice);
            if let Voice::NoteOn { key, .. } = voice {
                self.struck_at[channel.index()][usize::from(key)] = at;
                self.pitch_classes[usize::from(key % 12)] += u64::from(context.kit().is_none());
            }
            return context;
        }
        self.slave.hear(at, bytes);
        match (bytes, song) {
            ([status::CLOCK], _) => self
                .slave
                .tracker
                .beats_per_minute(at)
                .map_or(context, |bpm| Context::Tempo { tenths: (bpm * 10.0).round() as u32 }),
            ([status::SONG_POSITION, _, _], Some(song)) => {
                let place = song.meter.bar_beat(self.slave.pulse().position(song.ticks_per_quarter()));
                Context::Place { bar: place.bar.try_into().unwrap_or(u16::MAX), beat: place.beat as u8 }
            }
            _ => context,
        }
    }

    /// The share of a real cable that the last second would have taken; it can exceed 1.
    pub fn cable_load(&self, now: Nanos) -> f64 {
        let recent = self.load.iter().filter(|(number, _)| now.0 / SLOT.0 - number < SLOTS as i64);
        let span = SLOT * (SLOTS as i64 - 1) + Nanos(now.0 % SLOT.0);
        (Nanos::CABLE_BYTE * recent.map(|(_, bytes)| *bytes as i64).sum::<i64>()).seconds() / span.seconds()
    }

    pub fn hanging(&self, channel: Channel, now: Nanos) -> u128 {
        let down = each_key(self.keys[channel.index()].down());
        down.filter(|key| now - self.struck_at[channel.index()][usize::from(*key)] > HANGING)
            .fold(0, |keys, key| keys | 1 << key)
    }
}
