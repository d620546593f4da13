//! A device's sound names, from a MIDI Name document (.midnam) or a Cakewalk instrument file (.ins).

use super::xml::Xml;
use crate::midi::message::split_14;
use crate::midi::names::NamedPatch;
use crate::midi::text::printable;
use crate::tr;
use std::collections::HashMap;

pub const LONGEST_FILE: u64 = 16 << 20;
const MOST_PATCHES: usize = 100_000;
/// Of `BasedOn` lines, which could go round in a circle.
const LONGEST_CHAIN: usize = 8;

pub fn read(bytes: &[u8]) -> Result<Vec<NamedPatch>, String> {
    let file = Xml::decode(bytes);
    let patches = if file.body().starts_with('<') {
        midnam(&file.parse().map_err(|error| error.to_string())?)
    } else {
        ins(&file.text)
    };
    if patches.is_empty() { Err(tr!("read-no-patch-names").to_owned()) } else { Ok(patches) }
}

fn midnam(document: &roxmltree::Document<'_>) -> Vec<NamedPatch> {
    let number = |node: roxmltree::Node<'_, '_>, name: &str| {
        node.attribute(name)?.trim().parse::<u8>().ok().filter(|number| *number < 128)
    };
    let selected = |node: roxmltree::Node<'_, '_>, commands: &str| {
        let changes =
            || node.children().filter(|child| child.has_tag_name(commands)).flat_map(|child| child.children());
        let [msb, lsb] = [0, 32].map(|control| {
            changes()
                .find(|change| number(*change, "Control") == Some(control))
                .and_then(|change| number(change, "Value"))
        });
        (
            msb.or(lsb).map(|_| (msb.unwrap_or(0), lsb.unwrap_or(0))),
            changes().find(|change| change.has_tag_name("ProgramChange")).and_then(|change| number(change, "Number")),
        )
    };
    let lists: HashMap<_, _> = document
        .descendants()
        .filter(|node| node.has_tag_name("PatchNameList"))
        .filter_map(|list| Some((list.attribute("Name")?, list)))
        .collect();
    let of_bank = |bank: roxmltree::Node<'_, '_>| {
        let own_or_used = bank.children().filter_map(|child| {
            if child.has_tag_name("UsesPatchNameList") {
                lists.get(child.attribute("Name")?).copied()
            } else {
                Some(child)
            }
        });
        let named = |patch: roxmltree::Node<'_, '_>| {
            let (own_bank, own_program) = selected(patch, "PatchMIDICommands");
            let name = printable(patch.attribute("Name")?);
            let group = printable(bank.attribute("Name").unwrap_or_default());
            Some(NamedPatch {
                name,
                group,
                bank: own_bank.or(selected(bank, "MIDICommands").0),
                program: number(patch, "ProgramChange").or(own_program)?,
            })
        };
        own_or_used
            .flat_map(|list| list.children())
            .filter(|node| node.has_tag_name("Patch"))
            .filter_map(named)
            .take(MOST_PATCHES)
            .collect::<Vec<_>>()
    };
    document.descendants().filter(|node| node.has_tag_name("PatchBank")).flat_map(of_bank).take(MOST_PATCHES).collect()
}

fn ins(text: &str) -> Vec<NamedPatch> {
    let mut section = "";
    let mut title = "";
    let mut lists = HashMap::<&str, Vec<(&str, &str)>>::new();
    let mut banks = Vec::new();
    for line in text.split(['\r', '\n']).map(str::trim).filter(|line| !line.starts_with(';')) {
        let bracketed = |text| str::strip_prefix(text, '[').and_then(|rest: &str| rest.strip_suffix(']'));
        match (
            line.strip_prefix('.'),
            bracketed(line),
            line.split_once('=').map(|(key, value)| (key.trim(), value.trim())),
        ) {
            (Some(name), ..) => section = name,
            (_, Some(name), _) => title = name,
            (.., Some(entry)) if section.eq_ignore_ascii_case("Patch Names") => {
                lists.entry(title).or_default().push(entry)
            }
            (.., Some((key, list))) => banks.extend(
                key.strip_prefix("Patch").and_then(bracketed).map(|bank| (bank.parse().ok().map(split_14), list)),
            ),
            _ => {}
        }
    }
    let of_bank = |(bank, list): (Option<(u8, u8)>, &str)| {
        let base = |entries: &&Vec<(&str, &str)>| {
            lists.get(entries.iter().find(|(key, _)| key.eq_ignore_ascii_case("BasedOn"))?.1)
        };
        let mut names = [None; 128];
        for (program, name) in std::iter::successors(lists.get(list), base)
            .take(LONGEST_CHAIN)
            .flat_map(|entries| entries.iter().take(256))
        {
            if let Some(slot) = program.parse().ok().and_then(|program: usize| names.get_mut(program)) {
                slot.get_or_insert(*name);
            }
        }
        let group = printable(list);
        (0..128).zip(names).filter_map(move |(program, name)| {
            Some(NamedPatch { name: printable(name?), group: group.clone(), bank, program })
        })
    };
    banks.into_iter().flat_map(of_bank).take(MOST_PATCHES).collect()
}
