//! Time: the transport, the clock, the follower, and the thread that runs them.

mod clock_out;
mod command;
pub mod feed;
mod held;
mod ids;
mod live;
mod loaded;
pub mod master_grid;
mod mix;
mod options;
mod output;
pub mod pads;
pub mod player;
pub mod pulse_tracker;
mod receiver;
pub mod render;
mod router;
pub mod sink;
mod status;
mod timeline;
mod transport;
pub mod trigger;
mod worker;

pub use command::{Begin, CatchUp, Command};
pub use ids::{InputId, MAX_PORTS, OutputId, OutputSet, Source};
pub use mix::{Mix, PartMix};
pub use options::{ClockRate, InputOptions, OFFSETS_MS, OutputOptions, Route, SWINGS, TimeCodeOptions, WAITS_MS};
pub use output::Output;
pub use sink::{Gesture, Outside, Passed, Report};
pub use status::{Motion, Status};
pub use timeline::Speed;
pub use transport::Loop;
pub use worker::Listener;

use crate::ports::{Inlet, Outlet, Wiring};
use command::Garbage;
use feed::PortLabel;
use parking_lot::Mutex;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread::{self, JoinHandle, Thread};
use worker::{InputPlug, Order, OutputPlug, PortSink, Worker};

const ORDERS: usize = 1024;
/// In bytes: what people play, until the window takes it. Hours of playing fit.
const PLAYED: usize = 8 << 20;
const PASSES: usize = 4096;
const REPORTS: usize = 256;

/// The handle of the engine's thread. Dropping it ends every note, stops every slave and lets the
/// outputs drain.
pub struct Engine {
    orders: Option<SyncSender<Order>>,
    worker: Option<JoinHandle<()>>,
    thread: Thread,
    garbage: Receiver<Garbage>,
    reports: Receiver<Report>,
    played: crate::ports::queue::Reader,
    passed: Receiver<Passed>,
    status: Arc<Mutex<Status>>,
    commands_sent: u64,
}

impl Engine {
    pub fn start(listener: Listener) -> std::io::Result<Self> {
        let (orders, their_orders) = sync_channel(ORDERS);
        let (their_reports, reports) = sync_channel(REPORTS);
        // Garbage is collected before each order, so it always has room.
        let (their_garbage, garbage) = sync_channel(ORDERS + 2);
        let (their_played, played) = crate::ports::queue::new(PLAYED);
        let (their_passed, passed) = sync_channel(PASSES);
        let status = Arc::new(Mutex::new(Status::default()));
        let worker = Worker {
            player: Default::default(),
            sink: PortSink {
                outputs: Default::default(),
                listener,
                reports: their_reports,
                played: their_played,
                passed: their_passed,
                has_news: false,
            },
            inputs: Default::default(),
            orders: their_orders,
            garbage: their_garbage,
            status: status.clone(),
        };
        let worker = thread::Builder::new().name("engine".to_owned()).spawn(|| worker.work())?;
        let thread = worker.thread().clone();
        Ok(Self {
            orders: Some(orders),
            worker: Some(worker),
            thread,
            garbage,
            reports,
            played,
            passed,
            status,
            commands_sent: 0,
        })
    }

    /// The thread that inputs must wake.
    pub fn thread(&self) -> Thread {
        self.thread.clone()
    }

    fn order(&self, order: Order) {
        self.collect_garbage();
        // Woken first too, in case the queue is full.
        self.thread.unpark();
        if let Some(orders) = &self.orders {
            let _ = orders.send(order);
        }
        self.thread.unpark();
    }

    pub fn send(&mut self, command: Command) {
        self.commands_sent += 1;
        self.order(Order::Command(command));
    }

    /// Without an outlet, what the synth would play is only shown.
    pub fn add_output(&mut self, id: OutputId, label: PortLabel, outlet: Option<Outlet>, options: OutputOptions) {
        let wiring = outlet.as_ref().map_or(Wiring::SYNTH, |outlet| outlet.wiring);
        self.order(Order::PlugOutput(id, Some(Box::new(OutputPlug { label, outlet }))));
        self.send(Command::AddOutput(Output::new(id, wiring, options)));
    }

    pub fn remove_output(&mut self, id: OutputId) {
        self.send(Command::RemoveOutput(id));
        self.order(Order::PlugOutput(id, None));
    }

    pub fn add_input(&mut self, id: InputId, label: PortLabel, inlet: Inlet, options: InputOptions) {
        self.send(Command::SetInput(id, options));
        self.order(Order::PlugInput(id, Some(Box::new(InputPlug { label, inlet }))));
    }

    pub fn remove_input(&mut self, id: InputId) {
        self.order(Order::PlugInput(id, None));
        self.send(Command::SetInput(id, InputOptions::default()));
    }

    pub fn status(&self) -> Status {
        *self.status.lock()
    }

    pub fn commands_sent(&self) -> u64 {
        self.commands_sent
    }

    /// Whether `status` reflects every command sent so far.
    pub fn is_current(&self, status: &Status) -> bool {
        status.commands_done == self.commands_sent
    }

    /// Frees what the engine has handed back.
    pub fn collect_garbage(&self) {
        while self.garbage.try_recv().is_ok() {}
    }

    pub fn next_played(&mut self) -> Option<(Gesture, &[u8])> {
        self.played.pop().map(|(stamp, bytes)| (Gesture::of(stamp), bytes))
    }

    pub fn next_passed(&self) -> Option<Passed> {
        self.passed.try_recv().ok()
    }

    pub fn next_report(&self) -> Option<Report> {
        self.collect_garbage();
        self.reports.try_recv().ok()
    }
}

impl Drop for Engine {
    fn drop(&mut self) {
        self.orders = None;
        self.thread.unpark();
        if let Some(worker) = self.worker.take() {
            let _ = worker.join();
        }
    }
}
