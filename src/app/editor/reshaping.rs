//! Changes to many notes at once.

use super::Editor;
use crate::midi::Nanos;
use crate::song::Tick;
use crate::song::cursor::EventRef;
use crate::song::edit::notes::Shape;
use crate::tr;
use std::cell::RefCell;
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reshaping {
    /// Each note lasts until the next of its track begins.
    Legato,
    /// By up to so much either way. The same seed gives the same.
    Humanise {
        millis: u8,
        velocity: u8,
        seed: u64,
    },
    ScaleVelocity {
        percent: u16,
    },
    RemoveDuplicates,
}

impl Editor {
    pub(super) fn reshape(&mut self, reshaping: Reshaping) {
        self.select_something();
        match reshaping {
            Reshaping::Legato => self.legato(),
            Reshaping::Humanise { millis, velocity, seed } => self.humanise(millis, velocity, seed),
            Reshaping::ScaleVelocity { percent } => self.reshape_selection("edit-change-velocity", |shape| Shape {
                velocity: ((u32::from(shape.velocity) * u32::from(percent) + 50) / 100).clamp(1, 127) as u8,
                ..shape
            }),
            Reshaping::RemoveDuplicates => self.remove_duplicates(),
        }
    }

    /// Notes that begin within this many ticks are struck together.
    fn together(&self) -> u32 {
        self.song().ticks_per_quarter() / 16
    }

    fn legato(&mut self) {
        let mut starts = HashMap::<_, Vec<Tick>>::new();
        for (track, shape) in self.selected_shapes() {
            starts.entry((track, shape.channel)).or_default().push(shape.start);
        }
        let together = self.together();
        let selection = self.selection.clone();
        self.edit("edit-legato", |draft| {
            for event in selection {
                draft.reshape(event, |shape| {
                    let starts = &starts[&(event.track, shape.channel)];
                    let next =
                        starts.get(starts.partition_point(|start| start.0 <= shape.start.0.saturating_add(together)));
                    Shape { end: next.copied().unwrap_or(shape.end), ..shape }
                });
            }
        });
    }

    fn humanise(&mut self, millis: u8, velocity: u8, seed: u64) {
        let song = self.song().clone();
        let rng = RefCell::new(fastrand::Rng::with_seed(seed));
        self.reshape_selection("edit-humanise", |shape| {
            let either_way = |most: u8| rng.borrow_mut().i64(-i64::from(most)..=most.into());
            let start =
                song.tempo.position_at(song.tempo.time_at(shape.start.into()) + Nanos::millis(either_way(millis)));
            let velocity = (i64::from(shape.velocity) + either_way(velocity)).clamp(1, 127) as u8;
            // The end never moves later, or it could cut off the key's next note.
            let moved = shape.moved(i64::from(start.nearest_tick().0) - i64::from(shape.start.0), 0);
            let end = if moved.start < shape.end { moved.end.min(shape.end) } else { moved.end };
            Shape { velocity, end, ..moved }
        });
    }

    /// Of notes that are struck together on one key, the longest stays.
    fn remove_duplicates(&mut self) {
        let mut kept = HashMap::<_, (EventRef, Shape)>::new();
        let mut duplicates = Vec::new();
        for (&event, (track, shape)) in self.selection.iter().zip(self.selected_shapes()) {
            let before = kept.insert((track, shape.channel, shape.key), (event, shape));
            match before.filter(|(_, other)| shape.start.0 - other.start.0 < self.together().max(1)) {
                Some((other, theirs)) if theirs.end >= shape.end => {
                    kept.insert((track, shape.channel, shape.key), (other, theirs));
                    duplicates.push(event);
                }
                Some((other, _)) => duplicates.push(other),
                None => {}
            }
        }
        self.tell(tr!("edit-duplicates-removed", count = duplicates.len()));
        self.edit("edit-remove-duplicates", |draft| {
            for event in duplicates {
                draft.remove_whole(event);
            }
        });
    }
}
