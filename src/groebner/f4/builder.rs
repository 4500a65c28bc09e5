//! Symbolic preprocessing: the matrix that holds some targets and all that reduces them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::basis::Basis;
use super::divisors::Divisors;
use super::layout::{Key, Layout};
use super::table::Table;
use crate::control::{Stoppable, limits, map_items, spend, threads_for};
use crate::linalg::{Matrix, Panel, Panels, Row};

/// So many products are looked up at a time: enough to share, and few enough to be mostly known.
const WAVE: usize = 1 << 19;

pub struct Builder<'a, const W: usize> {
    layout: &'a Layout<'a, W>,
    basis: &'a Basis<W>,
    table: Table<W>,
    has_reducer: Vec<bool>,
    indices: Vec<u32>,
    /// The multiples of supports, as ranges of `indices`.
    lists: Vec<Range<usize>>,
    /// The last of those lists, which are still to be filled in.
    pending: Vec<(Key<W>, &'a [Key<W>])>,
    shared_lists: FxHashMap<(u32, Key<W>), u32>,
    /// Each with its list.
    reducers: Vec<(u32, Row)>,
    targets: Vec<(u32, Row)>,
}

impl<'a, const W: usize> Builder<'a, W> {
    pub fn new(layout: &'a Layout<'a, W>, basis: &'a Basis<W>) -> Self {
        Self {
            layout,
            basis,
            table: Table::new(),
            has_reducer: Vec::new(),
            indices: Vec::new(),
            lists: Vec::new(),
            pending: Vec::new(),
            shared_lists: FxHashMap::default(),
            reducers: Vec::new(),
            targets: Vec::new(),
        }
    }

    fn list(&mut self, source: u32, factor: Key<W>) -> Stoppable<u32> {
        let number = self.basis.sources[source as usize].support;
        let basis = self.basis;
        let (support, next) = (&basis.supports[number as usize], self.lists.len() as u32);
        let list = match support.is_shared {
            true => *self.shared_lists.entry((number, factor)).or_insert(next),
            false => next,
        };
        if list == next {
            spend(4 * support.keys.len() as u64 + 100)?;
            let start = self.lists.last().map_or(0, |list| list.end);
            self.lists.push(start..start + support.keys.len());
            self.pending.push((factor, &support.keys));
            if start > self.indices.len() + WAVE {
                self.fill()?;
            }
        }
        Ok(list)
    }

    fn fill(&mut self) -> Stoppable<()> {
        let pending = std::mem::take(&mut self.pending);
        let work = 2 * pending.iter().map(|(_, keys)| keys.len() as u64).sum::<u64>();
        if threads_for(work) == 1 {
            for (factor, keys) in pending {
                self.table.number_products(factor, keys, &mut self.indices);
            }
            return Ok(());
        }
        let start = self.indices.len();
        self.indices.resize(self.lists.last().map_or(0, |list| list.end), 0);
        let mut rest = &mut self.indices[start..];
        let mut parts =
            Vec::from_iter(pending.chunks(pending.len().div_ceil(32)).filter_map(|part| {
                let length: usize = part.iter().map(|(_, keys)| keys.len()).sum();
                Some((part, rest.split_off_mut(..length)?))
            }));
        let unknown = map_items(&mut parts, work, |(part, numbers)| {
            Ok(self.table.known_products(part, numbers))
        })?;
        for ((_, numbers), unknown) in parts.into_iter().zip(unknown) {
            unknown.into_iter().for_each(|(place, key)| numbers[place] = self.table.number(key));
        }
        Ok(())
    }

    /// Adds the tail of a source, which is all of an input, as a target.
    pub fn add_tail(&mut self, source: u32) -> Stoppable<()> {
        let list = self.list(source, Key::ONE)?;
        self.targets.push((list, Row { lead: Row::HEADLESS, source }));
        Ok(())
    }

    /// Adds the multiples of some sources that have the same lead. The first reduces the others.
    pub fn add_multiples(&mut self, lead: Key<W>, sources: &[u32]) -> Stoppable<()> {
        let column = self.table.number(lead);
        self.has_reducer.resize(self.table.keys.len(), false);
        self.has_reducer[column as usize] = true;
        for (position, &source) in sources.iter().enumerate() {
            let list = self.list(source, lead.over(&self.basis.lead(source)))?;
            let part = if position == 0 { &mut self.reducers } else { &mut self.targets };
            part.push((list, Row { lead: column, source }));
        }
        Ok(())
    }

    /// The matrix and the monomials of its columns. The first of `reducers` that fits is used.
    pub fn finish(mut self, reducers: &[u32]) -> Stoppable<(Matrix, Vec<Key<W>>)> {
        spend(10 * (reducers.len() * self.layout.places.len()) as u64)?;
        let leads = reducers.iter().map(|&source| self.basis.lead(source)).collect();
        let mut divisors = Divisors::new(self.layout, leads);
        let mut column = 0;
        loop {
            if column == self.table.keys.len() {
                self.fill()?;
            }
            let Some(&key) = self.table.keys.get(column) else { break };
            if self.layout.has_overflowed(&key) {
                return Err(limits::exponent_too_large());
            }
            if self.has_reducer.get(column) != Some(&true)
                && let Some(found) = divisors.find(&key)
            {
                let source = reducers[found];
                let list = self.list(source, key.over(&self.basis.lead(source)))?;
                self.reducers.push((list, Row { lead: column as u32, source }));
            }
            column += 1;
        }
        self.sorted()
    }

    fn sorted(mut self) -> Stoppable<(Matrix, Vec<Key<W>>)> {
        let (layout, keys) = (self.layout, &self.table.keys);
        let mut order: Vec<_> = keys.iter().map(|key| layout.sort_key(key)).zip(0u32..).collect();
        order.sort_unstable_by_key(|entry| std::cmp::Reverse(entry.0));
        let mut columns = vec![0; keys.len()];
        order.iter().zip(0..).for_each(|((_, number), column)| columns[*number as usize] = column);
        let work = self.indices.len() as u64 / 2;
        map_items(self.indices.chunks_mut(1 << 16), work, |part| {
            part.iter_mut().for_each(|index| *index = columns[*index as usize]);
            Ok(())
        })?;
        self.indices.shrink_to_fit();

        // Every lead in a panel precedes its first column, so this order suits the reducers.
        let first_column =
            |list: &Range<usize>| self.indices[list.clone()].first().map_or(u32::MAX, |&c| c);
        let mut sequence: Vec<u64> = self
            .lists
            .iter()
            .zip(0..)
            .map(|(list, k)| u64::from(first_column(list)) << 32 | k)
            .collect();
        sequence.sort_unstable();
        let [reducers, targets] =
            [&self.reducers, &self.targets].map(|rows| self.panels(rows, &sequence, &columns));

        let mut is_free = vec![true; keys.len()];
        reducers.rows.iter().for_each(|row| is_free[row.lead as usize] = false);
        let free = (0..keys.len() as u32).filter(|&column| is_free[column as usize]).collect();
        let monomials = order.iter().map(|&(_, number)| keys[number as usize]).collect();
        Ok((
            Matrix { width: keys.len(), indices: self.indices, reducers, targets, free },
            monomials,
        ))
    }

    /// Groups rows by their lists, which the low halves of `sequence` put in order.
    fn panels(&self, rows: &[(u32, Row)], sequence: &[u64], columns: &[u32]) -> Panels {
        let mut places = vec![0; self.lists.len()];
        rows.iter().for_each(|&(list, _)| places[list as usize] += 1);
        let (mut panels, mut start) = (Vec::new(), 0);
        for list in sequence.iter().map(|&entry| entry as u32 as usize) {
            let count = std::mem::replace(&mut places[list], start);
            if count > 0 {
                panels
                    .push(Panel { columns: self.lists[list].clone(), rows: start..start + count });
            }
            start += count;
        }
        let mut grouped = vec![Row { lead: 0, source: 0 }; rows.len()];
        for &(list, Row { lead, source }) in rows {
            let lead = columns.get(lead as usize).copied().unwrap_or(Row::HEADLESS);
            grouped[places[list as usize] as usize] = Row { lead, source };
            places[list as usize] += 1;
        }
        Panels { panels, rows: grouped }
    }
}
