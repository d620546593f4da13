use crate::support::*;
use midiloupe::midi::Nanos;
use midiloupe::midi::ci::conversation::Conversation;
use midiloupe::midi::ci::initiator::{Initiator, PATIENCE};
use midiloupe::midi::ci::property::{self, Assembler, Broken, Chunk};
use midiloupe::midi::ci::{Envelope, MONO_PROFILE, PORT, kind};
use midiloupe::midi::names::NamedPatch;
use midiloupe::midi::style::Style;
use midiloupe::synth::responder::{Facts, Responder};
use proptest::prelude::*;
use serde_json::json;

fn patches() -> Vec<NamedPatch> {
    (0..100)
        .map(|program| NamedPatch {
            name: format!("Flûte 𝄞 {program}"),
            group: "Pipe".to_owned(),
            bank: Some((1, 2)),
            program,
        })
        .collect()
}

/// Until neither has more to say. `tamper` stands between the device and us. Returns all that passed.
fn talk(
    initiator: &mut Initiator,
    responder: &mut Responder,
    mut tamper: impl FnMut(Vec<u8>) -> Vec<Vec<u8>>,
) -> Vec<Vec<u8>> {
    let mut passed = Vec::new();
    while !initiator.outbox.is_empty() {
        passed.push(initiator.outbox.remove(0));
        let replies =
            responder.answer(&passed[passed.len() - 1], &Facts { device: &Default::default(), patches: &patches() });
        for reply in replies.into_iter().flat_map(&mut tamper) {
            initiator.hear(Nanos::ZERO, &reply);
            passed.push(reply);
        }
    }
    passed
}

fn troubles(tamper: impl FnMut(Vec<u8>) -> Vec<Vec<u8>>) -> (String, Initiator) {
    let mut initiator = Initiator::start(Nanos::ZERO);
    talk(&mut initiator, &mut Responder::default(), tamper);
    initiator.wait(PATIENCE);
    (initiator.troubles.join(" "), initiator)
}

fn whole_exchange(version: u8) -> (Vec<Vec<u8>>, Initiator, Responder) {
    let (mut initiator, mut responder) = (Initiator::start(Nanos::ZERO), Responder::default());
    if version == 1 {
        (initiator.outbox[1][5], _) = (1, initiator.outbox[1].remove(30));
    }
    let mut passed = talk(&mut initiator, &mut responder, |reply| vec![reply]);
    for (profile, on) in [(MONO_PROFILE, false), (MONO_PROFILE, true), ([0x7E, 1, 2, 3, 4], true)] {
        initiator.switch_profile(Nanos::ZERO, 0, (PORT, profile), on);
        passed.extend(talk(&mut initiator, &mut responder, |reply| vec![reply]));
    }
    (passed, initiator, responder)
}

#[test]
fn the_synth_tells_who_it_is_its_programs_and_its_profile_in_both_versions() {
    for version in [1, 2] {
        let (passed, mut initiator, responder) = whole_exchange(version);
        let device = &initiator.devices[0];
        assert!(device.name() == "Built-in synth" && device.version == version && device.patches().eq(patches()));
        assert!(
            device.profiles[&(PORT, MONO_PROFILE)]
                && responder.is_mono
                && passed.iter().all(|message| message.len() <= 512)
        );
        assert_eq!((initiator.wait(PATIENCE), initiator.identities.len(), initiator.troubles.len()), (None, 1, 1));
        assert!(initiator.troubles[0].contains(if version == 1 {
            "NAK: it gave no reason"
        } else {
            "NAK: the profile is not supported"
        }));
    }
}

#[test]
fn another_decoder_reads_all_our_bytes_and_writes_them_the_same() {
    let collision = |reply: Vec<u8>| vec![reply.clone(), reply];
    let invalidation = talk(&mut Initiator::start(Nanos::ZERO), &mut Responder::default(), collision);
    let mut read = String::new();
    for ours in
        [whole_exchange(1).0, whole_exchange(2).0, invalidation].concat().iter().filter(|message| message[3] == 0x0D)
    {
        let (theirs, mut again) = (midici::message::Message::decode(ours).unwrap(), [0; 600]);
        let length = theirs.encode(midici::wire::Framing::SysEx, &mut again).unwrap();
        assert_eq!(&again[..length], ours, "{theirs:?}");
        read += &format!("{:?} ", theirs.body);
    }
    let kinds = [
        "Discovery(",
        "DiscoveryReply(",
        "max_sysex: 512",
        "ProfileInquiryReply(",
        "SetProfileOn(",
        "SetProfileOff(",
        "ProfileEnabled(",
        "ProfileDisabled(",
        "PeCapabilitiesReply(",
        "GetPropertyData(",
        "this_chunk: 9",
        "Nak(",
        "InvalidateMuid(",
    ];
    assert_eq!(kinds.iter().find(|kind| !read.contains(*kind)), None);
}

#[test]
fn silence_a_collision_and_a_lost_chunk_each_get_a_plain_message() {
    let without = |kind: u8| move |reply: Vec<u8>| if reply[4] == kind { vec![] } else { vec![reply] };
    assert!(troubles(|_| vec![]).0.starts_with("Nothing answered within 3 seconds"));
    assert!(troubles(without(kind::DISCOVERY_REPLY)).0.contains("does not speak MIDI-CI"));
    assert!(troubles(without(kind::GET_REPLY)).0.contains("did not give its ResourceList: no reply came"));
    let (text, initiator) = troubles(|reply| vec![reply.clone(), reply]);
    assert!(text.contains("the same MUID") && initiator.devices.is_empty());
    let is_third = |reply: &[u8]| {
        Envelope::open(reply)
            .and_then(|(envelope, data)| Chunk::read(envelope, data))
            .is_some_and(|chunk| chunk.number == 3)
    };
    assert!(
        troubles(|reply| if is_third(&reply) { vec![] } else { vec![reply] })
            .0
            .contains("ChannelList: a chunk was missing")
    );
}

#[test]
fn a_list_of_programs_that_comes_in_pages_is_read_to_its_end() {
    let mut replies = [
        (json!({}), json!([{"resource": "ProgramList"}])),
        (json!({"totalCount": 2}), json!([{"title": "A", "bankPC": [0, 0, 1]}])),
        (json!({"totalCount": 2}), json!([{"title": "B", "bankPC": [0, 0, 2]}])),
    ]
    .into_iter();
    let (text, initiator) = troubles(|reply| {
        match Envelope::open(&reply).and_then(|(envelope, data)| Some((envelope, Chunk::read(envelope, data)?))) {
            Some((_, chunk)) if chunk.number > 1 => vec![],
            Some((envelope, chunk)) => replies.next().map_or(vec![], |(header, list)| {
                property::chunks(envelope, chunk.request, &property::encode(&header), &property::encode(&list), 512)
            }),
            None => vec![reply],
        }
    });
    assert_eq!((text.as_str(), &initiator.devices[0].properties[1].0["limit"]), ("", &json!(128)));
    assert!(initiator.devices[0].patches().map(|patch| patch.name).eq(["A", "B"]));
}

#[test]
fn the_monitor_pairs_replies_with_inquiries_and_joins_their_json() {
    let (style, mut conversation) = (Style::default(), Conversation::default());
    let line = |message: &Vec<u8>| {
        format!(
            "{} = {}\n",
            style.describe(message, Default::default()),
            conversation.follow(message).line().unwrap_or_default()
        )
    };
    let said: String = whole_exchange(2).0.iter().map(line).collect();
    let expected = [
        "profiles + property exchange, max SysEx 512 = Answers Discovery",
        "0 profiles on, 1 profile off, profile 7D 00 00 01 00 (Mono sound) = Answers Profile Inquiry",
        r#"{"status":200}, chunk 1 of 1 = Answers Get Property Data {"resource":"DeviceInfo"}: {"manufacturerId":[125,0,0]"#,
        r#"{"title":"Flûte 𝄞 99","bankPC":[1,2,99],"category":["Pipe"]}]"#,
        "about Set Profile On, the profile is not supported there = Answers Set Profile On",
    ];
    assert_eq!(expected.iter().find(|words| !said.contains(*words)), None, "{said}");
    let others = [
        ("41 02 01 00 00 00 02 00 00 00 01", "reports messages"),
        ("42 02 01 00 00 00 02 00 00 00 7F 07 00 3F 1F", "detail 127, system 07, controllers 3F, notes 1F"),
        (
            "7D 02 01 00 00 00 02 00 00 00 34 10 05 00 00 00 00 00 02 00 48 69",
            "about Get Property Data, wait longer, Hi",
        ),
    ];
    for (rest, words) in others {
        assert!(
            style.describe(&bytes(&format!("F0 7E 7F 0D {rest} F7")), Default::default()).ends_with(words),
            "{words}"
        );
    }
}

#[test]
fn a_property_past_a_mebibyte_is_given_up() {
    let (envelope, mut assembler) =
        (Envelope { address: PORT, kind: kind::GET_REPLY, version: 2, from: 1, to: 2 }, Assembler::default());
    let broken = (1..).find(|number| {
        assembler.push(envelope, Chunk { request: 1, header: &[], count: 0, number: *number, data: &[1; 1024] })
            == Err(Broken)
    });
    assert_eq!(broken, Some(1025));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn damaged_messages_end_in_an_answer_or_a_plain_message(damage in prop::collection::vec((0..200_usize, 0..128_u8, any::<bool>()), 1..8)) {
        let (mut damage, mut conversation) = (damage.into_iter().cycle(), Conversation::default());
        let (_, mut initiator) = troubles(|mut reply| {
            let (at, byte, cuts) = damage.next().unwrap();
            if (1..reply.len() - 1).contains(&at) {
                reply.splice(at..if cuts { reply.len() - 1 } else { at + 1 }, [byte]);
            }
            conversation.follow( &reply);
            Responder::default().answer(&reply, &Facts { device: &Default::default(), patches: &[] });
            vec![reply]
        });
        prop_assert!((2..99).any(|count| initiator.wait(PATIENCE * count).is_none()));
        prop_assert!(!initiator.devices.is_empty() || !initiator.troubles.is_empty());
    }
}
