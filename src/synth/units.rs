//! From the units of a bank to those of arithmetic. Each voice needs these in each block.

/// The hertz of key 0, from which a bank counts its frequencies.
const LOWEST_HERTZ: f32 = 8.175_799;

/// Within 3 parts in a million, or 0.005 cents. The system's own is slow on some.
#[inline(always)]
pub fn exp2(x: f32) -> f32 {
    const BIAS: i32 = 127;
    let x = x.clamp(-120.0, 120.0);
    let exponent = (x + BIAS as f32 + 0.5) as i32;
    let rest = (x - (exponent - BIAS) as f32) * std::f32::consts::LN_2;
    // Grouped so that its terms need not wait for each other.
    let square = rest * rest;
    let series = (1.0 + rest)
        + square * (1.0 / 2.0 + rest * (1.0 / 6.0))
        + square * square * (1.0 / 24.0 + rest * (1.0 / 120.0));
    series * f32::from_bits((exponent as u32) << 23)
}

/// Also the seconds of timecents.
#[inline(always)]
pub fn ratio(cents: f32) -> f32 {
    exp2(cents * (1.0 / 1200.0))
}

#[inline(always)]
pub fn hertz(cents: f32) -> f32 {
    LOWEST_HERTZ * ratio(cents)
}

#[inline(always)]
pub fn gain(attenuation_centibels: f32) -> f32 {
    exp2(attenuation_centibels * (-std::f32::consts::LOG2_10 / 200.0))
}

/// From -1 to just under 1, for a data byte whose 64 means no change.
pub fn offset(byte: u8) -> f32 {
    (f32::from(byte) - 64.0) / 64.0
}

/// The gains of left and right. `position` runs from -1 to 1, and only turns the far side down.
pub fn balance(position: f32) -> [f32; 2] {
    [(1.0 - position).min(1.0), (1.0 + position).min(1.0)]
}

#[cfg(test)]
mod tests {
    #[test]
    fn exp2_is_as_close_as_it_says() {
        for x in (-4000..4000).map(|step| step as f32 / 137.0) {
            assert!((super::exp2(x) / x.exp2() - 1.0).abs() < 4e-6, "{x}");
        }
    }
}
