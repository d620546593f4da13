//! All that differs between operating systems.

use std::io;
use std::path::{Path, PathBuf};

#[cfg_attr(unix, path = "platform/unix.rs")]
#[cfg_attr(not(unix), path = "platform/other.rs")]
mod streams;
pub use streams::{open_stream_to_read, open_stream_to_write, wait_for_bytes};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Device,
    Pipe,
    File,
}

const IS_LINUX: bool = cfg!(target_os = "linux");

/// ALSA takes a SysEx in pieces, and loses a long one that comes whole. midir passes a piece on
/// only when it fills its 32-byte buffer exactly. Other systems need the whole message.
pub const SYSTEM_SYSEX_PIECE: Option<usize> = if IS_LINUX { Some(32) } else { None };

/// Called first of all. On Windows a window's program has no console for its commands, and timers
/// that tick every 15 ms.
pub fn prepare_process() {
    #[cfg(windows)]
    // SAFETY: both take plain numbers, and a failure leaves things as they were.
    unsafe {
        use windows_sys::Win32::{Media, System::Console};
        Console::AttachConsole(Console::ATTACH_PARENT_PROCESS);
        Media::timeBeginPeriod(1);
    }
}

/// The system's words for an error, without its number.
pub fn plain_io_error(error: &io::Error) -> String {
    let text = error.to_string();
    let words = text.split(" (os error").next().unwrap_or_default();
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}

/// Bytes that can be had without swapping, where the system tells.
pub fn free_memory() -> Option<u64> {
    let table = std::fs::read_to_string("/proc/meminfo").ok()?;
    let line = table.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?;
    Some(line.trim().strip_suffix("kB")?.trim().parse::<u64>().ok()? << 10)
}

/// Asks that the calling thread wake on time; of two such threads the higher `rank` goes first.
/// A refusal only costs precision.
pub fn make_thread_punctual(rank: u8) {
    #[cfg(target_os = "linux")]
    {
        use thread_priority::{RealtimeThreadSchedulePolicy::Fifo, ThreadPriority, ThreadSchedulePolicy::Realtime};
        // SAFETY: the call takes plain numbers. Linux otherwise wakes a thread up to 50 µs late.
        unsafe { libc::prctl(libc::PR_SET_TIMERSLACK, 1) };
        // Low among real-time priorities, so that an audio server stays above us.
        let priority = (5 + rank).try_into().map_or(ThreadPriority::Min, ThreadPriority::Crossplatform);
        let thread = thread_priority::thread_native_id();
        if thread_priority::set_thread_priority_and_policy(thread, priority, Realtime(Fifo)).is_err() {
            // SAFETY: plain numbers again; on Linux, 0 names the calling thread alone.
            unsafe { libc::setpriority(libc::PRIO_PROCESS, 0, -10 - i32::from(rank)) };
        }
    }
    #[cfg(not(target_os = "linux"))]
    let _ = (rank, thread_priority::set_current_thread_priority(thread_priority::ThreadPriority::Max));
}

/// Keeps ALSA's own complaints on the calling thread off the terminal; ours say more.
pub fn hush_sound_library() {
    #[cfg(target_os = "linux")]
    let _ = alsa::Output::local_error_handler();
}

/// What to try when the MIDI system does not answer.
pub const NO_MIDI_ADVICE: &str =
    if IS_LINUX { "load the ALSA sequencer with `sudo modprobe snd-seq`" } else { "check the system's MIDI set-up" };

/// What to try when a serial line is not ours to open.
pub const SERIAL_ADVICE: &str =
    if IS_LINUX { "join the dialout group and log in again" } else { "close the program that is using it" };

/// Where packages and users put SoundFonts.
pub fn soundfont_folders() -> Vec<PathBuf> {
    let user = directories::BaseDirs::new().into_iter().flat_map(|dirs| {
        [
            dirs.data_dir().join("soundfonts"),
            dirs.data_dir().join("sounds/sf2"),
            dirs.home_dir().join("Library/Audio/Sounds/Banks"),
        ]
    });
    let system = ["/usr/share/sounds/sf2", "/usr/share/soundfonts", "/usr/local/share/soundfonts", "C:\\soundfonts"];
    user.chain(system.map(PathBuf::from)).collect()
}

/// On Linux a file dialog needs a desktop portal or zenity, and looks cancelled without either.
pub fn has_file_dialogs() -> bool {
    let paths = std::env::var_os("PATH").unwrap_or_default();
    let has_zenity = || std::env::split_paths(&paths).any(|folder| folder.join("zenity").is_file());
    let has_portal = || {
        std::env::var_os("DBUS_SESSION_BUS_ADDRESS").is_some()
            && Path::new("/usr/share/dbus-1/services/org.freedesktop.portal.Desktop.service").exists()
    };
    !IS_LINUX || has_zenity() || has_portal()
}
