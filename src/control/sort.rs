//! Sorting that can be stopped.

use std::cmp::Ordering;

use super::{Stop, check};

/// A stable merge sort whose comparison may fail, which the standard sorts do not allow.
pub fn try_sort<T, E: From<Stop>>(
    mut items: Vec<T>,
    compare: &mut impl FnMut(&T, &T) -> Result<Ordering, E>,
) -> Result<Vec<T>, E> {
    if items.len() < 2 {
        return Ok(items);
    }
    check()?;
    let mut sorted = Vec::with_capacity(items.len());
    let mut right = try_sort(items.split_off(items.len() / 2), compare)?.into_iter();
    let mut left = try_sort(items, compare)?.into_iter();
    while let (Some(a), Some(b)) = (left.as_slice().first(), right.as_slice().first()) {
        sorted.extend(if compare(a, b)?.is_le() { left.next() } else { right.next() });
    }
    sorted.extend(left.chain(right));
    Ok(sorted)
}
