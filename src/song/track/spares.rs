//! Buffers for the events of long tracks, used again and again. An edit copies its track, and memory that comes fresh
//! from the system takes longer to fill than a frame lasts. The engine's thread never makes or drops a track.

use crate::midi::Message;
use crate::song::Song;
use crate::song::event::Event;
use crate::song::time::Tick;
use parking_lot::Mutex;
use std::ops::RangeInclusive;

/// In events. Shorter ones come cheap, and longer ones would hold too much memory.
const LENGTHS: RangeInclusive<usize> = 500_000..=5_000_000;
/// The song's, the one that the engine still has, and the next.
const MOST: usize = 3;

static SPARES: Mutex<Vec<Vec<Event>>> = Mutex::new(Vec::new());

fn with_room_to_grow(length: usize) -> usize {
    length + length / 16
}

/// Whether it wastes little enough.
pub(super) fn fits(buffer: &Vec<Event>, length: usize) -> bool {
    LENGTHS.contains(&length) && (length..=length + length / 8).contains(&buffer.capacity())
}

pub(super) fn take(length: usize) -> Vec<Event> {
    if !LENGTHS.contains(&length) {
        return Vec::with_capacity(length);
    }
    let mut spares = SPARES.lock();
    let place = spares.iter().position(|spare| fits(spare, length));
    place.map_or_else(|| Vec::with_capacity(with_room_to_grow(length)), |place| spares.remove(place))
}

pub(super) fn give(mut buffer: Vec<Event>) {
    if LENGTHS.contains(&buffer.len()) {
        buffer.clear();
        let mut spares = SPARES.lock();
        spares.insert(0, buffer);
        spares.truncate(MOST);
    }
}

/// For the first edits of a song that has just been opened. It returns at once.
pub fn prepare_for_edits(song: &Song) {
    SPARES.lock().clear();
    let lengths = song.tracks.iter().map(|track| track.events().len());
    let Some(length) = lengths.filter(|length| LENGTHS.contains(length)).max() else { return };
    let filler = Event::of_message(Tick(1), Message::new(0x80, 0, 0));
    // Without the thread, those edits are only slower.
    let _ = std::thread::Builder::new().name("spares".to_owned()).spawn(move || {
        for _ in 0..MOST {
            give(vec![filler; with_room_to_grow(length)]);
        }
    });
}
