//! Two numbers worked on at once: by wasm SIMD where there is that, with the same results as without.

use std::ops::{Add, Div, Mul, Sub};

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod register {
    use std::arch::wasm32::{f64x2, f64x2_extract_lane};
    pub use std::arch::wasm32::{
        f64x2_add as add, f64x2_div as div, f64x2_mul as mul, f64x2_pmin as min,
        f64x2_sqrt as sqrt, f64x2_sub as sub, v128 as Register,
    };

    pub fn pack([a, b]: [f64; 2]) -> Register {
        f64x2(a, b)
    }

    /// One load, where `pack` would often be compiled to two.
    #[inline(always)]
    pub fn load(pair: &[f64; 2]) -> Register {
        bytemuck::pod_read_unaligned(bytemuck::bytes_of(pair))
    }

    pub fn unpack(register: Register) -> [f64; 2] {
        [f64x2_extract_lane::<0>(register), f64x2_extract_lane::<1>(register)]
    }
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
mod register {
    pub use std::convert::{identity as pack, identity as unpack};
    pub type Register = [f64; 2];

    pub fn load(pair: &[f64; 2]) -> Register {
        *pair
    }

    pub fn min(a: Register, b: Register) -> Register {
        [a[0].min(b[0]), a[1].min(b[1])]
    }

    pub fn add(a: Register, b: Register) -> Register {
        [a[0] + b[0], a[1] + b[1]]
    }

    pub fn sub(a: Register, b: Register) -> Register {
        [a[0] - b[0], a[1] - b[1]]
    }

    pub fn div(a: Register, b: Register) -> Register {
        [a[0] / b[0], a[1] / b[1]]
    }

    pub fn sqrt(a: Register) -> Register {
        a.map(f64::sqrt)
    }

    pub fn mul(a: Register, b: Register) -> Register {
        [a[0] * b[0], a[1] * b[1]]
    }
}

#[derive(Clone, Copy)]
pub struct Lanes(register::Register);

impl Lanes {
    pub fn of(pair: [f64; 2]) -> Self {
        Self(register::pack(pair))
    }

    #[inline(always)]
    pub fn at(entries: &[f64], first: usize) -> Self {
        Self(register::load(&entries[first..first + 2].as_chunks().0[0]))
    }

    pub fn at_most(self, bound: Self) -> Self {
        Self(register::min(self.0, bound.0))
    }

    pub fn both(value: f64) -> Self {
        Self::of([value; 2])
    }

    pub fn to_array(self) -> [f64; 2] {
        register::unpack(self.0)
    }

    pub fn sqrt(self) -> Self {
        Self(register::sqrt(self.0))
    }

    pub fn sum(self) -> f64 {
        let [a, b] = self.to_array();
        a + b
    }
}

impl Add for Lanes {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(register::add(self.0, other.0))
    }
}

impl Sub for Lanes {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(register::sub(self.0, other.0))
    }
}

impl Mul for Lanes {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(register::mul(self.0, other.0))
    }
}

impl Div for Lanes {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        Self(register::div(self.0, other.0))
    }
}
