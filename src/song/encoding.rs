//! Which encoding a song's text is in. Most files do not say.

use super::{Song, meta, xf};
use crate::tr;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, WINDOWS_1252};
use std::sync::LazyLock;

/// The guess reads no more text than this.
const MAX_SAMPLE: usize = 1 << 18;
/// With this many bytes beyond ASCII the detector's statistics are trusted; for accents, fewer will do.
const LONG_TEXT: usize = 40;
const MANY_ACCENTS: usize = 12;
/// Japanese has a kana in every so many bytes. Other scripts form one only by chance.
const BYTES_FOR_A_KANA: usize = 10;

/// The encodings that MIDI files are found in, with the scripts that tell a user which to try.
pub fn encodings() -> [(&'static Encoding, &'static str); 14] {
    [
        (encoding_rs::UTF_8, tr!("script-unicode")),
        (encoding_rs::WINDOWS_1252, tr!("script-western-european")),
        (encoding_rs::MACINTOSH, tr!("script-western-european-mac")),
        (encoding_rs::WINDOWS_1250, tr!("script-central-european")),
        (encoding_rs::WINDOWS_1251, tr!("script-cyrillic")),
        (encoding_rs::KOI8_R, tr!("script-cyrillic")),
        (encoding_rs::WINDOWS_1253, tr!("script-greek")),
        (encoding_rs::WINDOWS_1254, tr!("script-turkish")),
        (encoding_rs::WINDOWS_874, tr!("script-thai")),
        (SHIFT_JIS, tr!("script-japanese")),
        (encoding_rs::EUC_JP, tr!("script-japanese")),
        (encoding_rs::GBK, tr!("script-simplified-chinese")),
        (encoding_rs::BIG5, tr!("script-traditional-chinese")),
        (encoding_rs::EUC_KR, tr!("script-korean")),
    ]
}

pub(super) fn of_song(song: &Song) -> &'static Encoding {
    declared(song).unwrap_or_else(|| guess(&sample(song), user_locale()))
}

/// As in `ja-JP`.
pub fn user_locale() -> &'static str {
    static LOCALE: LazyLock<String> = LazyLock::new(|| sys_locale::get_locale().unwrap_or_default());
    &LOCALE
}

/// By RP-026's tag, a byte-order mark, or XF's header.
fn declared(song: &Song) -> Option<&'static Encoding> {
    let lyrics = song.tracks.iter().flat_map(|track| track.metas()).filter(|(_, kind, _)| *kind == meta::LYRIC);
    let tagged = lyrics.map(|(.., text)| text).find_map(|text| match text.strip_prefix(b"{@") {
        Some(tag) => named(tag.split(|byte| *byte == b'}').next()?),
        None => text.starts_with("\u{FEFF}".as_bytes()).then_some(UTF_8),
    });
    tagged.or_else(|| named(xf::header(song)?.language))
}

fn named(code: &[u8]) -> Option<&'static Encoding> {
    Some(match &code.to_ascii_uppercase()[..] {
        b"LATIN" | b"L1" => WINDOWS_1252,
        b"JP" => SHIFT_JIS,
        b"KR" => EUC_KR,
        b"GB" => GBK,
        b"B5" => BIG5,
        b"UTF8" | b"UTF-8" => UTF_8,
        _ => return None,
    })
}

/// One name is too short to judge by, so all the text is read together. Syllables are joined as
/// they are, since a character may be split between two.
fn sample(song: &Song) -> Vec<u8> {
    let mut sample = Vec::new();
    let tracks = song.tracks.iter().map(|track| track.metas().collect::<Vec<_>>());
    for mut texts in tracks.chain([xf::karaoke_events(song).collect()]) {
        texts.retain(|(_, kind, _)| meta::is_text(*kind));
        texts.sort_by_key(|(_, kind, _)| *kind);
        for (_, kind, bytes) in texts {
            if sample.len() < MAX_SAMPLE {
                sample.extend(bytes.iter().filter(|byte| **byte != 0));
                if !matches!(kind, meta::LYRIC | meta::TEXT) {
                    sample.push(b'\n');
                }
            }
        }
    }
    sample
}

/// What old programs wrote for a user of this locale, and a domain that tells the detector so.
fn native(locale: &str) -> Option<(&'static Encoding, &'static str)> {
    let is_traditional = ["TW", "HK", "MO", "Hant"].iter().any(|region| locale.contains(region));
    Some(match locale.split(['-', '_']).next()? {
        "ja" => (SHIFT_JIS, "jp"),
        "ko" => (EUC_KR, "kr"),
        "zh" if is_traditional => (BIG5, "tw"),
        "zh" => (GBK, "cn"),
        "ru" | "uk" | "be" | "bg" | "mk" => (encoding_rs::WINDOWS_1251, "ru"),
        "el" => (encoding_rs::WINDOWS_1253, "gr"),
        "he" => (encoding_rs::WINDOWS_1255, "il"),
        "th" => (encoding_rs::WINDOWS_874, "th"),
        "pl" | "cs" | "sk" | "hu" | "sl" | "hr" | "ro" => (encoding_rs::WINDOWS_1250, "cz"),
        "tr" => (encoding_rs::WINDOWS_1254, "tr"),
        "lt" | "lv" => (encoding_rs::WINDOWS_1257, "lt"),
        _ => return None,
    })
}

/// Whether all that is not ASCII is everyday characters of a two-byte encoding, and two stand together.
fn reads_well_in(encoding: &'static Encoding, text: &[u8]) -> bool {
    let is_everyday = |lead: u8, trail: u8| match lead {
        _ if encoding == SHIFT_JIS => (0x81..=0x98).contains(&lead),
        _ if encoding == BIG5 => matches!(lead, 0xA1 | 0xA4..=0xC6),
        _ if trail < 0xA1 => false,
        _ if encoding == GBK => matches!(lead, 0xA1..=0xA3 | 0xB0..=0xD7),
        _ if encoding == EUC_KR => matches!(lead, 0xA1 | 0xB0..=0xC8),
        _ => matches!(lead, 0xA1 | 0xA4 | 0xA5 | 0xB0..=0xCF),
    };
    let mut rest = text;
    let mut run = 0;
    let mut longest_run = 0;
    while let Some(&lead) = rest.split_off_first() {
        run = if lead.is_ascii() { 0 } else { run + 1 };
        longest_run = longest_run.max(run);
        if !lead.is_ascii() && !rest.split_off_first().is_some_and(|trail| is_everyday(lead, *trail)) {
            return false;
        }
    }
    longest_run >= 2 && encoding.decode_without_bom_handling_and_without_replacement(text).is_some()
}

fn count_kana(encoding: &'static Encoding, text: &[u8]) -> usize {
    let text = encoding.decode_without_bom_handling_and_without_replacement(text);
    text.map_or(0, |text| text.matches(|letter| ('ぁ'..='ヶ').contains(&letter)).count())
}

/// Not with three accents in a row, nor with a sign in the middle of a word.
fn could_be_western(text: &[u8]) -> bool {
    let letters: Vec<char> = WINDOWS_1252.decode_without_bom_handling(text).0.chars().collect();
    let is_sign =
        |letter: char| !letter.is_ascii() && !letter.is_alphabetic() && !"’‘´·–—…\u{A0}\u{AD}".contains(letter);
    letters.windows(3).all(|three| {
        let is_inside_word = three[0].is_alphabetic() && three[2].is_alphabetic();
        three.iter().any(char::is_ascii) && !(is_inside_word && is_sign(three[1]))
    })
}

/// A short text fits many encodings. It is Western if it can be, and the user's `locale` breaks ties.
pub fn guess(text: &[u8], locale: &str) -> &'static Encoding {
    let (native, domain) = native(locale).unzip();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Allow);
    detector.feed(text, text.len() < MAX_SAMPLE);
    let detected = detector.guess(domain.map(str::as_bytes), Utf8Detection::Allow);
    let beyond_ascii = text.iter().filter(|byte| !byte.is_ascii()).count();
    if beyond_ascii == 0 || detected == UTF_8 {
        return detected;
    }
    // The detector takes a few kana for Western ‚ and ƒ, and repeated ones for Cyrillic.
    let kana = count_kana(SHIFT_JIS, text);
    if kana > 0 && (beyond_ascii < LONG_TEXT || detected == WINDOWS_1252 || kana * BYTES_FOR_A_KANA >= beyond_ascii) {
        return SHIFT_JIS;
    }
    if beyond_ascii >= LONG_TEXT {
        return detected;
    }
    let mut fitting = [SHIFT_JIS, GBK, EUC_KR, BIG5, EUC_JP].to_vec();
    fitting.retain(|encoding| reads_well_in(encoding, text));
    let is_users_own = native == Some(detected) && text.windows(3).any(|three| three.iter().all(|byte| *byte >= 0xC0));
    let with_kana = Some(EUC_JP).filter(|encoding| fitting.contains(encoding) && count_kana(encoding, text) > 0);
    let preferred = [native, with_kana, Some(detected)].into_iter().flatten().find(|wanted| fitting.contains(wanted));
    if let Some(encoding) = preferred.or(fitting.first().copied()).filter(|_| !is_users_own) {
        return encoding;
    }
    if beyond_ascii >= MANY_ACCENTS || !could_be_western(text) {
        return detected;
    }
    let latin = [encoding_rs::WINDOWS_1250, encoding_rs::WINDOWS_1254, encoding_rs::WINDOWS_1257];
    native.filter(|native| latin.contains(native)).unwrap_or(WINDOWS_1252)
}
