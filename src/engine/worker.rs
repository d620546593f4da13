//! The engine's thread. It gives the player the time, commands and input, and carries its messages
//! to the ports. It never waits on a lock and never allocates.

use super::command::{Command, Garbage};
use super::feed::{FeedWriter, PortLabel, Tag};
use super::player::{CYCLE, Player};
use super::sink::{Dispatch, Report, Sink};
use super::{InputId, MAX_PORTS, OutputId, Status};
use crate::midi::Nanos;
use crate::midi::parser::Marks;
use crate::platform;
use crate::ports::{Arrival, Inlet, Outlet, now};
use parking_lot::Mutex;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, SyncSender, TryRecvError};
use std::thread::{self, Thread};

/// A sleep this much too long means that the program was suspended.
const SUSPENSION: Nanos = Nanos::millis(750);
/// From one input in one cycle, so that a flood cannot hold up the song.
const MESSAGES_PER_CYCLE: usize = 4096;
/// A rest between cycles that had more to do, since a real-time thread would otherwise keep its core.
const BREATH: Nanos = Nanos::micros(300);

pub(super) struct OutputPlug {
    pub label: PortLabel,
    /// `None` for an output that only the monitor sees.
    pub outlet: Option<Outlet>,
}

pub(super) struct InputPlug {
    pub label: PortLabel,
    pub inlet: Inlet,
}

pub(super) enum Order {
    Command(Command),
    PlugOutput(OutputId, Option<Box<OutputPlug>>),
    PlugInput(InputId, Option<Box<InputPlug>>),
}

/// Whoever shows the traffic. Its thread is woken when there is news of any kind.
pub struct Listener {
    pub thread: Thread,
    pub feed: Option<FeedWriter>,
}

pub(super) struct PortSink {
    pub outputs: [Option<Box<OutputPlug>>; MAX_PORTS],
    pub listener: Listener,
    pub reports: SyncSender<Report>,
    pub played: crate::ports::queue::Writer,
    pub passed: SyncSender<super::Passed>,
    pub has_news: bool,
}

impl PortSink {
    fn show(&mut self, at: Nanos, tag: Tag, bytes: &[u8]) {
        if let Some(feed) = &mut self.listener.feed {
            feed.push(at, tag, bytes);
            self.has_news = true;
        }
    }
}

impl Sink for PortSink {
    fn send(&mut self, dispatch: Dispatch, bytes: &[u8]) {
        let Some(plug) = &mut self.outputs[dispatch.output.0] else { return };
        if let Some(outlet) = &mut plug.outlet {
            outlet.push(dispatch.lane, dispatch.at, dispatch.unit, bytes);
        }
        let tag = Tag::output(plug.label, dispatch.unit, dispatch.origin).preparing(dispatch.is_preparation);
        self.show(dispatch.at, tag, bytes);
    }

    fn played(&mut self, gesture: super::Gesture, bytes: &[u8]) {
        self.played.push(gesture.stamp(), bytes);
    }

    fn passed(&mut self, passed: super::Passed) {
        // Full only if nobody reads them.
        let _ = self.passed.try_send(passed);
    }

    fn report(&mut self, report: Report) {
        // Full only if nobody reads them.
        let _ = self.reports.try_send(report);
        self.has_news = true;
    }
}

pub(super) struct Worker {
    pub player: Player,
    pub sink: PortSink,
    pub inputs: [Option<Box<InputPlug>>; MAX_PORTS],
    pub orders: Receiver<Order>,
    pub garbage: SyncSender<Garbage>,
    pub status: Arc<Mutex<Status>>,
}

impl Worker {
    /// Until the engine's handle is dropped.
    pub fn work(mut self) {
        platform::make_thread_punctual(0);
        let mut shown = Status::default();
        while self.take_orders() {
            let is_done = self.take_input() & self.player.run(now(), &mut self.sink);
            self.flush();
            let status = self.player.status();
            let is_published = self.status.try_lock().map(|mut published| *published = status).is_some();
            let has_changed = is_published && status.differs_from(&std::mem::replace(&mut shown, status));
            if std::mem::take(&mut self.sink.has_news) || has_changed {
                self.sink.listener.thread.unpark();
            }
            let before = now();
            match (is_done && is_published, self.player.is_busy()) {
                (false, _) => thread::sleep(BREATH.duration()),
                (true, true) => thread::park_timeout(CYCLE.duration()),
                (true, false) => thread::park(),
            }
            if now() - before > SUSPENSION {
                self.player.skip(now() - before);
            }
        }
        self.player.command(now(), Command::Finish, &mut self.sink);
    }

    fn flush(&mut self) {
        for plug in self.sink.outputs.iter_mut().flatten() {
            if let Some(outlet) = &mut plug.outlet {
                outlet.flush();
            }
        }
    }

    /// Returns false when no more can come.
    fn take_orders(&mut self) -> bool {
        loop {
            let old: Option<Garbage> = match self.orders.try_recv() {
                Ok(Order::Command(command)) => self.player.command(now(), command, &mut self.sink),
                Ok(Order::PlugOutput(id, plug)) => {
                    self.flush();
                    std::mem::replace(&mut self.sink.outputs[id.0], plug).map(|old| old as Garbage)
                }
                Ok(Order::PlugInput(id, plug)) => {
                    // What a device said before it left still counts.
                    while !self.take_input() {}
                    std::mem::replace(&mut self.inputs[id.0], plug).map(|old| old as Garbage)
                }
                Err(reason) => return reason == TryRecvError::Empty,
            };
            if let Some(old) = old {
                let _ = self.garbage.try_send(old);
                self.sink.has_news = true;
            }
        }
    }

    /// Returns false if there is more.
    fn take_input(&mut self) -> bool {
        let mut is_done = true;
        for (id, plug) in
            self.inputs.iter_mut().enumerate().filter_map(|(id, plug)| Some((InputId(id), plug.as_mut()?)))
        {
            for count in 1..=MESSAGES_PER_CYCLE {
                match plug.inlet.pop() {
                    Some((at, Arrival::Message(bytes, marks))) => {
                        let marks = Marks { suppressed: self.player.suppresses(at, id, bytes), ..marks };
                        self.sink.show(at, Tag::input(plug.label, marks), bytes);
                        // Read anew for each, or an answer could be dated before the message that caused it.
                        self.player.receive(now(), at, id, bytes, &mut self.sink);
                    }
                    Some((at, Arrival::Loss(loss))) => {
                        self.sink.show(at, Tag::input(plug.label, Marks::default()).with_loss(loss), &[]);
                        self.player.miss_input(now(), id, loss, &mut self.sink);
                    }
                    None => break,
                }
                is_done &= count < MESSAGES_PER_CYCLE;
            }
        }
        is_done
    }
}
