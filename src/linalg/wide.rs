//! Sums of products in twice the working precision, by Dekker's and Knuth's exact transformations.

/// The unevaluated sum of two doubles.
#[derive(Clone, Copy, Default)]
pub struct Wide {
    high: f64,
    low: f64,
}

/// Two halves of 26 bits each, whose products are exact.
#[inline(always)]
fn halves(value: f64) -> (f64, f64) {
    let spread = 134_217_729.0 * value;
    let high = spread - (spread - value);
    (high, value - high)
}

impl Wide {
    pub fn of(value: f64) -> Self {
        Self { high: value, low: 0.0 }
    }

    #[inline(always)]
    pub fn value(self) -> f64 {
        self.high + self.low
    }

    #[inline(always)]
    pub fn add(&mut self, term: f64) {
        let sum = self.high + term;
        let taken = sum - self.high;
        self.low += (self.high - (sum - taken)) + (term - taken);
        self.high = sum;
    }

    #[inline(always)]
    pub fn add_product(&mut self, a: f64, b: f64) {
        let (product, (a_high, a_low), (b_high, b_low)) = (a * b, halves(a), halves(b));
        self.low += (a_high * b_high - product) + a_high * b_low + a_low * b_high + a_low * b_low;
        self.add(product);
    }

    /// `b` should be [`Wide::tidied`].
    #[inline(always)]
    pub fn add_multiple(&mut self, a: f64, b: Self) {
        self.low += a * b.low;
        self.add_product(a, b.high);
    }

    /// The same number, with as much of it as possible in the first double.
    pub fn tidied(self) -> Self {
        let mut sum = Self::of(self.high);
        sum.add(self.low);
        sum
    }

    pub fn negated(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }

    /// `start` + ⟨a, b⟩.
    pub fn dot(start: f64, a: &[f64], b: &[f64]) -> Self {
        let mut sum = Self::of(start);
        a.iter().zip(b).filter(|pair| *pair.0 != 0.0).for_each(|(&a, &b)| sum.add_product(a, b));
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_keeps_the_digits_that_a_double_drops() {
        let tiny = 2.0_f64.powi(-40);
        assert_eq!(Wide::dot(-1.0, &[1.0 + tiny], &[1.0 - tiny]).value(), -tiny * tiny);
        assert_eq!(Wide::dot(0.0, &[1e20, 3.0, -1e20], &[1.0; 3]).value(), 3.0);
    }
}
