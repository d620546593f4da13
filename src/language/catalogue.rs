//! One language's Fluent files, which are parsed when its first word is needed.

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use include_dir::{Dir, include_dir};
use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::Display;
use std::sync::{LazyLock, OnceLock};

static FOLDERS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/assets/languages");
const ENGLISH: &str = "en";
const LENGTHENED: &str = "en-XA";

pub struct Catalogue {
    pub code: &'static str,
    folder: &'static Dir<'static>,
    words: OnceLock<Words>,
}

struct Words {
    bundle: FluentBundle<FluentResource>,
    /// The texts that have no variables, worked out once.
    plain: HashMap<&'static str, String>,
}

/// English first, and the lengthened language last.
pub fn all() -> &'static [Catalogue] {
    static ALL: LazyLock<Vec<Catalogue>> = LazyLock::new(|| {
        let named = FOLDERS.dirs().filter_map(|folder| Some((folder.path().to_str()?, folder)));
        let mut folders: Vec<_> = named.collect();
        folders.sort_by_key(|(code, _)| (*code != ENGLISH, *code));
        folders.push((LENGTHENED, folders[0].1));
        folders.into_iter().map(|(code, folder)| Catalogue { code, folder, words: OnceLock::new() }).collect()
    });
    &ALL
}

/// Every vowel gets an accent, and most are doubled.
fn lengthen(text: &str) -> Cow<'_, str> {
    let mut longer = String::new();
    for letter in text.chars() {
        match letter {
            'a' => longer += "áá",
            'e' => longer += "éé",
            'i' => longer += "íí",
            'o' => longer += "óó",
            'u' => longer += "ú",
            'y' => longer += "ý",
            other => longer.push(other),
        }
    }
    longer.into()
}

/// A message begins a line with its key.
fn keys(file: &str) -> impl Iterator<Item = &str> {
    let starts = file.lines().filter(|line| line.starts_with(|letter: char| letter.is_ascii_alphabetic()));
    starts.filter_map(|line| Some(line.split_once('=')?.0.trim_end()))
}

impl Catalogue {
    fn words(&self) -> &Words {
        self.words.get_or_init(|| {
            let files: Vec<&'static str> = self.folder.files().filter_map(|file| file.contents_utf8()).collect();
            let mut bundle = FluentBundle::new_concurrent(self.code.parse().into_iter().collect());
            // The marks that isolate a value's direction would show in a terminal.
            bundle.set_use_isolating(false);
            bundle.set_transform((self.code == LENGTHENED).then_some(lengthen));
            for file in &files {
                // A test holds every file to the syntax.
                let resource = FluentResource::try_new((*file).to_owned()).unwrap_or_else(|(readable, _)| readable);
                bundle.add_resource_overriding(resource);
            }
            let keys = files.into_iter().flat_map(keys);
            let plain = keys.filter_map(|key| Some((key, format(&bundle, key, None)?))).collect();
            Words { bundle, plain }
        })
    }

    pub fn plain(&self, key: &str) -> Option<&str> {
        self.words().plain.get(key).map(String::as_str)
    }

    pub fn fill(&self, key: &str, values: &[(&str, &dyn Display)]) -> Option<String> {
        let mut arguments = FluentArgs::with_capacity(values.len());
        for (name, value) in values {
            let text = value.to_string();
            // Text that only looks like a number, such as 007, stays as it is.
            let number = text.parse::<i32>().ok().filter(|number| number.to_string() == text);
            arguments.set(*name, number.map_or_else(|| FluentValue::from(text), FluentValue::from));
        }
        format(&self.words().bundle, key, Some(&arguments))
    }
}

/// `None` if the key is unknown or a variable has no value.
fn format(bundle: &FluentBundle<FluentResource>, key: &str, arguments: Option<&FluentArgs<'_>>) -> Option<String> {
    let mut errors = Vec::new();
    let text = bundle.format_pattern(bundle.get_message(key)?.value()?, arguments, &mut errors);
    errors.is_empty().then(|| text.into_owned())
}
