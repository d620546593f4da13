//! Making the note index: all of it for a new track, and just the stretch around an edit.

use super::{BLOCK, BlockKeys, ENDS_FAR_AWAY, IndexedEvents, LIFTS_KEY, NEVER_ENDS, Note, NoteIndex, count_before};
use crate::midi::{Channel, Message, Voice};
use crate::song::Tick;
use crate::song::event::Event;
use std::collections::VecDeque;
use std::ops::Range;

impl NoteIndex {
    /// Pairs first in, first out.
    pub fn new(events: &mut [Event]) -> Self {
        let mut pairing = Pairing::new(Self::default());
        pairing.scan(events, 0..events.len());
        pairing.leave_hanging();
        pairing.index.far.sort_unstable();
        pairing.index
    }

    /// `events` are those of `old` with others in place of `changed`, which stops short of End of Track.
    /// Pairing runs from the change's first block until the same keys are open as in `old`, for from
    /// there on it would only find the same pairs.
    pub fn after_edit(old: IndexedEvents<'_>, events: &mut [Event], changed: Range<usize>) -> Self {
        let was = old.index;
        let growth = events.len() as isize - old.events.len() as isize;
        let moved = |index: usize| index.wrapping_add_signed(growth);
        let first_of = |block: usize| was.firsts.get(block).map_or(old.events.len(), |first| *first as usize);
        let first_block = was.block_of(changed.start);
        let mut pairing = Pairing::resuming(old, first_block, events);
        let mut from = first_of(first_block);
        let mut block = was.block_of(changed.end) + 1;
        loop {
            pairing.scan(events, from..moved(first_of(block)));
            if block == was.firsts.len() || pairing.rejoin(old, block, events, moved) {
                break;
            }
            from = moved(first_of(block));
            block = was.firsts.len().min(2 * block - first_block);
        }
        pairing.leave_hanging();

        let mut index = pairing.index;
        let rest = first_of(block);
        // The stable sort, since it makes use of the long run that is in order.
        index.far.sort();
        let moved = |index: &u32| moved(*index as usize) as u32;
        let far = &was.far[was.far.partition_point(|(on, _)| (*on as usize) < rest)..];
        index.far.extend(far.iter().map(|(on, off)| (moved(on), moved(off))));
        index.others.extend(was.others[count_before(&was.others, rest)..].iter().map(moved));
        index.firsts.extend(was.firsts[block..].iter().map(moved));
        index.starts.extend(&was.starts[block..]);
        index.reaches.extend(&was.reaches[block..]);
        index.keys.extend(&was.keys[block..]);
        // End of Track may have moved, and may open the last block.
        let last = index.firsts.len() - 1;
        index.starts[last] = events[index.firsts[last] as usize].tick;
        index
    }
}

/// The notes that are on as a block begins, by channel and key, then in their order.
fn open_at(track: IndexedEvents<'_>, block: usize) -> Vec<Note> {
    let first = track.index.firsts[block] as usize;
    let earlier = track.notes_reaching(track.index.starts[block], first);
    let mut open: Vec<Note> = earlier.filter(|note| note.off.is_none_or(|off| off >= first)).collect();
    open.sort_by_key(|note| (note.channel, note.key));
    open
}

struct Pairing {
    index: NoteIndex,
    /// The Note Ons that await their Note Off, by channel and key. A channel's are made when it is first used.
    open: [Vec<VecDeque<u32>>; 16],
    /// How many of them there are on each key, whatever their channel.
    held: [u32; 128],
    /// The first event and the first block of the latest scan, whose blocks are all full but the last.
    scanned: (usize, usize),
}

impl Pairing {
    fn new(index: NoteIndex) -> Self {
        Self { index, open: Default::default(), held: [0; 128], scanned: (0, 0) }
    }

    /// As the pairing of `old` stood at the start of a block.
    fn resuming(old: IndexedEvents<'_>, block: usize, events: &mut [Event]) -> Self {
        let was = old.index;
        let first = old.index.firsts[block];
        let mut far = Vec::with_capacity(was.far.len() + BLOCK);
        far.extend(was.far[..was.far.partition_point(|(on, _)| *on < first)].iter().filter(|(_, off)| *off < first));
        let index = NoteIndex {
            far,
            others: was.others[..count_before(&was.others, first as usize)].to_vec(),
            firsts: was.firsts[..block].to_vec(),
            starts: was.starts[..block].to_vec(),
            reaches: was.reaches[..block].to_vec(),
            keys: was.keys[..block].to_vec(),
        };
        let mut this = Self::new(index);
        for note in open_at(old, block) {
            this.start_note(events, note.on, note.channel, note.key);
        }
        this
    }

    fn scan(&mut self, events: &mut [Event], range: Range<usize>) {
        let index = &mut self.index;
        let firsts = range.clone().step_by(BLOCK);
        self.scanned = (range.start, index.firsts.len());
        index.firsts.extend(firsts.clone().map(|first| first as u32));
        index.starts.extend(firsts.clone().map(|first| events[first].tick));
        index.reaches.resize(index.firsts.len(), Tick(0));
        index.keys.reserve(firsts.len());
        let mut down = self.held.iter().rev().fold(0, |down, held| down << 1 | u128::from(*held > 0));
        for first in firsts {
            let mut keys = BlockKeys { down_at_start: down, down_at_any_time: down };
            for at in first..range.end.min(first + BLOCK) {
                match events[at].message().and_then(Message::voice) {
                    Some((channel, Voice::NoteOn { key, .. })) => {
                        self.start_note(events, at, channel, key);
                        down |= 1 << key;
                        keys.down_at_any_time |= down;
                    }
                    Some((channel, Voice::NoteOff { key })) => {
                        self.end_note(events, at, channel, key);
                        let lifts = self.held[usize::from(key)] == 0;
                        events[at].data[3] = if lifts { LIFTS_KEY } else { 0 };
                        down &= !(u128::from(lifts) << key);
                    }
                    Some((_, Voice::KeyPressure { .. })) => {}
                    _ => self.index.others.push(at as u32),
                }
            }
            self.index.keys.push(keys);
        }
    }

    /// If the same keys are open here as at a block of `old`, gives them the ends that they have there.
    fn rejoin(
        &mut self,
        old: IndexedEvents<'_>,
        block: usize,
        events: &mut [Event],
        moved: impl Fn(usize) -> usize,
    ) -> bool {
        let theirs = open_at(old, block);
        let ours = Channel::all().zip(&self.open).flat_map(|(channel, queues)| {
            (0..=u8::MAX).zip(queues).flat_map(move |(key, queue)| std::iter::repeat_n((channel, key), queue.len()))
        });
        if ours.ne(theirs.iter().map(|note| (note.channel, note.key))) {
            return false;
        }
        for note in theirs {
            if let Some(off) = note.off {
                self.end_note(events, moved(off), note.channel, note.key);
            }
        }
        true
    }

    fn leave_hanging(&mut self) {
        for on in self.open.iter().flatten().flatten() {
            let block = self.index.block_of(*on as usize);
            self.index.reaches[block] = Tick(u32::MAX);
        }
    }

    #[inline]
    fn queue(&mut self, channel: Channel, key: u8) -> &mut VecDeque<u32> {
        let queues = &mut self.open[channel.index()];
        if queues.is_empty() {
            queues.resize_with(128, VecDeque::new);
        }
        &mut queues[usize::from(key)]
    }

    #[inline]
    fn start_note(&mut self, events: &mut [Event], on: usize, channel: Channel, key: u8) {
        events[on].data[3] = NEVER_ENDS;
        self.queue(channel, key).push_back(on as u32);
        self.held[usize::from(key)] += 1;
    }

    #[inline]
    fn end_note(&mut self, events: &mut [Event], off: usize, channel: Channel, key: u8) {
        let Some(on) = self.queue(channel, key).pop_front().map(|on| on as usize) else { return };
        self.held[usize::from(key)] -= 1;
        events[on].data[3] = (off - on).min(ENDS_FAR_AWAY.into()) as u8;
        if events[on].data[3] == ENDS_FAR_AWAY {
            self.index.far.push((on as u32, off as u32));
        }
        let (first, first_block) = self.scanned;
        let block = on.checked_sub(first).map_or_else(|| self.index.block_of(on), |past| first_block + past / BLOCK);
        self.index.reaches[block] = self.index.reaches[block].max(events[off].tick);
    }
}
