//! Comparing lists of polynomials, whatever their order, scale and spelling.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

fn power(base: u64, exponent: u64, p: u64) -> u64 {
    (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = power * power % p;
        if exponent >> bit & 1 == 1 { square * base % p } else { square }
    })
}

fn number(text: &str, p: u64) -> u64 {
    match text.split_once('/') {
        Some((above, below)) => number(above, p) * power(number(below, p), p - 2, p) % p,
        None => text.bytes().fold(0, |n, digit| (n * 10 + u64::from(digit - b'0')) % p),
    }
}

/// The coefficient of a term, and the value of its monomial at a fixed point.
fn term(text: &str, p: u64) -> (u64, u64) {
    let (mut coefficient, mut value) = (if text.starts_with('-') { p - 1 } else { 1 }, 1);
    for factor in text.trim_start_matches('-').split('*') {
        if factor.starts_with(|c: char| c.is_ascii_digit()) {
            coefficient = coefficient * number(factor, p) % p;
        } else {
            let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            let coordinate =
                BuildHasherDefault::<DefaultHasher>::new().hash_one(name) % (p - 1) + 1;
            value = value * power(coordinate, number(exponent, u64::MAX), p) % p;
        }
    }
    (coefficient, value)
}

/// The values of the monic polynomials at a fixed point modulo a prime, sorted.
pub fn fingerprint(output: &str, characteristic: u64) -> Vec<u64> {
    let p = if characteristic == 0 { 4_294_967_291 } else { characteristic };
    let mut text: String = output.lines().filter(|line| !line.starts_with('#')).collect();
    text = text.replace("ideal", "").replace([' ', '[', ']', '(', ')', ':'], "").replace('-', "+-");
    let value = |poly: &str| {
        let terms: Vec<_> =
            poly.split('+').filter(|text| !text.is_empty()).map(|text| term(text, p)).collect();
        terms.iter().fold(0, |sum, (c, value)| (sum + c * value) % p) * power(terms[0].0, p - 2, p)
            % p
    };
    let mut values: Vec<u64> = text.split(',').map(value).collect();
    values.sort_unstable();
    values
}
