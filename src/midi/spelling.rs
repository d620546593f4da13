//! Which letter and accidental a key is written with on a staff.

/// C to B, as places on the line of fifths: C is 0, G is 1 and F is -1.
const FIFTHS_OF_LETTERS: [i32; 7] = [0, 2, 4, -1, 1, 3, 5];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    /// Lines and spaces above middle C.
    pub step: i32,
    /// Sharps; flats are negative.
    pub alteration: i32,
}

/// What a signature of so many `sharps` does to the notes on a step.
pub fn alteration_in_key(step: i32, sharps: i8) -> i32 {
    // The key's seven notes begin a fifth below its tonic.
    (i32::from(sharps) + 5 - FIFTHS_OF_LETTERS[step.rem_euclid(7) as usize]).div_euclid(7)
}

impl Spelling {
    /// The spelling nearest to the signature: in C major, from E flat to G sharp. With none, black keys are sharps,
    /// as the monitor names them.
    pub fn of(key: u8, sharps: Option<i8>) -> Self {
        let flattest = sharps.map_or(-1, |sharps| i32::from(sharps.clamp(-7, 7)) - 3);
        // A semitone is seven fifths.
        let fifths = (7 * i32::from(key) - flattest).rem_euclid(12) + flattest;
        let alteration = (fifths + 1).div_euclid(7);
        let octave = (i32::from(key) - alteration).div_euclid(12) - 5;
        Self { step: 7 * octave + (4 * fifths).rem_euclid(7), alteration }
    }

    /// The white key that has its letter and its octave.
    pub fn natural_key(self) -> i32 {
        60 + 12 * self.step.div_euclid(7) + [0, 2, 4, 5, 7, 9, 11][self.step.rem_euclid(7) as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_is_spelled_by_its_signature_and_sounds_the_same() {
        let spelled = |key, sharps| {
            let Spelling { step, alteration } = Spelling::of(key, sharps);
            (step, alteration)
        };
        assert_eq!([spelled(70, None), spelled(70, Some(-1)), spelled(70, Some(5))], [(5, 1), (6, -1), (5, 1)]);
        assert_eq!([spelled(59, Some(-6)), spelled(60, Some(7))], [(0, -1), (-1, 1)], "C flat and B sharp");
        for sharps in -7..=7_i8 {
            let all = (0..128).map(|key| (key, Spelling::of(key, Some(sharps))));
            assert!(all.clone().all(|(key, note)| note.natural_key() + note.alteration == i32::from(key)));
            let in_key = all.take(12).filter(|(_, note)| note.alteration == alteration_in_key(note.step, sharps));
            assert_eq!(in_key.count(), 7);
        }
    }
}
