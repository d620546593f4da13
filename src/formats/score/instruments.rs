//! A part has no instrument, only a name such as `violino_i1` or `b_clarinet_16`.

/// A program and pieces of Italian and English names, the more particular first.
const NAMES: &str = include_str!("../../../assets/names/parts.tsv");

/// A piano, where nothing fits.
pub fn guess(part: &str) -> u8 {
    let name: String = part.to_lowercase().chars().filter(|c| c.is_alphabetic()).collect();
    let mut rows = crate::midi::names::rows(NAMES);
    rows.find(|(_, pieces)| pieces.split(' ').any(|piece| name.contains(piece)))
        .and_then(|(program, _)| program.parse().ok())
        .unwrap_or(0)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_longer_name_wins_over_the_names_inside_it() {
        let parts = "violino_ii2 Violoncello viola3 Clarinetto_in_Sib contrabass_clarinet9 bassoon_1 basso7 _bass_guitar3 Contrabbasso \
            saxophone_alto1 alto5 Corno_inglese f_horn_1 trombone_3_ampbass_trombone18 Tromba harpsichord Arpa tubular_bells tuba20 part_1";
        let programs: Vec<u8> = parts.split(' ').map(super::guess).collect();
        assert_eq!(programs, [40, 42, 41, 71, 71, 70, 52, 33, 43, 65, 52, 69, 60, 57, 56, 6, 46, 14, 58, 0]);
    }
}
