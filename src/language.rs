//! Every word that a user reads. Each folder in `assets/languages` is a language, in Fluent files.
//!
//! [`tr!`](crate::tr) speaks the language of the calling thread. Looking a word up may allocate, so the
//! engine and the audio thread never do.

mod catalogue;

use catalogue::Catalogue;
use serde::{Deserialize, Serialize};
use std::cell::Cell;
use std::fmt::Display;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// For threads that have chosen none of their own.
static OF_PROGRAM: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static OF_THREAD: Cell<Option<Language>> = const { Cell::new(None) };
}

/// The default is English.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub struct Language(usize);

/// An unknown code is English.
impl From<String> for Language {
    fn from(code: String) -> Self {
        Self::of_code(&code).unwrap_or_default()
    }
}

impl From<Language> for String {
    fn from(language: Language) -> Self {
        language.code().to_owned()
    }
}

impl Language {
    /// Those that a user can choose, English first.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..catalogue::all().len()).map(Self).filter(|language| *language != Self::lengthened())
    }

    /// English with accents and a third longer, which shows what is untranslated or has no room. Its
    /// code is `en-XA`.
    pub fn lengthened() -> Self {
        Self(catalogue::all().len() - 1)
    }

    /// Takes `it` as well as `it-CH` or `it_IT.UTF-8`.
    pub fn of_code(code: &str) -> Option<Self> {
        let find = |code: &str| catalogue::all().iter().position(|known| known.code.eq_ignore_ascii_case(code));
        find(code).or_else(|| find(code.split(['-', '_', '.']).next()?)).map(Self)
    }

    /// The first of the user's preferred languages that there are words for.
    pub fn of_system() -> Self {
        sys_locale::get_locales().find_map(|code| Self::of_code(&code)).unwrap_or_default()
    }

    pub fn current() -> Self {
        OF_THREAD.get().unwrap_or_else(|| Self(OF_PROGRAM.load(Relaxed)))
    }

    pub fn use_on_this_thread(self) {
        OF_THREAD.set(Some(self));
    }

    /// For every thread that has not chosen its own.
    pub fn use_in_program(self) {
        OF_PROGRAM.store(self.0, Relaxed);
    }

    pub fn code(self) -> &'static str {
        self.catalogue().code
    }

    /// In that language itself.
    pub fn name(self) -> &'static str {
        self.catalogue().plain("language-name").unwrap_or(self.code())
    }

    fn catalogue(self) -> &'static Catalogue {
        &catalogue::all()[self.0]
    }
}

/// The text of a key that has no variables. What a language lacks is said in English.
pub fn find(key: &str) -> Option<&'static str> {
    Language::current().catalogue().plain(key).or_else(|| Language::default().catalogue().plain(key))
}

/// For a key that is worked out; [`tr!`](crate::tr) is for one that is written out.
pub fn text(key: &str) -> &'static str {
    debug_assert!(find(key).is_some(), "no words for {key}");
    find(key).unwrap_or("?")
}

/// A value that is a plain whole number can choose a plural.
pub fn fill(key: &str, values: &[(&str, &dyn Display)]) -> String {
    let filled = Language::current().catalogue().fill(key, values);
    let filled = filled.or_else(|| Language::default().catalogue().fill(key, values));
    debug_assert!(filled.is_some(), "no words for {key}");
    filled.unwrap_or_else(|| key.to_owned())
}

/// A number that has been formatted with a point, with the language's mark instead.
pub fn decimal(number: impl Display) -> String {
    number.to_string().replace('.', crate::tr!("decimal-mark"))
}

/// With the language's mark between thousands.
pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let groups: Vec<&str> = digits.as_bytes().rchunks(3).rev().flat_map(str::from_utf8).collect();
    groups.join(crate::tr!("thousands-mark"))
}

/// `tr!("key")` is a `&'static str`. `tr!("key", name = value, count)` is a `String`; a value may be
/// anything that has `Display`, and `count` alone is short for `count = count`.
#[macro_export]
macro_rules! tr {
    ($key:literal $(,)?) => {
        $crate::language::text($key)
    };
    ($key:literal $(, $name:ident $(= $value:expr)?)+ $(,)?) => {
        $crate::language::fill($key, &[$((stringify!($name), &$crate::tr!(@value $name $($value)?))),+])
    };
    (@value $name:ident) => {
        $name
    };
    (@value $name:ident $value:expr) => {
        $value
    };
}
