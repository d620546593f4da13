//! A score's meters, keys and tempos. Each staff repeats them, and staves may disagree.

use super::spine::{Spine, is_timed, quarters};
use super::voices::instrument_key;
use super::{QUARTER, TEMPOS, child, children, number, within};
use crate::formats::omission::{OmissionCounter, Omitted};
use crate::song::edit::OwnedBody;
use crate::song::{Tick, meta};
use roxmltree::Node;
use std::collections::{BTreeMap, HashMap};

/// Beats, and how often a whole note is halved to give one.
type Meter = (u8, u8);

fn meter(sign: Node<'_, '_>) -> Option<Meter> {
    let indication = child(sign, "time_indication")?;
    let beats = number(indication, "num")? as u8;
    let unit = number(indication, "den").unwrap_or(4.0) as u8;
    (beats > 0 && unit.is_power_of_two()).then(|| (beats, unit.ilog2() as u8))
}

/// A short first bar gets a meter of its own, so that the bar lines fall where the score has them.
fn mark_upbeat(meters: &mut BTreeMap<Tick, Meter>, logic: Node<'_, '_>, spine: &Spine<'_>) -> Option<()> {
    let second_bars = within(logic, "part").filter_map(|part| children(part, "measure").nth(1));
    let end =
        second_bars.flat_map(|bar| bar.descendants().filter(is_timed)).filter_map(|symbol| spine.tick(symbol)).min()?;
    let full = *meters.get(&Tick(0))?;
    let beat = |halvings: u8| (4 * u32::from(QUARTER)) >> halvings;
    let halvings = (full.1..=5).find(|halvings| end.0.is_multiple_of(beat(*halvings)))?;
    let beats = u8::try_from(end.0 / beat(halvings))
        .ok()
        .filter(|beats| *beats > 0 && end.0 < u32::from(full.0) * beat(full.1))?;
    meters.entry(end).or_insert(full);
    meters.insert(Tick(0), (beats, halvings));
    Some(())
}

pub fn meters_and_keys(
    logic: Node<'_, '_>,
    spine: &Spine<'_>,
    skipped: &mut OmissionCounter,
) -> Vec<(Tick, OwnedBody)> {
    let of_part = |part| {
        within(part, "voice_item").filter_map(move |item| Some((item.attribute("staff_ref")?, instrument_key(part))))
    };
    let transpositions: HashMap<&str, i32> = within(logic, "part").flat_map(of_part).collect();
    let transposition =
        |staff: &Node<'_, '_>| staff.attribute("id").and_then(|id| transpositions.get(id)).copied().unwrap_or(0);
    let mut staves = within(logic, "staff").collect::<Vec<_>>();
    let mut meters = BTreeMap::new();
    let mut keys = BTreeMap::new();
    staves.sort_by_key(|staff| transposition(staff) != 0);
    for staff in staves {
        for sign in children(staff, "time_signature") {
            match spine.tick(sign).zip(meter(sign)) {
                Some((tick, meter)) => {
                    meters.entry(tick).or_insert(meter);
                }
                None => skipped.add(Omitted::TimeSignatures),
            }
        }
        for sign in children(staff, "key_signature") {
            let count = |name, way: i32| Some(way * number(child(sign, name)?, "number")?.clamp(0.0, 7.0) as i32);
            // Seven semitones are one sharp more.
            let sounding = |written: i32| {
                if transposition(&staff) == 0 {
                    written
                } else {
                    (written + 7 * transposition(&staff) + 6).rem_euclid(12) - 6
                }
            };
            match spine.tick(sign).zip(count("sharp_num", 1).or(count("flat_num", -1))) {
                Some((tick, written)) => {
                    keys.entry(tick).or_insert(sounding(written));
                }
                None => skipped.add(Omitted::KeySignatures),
            }
        }
    }
    mark_upbeat(&mut meters, logic, spine);
    let meters = meters
        .into_iter()
        .map(|(tick, (beats, halvings))| (tick, OwnedBody::Meta(meta::METER, [beats, halvings, 24, 8].into())));
    let keys = keys.into_iter().map(|(tick, sharps)| (tick, OwnedBody::Meta(meta::KEY, [sharps as u8, 0].into())));
    let mut signs: Vec<_> = meters.chain(keys).collect();
    signs.dedup_by(|later, earlier| later.1 == earlier.1);
    signs
}

pub fn tempos(logic: Node<'_, '_>, spine: &Spine<'_>) -> BTreeMap<Tick, f64> {
    let tempo = |mark| Some((spine.tick(mark)?, number(mark, "value")? * quarters(mark, "")?));
    within(logic, "metronomic_indication").filter_map(tempo).filter(|(_, bpm)| TEMPOS.contains(bpm)).collect()
}
