//! A score's time. The spine counts in units of its own, whose size must often be inferred.

use super::{QUARTER, ScoreError, child, children, number, within};
use crate::song::Tick;
use crate::song::event::MAX_QUANTITY;
use roxmltree::Node;
use std::collections::{BTreeMap, HashMap};

pub struct Spine<'a> {
    pub events: Vec<(&'a str, Tick)>,
    places: HashMap<&'a str, usize>,
}

fn dotted(dots: Option<f64>) -> f64 {
    2.0 - 0.5_f64.powf(dots.unwrap_or(0.0).clamp(0.0, 8.0).floor())
}

/// A fraction of a whole note, in quarters. Its attributes are `num`, `den` and `dots` after a prefix.
pub fn quarters(node: Node<'_, '_>, prefix: &str) -> Option<f64> {
    let [count, unit, dots] = ["num", "den", "dots"].map(|name| number(node, &format!("{prefix}{name}")));
    Some(4.0 * count? / unit? * dotted(dots)).filter(|quarters| quarters.is_finite() && *quarters > 0.0)
}

/// Of a chord or a rest, in quarters; `None` where its numbers are missing.
pub fn written_length(symbol: Node<'_, '_>) -> Option<f64> {
    let duration = child(symbol, "duration")?;
    let dots = child(symbol, "augmentation_dots").map(|dots| number(dots, "number").unwrap_or(1.0));
    let tuplets: Option<f64> = within(duration, "tuplet_ratio")
        .map(|ratio| Some(quarters(ratio, "in_")? / quarters(ratio, "enter_")?))
        .product();
    Some(quarters(duration, "")? * dotted(dots) * tuplets?)
}

pub fn is_timed(node: &Node<'_, '_>) -> bool {
    node.has_tag_name("chord") || node.has_tag_name("rest")
}

/// The commonest ratio of the gap between neighbours to the written length of the first.
fn inferred_unit(logic: Node<'_, '_>, time_of: impl Fn(Node<'_, '_>) -> Option<f64>) -> Option<f64> {
    let mut votes = BTreeMap::<u64, usize>::new();
    let mut last = HashMap::new();
    for voice in within(logic, "voice") {
        for symbol in voice.children().filter(is_timed) {
            let before = last.insert(voice.attribute("voice_item_ref"), symbol);
            let ratio = before.and_then(|before| Some((time_of(symbol)? - time_of(before)?) / written_length(before)?));
            if let Some(ratio) = ratio.filter(|ratio| *ratio >= 1e-3) {
                *votes.entry((ratio * 1024.0).round() as u64).or_default() += 1;
            }
        }
    }
    votes.into_iter().rev().max_by_key(|(_, count)| *count).map(|(ratio, _)| ratio as f64 / 1024.0)
}

impl<'a> Spine<'a> {
    pub fn read(logic: Node<'a, '_>) -> Result<Self, ScoreError> {
        let mut time = 0.0;
        let mut timed = Vec::new();
        for event in children(logic, "spine").flat_map(|spine| children(spine, "event")) {
            time += number(event, "timing").unwrap_or(0.0).max(0.0);
            timed.extend(event.attribute("id").map(|id| (id, time)));
        }
        let places: HashMap<_, _> = timed.iter().enumerate().rev().map(|(place, (id, _))| (*id, place)).collect();
        let stated = within(logic, "time_indication")
            .find_map(|meter| Some(number(meter, "vtu_amount")? / quarters(meter, "")?).filter(|unit| *unit > 0.0));
        let per_quarter = stated
            .or_else(|| inferred_unit(logic, |symbol| Some(timed[*places.get(symbol.attribute("event_ref")?)?].1)));
        let scale = per_quarter.map_or(1.0, |unit| f64::from(QUARTER) / unit);
        if !(0.0..f64::from(MAX_QUANTITY / 2)).contains(&(time * scale)) {
            return Err(ScoreError::TooLong);
        }
        Ok(Self {
            events: timed.into_iter().map(|(id, time)| (id, Tick((time * scale).round() as u32))).collect(),
            places,
        })
    }

    /// The event that an attribute names, and its time.
    pub fn find(&self, node: Node<'_, '_>, attribute: &str) -> Option<(usize, Tick)> {
        self.places.get(node.attribute(attribute)?.trim()).map(|place| (*place, self.events[*place].1))
    }

    pub fn tick(&self, node: Node<'_, '_>) -> Option<Tick> {
        self.find(node, "event_ref").map(|(_, tick)| tick)
    }
}
