//! Windows' timers, priorities and consoles. Every call takes plain values, and a refusal changes nothing.

use std::io::IsTerminal;
use std::sync::OnceLock;
use std::time::Duration;
use windows_sys::Win32::Media::timeBeginPeriod;
use windows_sys::Win32::System::Console::{
    CTRL_CLOSE_EVENT, FreeConsole, GetConsoleProcessList, STD_ERROR_HANDLE, SetConsoleCtrlHandler, SetStdHandle,
};
use windows_sys::Win32::System::Threading::{
    AVRT_PRIORITY_HIGH, AvSetMmThreadCharacteristicsW, AvSetMmThreadPriority, GetCurrentProcess, GetCurrentThread,
    PROCESS_POWER_THROTTLING_CURRENT_VERSION, PROCESS_POWER_THROTTLING_EXECUTION_SPEED,
    PROCESS_POWER_THROTTLING_IGNORE_TIMER_RESOLUTION, PROCESS_POWER_THROTTLING_STATE, ProcessPowerThrottling,
    SetProcessInformation, SetThreadPriority, THREAD_PRIORITY_TIME_CRITICAL,
};
use windows_sys::core::BOOL;
use windows_sys::w;

/// Timers tick every 15.6 ms unless asked otherwise, and Windows 11 forgets the request, and slows the
/// program down, while its window is hidden.
pub fn keep_timers_fine() {
    // SAFETY: a plain number.
    unsafe { timeBeginPeriod(1) };
    let speed = PROCESS_POWER_THROTTLING_EXECUTION_SPEED;
    // Windows 10 refuses a mask with the flag that it does not know.
    for mask in [speed, speed | PROCESS_POWER_THROTTLING_IGNORE_TIMER_RESOLUTION] {
        let never = PROCESS_POWER_THROTTLING_STATE {
            Version: PROCESS_POWER_THROTTLING_CURRENT_VERSION,
            ControlMask: mask,
            StateMask: 0,
        };
        let size = size_of_val(&never) as u32;
        // SAFETY: `never` is of the kind and the size that are named, and outlives the call.
        unsafe { SetProcessInformation(GetCurrentProcess(), ProcessPowerThrottling, (&raw const never).cast(), size) };
    }
}

/// For the rest of the calling thread's life.
pub fn join_pro_audio(rank: u8) {
    let mut task = 0;
    // SAFETY: the name ends with a null, `task` outlives the call, and the handle is used only if there is one.
    unsafe {
        let membership = AvSetMmThreadCharacteristicsW(w!("Pro Audio"), &raw mut task);
        if membership.is_null() {
            SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_TIME_CRITICAL);
        } else if rank > 0 {
            AvSetMmThreadPriority(membership, AVRT_PRIORITY_HIGH);
        }
    }
}

/// A double click on the console program gives it a console that no shell shares, which then closes.
pub fn leave_own_console() {
    let mut processes = [0; 2];
    // SAFETY: the list has room for as many as are named, and a null handle means none.
    unsafe {
        if GetConsoleProcessList(processes.as_mut_ptr(), 2) == 1 {
            // Otherwise a warning would go to whatever file gets the handle's number next.
            if std::io::stderr().is_terminal() {
                SetStdHandle(STD_ERROR_HANDLE, std::ptr::null_mut());
            }
            FreeConsole();
        }
    }
}

/// Windows ends a program whose console is closed as soon as a handler returns, or after five seconds.
/// The newest handler is asked first.
pub fn outlast_console(end_cleanly: fn()) {
    static END_CLEANLY: OnceLock<fn()> = OnceLock::new();
    extern "system" fn handle(event: u32) -> BOOL {
        if let (CTRL_CLOSE_EVENT, Some(end_cleanly)) = (event, END_CLEANLY.get()) {
            end_cleanly();
            std::thread::sleep(Duration::from_secs(5));
        }
        BOOL::from(false)
    }
    END_CLEANLY.get_or_init(|| end_cleanly);
    // SAFETY: the handler is a plain function, and may run on any thread.
    unsafe { SetConsoleCtrlHandler(Some(handle), BOOL::from(true)) };
}
