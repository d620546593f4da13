//! All that differs between operating systems.

pub mod awake;
pub mod desktop;
pub mod inbox;
#[cfg(target_os = "macos")]
mod macos;
#[cfg(target_os = "linux")]
mod mpris;
#[cfg(any(target_os = "macos", test))]
mod run_loop;
pub mod wait;
#[cfg(windows)]
mod windows;

use crate::language::Language;
use crate::tr;
use desktop::Desktop;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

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

/// Called before any thread is started.
pub fn prepare_process() {
    #[cfg(windows)]
    windows::keep_timers_fine();
}

/// Called before the window opens. `desktop` hears what the system asks of the program.
pub fn prepare_window(desktop: &Arc<Desktop>) {
    #[cfg(windows)]
    windows::leave_own_console();
    #[cfg(target_os = "macos")]
    macos::pass_requests_to(desktop.clone());
    #[cfg(target_os = "linux")]
    mpris::offer(desktop.clone());
    #[cfg(not(any(target_os = "linux", target_os = "macos")))]
    let _ = desktop;
}

/// Where closing the console would end the program on the spot, calls `end_cleanly` and wins it time.
/// It must come after any other handler of Ctrl-C is set.
pub fn outlast_console(end_cleanly: fn()) {
    #[cfg(windows)]
    windows::outlast_console(end_cleanly);
    #[cfg(not(windows))]
    let _ = end_cleanly;
}

/// Makes the process's first MIDI client. On macOS, devices are seen to come and go only while the thread
/// that did so runs its run loop, which a command's main thread never does; so it gets a thread of its own.
pub fn keep_midi_devices_current<Client: 'static>(first_client: fn() -> Client) {
    #[cfg(target_os = "macos")]
    run_loop::start(first_client, macos::run_loop_for_a_while);
    #[cfg(not(target_os = "macos"))]
    let _ = first_client;
}

/// winit delivers no dropped files on Wayland, which it prefers where these are set.
pub fn takes_dropped_files() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    !(IS_LINUX && (is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET")))
}

/// The path in a `file:` address.
pub fn path_of_url(url: &str) -> Option<String> {
    let rest = url.get(..7).filter(|scheme| scheme.eq_ignore_ascii_case("file://")).map(|_| &url[7..])?;
    let path = percent_encoding::percent_decode_str(rest.strip_prefix("localhost").unwrap_or(rest)).decode_utf8_lossy();
    let has_drive = matches!(path.as_bytes(), [b'/', _, b':', ..]);
    Some(path[usize::from(has_drive)..].to_owned())
}

/// The system's words for an error, without its number, or the language's for a common one.
pub fn plain_io_error(error: &io::Error) -> String {
    if error.kind() == io::ErrorKind::NotFound {
        // Windows has several ways of saying it, each in the user's language.
        return tr!("platform-not-found").to_owned();
    }
    // The system's English is more exact than a kind, and an error that wraps another has words of its own.
    if Language::current() != Language::default()
        && error.get_ref().is_none()
        && let Some(words) = words_for(error.kind())
    {
        return words.to_owned();
    }
    let text = error.to_string();
    // Windows ends them with a full stop.
    let words = text.split(" (os error").next().unwrap_or_default().trim_end().trim_end_matches('.');
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}

fn words_for(kind: io::ErrorKind) -> Option<&'static str> {
    Some(match kind {
        io::ErrorKind::PermissionDenied => tr!("platform-denied"),
        io::ErrorKind::AlreadyExists => tr!("platform-exists"),
        io::ErrorKind::IsADirectory => tr!("platform-is-folder"),
        io::ErrorKind::NotADirectory => tr!("platform-not-folder"),
        io::ErrorKind::ReadOnlyFilesystem => tr!("platform-read-only"),
        io::ErrorKind::StorageFull => tr!("platform-full"),
        io::ErrorKind::QuotaExceeded => tr!("platform-quota"),
        io::ErrorKind::FileTooLarge => tr!("platform-too-large"),
        io::ErrorKind::InvalidFilename => tr!("platform-bad-name"),
        io::ErrorKind::ResourceBusy => tr!("platform-busy"),
        io::ErrorKind::BrokenPipe => tr!("platform-broken-pipe"),
        io::ErrorKind::ConnectionRefused => tr!("platform-refused"),
        io::ErrorKind::TimedOut => tr!("platform-timed-out"),
        io::ErrorKind::UnexpectedEof => tr!("platform-cut-short"),
        io::ErrorKind::OutOfMemory => tr!("platform-no-memory"),
        _ => return None,
    })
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
    #[cfg(windows)]
    windows::join_pro_audio(rank);
    #[cfg(not(any(target_os = "linux", windows)))]
    let _ = (rank, thread_priority::set_current_thread_priority(thread_priority::ThreadPriority::Max));
}

/// Keeps ALSA's own complaints on the calling thread off the terminal; ours say more.
pub fn hush_sound_library() {
    #[cfg(target_os = "linux")]
    let _ = alsa::Output::local_error_handler();
}

/// What to try when the MIDI system does not answer.
pub fn no_midi_advice() -> &'static str {
    if IS_LINUX { tr!("platform-no-midi-linux") } else { tr!("platform-no-midi") }
}

/// What to try when the window cannot be drawn.
pub fn no_opengl_advice() -> &'static str {
    if cfg!(windows) { tr!("platform-no-opengl-windows") } else { tr!("platform-no-opengl") }
}

pub const SERIAL_EXAMPLE: &str = if cfg!(windows) {
    "COM3@115200"
} else if IS_LINUX {
    "/dev/ttyACM0@115200"
} else {
    "/dev/cu.usbmodem1@115200"
};

/// What to try when a serial line is not ours to open.
pub fn serial_advice() -> &'static str {
    if IS_LINUX { tr!("platform-serial-linux") } else { tr!("platform-serial") }
}

/// Where packages and users put sound banks.
pub fn bank_folders() -> Vec<PathBuf> {
    let user = directories::BaseDirs::new().into_iter().flat_map(|dirs| {
        [
            dirs.data_dir().join("soundfonts"),
            dirs.data_dir().join("sounds/sf2"),
            dirs.data_dir().join("sounds/sf3"),
            dirs.home_dir().join("Library/Audio/Sounds/Banks"),
        ]
    });
    let system: &[&str] = if cfg!(windows) {
        &["C:\\soundfonts"]
    } else if IS_LINUX {
        &["/usr/share/sounds/sf3", "/usr/share/sounds/sf2", "/usr/share/soundfonts", "/usr/local/share/soundfonts"]
    } else {
        &["/Library/Audio/Sounds/Banks"]
    };
    user.chain(system.iter().map(PathBuf::from)).collect()
}

/// The General MIDI bank that comes with Windows, or with macOS.
pub fn system_bank() -> Option<PathBuf> {
    if cfg!(windows) {
        return std::env::var_os("SystemRoot").map(|root| Path::new(&root).join("System32\\drivers\\gm.dls"));
    }
    (!IS_LINUX).then(|| "/System/Library/Components/CoreAudio.component/Contents/Resources/gs_instruments.dls".into())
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
