//! What GM2, GS and XG can set for each drum of a kit.

/// XG has four, and GS two.
const MAPS: usize = 4;

/// A byte of 64 changes nothing.
#[derive(Clone, Copy, Debug)]
pub struct Drum {
    pub semitones: i8,
    pub cents: i8,
    /// 127 is the bank's own level.
    pub level: u8,
    /// It replaces the bank's. 0 is a random place for each note.
    pub pan: Option<u8>,
    /// These two scale the part's sends.
    pub reverb: u8,
    pub chorus: u8,
    /// It replaces the bank's exclusive class.
    pub group: Option<u8>,
    pub sounds: bool,
    pub cutoff: u8,
    pub resonance: u8,
    pub attack_rate: u8,
    pub decay_rate: u8,
}

impl Drum {
    pub const UNCHANGED: Self = Self {
        semitones: 0,
        cents: 0,
        level: 127,
        pan: None,
        reverb: 127,
        chorus: 127,
        group: None,
        sounds: true,
        cutoff: 64,
        resonance: 64,
        attack_rate: 64,
        decay_rate: 64,
    };
}

/// Parts that share a map share its changes.
pub struct DrumMaps([[Drum; 128]; MAPS]);

impl Default for DrumMaps {
    fn default() -> Self {
        Self([[Drum::UNCHANGED; 128]; MAPS])
    }
}

impl DrumMaps {
    pub fn get(&self, map: usize, key: u8) -> &Drum {
        &self.0[map % MAPS][usize::from(key & 0x7F)]
    }

    pub fn get_mut(&mut self, map: usize, key: u8) -> &mut Drum {
        &mut self.0[map % MAPS][usize::from(key & 0x7F)]
    }

    pub fn reset(&mut self, map: usize) {
        self.0[map % MAPS] = [Drum::UNCHANGED; 128];
    }
}
