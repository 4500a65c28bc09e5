//! The monomials of one matrix, numbered as they are met.

use super::layout::Key;

const EMPTY: u32 = u32::MAX;
const BATCH: usize = 256;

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

    /// The slot that holds `key`, or else the empty one where it belongs.
    #[inline(always)]
    fn slot_of(&self, key: &Key<W>) -> usize {
        let mut slot = self.home(key);
        while self.keys.get(self.slots[slot] as usize).is_some_and(|known| known != key) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[inline(always)]
    fn find_or_add(&mut self, key: Key<W>) -> u32 {
        let slot = self.slot_of(&key);
        if self.slots[slot] == EMPTY {
            self.slots[slot] = self.keys.len() as u32;
            self.keys.push(key);
        }
        self.slots[slot]
    }

    pub fn number(&mut self, key: Key<W>) -> u32 {
        self.reserve(1);
        self.find_or_add(key)
    }

    /// Looks for products in their home slots, where most are. Without branches those lookups
    /// overlap. Returns the positions of the others, and how many they are.
    #[inline(always)]
    fn look_at_home(
        &self,
        factor: &Key<W>,
        keys: &[Key<W>],
        found: &mut [u32; BATCH],
    ) -> ([u8; BATCH], usize) {
        let Some(last) = self.keys.len().checked_sub(1) else {
            return (std::array::from_fn(|k| k as u8), keys.len());
        };
        let (mut missed, mut misses) = ([0u8; BATCH], 0);
        for (k, (key, number)) in keys.iter().zip(found).enumerate() {
            let product = key.times(factor);
            *number = self.slots[self.home(&product)].min(last as u32);
            missed[misses % BATCH] = k as u8;
            misses += usize::from(self.keys[*number as usize].differs(&product));
        }
        (missed, misses)
    }

    /// Appends the numbers of the products.
    pub fn number_products(&mut self, factor: Key<W>, keys: &[Key<W>], numbers: &mut Vec<u32>) {
        for keys in keys.chunks(BATCH) {
            self.reserve(keys.len());
            let mut found = [0; BATCH];
            let (missed, misses) = self.look_at_home(&factor, keys, &mut found);
            for k in missed[..misses].iter().map(|&k| usize::from(k)) {
                found[k] = self.find_or_add(keys[k].times(&factor));
            }
            numbers.extend_from_slice(&found[..keys.len()]);
        }
    }

    /// Writes the numbers of products without adding any. Returns the places and products that
    /// have none.
    pub fn known_products(
        &self,
        multiples: &[(Key<W>, &[Key<W>])],
        numbers: &mut [u32],
    ) -> Vec<(usize, Key<W>)> {
        let (mut unknown, mut found, mut done) = (Vec::new(), [0; BATCH], 0);
        for (factor, keys) in multiples {
            for keys in keys.chunks(BATCH) {
                let (missed, misses) = self.look_at_home(factor, keys, &mut found);
                for k in missed[..misses].iter().map(|&k| usize::from(k)) {
                    let product = keys[k].times(factor);
                    found[k] = if self.keys.is_empty() {
                        EMPTY
                    } else {
                        self.slots[self.slot_of(&product)]
                    };
                    unknown.extend((found[k] == EMPTY).then_some((done + k, product)));
                }
                numbers[done..][..keys.len()].copy_from_slice(&found[..keys.len()]);
                done += keys.len();
            }
        }
        unknown
    }
}
