use crate::support::{MIDNAM, seeded};
use midiloupe::formats::patch_names::read;
use proptest::prelude::*;

const INS: &str = "; ours\r\n.Patch Names\r\n[Base]\r\n0=Old\r\n1=Flûte\r\n[Own]\r\nBasedOn=Base\r\n0=New\r\n.Instrument Definitions\r\n[Box]\r\nPatch[129]=Own\r\n";

fn names(bytes: &[u8]) -> Vec<String> {
    read(bytes)
        .unwrap()
        .iter()
        .map(|patch| format!("{} {:?} {} {}", patch.group, patch.bank.unwrap(), patch.program, patch.name))
        .collect()
}

#[test]
fn both_kinds_give_names_with_their_banks_in_any_encoding() {
    let utf16: Vec<u8> = format!("\u{FEFF}{MIDNAM}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [MIDNAM.as_bytes(), &utf16] {
        assert_eq!(names(bytes), ["Preset A (87, 64) 3 Glass & Steel"]);
    }
    for bytes in [
        INS.as_bytes(),
        &encoding_rs::WINDOWS_1252.encode(INS).0,
        format!("\u{FEFF}{}", INS.replace("\r\n", "\r")).as_bytes(),
    ] {
        assert_eq!(names(bytes), ["Own (1, 1) 0 New", "Own (1, 1) 1 Flûte"]);
    }
    assert!(read(b"hello").unwrap_err().contains("names no sounds") && read(b"<a>").unwrap_err().contains("damaged"));
    assert!(read("<a>".repeat(500_000).as_bytes()).is_err());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_damaged_file_gives_only_programs_that_exist(is_xml in any::<bool>(), at in 0..600_usize, junk in "[0-9=\\[\\]<>\"]{1,5}") {
        let mut bytes = if is_xml { MIDNAM } else { INS }.as_bytes().to_vec();
        let at = at % bytes.len();
        bytes.splice(at..at, junk.bytes());
        prop_assert!(read(&bytes).into_iter().flatten().all(|patch| patch.program < 128 && patch.bank.is_none_or(|(msb, lsb)| msb | lsb < 128)));
    }
}
