//! What the benchmarks share.

#![allow(dead_code, reason = "each benchmark uses a part")]

pub mod screen;

use std::path::{Path, PathBuf};
use std::process::Command;

/// Makes a Black-MIDI-like file once, and keeps it under `target/`.
pub fn dense_file(notes: u64) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("dense-{notes}.mid"));
    if !path.exists() {
        let maker = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/tools/make-dense-midi");
        assert!(Command::new(maker).arg(notes.to_string()).arg(&path).status().is_ok_and(|status| status.success()));
    }
    path
}

pub fn corpus(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus").join(name)
}

pub fn pipe(folder: &Path, name: &str) -> PathBuf {
    let path = folder.join(name);
    assert!(Command::new("mkfifo").arg(&path).status().is_ok_and(|status| status.success()));
    path
}

pub fn percentile(values: &[f64], share: f64) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[((sorted.len() - 1) as f64 * share).round() as usize]
}

/// Whether the part is asked for: all are, unless some are named after `--`.
pub fn is_wanted(part: &str) -> bool {
    let named: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    named.is_empty() || named.iter().any(|name| name == part)
}
