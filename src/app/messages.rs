//! The monitor with its filter, and what is sent and asked by hand.

pub mod dump;
mod inspector;
mod sending;

pub use inspector::{Inquiry, Inspector};
pub use sending::{Capture, Sending};

use super::job::Wake;
use super::notices::Notices;
use super::rig::Rig;
use super::settings::Settings;
use super::sounds::Sounds;
use crate::engine::{Listener, Route};
use crate::midi::ci::Profile;
use crate::midi::{Channel, Nanos};
use crate::monitor::Monitor;
use crate::monitor::export::{Excerpt, Form};
use crate::monitor::filter::Filter;
use crate::monitor::port_state::PortState;
use crate::monitor::slave::Slave;
use crate::monitor::traffic::{Place, Traffic};
use crate::ports::{Direction, PortSpec};
use parking_lot::MutexGuard;
use std::io;
use std::path::PathBuf;

pub enum MessagesAction {
    /// Its hidden kinds and its style are ignored, since they are settings.
    SetFilter(Filter),
    Clear,

    /// `None` is wherever the selected track goes.
    SetDestination(Option<PortSpec>),
    /// One whole message.
    Send(Vec<u8>),
    SendFile(PathBuf),
    CancelDump,
    StartCapture,
    EndCapture,

    SetInspectedOutput(PortSpec),
    SetInspectedInput(Option<PortSpec>),
    Inspect,
    /// The device is counted among those of the latest inquiry.
    SwitchProfile {
        device: usize,
        address: u8,
        profile: Profile,
        is_on: bool,
    },
}

pub struct Context<'a> {
    pub rig: &'a mut Rig,
    pub settings: &'a mut Settings,
    pub sounds: &'a mut Sounds,
    pub notices: &'a mut Notices,
    /// Where the selected track's notes go.
    pub route: Route,
}

pub struct Messages {
    monitor: Monitor,
    filter: Filter,
    sending: Sending,
    inspector: Inspector,
    wake: Wake,
}

impl Messages {
    /// The engine tells the listener of all that passes.
    pub fn start(wake: Wake) -> io::Result<(Self, Listener)> {
        let their_wake = wake.clone();
        let (monitor, listener) = Monitor::start(move || their_wake())?;
        let messages = Self {
            monitor,
            filter: Filter::default(),
            sending: Sending::default(),
            inspector: Inspector::default(),
            wake,
        };
        Ok((messages, listener))
    }

    /// The monitor's thread waits while this is held.
    pub fn traffic(&self) -> MutexGuard<'_, Traffic> {
        self.monitor.traffic()
    }

    /// Clocks that nothing shows need not wake the window.
    pub fn wake_for_clocks(&self, are_shown: bool) {
        self.monitor.set_shows_clocks(are_shown);
    }

    /// What the monitor shows, and so what an export holds.
    pub fn filter(&self, settings: &Settings) -> Filter {
        Filter { hidden: settings.hidden_kinds.clone(), style: settings.style, ..self.filter.clone() }
    }

    pub fn sending(&self) -> &Sending {
        &self.sending
    }

    pub fn inspector(&self) -> &Inspector {
        &self.inspector
    }

    /// Those that must be open for sending and asking.
    pub fn outputs(&self) -> impl Iterator<Item = &PortSpec> {
        self.inspector.inquiry().map(|inquiry| &inquiry.output).into_iter().chain(self.sending.destination())
    }

    /// Where the port's sync bytes have put a device that obeys them.
    pub fn slave(&self, rig: &Rig, direction: Direction, port: &PortSpec) -> Option<Slave> {
        let place = Place { port: rig.label(port)?, direction, unit: 0 };
        Some(self.traffic().ports.get(&place)?.slave.clone())
    }

    /// Whether an input has opened an MPE zone.
    pub fn has_mpe_input(&self) -> bool {
        let has_zone = |state: &PortState| {
            [1, 14].into_iter().any(|member| state.interpreter.device.mpe_master(Channel::new(member)).is_some())
        };
        self.traffic().ports.iter().any(|(place, state)| place.direction == Direction::Input && has_zone(state))
    }

    /// For when an input will send no more Note Offs.
    pub fn forget_keys_of(&self, input: &PortSpec, rig: &Rig) {
        if let Some(label) = rig.label(input) {
            self.traffic().forget_keys(label, Direction::Input);
        }
    }

    /// For another thread to write. The capture stays, in case that fails.
    pub fn captured_file(&self) -> impl FnOnce() -> io::Result<Vec<u8>> + use<> {
        let bytes = self.sending.capture().map_or(Vec::new(), |capture| capture.bytes.clone());
        || Ok(bytes)
    }

    /// For another thread to write.
    pub fn log_file(&self, form: Form, settings: &Settings, rig: &Rig) -> impl FnOnce() -> io::Result<Vec<u8>> + use<> {
        let log = self.traffic().log.clone();
        let filter = self.filter(settings);
        let port_names = rig.port_names();
        move || Excerpt { log: &log, numbers: log.numbers(), filter: &filter, port_names: &port_names }.write(form)
    }

    pub fn perform(&mut self, action: MessagesAction, context: &mut Context<'_>) {
        use MessagesAction::*;
        match action {
            SetFilter(filter) => self.filter = filter,
            Clear => self.traffic().clear(),

            SetDestination(port) => self.sending.set_destination(port),
            Send(bytes) => self.sending.send(bytes, context),
            SendFile(path) => self.sending.read_dump(path, &self.wake),
            CancelDump => self.sending.cancel_dump(context.rig),
            StartCapture => self.sending.start_capture(&self.monitor, context.rig),
            EndCapture => self.sending.end_capture(),

            SetInspectedOutput(port) => self.inspector.set_output(port),
            SetInspectedInput(port) => self.inspector.set_input(port),
            Inspect => self.inspector.inspect(&self.monitor, &self.wake, context),
            SwitchProfile { device, address, profile, is_on } => {
                self.inspector.switch_profile(device, (address, profile), is_on)
            }
        }
    }

    /// Returns when it must be called again.
    pub fn poll(&mut self, context: &mut Context<'_>) -> Option<Nanos> {
        let times =
            [self.sending.poll(&self.monitor, context), self.inspector.poll(&self.monitor, &self.wake, context)];
        times.into_iter().flatten().min()
    }
}
