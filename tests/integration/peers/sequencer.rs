//! For tests of the window that run inside `with-alsa`.

use crate::support::desk::Desk;
use crate::support::mock::MockAudio;
use parking_lot::Mutex;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::Arc;

/// With no audio device, since the emulated machine is too slow for the synth.
pub fn desk_on_alsa() -> Desk {
    let system = midiloupe::ports::Ports::of_this_machine().midi;
    let audio = Arc::new(MockAudio::default());
    *audio.is_missing.lock() = true;
    Desk::at(Arc::new(tempfile::tempdir().unwrap()), system, Arc::default(), audio)
}

/// An `aseqdump`, which is ended when dropped.
pub struct Dump {
    child: Child,
    lines: Arc<Mutex<Vec<String>>>,
}

impl Dump {
    pub fn start() -> Self {
        let mut child = Command::new("stdbuf").args(["-oL", "aseqdump"]).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(child.stdout.take().unwrap()).lines().map_while(Result::ok);
        assert!(output.next().unwrap().starts_with("Waiting for data"));
        let lines = Arc::new(Mutex::new(Vec::new()));
        let theirs = lines.clone();
        // Each line without its source, and with single spaces.
        let plain = |line: String| line.split_whitespace().skip(1).collect::<Vec<_>>().join(" ");
        std::thread::spawn(move || output.for_each(|line| theirs.lock().push(plain(line))));
        Self { child, lines }
    }

    pub fn count(&self, text: &str) -> usize {
        self.lines.lock().iter().filter(|line| line.contains(text)).count()
    }

    pub fn has(&self, text: &str) -> bool {
        self.count(text) > 0
    }

    /// What has come since the last call, up to and with the first line that has `last` in it.
    #[track_caller]
    pub fn through(&self, desk: &mut Desk, last: &str) -> Vec<String> {
        desk.until(last, |_| self.has(last));
        let mut lines = self.lines.lock();
        let end = lines.iter().position(|line| line.contains(last)).unwrap();
        lines.drain(..=end).collect()
    }
}

impl Drop for Dump {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}
