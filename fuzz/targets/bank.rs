#![no_main]

const CHECKSUM: std::ops::Range<usize> = 22..26;
const SEGMENT_COUNT: usize = 26;

fn ogg_checksum(page: &[u8]) -> u32 {
    let shifted = |sum: u32, _| if sum >> 31 == 1 { sum << 1 ^ 0x04C1_1DB7 } else { sum << 1 };
    page.iter().fold(0, |sum, byte| (0..8).fold(sum ^ u32::from(*byte) << 24, shifted))
}

/// Else no change to a compressed sample would get as far as its decoder.
fn mend_ogg_checksums(file: &mut [u8]) -> Option<()> {
    let mut start = 0;
    loop {
        start += file[start..].windows(4).position(|bytes| bytes == b"OggS")?;
        let table = start + SEGMENT_COUNT + 1;
        let segments = file.get(table..table + usize::from(*file.get(table - 1)?))?;
        let end = table + segments.iter().map(|length| 1 + usize::from(*length)).sum::<usize>();
        let page = file.get_mut(start..end)?;
        page[CHECKSUM].fill(0);
        let checksum = ogg_checksum(page);
        page[CHECKSUM].copy_from_slice(&checksum.to_le_bytes());
        start = end;
    }
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let mut file = file.to_vec();
    mend_ogg_checksums(&mut file);
    midiloupe::synth::check::read_and_play(&file);
});
