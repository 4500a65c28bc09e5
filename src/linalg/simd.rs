//! Vectors of 256 bits, in AVX2 where the processor has it and in plain words elsewhere.
#![allow(unsafe_code)]

use std::array::from_fn;

/// Four 64-bit lanes, or eight of 32 bits, in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(32))]
pub struct Words(pub [u64; 4]);

pub trait Vector: Copy {
    fn load(words: &Words) -> Self;
    fn store(self) -> Words;
    fn splat32(value: u32) -> Self;
    /// One value in each 64-bit lane.
    fn widen(values: &[u32; 4]) -> Self;
    fn is_zero(self) -> bool;
    fn or(self, other: Self) -> Self;
    fn add64(self, other: Self) -> Self;
    fn sub64(self, other: Self) -> Self;
    /// The products of the low halves of the 64-bit lanes.
    fn mul_low(self, other: Self) -> Self;
    fn high_down(self) -> Self;
    fn low_up(self) -> Self;
    fn sub32(self, other: Self) -> Self;
    fn min32(self, other: Self) -> Self;
    /// Moves the low 16 bits of each 32-bit lane up.
    fn shift16(self) -> Self;
    /// In each 32-bit lane, the sum of the products of its halves, which are below 2^15.
    fn dot16(self, other: Self) -> Self;

    /// Subtracts `bound` from the 32-bit lanes that reach it.
    #[inline(always)]
    fn fold(self, bound: Self) -> Self {
        self.min32(self.sub32(bound))
    }
}

/// Code that is compiled once for each kind of vector. `run` must be inlined, with all it calls.
pub trait Routine {
    type Output;
    fn run<V: Vector>(self) -> Self::Output;
}

/// Which instructions are used. Both give the same results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kernel {
    #[default]
    Fastest,
    Portable,
}

impl Kernel {
    /// The fastest, unless the environment says `GBSH_KERNEL=portable`.
    pub fn chosen() -> Self {
        let portable = std::env::var_os("GBSH_KERNEL").is_some_and(|name| name == "portable");
        if portable { Self::Portable } else { Self::Fastest }
    }

    #[inline]
    pub(super) fn run<R: Routine>(self, routine: R) -> R::Output {
        #[cfg(target_arch = "x86_64")]
        if self == Self::Fastest && is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::run(routine) };
        }
        routine.run::<Words>()
    }
}

impl Words {
    #[inline(always)]
    fn zip64(self, other: Self, op: impl Fn(u64, u64) -> u64) -> Self {
        Self(from_fn(|k| op(self.0[k], other.0[k])))
    }

    #[inline(always)]
    fn zip32(self, other: Self, op: impl Fn(u32, u32) -> u32) -> Self {
        self.zip64(other, |a, b| {
            u64::from(op(a as u32, b as u32))
                | u64::from(op((a >> 32) as u32, (b >> 32) as u32)) << 32
        })
    }
}

/// Defines methods that are always inlined.
macro_rules! inlined {
    ($(fn $name:ident($($parameters:tt)*) -> $result:ty = $body:expr;)*) => {
        $(#[inline(always)] fn $name($($parameters)*) -> $result { $body })*
    };
}

impl Vector for Words {
    inlined! {
        fn load(words: &Words) -> Self = *words;
        fn store(self) -> Words = self;
        fn splat32(value: u32) -> Self = Self([u64::from(value) << 32 | u64::from(value); 4]);
        fn widen(values: &[u32; 4]) -> Self = Self(values.map(u64::from));
        fn is_zero(self) -> bool = self.0 == [0; 4];
        fn or(self, other: Self) -> Self = self.zip64(other, |a, b| a | b);
        fn add64(self, other: Self) -> Self = self.zip64(other, u64::wrapping_add);
        fn sub64(self, other: Self) -> Self = self.zip64(other, u64::wrapping_sub);
        fn mul_low(self, other: Self) -> Self =
            self.zip64(other, |a, b| u64::from(a as u32) * u64::from(b as u32));
        fn high_down(self) -> Self = Self(self.0.map(|a| a >> 32));
        fn low_up(self) -> Self = Self(self.0.map(|a| a << 32));
        fn sub32(self, other: Self) -> Self = self.zip32(other, u32::wrapping_sub);
        fn min32(self, other: Self) -> Self = self.zip32(other, u32::min);
        fn shift16(self) -> Self = self.zip32(self, |a, _| a << 16);
        fn dot16(self, other: Self) -> Self =
            self.zip32(other, |a, b| (a & 0xffff) * (b & 0xffff) + (a >> 16) * (b >> 16));
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Routine, Vector, Words};

    #[derive(Clone, Copy)]
    struct Avx2(__m256i);

    #[target_feature(enable = "avx2")]
    pub fn run<R: Routine>(routine: R) -> R::Output {
        routine.run::<Avx2>()
    }

    // SAFETY: the type is private and `run` alone names it, so these execute only with AVX2.
    // The transmuted types are plain bits of one size.
    impl Vector for Avx2 {
        inlined! {
            fn load(words: &Words) -> Self = Self(unsafe { transmute::<Words, __m256i>(*words) });
            fn store(self) -> Words = unsafe { transmute::<__m256i, Words>(self.0) };
            fn splat32(value: u32) -> Self = Self(unsafe { _mm256_set1_epi32(value as i32) });
            fn widen(values: &[u32; 4]) -> Self =
                Self(unsafe { _mm256_cvtepu32_epi64(transmute::<[u32; 4], __m128i>(*values)) });
            fn is_zero(self) -> bool = unsafe { _mm256_testz_si256(self.0, self.0) == 1 };
            fn or(self, other: Self) -> Self = Self(unsafe { _mm256_or_si256(self.0, other.0) });
            fn add64(self, other: Self) -> Self = Self(unsafe { _mm256_add_epi64(self.0, other.0) });
            fn sub64(self, other: Self) -> Self = Self(unsafe { _mm256_sub_epi64(self.0, other.0) });
            fn mul_low(self, other: Self) -> Self = Self(unsafe { _mm256_mul_epu32(self.0, other.0) });
            fn high_down(self) -> Self = Self(unsafe { _mm256_srli_epi64::<32>(self.0) });
            fn low_up(self) -> Self = Self(unsafe { _mm256_slli_epi64::<32>(self.0) });
            fn sub32(self, other: Self) -> Self = Self(unsafe { _mm256_sub_epi32(self.0, other.0) });
            fn min32(self, other: Self) -> Self = Self(unsafe { _mm256_min_epu32(self.0, other.0) });
            fn shift16(self) -> Self = Self(unsafe { _mm256_slli_epi32::<16>(self.0) });
            fn dot16(self, other: Self) -> Self = Self(unsafe { _mm256_madd_epi16(self.0, other.0) });
        }
    }
}
