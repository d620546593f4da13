//! The field for a number.

use egui::DragValue;
use egui::emath::{Numeric, format_with_decimals_in_range};
use std::ops::RangeInclusive;

/// Either decimal mark will do, and a unit may follow. `NaN` and `inf` are not numbers.
pub fn parse_number(text: &str) -> Option<f64> {
    digits_of(text).parse().ok().filter(|number: &f64| number.is_finite())
}

/// With a point for either mark.
fn digits_of(text: &str) -> String {
    let text: String = text.chars().filter(|letter| !letter.is_whitespace()).collect();
    let text = text.replace('−', "-").replace(',', ".");
    text.trim_start_matches('±').trim_end_matches(|letter: char| letter.is_alphabetic() || letter == '%').to_owned()
}

/// A mark parts thousands, as in "1,000", only if the number then fits: other programs write 120 as "120.000".
pub fn parse_whole<T: Numeric>(text: &str, range: &RangeInclusive<T>) -> Option<f64> {
    let digits = digits_of(text);
    let begins_with_zero = digits.trim_start_matches(['-', '+']).starts_with(['0', '.']);
    let is_grouped = !begins_with_zero && digits.split('.').skip(1).all(|group| group.len() == 3);
    let limits = range.start().to_f64()..=range.end().to_f64();
    let whole = digits.replace('.', "").parse().ok().filter(|number| is_grouped && limits.contains(number));
    whole.or_else(|| parse_number(text))
}

/// Every number field is one of these. Nonsense leaves its value as it was.
pub fn number<T: Numeric>(value: &mut T, range: RangeInclusive<T>) -> DragValue<'_> {
    let field = DragValue::new(value).range(range.clone()).update_while_editing(false);
    let read = move |text: &str| if T::INTEGRAL { parse_whole(text, &range) } else { parse_number(text) };
    let written = |value: f64, decimals| crate::language::decimal(format_with_decimals_in_range(value, decimals));
    field.custom_parser(read).custom_formatter(written)
}
