//! Windows' MIDI ports. midir reads the inputs. Outputs are opened here, since midir waits for each SysEx,
//! frees its buffer after two seconds whether it was sent or not, and resets the port when it closes.

use super::midir_system::Midir;
use super::port_namer::PortNamer;
use super::winmm_wire::{Driver, Refusal, WinMmWire};
use super::{Connection, Direction, Intake, MidiSystem, OpenOutput, PortError, SystemPort, Target};
use parking_lot::Mutex;
use std::sync::Arc;
use windows_sys::Win32::Media::Audio::{
    CALLBACK_NULL, HMIDIOUT, MIDIERR_NODEVICE, MIDIERR_NOTREADY, MIDIERR_STILLPLAYING, MIDIHDR, MIDIOUTCAPSW,
    midiOutClose, midiOutGetDevCapsW, midiOutGetNumDevs, midiOutLongMsg, midiOutMessage, midiOutOpen,
    midiOutPrepareHeader, midiOutReset, midiOutShortMsg, midiOutUnprepareHeader,
};
use windows_sys::Win32::Media::Multimedia::DRV_QUERYDEVICEINTERFACE;
use windows_sys::Win32::Media::{
    MMSYSERR_ALLOCATED, MMSYSERR_BADDEVICEID, MMSYSERR_INVALHANDLE, MMSYSERR_NODRIVER, MMSYSERR_NOERROR,
};

const HEADER_SIZE: u32 = size_of::<MIDIHDR>() as u32;

#[derive(Default)]
pub struct WinMm {
    midir: Midir,
    outputs: Mutex<PortNamer>,
}

fn text(wide: &[u16]) -> String {
    String::from_utf16_lossy(wide.split(|unit| *unit == 0).next().unwrap_or_default())
}

/// A port's number changes as others come and go. Its address is its device's path, which its siblings
/// share and a software synth lacks, with its own name.
fn output(number: u32) -> Option<SystemPort> {
    let mut capabilities = MIDIOUTCAPSW::default();
    let mut path = [0_u16; 1024];
    // SAFETY: each is given with its size in bytes. This message takes a port's number in place of a handle.
    let result = unsafe {
        midiOutMessage(
            number as usize as HMIDIOUT,
            DRV_QUERYDEVICEINTERFACE,
            path.as_mut_ptr() as usize,
            size_of_val(&path),
        );
        midiOutGetDevCapsW(number as usize, &raw mut capabilities, size_of::<MIDIOUTCAPSW>() as u32)
    };
    let name = text(&{ capabilities.szPname });
    (result == MMSYSERR_NOERROR)
        .then(|| SystemPort { address: format!("{} {name}", text(&path)), ..SystemPort::named(name) })
}

impl WinMm {
    /// Each with its number.
    fn outputs(&self) -> Vec<(u32, SystemPort)> {
        // SAFETY: it takes nothing.
        let numbers = 0..unsafe { midiOutGetNumDevs() };
        let (numbers, ports): (Vec<_>, _) = numbers.filter_map(|number| Some((number, output(number)?))).unzip();
        numbers.into_iter().zip(self.outputs.lock().name(ports)).collect()
    }
}

impl MidiSystem for WinMm {
    fn list(&self, direction: Direction) -> Result<Vec<SystemPort>, PortError> {
        match direction {
            Direction::Input => self.midir.list(direction),
            Direction::Output => Ok(self.outputs().into_iter().map(|(_, port)| port).collect()),
        }
    }

    fn serial_lines(&self) -> Vec<String> {
        self.midir.serial_lines()
    }

    fn open_output(&self, target: Target<'_>) -> Result<OpenOutput, PortError> {
        let Target::Existing(wanted) = target else { return Err(PortError::NoVirtualPorts) };
        let (number, _) = self.outputs().into_iter().find(|(_, port)| port == wanted).ok_or(PortError::Gone)?;
        let mut handle = std::ptr::null_mut();
        // SAFETY: `handle` outlives the call, and no callback is given.
        match unsafe { midiOutOpen(&raw mut handle, number, 0, 0, CALLBACK_NULL) } {
            MMSYSERR_NOERROR => Ok((Box::new(WinMmWire::new(OpenPort(handle))), Arc::new(()))),
            MMSYSERR_ALLOCATED => Err(PortError::Held),
            code if checked(code) == Err(Refusal::Gone) => Err(PortError::Gone),
            code => Err(PortError::DriverRefused(code)),
        }
    }

    fn open_input(&self, target: Target<'_>, intake: Intake) -> Result<Arc<dyn Connection>, PortError> {
        self.midir.open_input(target, intake)
    }
}

fn checked(code: u32) -> Result<(), Refusal> {
    match code {
        MMSYSERR_NOERROR => Ok(()),
        MIDIERR_NOTREADY | MIDIERR_STILLPLAYING => Err(Refusal::NotReady),
        MMSYSERR_NODRIVER | MMSYSERR_BADDEVICEID | MMSYSERR_INVALHANDLE | MIDIERR_NODEVICE => Err(Refusal::Gone),
        _ => Err(Refusal::Other),
    }
}

struct OpenPort(HMIDIOUT);

/// The driver writes to the header and reads the bytes until it is done, so they are reached only by pointer.
struct Buffer {
    header: *mut MIDIHDR,
    bytes: *mut [u8],
}

// SAFETY: WinMM's handles and buffers belong to the process, not to a thread.
unsafe impl Send for OpenPort {}
// SAFETY: as above.
unsafe impl Send for Buffer {}

impl Buffer {
    fn new(bytes: &[u8]) -> Self {
        let length = bytes.len() as u32;
        let bytes = Box::into_raw(Box::<[u8]>::from(bytes));
        let header =
            MIDIHDR { lpData: bytes.cast(), dwBufferLength: length, dwBytesRecorded: length, ..MIDIHDR::default() };
        Self { header: Box::into_raw(Box::new(header)), bytes }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // SAFETY: both came from boxes, and a buffer is dropped only when the driver has let go of it.
        drop(unsafe { (Box::from_raw(self.header), Box::from_raw(self.bytes)) });
    }
}

impl Driver for OpenPort {
    type Buffer = Buffer;

    fn send_short(&mut self, bytes: [u8; 4]) -> Result<(), Refusal> {
        // SAFETY: the handle is open.
        checked(unsafe { midiOutShortMsg(self.0, u32::from_le_bytes(bytes)) })
    }

    fn send_long(&mut self, bytes: &[u8]) -> Result<Buffer, Refusal> {
        let buffer = Buffer::new(bytes);
        // SAFETY: the handle is open, and the header and its bytes stay where they are until they are freed.
        unsafe {
            checked(midiOutPrepareHeader(self.0, buffer.header, HEADER_SIZE))?;
            if let Err(refusal) = checked(midiOutLongMsg(self.0, buffer.header, HEADER_SIZE)) {
                midiOutUnprepareHeader(self.0, buffer.header, HEADER_SIZE);
                return Err(refusal);
            }
        }
        Ok(buffer)
    }

    fn free(&mut self, buffer: Buffer) -> Result<(), Buffer> {
        // SAFETY: the handle is open, and the header was prepared for it.
        match unsafe { midiOutUnprepareHeader(self.0, buffer.header, HEADER_SIZE) } {
            MMSYSERR_NOERROR => Ok(()),
            MIDIERR_STILLPLAYING => Err(buffer),
            // The device has gone, and who holds the buffer is not known.
            _ => {
                std::mem::forget(buffer);
                Ok(())
            }
        }
    }

    fn reset(&mut self) {
        // SAFETY: the handle is open.
        unsafe { midiOutReset(self.0) };
    }

    fn pause(&mut self) {
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
}

impl Drop for OpenPort {
    fn drop(&mut self) {
        // SAFETY: the handle is open, and is not used again.
        unsafe { midiOutClose(self.0) };
    }
}
