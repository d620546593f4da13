//! Windows' timers, priorities and consoles. Every call takes plain values, and a refusal changes nothing.

use windows_sys::Win32::Media::timeBeginPeriod;
use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList};
use windows_sys::Win32::System::Threading::{
    AVRT_PRIORITY_HIGH, AvSetMmThreadCharacteristicsW, AvSetMmThreadPriority, GetCurrentProcess, GetCurrentThread,
    PROCESS_POWER_THROTTLING_CURRENT_VERSION, PROCESS_POWER_THROTTLING_EXECUTION_SPEED,
    PROCESS_POWER_THROTTLING_IGNORE_TIMER_RESOLUTION, PROCESS_POWER_THROTTLING_STATE, ProcessPowerThrottling,
    SetProcessInformation, SetThreadPriority, THREAD_PRIORITY_TIME_CRITICAL,
};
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
    // SAFETY: the list has room for as many as are named.
    unsafe {
        if GetConsoleProcessList(processes.as_mut_ptr(), 2) == 1 {
            FreeConsole();
        }
    }
}
