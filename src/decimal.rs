//! Decimal text to the nearest number.

/// `text` is digits with an optional sign, point and exponent.
#[cfg(not(target_arch = "wasm32"))]
pub fn parse(text: &str) -> Option<f64> {
    text.parse().ok()
}

/// Rust's own reader has a table that is a twentieth of the page's download. So a short number is
/// read by one exact operation, and any other by the browser.
#[cfg(target_arch = "wasm32")]
pub fn parse(text: &str) -> Option<f64> {
    let (mut digits, mut divisor, mut is_fraction) = (0.0, 1.0, false);
    let unsigned = text.trim_start_matches('-');
    let is_short = (1..=15).contains(&unsigned.len()) && unsigned != ".";
    for byte in unsigned.bytes().take(16) {
        match byte {
            b'.' => is_fraction = true,
            b'0'..=b'9' => {
                digits = 10.0 * digits + f64::from(byte - b'0');
                divisor *= if is_fraction { 10.0 } else { 1.0 };
            }
            _ => digits = f64::NAN,
        }
    }
    let signed = if unsigned.len() < text.len() { -digits } else { digits };
    let value =
        if is_short && !digits.is_nan() { signed / divisor } else { js_sys::parse_float(text) };
    (!value.is_nan()).then_some(value)
}
