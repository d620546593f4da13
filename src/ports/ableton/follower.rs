//! From the session's beat to a master's bytes. It is given the time, and never sleeps.

use super::Session;
use crate::midi::message::{MAX_14, status};
use crate::midi::{Message, Nanos};

const CLOCKS_PER_BEAT: f64 = 24.0;
/// The engine plays this long after a master's clock, which is therefore stamped as much earlier.
const ENGINE_LATENCY: Nanos = Nanos::millis(2);
/// A clock is handed over this long before its stamp, so that a late wake-up does not show.
const AHEAD: Nanos = Nanos::millis(8);
/// Two sessions that meet take a moment to agree on whose beat holds.
const SETTLING: Nanos = Nanos::millis(500);
/// In beats. A change of tempo moves a beat just past less than this.
const JUMP: f64 = 0.125;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Request {
    /// From this place in the song, with the session's next bar of `quantum` beats. Peers that share Start start too.
    Start {
        sixteenth: u16,
        quantum: f64,
    },
    Stop,
}

pub struct Follower {
    quantum: f64,
    /// The next clock, counted from the session's beat 0.
    next: Option<i64>,
    /// When it last ran, and the beat then.
    last: Option<(Nanos, f64)>,
    /// While the song runs: the clock that its top would be.
    top: Option<i64>,
    was_playing: bool,
    starts_with_peers: bool,
    has_peers_since: Option<Nanos>,
}

type Sender<'a> = &'a mut dyn FnMut(Nanos, &[u8]);

impl Follower {
    pub fn new(starts_with_peers: bool) -> Self {
        Self {
            quantum: 4.0,
            next: None,
            last: None,
            top: None,
            was_playing: false,
            starts_with_peers,
            has_peers_since: None,
        }
    }

    fn stop(&mut self, time: Nanos, send: Sender<'_>) {
        if self.top.take().is_some() {
            send(time, &[status::STOP]);
        }
    }

    /// No clock is sent until the bar line, which is then the downbeat.
    fn start(&mut self, session: &dyn Session, time: Nanos, sixteenth: u16, send: Sender<'_>) {
        self.stop(time, send);
        let bars = session.beat_at(time + AHEAD + ENGINE_LATENCY, self.quantum) / self.quantum;
        let downbeat = (bars.ceil() * self.quantum * CLOCKS_PER_BEAT).round() as i64;
        if sixteenth == 0 {
            send(time, &[status::START]);
        } else {
            send(time, Message::song_position(sixteenth.min(MAX_14)).bytes());
            send(time, &[status::CONTINUE]);
        }
        self.next = Some(downbeat);
        self.last = Some((time, session.beat_at(time, self.quantum)));
        self.top = Some(downbeat - 6 * i64::from(sixteenth));
        self.starts_with_peers = false;
    }

    fn heed(&mut self, session: &dyn Session, time: Nanos, request: Option<Request>, send: Sender<'_>) {
        if let Some(request) = request {
            self.was_playing = request != Request::Stop;
            session.set_playing(self.was_playing, time);
        }
        self.has_peers_since = self.has_peers_since.or(Some(time)).filter(|_| session.peers() > 0);
        let has_settled = self.has_peers_since.is_some_and(|since| time - since >= SETTLING);
        let is_playing = session.is_playing();
        let was_playing = std::mem::replace(&mut self.was_playing, is_playing);
        match request {
            Some(Request::Start { sixteenth, quantum }) => {
                self.quantum = quantum.max(0.25);
                self.start(session, time, sixteenth, send);
            }
            Some(Request::Stop) => self.stop(time, send),
            None if was_playing && !is_playing => self.stop(time, send),
            None if !was_playing && is_playing || self.starts_with_peers && has_settled => {
                self.start(session, time, 0, send)
            }
            None => {}
        }
    }

    /// A peer has moved the bar, or we have joined another session. The song goes on from its next bar line.
    fn rejoin(&mut self, session: &dyn Session, time: Nanos, send: Sender<'_>) {
        let next = self.next.take();
        self.last = None;
        if let Some((top, next)) = self.top.zip(next) {
            let bars = ((next - top) as f64 / CLOCKS_PER_BEAT / self.quantum).ceil();
            self.start(session, time, (bars * self.quantum * 4.0) as u16, send);
        }
    }

    /// Sends what is due, with the time that it stands for. Returns when more will be.
    pub fn run(&mut self, session: &dyn Session, time: Nanos, request: Option<Request>, send: Sender<'_>) -> Nanos {
        self.heed(session, time, request, send);
        if self.last.is_some_and(|(at, beat)| (session.beat_at(at, self.quantum) - beat).abs() > JUMP) {
            self.rejoin(session, time, send);
        }
        loop {
            let first =
                || (session.beat_at(time + AHEAD + ENGINE_LATENCY, self.quantum) * CLOCKS_PER_BEAT).ceil() as i64;
            let clock = self.next.unwrap_or_else(first);
            let beat = clock as f64 / CLOCKS_PER_BEAT;
            let at = session.time_at(beat, self.quantum);
            self.next = Some(clock);
            if at - ENGINE_LATENCY - AHEAD > time {
                self.last = Some((time, session.beat_at(time, self.quantum)));
                return at - ENGINE_LATENCY - AHEAD;
            }
            send(at - ENGINE_LATENCY, &[status::CLOCK]);
            self.next = Some(clock + 1);
        }
    }
}
