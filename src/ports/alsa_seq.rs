//! ALSA's sequencer. midir lists the ports and sends. Input is read here, since midir holds all of it
//! back during a SysEx and only logs an overrun; and subscriptions are watched here, since a program
//! that quits and returns often has its old address and none of its connections.

mod input;

use super::midir_system::{CLIENT, Midir};
use super::{Connection, Direction, Intake, MidiSystem, OpenOutput, PortError, Presence, SystemPort, Target};
use alsa::Seq;
use alsa::seq::{Addr, ClientIter, PortIter, PortSubscribeIter, QuerySubsType};
use parking_lot::Mutex;
use std::sync::Arc;

#[derive(Default)]
pub struct AlsaSeq {
    midir: Midir,
    /// A client that only asks. It is kept, since other programs are told of each new one.
    query_client: Mutex<Option<Arc<Mutex<Seq>>>>,
}

/// Ports as senders and as receivers.
#[derive(Clone, Copy)]
enum Watched {
    Subscription { sender: Addr, receiver: Addr },
    VirtualOutput(Addr),
    VirtualInput(Addr),
}

struct Watch {
    query_client: Arc<Mutex<Seq>>,
    watched: Watched,
}

fn senders_to(seq: &Seq, receiver: Addr) -> Vec<Addr> {
    PortSubscribeIter::new(seq, receiver, QuerySubsType::WRITE).map(|subscription| subscription.get_sender()).collect()
}

/// The ports of every client of this name.
fn ports_of(seq: &Seq, name: &str) -> Vec<Addr> {
    let clients = ClientIter::new(seq).filter(|client| client.get_name().is_ok_and(|its| is_cut_from(its, name)));
    clients.flat_map(|client| PortIter::new(seq, client.get_client())).map(|port| port.addr()).collect()
}

/// ALSA keeps 63 bytes of a name.
fn is_cut_from(kept: &str, name: &str) -> bool {
    kept == name || kept.len() == 63 && name.starts_with(kept)
}

fn address_of(port: &SystemPort) -> Result<Addr, PortError> {
    port.address.parse().map_err(|_| PortError::Gone)
}

impl Connection for Watch {
    fn presence(&self) -> Presence {
        let seq = self.query_client.lock();
        let is_attached = match self.watched {
            Watched::Subscription { sender, receiver } => {
                return Presence::of(senders_to(&seq, receiver).contains(&sender));
            }
            Watched::VirtualOutput(ours) => PortSubscribeIter::new(&seq, ours, QuerySubsType::READ).next().is_some(),
            Watched::VirtualInput(ours) => !senders_to(&seq, ours).is_empty(),
        };
        if is_attached { Presence::Connected } else { Presence::Unattached }
    }
}

impl AlsaSeq {
    fn query_client(&self) -> Result<Arc<Mutex<Seq>>, PortError> {
        let mut kept = self.query_client.lock();
        let query_client = match &mut *kept {
            Some(query_client) => query_client,
            None => kept.insert(Arc::new(Mutex::new(input::open_client(CLIENT)?))),
        };
        Ok(query_client.clone())
    }
}

impl MidiSystem for AlsaSeq {
    fn list(&self, direction: Direction) -> Result<Vec<SystemPort>, PortError> {
        self.midir.list(direction)
    }

    fn serial_lines(&self) -> Vec<String> {
        self.midir.serial_lines()
    }

    /// midir does not tell its port's address, so that is taken to be the one which appears meanwhile.
    fn open_output(&self, target: Target<'_>) -> Result<OpenOutput, PortError> {
        let query_client = self.query_client()?;
        let before = ports_of(&query_client.lock(), target.client_name());
        let (wire, unwatched) = self.midir.open_output(target)?;
        let mut new = ports_of(&query_client.lock(), target.client_name());
        new.retain(|port| !before.contains(port));
        let watched = match target {
            Target::Existing(port) => {
                let receiver = address_of(port)?;
                let sender = senders_to(&query_client.lock(), receiver).into_iter().find(|sender| new.contains(sender));
                Watched::Subscription { sender: sender.ok_or(PortError::Gone)?, receiver }
            }
            Target::New(_) => match new[..] {
                [ours] => Watched::VirtualOutput(ours),
                _ => return Ok((wire, unwatched)),
            },
        };
        Ok((wire, Arc::new(Watch { query_client, watched })))
    }

    fn open_input(&self, target: Target<'_>, intake: Intake) -> Result<Arc<dyn Connection>, PortError> {
        let query_client = self.query_client()?;
        let watched = match target {
            Target::Existing(port) => {
                let sender = address_of(port)?;
                Watched::Subscription { sender, receiver: input::start(target, Some(sender), intake)? }
            }
            Target::New(_) => Watched::VirtualInput(input::start(target, None, intake)?),
        };
        Ok(Arc::new(Watch { query_client, watched }))
    }
}
