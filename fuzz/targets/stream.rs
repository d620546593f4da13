#![no_main]

use midiloupe::engine::feed::{PortLabel, Tag};
use midiloupe::midi::Nanos;
use midiloupe::midi::style::Style;
use midiloupe::monitor::explain::explain;
use midiloupe::midi::parser::StreamParser;
use midiloupe::monitor::traffic::Traffic;

// Every data byte comes out again, and every message can be kept and described.
libfuzzer_sys::fuzz_target!(|stream: &[u8]| {
    let (mut parser, mut traffic) = (StreamParser::default(), Traffic::default());
    let mut take = |message: &[u8], marks| traffic.take(Nanos::millis(traffic.log.count() as i64), Tag::input(PortLabel(0), marks), message);
    parser.feed(stream, &mut take);
    parser.flush(take);
    let data_bytes = |bytes: &[u8]| bytes.iter().filter(|byte| **byte < 0x80).count();
    let mut found = 0;
    for entry in traffic.log.numbers().filter_map(|number| traffic.log.get(number)) {
        let bytes = traffic.log.bytes(entry);
        assert!(!explain(Style::default(), &bytes, entry.context, entry.tag.marks()).sentence.is_empty());
        found += data_bytes(&bytes);
    }
    assert_eq!(found, data_bytes(stream));
});
