//! Modules depend one way, as docs/architecture.md says.

use std::collections::BTreeSet;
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
    assert_eq!(modules.len(), 13);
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

/// Each path that a `use` names, as in `a::b` and `a::c` for `a::{b, c}`.
fn paths_in(tree: &str) -> Vec<Vec<String>> {
    let (mut paths, mut path, mut forks) = (Vec::new(), Vec::<String>::new(), Vec::new());
    for word in tree.replace("::", " ").replace('{', " { ").replace('}', " } ").replace(',', " , ").split_whitespace() {
        match word {
            "{" => forks.push(path.len()),
            "," | "}" => {
                paths.push(path.clone());
                path.truncate(if word == "}" { forks.pop().unwrap() } else { *forks.last().unwrap() });
            }
            _ => path.push(word.to_owned()),
        }
    }
    paths.push(path);
    paths
}

#[test]
fn no_files_of_one_folder_import_each_other_in_a_circle() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut imports = BTreeSet::new();
    for file in files(source.clone()) {
        let relative = file.strip_prefix(&source).unwrap().with_extension("");
        let own: Vec<String> = relative.iter().map(|name| name.to_string_lossy().into_owned()).collect();
        let text = std::fs::read_to_string(&file).unwrap();
        let trees = text.split("\nuse ").skip(1).map(|rest| rest.split(';').next().unwrap());
        for path in trees.flat_map(paths_in).filter(|path| !path.is_empty()) {
            let ups = path.iter().take_while(|name| *name == "super").count();
            let whole = match ups {
                0 if path[0] == "crate" => path[1..].to_vec(),
                0 => continue,
                _ => [&own[..own.len() - ups], &path[ups..]].concat(),
            };
            if let Some(fork) = own.iter().zip(&whole).position(|(ours, theirs)| ours != theirs) {
                imports.insert((own[..=fork].join("/"), whole[..=fork].join("/")));
            }
        }
    }
    assert!(imports.len() > 500);
    // What imports nothing, or is imported by nothing, is in no circle.
    loop {
        let before = imports.clone();
        imports.retain(|(user, used)| before.iter().any(|(a, _)| a == used) && before.iter().any(|(_, b)| b == user));
        if imports == before {
            break;
        }
    }
    assert_eq!(imports, BTreeSet::new());
}
