//! The monomials of one matrix, numbered as they are met.

use super::layout::Key;

const EMPTY: u32 = u32::MAX;

/// An open-addressed hash table. It is written out because this lookup is most of symbolic
/// preprocessing, and a general map takes twice as long over it.
pub struct Table<const W: usize> {
    pub keys: Vec<Key<W>>,
    slots: Vec<u32>,
    shift: u32,
}

impl<const W: usize> Table<W> {
    pub fn new() -> Self {
        Self { keys: Vec::new(), slots: Vec::new(), shift: 0 }
    }

    #[inline(always)]
    fn home(&self, key: &Key<W>) -> usize {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        let hash =
            key.0.iter().fold(0, |hash: u64, word| (hash.rotate_left(29) ^ word).wrapping_mul(ODD));
        ((hash ^ hash >> 32).wrapping_mul(ODD) >> self.shift) as usize
    }

    /// Makes room for `more` monomials, with most slots left empty.
    #[inline]
    fn reserve(&mut self, more: usize) {
        if (self.keys.len() + more) * 3 > self.slots.len() {
            self.grow(((self.keys.len() + more) * 6).next_power_of_two().max(64));
        }
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        (self.slots, self.shift) = (vec![EMPTY; size], 64 - size.ilog2());
        for (number, key) in self.keys.iter().enumerate() {
            let mut slot = self.home(key);
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & (size - 1);
            }
            self.slots[slot] = number as u32;
        }
    }

    #[inline(always)]
    fn find_or_add(&mut self, key: Key<W>) -> u32 {
        let mut slot = self.home(&key);
        loop {
            let number = self.slots[slot];
            match self.keys.get(number as usize) {
                Some(known) if *known == key => return number,
                Some(_) => slot = (slot + 1) & (self.slots.len() - 1),
                None => {
                    self.slots[slot] = self.keys.len() as u32;
                    self.keys.push(key);
                    return self.slots[slot];
                }
            }
        }
    }

    pub fn number(&mut self, key: Key<W>) -> u32 {
        self.reserve(1);
        self.find_or_add(key)
    }

    /// Appends the numbers of the products.
    pub fn number_products(&mut self, factor: Key<W>, keys: &[Key<W>], numbers: &mut Vec<u32>) {
        const BATCH: usize = 256;
        for keys in keys.chunks(BATCH) {
            self.reserve(keys.len());
            let (mut found, mut missed, mut misses) = ([0; BATCH], [0u8; BATCH], 0);
            // Most are in their home slots. Without branches those lookups overlap.
            if let Some(last) = self.keys.len().checked_sub(1) {
                for (k, (key, number)) in keys.iter().zip(&mut found).enumerate() {
                    let product = key.times(&factor);
                    *number = self.slots[self.home(&product)].min(last as u32);
                    missed[misses % BATCH] = k as u8;
                    misses += usize::from(self.keys[*number as usize].differs(&product));
                }
            } else {
                (missed, misses) = (std::array::from_fn(|k| k as u8), keys.len());
            }
            for k in missed[..misses].iter().map(|&k| usize::from(k)) {
                found[k] = self.find_or_add(keys[k].times(&factor));
            }
            numbers.extend_from_slice(&found[..keys.len()]);
        }
    }
}
