//! The words of the explanations. Each file in `assets/languages` is a language: a key, a tab and
//! its text on each line, with `{0}`, `{1}` and so on for what is filled in.

use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::fmt::{Display, Write};
use std::sync::LazyLock;

pub type Table = HashMap<&'static str, &'static str>;

pub fn rows(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.lines().filter_map(|line| line.split_once('\t'))
}

pub fn table(text: &'static str) -> Table {
    rows(text).collect()
}

/// By code, with English first.
static LANGUAGES: LazyLock<Vec<(&str, Table)>> = LazyLock::new(|| {
    static FILES: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/assets/languages");
    let read =
        |file: &'static include_dir::File<'_>| Some((file.path().file_stem()?.to_str()?, table(file.contents_utf8()?)));
    let mut languages: Vec<_> = FILES.files().filter_map(read).collect();
    languages.sort_by_key(|(code, _)| (*code != "en", *code));
    languages
});

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub struct Language(usize);

/// An unknown code is English.
impl From<String> for Language {
    fn from(code: String) -> Self {
        Self::all().find(|language| language.code() == code).unwrap_or_default()
    }
}

impl From<Language> for String {
    fn from(language: Language) -> Self {
        language.code().to_owned()
    }
}

impl Language {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..LANGUAGES.len()).map(Self)
    }

    pub fn code(self) -> &'static str {
        LANGUAGES[self.0].0
    }

    /// What a language lacks is said in English.
    pub fn find(self, key: &str) -> Option<&'static str> {
        LANGUAGES[self.0].1.get(key).or(LANGUAGES[0].1.get(key)).copied()
    }

    pub fn fill(self, key: &str, values: &[&dyn Display]) -> String {
        debug_assert!(self.find(key).is_some(), "no words for {key}");
        let mut pieces = self.find(key).unwrap_or(key).split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for (place, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
            let value = place.parse().ok().and_then(|place: usize| values.get(place));
            let _ = write!(text, "{}{rest}", value.unwrap_or(&(&"" as &dyn Display)));
        }
        text
    }
}

/// `say!(style, "key", values…)` is the text of a key in the style's language.
#[macro_export]
macro_rules! say {
    ($style:expr, $key:expr $(, $value:expr)* $(,)?) => {
        $style.language.fill(&$key, &[$(&$value),*])
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_language_has_every_text_with_the_same_places() {
        let places = |text: &str| (0..9).filter(|place| text.contains(&format!("{{{place}}}"))).collect::<Vec<_>>();
        assert!(LANGUAGES.len() >= 2);
        for ((code, words), (key, english)) in
            LANGUAGES.iter().flat_map(|language| LANGUAGES[0].1.iter().map(move |entry| (language, entry)))
        {
            assert_eq!(words.get(key).map(|text| places(text)), Some(places(english)), "{key} in {code}");
        }
    }
}
