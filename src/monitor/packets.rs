//! A packet for a learner, beside its MIDI 1.0 form.

use super::comparison::words;
use super::explain;
use super::explanation::{Comparison, Explanation};
use crate::midi::kind::Kind;
use crate::midi::style::Style;
use crate::midi::ump::{Packet, join, layout, translate, types};
use crate::tr;

pub fn explain(style: Style, packet: Packet) -> Explanation {
    let messages = translate::messages(packet, &join::Joiner::default().push(packet));
    let mut interpreter = crate::midi::context::Interpreter::default();
    let last = messages.iter().map(|bytes| (bytes, interpreter.follow(bytes))).collect::<Vec<_>>().pop();
    let none = match (packet.message_type(), packet.bits(16, 16)) {
        (types::SYSEX_7, _) => tr!("explain-compare-part"),
        (types::FLEX, 0x0000 | 0x0001 | 0x0005 | 0x0100..=0x02FF) => tr!("explain-compare-file-only"),
        _ => tr!("explain-compare-no-form"),
    };
    let said = last.map_or_else(
        || none.to_owned(),
        |(bytes, context)| format!("{}: {}", Kind::of(bytes).label(), style.summary(bytes, context)),
    );
    let older = (messages.iter().map(|bytes| style.bytes(bytes, 8)).collect::<Vec<_>>().join("\n"), said);
    let bits = last.map_or(Vec::new(), |(bytes, context)| {
        explain::explain(Style { shows_midi2: false, ..style }, bytes, context, Default::default()).bytes
    });
    let place = [
        packet.group().map(|group| tr!("ump-field-group", value = group + 1)),
        packet.channel().map(|channel| tr!("ump-field-channel", value = channel.number())),
    ];
    Explanation {
        place: ["MIDI 2.0", "Universal MIDI Packet"]
            .into_iter()
            .chain(layout::of(packet).map(|layout| layout.name))
            .map(str::to_owned)
            .collect(),
        bytes: words(style, packet),
        sentence: place
            .into_iter()
            .flatten()
            .chain([tr!("ump-size", bits = 8 * packet.bytes().len())])
            .collect::<Vec<_>>()
            .join(". "),
        remarks: translate::has_attribute(packet)
            .then(|| tr!("explain-compare-attribute").to_owned())
            .into_iter()
            .collect(),
        comparison: Some(Comparison { sides: [older, (packet.words_text(), style.describe_packet(packet))], bits }),
        ..Explanation::default()
    }
}
