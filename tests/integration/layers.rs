//! Modules depend one way, as docs/architecture.md says.

use std::path::{Path, PathBuf};

pub fn files(path: PathBuf) -> Vec<PathBuf> {
    std::fs::read_dir(&path)
        .map_or(vec![path], |entries| entries.flatten().flat_map(|entry| files(entry.path())).collect())
}

#[test]
fn each_module_uses_only_those_above_it_and_only_the_window_knows_egui() {
    let modules: Vec<&str> = include_str!("../../src/lib.rs")
        .lines()
        .filter_map(|line| line.strip_prefix("pub mod ")?.strip_suffix(';'))
        .collect();
    assert_eq!(modules.len(), 12);
    for (place, module) in modules.iter().enumerate() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module);
        let others = [("egui", "ui"), ("midir", "ports")]
            .into_iter()
            .filter(|(_, owner)| owner != module)
            .map(|(name, _)| format!("{name}::"));
        let forbidden: Vec<String> =
            modules[place + 1..].iter().map(|later| format!("crate::{later}::")).chain(others).collect();
        for file in files(folder.clone()).into_iter().chain([folder.with_extension("rs")]) {
            let text = std::fs::read_to_string(&file).unwrap();
            assert_eq!(forbidden.iter().find(|name| text.contains(*name)), None, "{}", file.display());
        }
    }
}
