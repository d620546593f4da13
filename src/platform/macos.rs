//! What macOS needs beyond what winit and midir do.

use super::desktop::Desktop;
use objc2::rc::{Retained, autoreleasepool};
use objc2::runtime::{AnyClass, AnyObject, Imp, NSObject, NSObjectProtocol, ProtocolObject, Sel};
use objc2::{ClassType, ffi, sel};
use objc2_foundation::{
    NSActivityOptions, NSArray, NSDate, NSProcessInfo, NSRunLoop, NSString, NSURL, NSUserDefaults, ns_string,
};
use std::ffi::CStr;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// `NSApplicationTerminateReply`
const TERMINATE_CANCEL: usize = 0;
const TERMINATE_NOW: usize = 1;

static DESKTOP: OnceLock<Arc<Desktop>> = OnceLock::new();

type ShouldTerminate = extern "C-unwind" fn(&AnyObject, Sel, &AnyObject) -> usize;
type OpenUrls = extern "C-unwind" fn(&AnyObject, Sel, &AnyObject, &NSArray<NSURL>);

extern "C-unwind" fn should_terminate(_: &AnyObject, _: Sel, _: &AnyObject) -> usize {
    if DESKTOP.get().is_none_or(|desktop| desktop.may_quit_now()) { TERMINATE_NOW } else { TERMINATE_CANCEL }
}

extern "C-unwind" fn open_urls(_: &AnyObject, _: Sel, _: &AnyObject, urls: &NSArray<NSURL>) {
    if let Some(desktop) = DESKTOP.get() {
        desktop.open(urls.iter().filter_map(|url| Some(url.path()?.to_string().into())).collect());
    }
}

/// winit's application delegate has neither method, and winit panics if it is replaced. Its class does
/// not exist until the event loop does, which is too late for the file that the program was started
/// with; so the methods are given to NSObject, from which it inherits. Only a delegate is asked for them.
pub fn pass_requests_to(desktop: Arc<Desktop>) {
    DESKTOP.get_or_init(|| desktop);
    // Otherwise the files on the command line arrive a second time, as documents.
    let key = ns_string!("NSTreatUnknownArgumentsAsOpen");
    let no = ns_string!("NO");
    // SAFETY: a string is among the things that defaults can hold.
    unsafe { NSUserDefaults::standardUserDefaults().setObject_forKey(Some(no), key) };
    let class: *const AnyClass = NSObject::class();
    let add = |selector: Sel, function: Imp, types: &CStr| {
        // SAFETY: the class is registered, and each caller's `types` describes its function.
        unsafe { ffi::class_addMethod(class.cast_mut(), selector, function, types.as_ptr()) };
    };
    // SAFETY: the runtime stores every method as an `Imp`, and calls it with the types of its selector.
    let (terminate, open) = unsafe {
        (std::mem::transmute::<ShouldTerminate, Imp>(should_terminate), std::mem::transmute::<OpenUrls, Imp>(open_urls))
    };
    add(sel!(applicationShouldTerminate:), terminate, c"Q@:@");
    add(sel!(application:openURLs:), open, c"v@:@@");
}

pub fn run_loop_for_a_while() {
    autoreleasepool(|_| NSRunLoop::currentRunLoop().runUntilDate(&NSDate::dateWithTimeIntervalSinceNow(5.0)));
    // A loop with nothing to wait for returns at once.
    std::thread::sleep(Duration::from_millis(50));
}

/// While it lives, App Nap does not slow the timers of a hidden window.
pub struct NoNap(Retained<ProtocolObject<dyn NSObjectProtocol>>);

impl NoNap {
    pub fn begin(reason: &str) -> Self {
        let options = NSActivityOptions::UserInitiated | NSActivityOptions::LatencyCritical;
        Self(NSProcessInfo::processInfo().beginActivityWithOptions_reason(options, &NSString::from_str(reason)))
    }
}

impl Drop for NoNap {
    fn drop(&mut self) {
        // SAFETY: it is the object that began the activity.
        unsafe { NSProcessInfo::processInfo().endActivity(&self.0) };
    }
}
