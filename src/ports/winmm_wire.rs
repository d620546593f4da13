//! Sending through Windows' multimedia MIDI driver, apart from the calls themselves.
//!
//! The driver owns a SysEx buffer until it has sent it. Here that is never waited for while there is
//! anything else to send, and no buffer is freed early. Closing does not reset the port, which would end
//! every note on it.

use super::{PortError, Wire};
use crate::midi::message::status;
use std::collections::VecDeque;

/// In pauses of a millisecond: how long the driver may take nothing before it counts as stuck.
const PATIENCE: u32 = 2000;
/// Dumps are paced, so only a driver that is slower than a cable collects this many buffers.
const MOST_BUFFERS: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// It is busy with something earlier.
    NotReady,
    Gone,
    Other,
}

/// An open port, which dropping closes.
pub trait Driver: Send {
    type Buffer: Send;

    fn send_short(&mut self, bytes: [u8; 4]) -> Result<(), Refusal>;
    fn send_long(&mut self, bytes: &[u8]) -> Result<Self::Buffer, Refusal>;
    /// Gives the buffer back if the driver still has it.
    fn free(&mut self, buffer: Self::Buffer) -> Result<(), Self::Buffer>;
    /// Ends all notes, and lets go of every buffer.
    fn reset(&mut self);
    fn pause(&mut self);
}

pub struct WinMmWire<D: Driver> {
    driver: D,
    /// Oldest first.
    in_flight: VecDeque<D::Buffer>,
}

impl<D: Driver> WinMmWire<D> {
    pub fn new(driver: D) -> Self {
        Self { driver, in_flight: VecDeque::with_capacity(MOST_BUFFERS) }
    }

    /// Frees what has been sent, and waits until no more than `most` are left. False if the driver is stuck.
    fn reclaim(&mut self, most: usize) -> bool {
        let mut pauses = 0;
        while let Some(oldest) = self.in_flight.pop_front() {
            let Err(kept) = self.driver.free(oldest) else {
                pauses = 0;
                continue;
            };
            self.in_flight.push_front(kept);
            if self.in_flight.len() <= most || pauses == PATIENCE {
                break;
            }
            self.driver.pause();
            pauses += 1;
        }
        self.in_flight.len() <= most
    }

    fn send(&mut self, bytes: &[u8]) -> Result<(), Refusal> {
        if matches!(bytes, [0..0x80 | status::SYSEX | status::END_OF_SYSEX, ..]) {
            self.driver.send_long(bytes).map(|buffer| self.in_flight.push_back(buffer))
        } else {
            self.driver.send_short(std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0)))
        }
    }
}

impl<D: Driver> Wire for WinMmWire<D> {
    fn write(&mut self, bytes: &[u8]) -> Result<bool, PortError> {
        if !self.reclaim(MOST_BUFFERS - 1) {
            return Err(PortError::Stuck);
        }
        for _ in 0..PATIENCE {
            match self.send(bytes) {
                Ok(()) => return Ok(true),
                Err(Refusal::NotReady) => self.driver.pause(),
                Err(Refusal::Gone) => return Err(PortError::Gone),
                Err(Refusal::Other) => return Ok(false),
            }
        }
        Err(PortError::Stuck)
    }
}

impl<D: Driver> Drop for WinMmWire<D> {
    fn drop(&mut self) {
        if !self.reclaim(0) {
            self.driver.reset();
            self.reclaim(0);
        }
        // Better leaked than freed under a driver that has not let go.
        for buffer in self.in_flight.drain(..) {
            std::mem::forget(buffer);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use parking_lot::Mutex;
    use std::sync::Arc;

    /// In milliseconds.
    #[derive(Default)]
    struct Device {
        now: u32,
        time_per_buffer: u32,
        busy_until: u32,
        /// As some drivers, it takes no short message while a buffer is going out.
        is_exclusive: bool,
        heard: Vec<(u32, Vec<u8>)>,
        owned: usize,
        was_reset: bool,
        refusal: Option<Refusal>,
    }

    impl Driver for Arc<Mutex<Device>> {
        /// When it will have been sent.
        type Buffer = u32;

        fn send_short(&mut self, bytes: [u8; 4]) -> Result<(), Refusal> {
            let device = &mut *self.lock();
            device.refusal.map_or(Ok(()), Err)?;
            if device.is_exclusive && device.now < device.busy_until {
                return Err(Refusal::NotReady);
            }
            device.heard.push((device.now, bytes.to_vec()));
            Ok(())
        }

        fn send_long(&mut self, bytes: &[u8]) -> Result<u32, Refusal> {
            let device = &mut *self.lock();
            device.busy_until = device.busy_until.max(device.now).saturating_add(device.time_per_buffer);
            device.heard.push((device.busy_until, bytes.to_vec()));
            device.owned += 1;
            Ok(device.busy_until)
        }

        fn free(&mut self, done_at: u32) -> Result<(), u32> {
            let mut device = self.lock();
            if device.now < done_at && !device.was_reset {
                return Err(done_at);
            }
            device.owned -= 1;
            Ok(())
        }

        fn reset(&mut self) {
            self.lock().was_reset = true;
        }

        fn pause(&mut self) {
            self.lock().now += 1;
        }
    }

    fn after_sending(device: Device, messages: &[&[u8]]) -> Device {
        let device = Arc::new(Mutex::new(device));
        let mut wire = WinMmWire::new(device.clone());
        assert!(messages.iter().all(|bytes| wire.write(bytes) == Ok(true)));
        drop(wire);
        std::mem::take(&mut device.lock())
    }

    #[test]
    fn a_clock_does_not_wait_for_a_dump_and_closing_waits_for_all_of_it_without_a_reset() {
        let slow = Device { time_per_buffer: 1500, ..Device::default() };
        let device = after_sending(slow, &[&[0xF0, 1], &[2, 3], &[0xF8], &[0xF7], &[0x90, 60, 100]]);
        assert_eq!([&device.heard[2], &device.heard[4]], [&(0, vec![0xF8, 0, 0, 0]), &(0, vec![0x90, 60, 100, 0])]);
        assert_eq!((device.now, device.owned, device.was_reset), (4500, 0, false));
    }

    #[test]
    fn a_driver_that_is_not_ready_is_asked_again() {
        let exclusive = Device { time_per_buffer: 10, is_exclusive: true, ..Device::default() };
        assert_eq!(after_sending(exclusive, &[&[0xF0, 1, 0xF7], &[0xF8]]).heard[1], (10, vec![0xF8, 0, 0, 0]));
    }

    #[test]
    fn a_refusal_is_a_lost_message_an_unplugged_device_or_in_the_end_a_stuck_one() {
        let written = [Refusal::Other, Refusal::Gone, Refusal::NotReady].map(|refusal| {
            WinMmWire::new(Arc::new(Mutex::new(Device { refusal: Some(refusal), ..Device::default() }))).write(&[0xF8])
        });
        assert_eq!(written, [Ok(false), Err(PortError::Gone), Err(PortError::Stuck)]);
    }

    #[test]
    fn only_a_stuck_driver_is_reset_to_get_its_buffers_back() {
        let device = after_sending(Device { time_per_buffer: u32::MAX, ..Device::default() }, &[&[0xF0, 1, 0xF7]]);
        assert_eq!((device.owned, device.was_reset), (0, true));
    }
}
