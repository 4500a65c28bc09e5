//! A block of dense rows that are reduced together, so that each reducer is read once for all.

use fastrand::Rng;

use super::lanes::{Cell, Lanes};
use super::simd::{Routine, Vector};
use super::{Field, Matrix, Moduli, Row, SparseRow, Task};
use crate::control::{Stoppable, check};

/// Rows in reduced echelon form among themselves, over the free columns from `start` on.
pub struct Batch<const N: usize> {
    start: usize,
    /// Each row with the position of its leading 1 among the free columns.
    pub rows: Vec<(usize, Vec<[u32; N]>)>,
}

pub struct Block<'a, L, const N: usize> {
    moduli: &'a Moduli<N>,
    lanes: &'a L,
    matrix: &'a Matrix,
    store: &'a [Vec<[u32; N]>],
    cells: Vec<Cell>,
}

impl<'a, L: Lanes<N>, const N: usize> Block<'a, L, N> {
    pub fn new(moduli: &'a Moduli<N>, lanes: &'a L, task: &Task<'a, [u32; N]>) -> Self {
        let cells = vec![Cell::default(); task.matrix.width];
        Self { moduli, lanes, matrix: task.matrix, store: task.store, cells }
    }

    /// Becomes the remainders of these rows.
    pub fn reduce_rows(&mut self, rows: &[(Row, &[u32])]) -> Stoppable<()> {
        for (lane, (row, columns)) in rows.iter().enumerate() {
            if row.lead != Row::HEADLESS {
                self.lanes.set(&mut self.cells[row.lead as usize], lane, &[1; N]);
            }
            for (&column, value) in columns.iter().zip(&self.store[row.source as usize]) {
                self.lanes.set(&mut self.cells[column as usize], lane, value);
            }
        }
        self.moduli.kernel.run(Sweep { block: self, rng: None })
    }

    /// Becomes the remainders of random combinations of all the targets.
    pub fn reduce_combinations(&mut self, rng: Rng) -> Stoppable<()> {
        self.moduli.kernel.run(Sweep { block: self, rng: Some(rng) })
    }

    pub fn load(&mut self, batch: &Batch<N>) {
        for (position, &column) in self.matrix.free[batch.start..].iter().enumerate() {
            for (lane, (_, values)) in batch.rows.iter().enumerate() {
                self.lanes.set(&mut self.cells[column as usize], lane, &values[position]);
            }
        }
    }

    /// Clears the leading columns of a batch.
    pub fn reduce_by(&mut self, batch: &Batch<N>) -> Stoppable<()> {
        self.moduli.kernel.run(ReduceBy { block: self, batch });
        check()
    }

    /// The free columns that are not empty, with their positions.
    fn occupied(&self) -> impl Iterator<Item = (usize, u32)> {
        let is_used =
            |cell: &Cell| cell.0.iter().flat_map(|words| words.0).fold(0, |a, b| a | b) != 0;
        let free = self.matrix.free.iter().copied().enumerate();
        free.filter(move |&(_, column)| is_used(&self.cells[column as usize]))
    }

    /// Reduces every entry, which negates it, so that an entry that is 0 looks it.
    fn tidy(&mut self) {
        self.moduli.kernel.run(Negate(self));
    }

    /// The first `count` rows. The block is empty afterwards.
    pub fn take_rows(&mut self, count: usize) -> Vec<SparseRow<[u32; N]>> {
        self.tidy();
        let columns: Vec<u32> = self.occupied().map(|(_, column)| column).collect();
        let row = |lane| {
            let entry = |&column: &u32| {
                let value = self.lanes.get(&self.cells[column as usize], lane);
                (value != [0; N]).then(|| (column, self.moduli.neg(&value)))
            };
            columns.iter().filter_map(entry).collect()
        };
        let rows = (0..count).map(row).collect();
        columns.iter().for_each(|&column| self.cells[column as usize] = Cell::default());
        rows
    }

    /// The echelon form of the rows, by Gauss and Jordan. The block is empty afterwards.
    pub fn take_batch(&mut self) -> Batch<N> {
        self.tidy();
        let (positions, columns): (Vec<usize>, Vec<u32>) = self.occupied().unzip();
        let (mut leads, mut values) = (Vec::new(), Vec::new());
        for lane in 0..L::ROWS {
            values.clear();
            values.extend(
                columns.iter().map(|&column| self.lanes.get(&self.cells[column as usize], lane)),
            );
            let Some(lead) = values.iter().position(|value| *value != [0; N]) else { continue };
            let inverse = self.moduli.inverse(&values[lead]);
            let (mut factors, minus_inverse) = (Cell::default(), self.moduli.neg(&inverse));
            for other in (0..L::ROWS).filter(|&other| other != lane) {
                let entry = self.lanes.get(&self.cells[columns[lead] as usize], other);
                self.lanes.set(&mut factors, other, &self.moduli.mul(&entry, &minus_inverse));
            }
            let (columns, values) = (&columns[lead..], &values[lead..]);
            self.moduli.kernel.run(AddRow { block: self, columns, factors, values });
            leads.push((lane, positions[lead], inverse));
        }
        let start = positions.first().copied().unwrap_or(0);
        let row = |(lane, lead, inverse)| {
            let mut values = vec![[0; N]; self.matrix.free.len() - start];
            for (&position, &column) in positions.iter().zip(&columns) {
                let entry = self.lanes.get(&self.cells[column as usize], lane);
                values[position - start] = self.moduli.mul(&entry, &inverse);
            }
            (lead, values)
        };
        let rows = leads.into_iter().map(row).collect();
        columns.iter().for_each(|&column| self.cells[column as usize] = Cell::default());
        Batch { start, rows }
    }

    /// The factors that cancel a column; `None` if it is 0.
    #[inline(always)]
    fn factors<V: Vector>(&self, column: u32) -> Option<[V; 4]> {
        let mut factors = load::<V>(&self.cells[column as usize]);
        if is_zero(factors) {
            return None;
        }
        for factor in &mut factors {
            *factor = self.lanes.negated(*factor);
        }
        if is_zero(factors) { None } else { Some(factors) }
    }

    #[inline(always)]
    fn add_one<V: Vector>(&mut self, columns: &[u32], factors: [V; 4], values: &[[u32; N]]) {
        let (cells, bound) = (&mut self.cells[..], V::load(self.lanes.bound()));
        for (&column, value) in columns.iter().zip(values) {
            let value = L::splat::<V>(value);
            for (sum, factor) in cells[column as usize].0.iter_mut().zip(factors) {
                *sum = V::load(sum).add64(L::product(factor, value)).fold(bound).store();
            }
        }
    }

    /// Adds `PAIRS` pairs of rows in one pass over the sums.
    #[inline(always)]
    fn add_pairs<V: Vector, const PAIRS: usize>(&mut self, columns: &[u32], queue: &Queue<V, N>) {
        let (cells, bound) = (&mut self.cells[..], V::load(self.lanes.bound()));
        let mut factors = [[[bound; 2]; 4]; PAIRS];
        let mut values = [[&queue.values[0][..columns.len()]; 2]; PAIRS];
        for pair in 0..PAIRS {
            for (k, factor) in factors[pair].iter_mut().enumerate() {
                *factor = L::pair(queue.factors[2 * pair][k], queue.factors[2 * pair + 1][k]);
            }
            values[pair] = [
                &queue.values[2 * pair][..columns.len()],
                &queue.values[2 * pair + 1][..columns.len()],
            ];
        }
        for (position, &column) in columns.iter().enumerate() {
            let cell = &mut cells[column as usize];
            let mut sums = load::<V>(cell);
            for (factors, [first, second]) in factors.iter().zip(values) {
                let value = L::pair(L::splat::<V>(&first[position]), L::splat(&second[position]));
                for (sum, &factor) in sums.iter_mut().zip(factors) {
                    *sum = sum.add64(L::products(factor, value)).fold(bound);
                }
            }
            *cell = store(sums);
        }
    }
}

#[inline(always)]
fn load<V: Vector>(cell: &Cell) -> [V; 4] {
    [V::load(&cell.0[0]), V::load(&cell.0[1]), V::load(&cell.0[2]), V::load(&cell.0[3])]
}

#[inline(always)]
fn store<V: Vector>([a, b, c, d]: [V; 4]) -> Cell {
    Cell([a.store(), b.store(), c.store(), d.store()])
}

#[inline(always)]
fn is_zero<V: Vector>([a, b, c, d]: [V; 4]) -> bool {
    a.or(b).or(c.or(d)).is_zero()
}

/// Multiples of rows with the same columns that wait to be added four at a time.
struct Queue<'a, V, const N: usize> {
    factors: [[V; 4]; 4],
    values: [&'a [[u32; N]]; 4],
    length: usize,
}

impl<'a, V: Vector, const N: usize> Queue<'a, V, N> {
    #[inline(always)]
    fn new() -> Self {
        Self { factors: [[V::splat32(0); 4]; 4], values: [&[]; 4], length: 0 }
    }

    #[inline(always)]
    fn push<L: Lanes<N>>(
        &mut self,
        block: &mut Block<L, N>,
        columns: &[u32],
        factors: [V; 4],
        values: &'a [[u32; N]],
    ) {
        (self.factors[self.length], self.values[self.length]) = (factors, values);
        self.length += 1;
        if self.length == 4 {
            block.add_pairs::<V, 2>(columns, self);
            self.length = 0;
        }
    }

    #[inline(always)]
    fn flush<L: Lanes<N>>(&mut self, block: &mut Block<L, N>, columns: &[u32]) {
        if self.length >= 2 {
            block.add_pairs::<V, 1>(columns, self);
        }
        if self.length % 2 == 1 {
            block.add_one(columns, self.factors[self.length - 1], self.values[self.length - 1]);
        }
        self.length = 0;
    }
}

struct Sweep<'b, 'a, L, const N: usize> {
    block: &'b mut Block<'a, L, N>,
    rng: Option<Rng>,
}

impl<L: Lanes<N>, const N: usize> Routine for Sweep<'_, '_, L, N> {
    type Output = Stoppable<()>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Stoppable<()> {
        let block = self.block;
        let (matrix, coefficients, mut queue) = (block.matrix, block.store, Queue::<V, N>::new());
        if let Some(mut rng) = self.rng {
            for panel in &matrix.targets.panels {
                check()?;
                let columns = matrix.columns_of(panel);
                for row in matrix.targets.rows_of(panel) {
                    let mut factors = Cell::default();
                    for lane in 0..L::ROWS {
                        block.lanes.set(&mut factors, lane, &block.moduli.random(&mut rng));
                    }
                    if row.lead != Row::HEADLESS {
                        block.add_one::<V>(&[row.lead], load(&factors), &[[1; N]]);
                    }
                    queue.push(block, columns, load(&factors), &coefficients[row.source as usize]);
                }
                queue.flush(block, columns);
            }
        }
        for panels in matrix.reducers.panels.chunks(64) {
            check()?;
            for panel in panels {
                let columns = matrix.columns_of(panel);
                for row in matrix.reducers.rows_of(panel) {
                    if let Some(factors) = block.factors::<V>(row.lead) {
                        block.cells[row.lead as usize] = Cell::default();
                        queue.push(block, columns, factors, &coefficients[row.source as usize]);
                    }
                }
                queue.flush(block, columns);
            }
        }
        Ok(())
    }
}

struct ReduceBy<'b, 'a, L, const N: usize> {
    block: &'b mut Block<'a, L, N>,
    batch: &'b Batch<N>,
}

impl<L: Lanes<N>, const N: usize> Routine for ReduceBy<'_, '_, L, N> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let (free, mut queue) = (&self.block.matrix.free, Queue::<V, N>::new());
        let columns = &free[self.batch.start..];
        for (lead, values) in &self.batch.rows {
            if let Some(factors) = self.block.factors::<V>(free[*lead]) {
                queue.push(self.block, columns, factors, values);
            }
        }
        queue.flush(self.block, columns);
    }
}

struct AddRow<'b, 'a, L, const N: usize> {
    block: &'b mut Block<'a, L, N>,
    columns: &'b [u32],
    factors: Cell,
    values: &'b [[u32; N]],
}

impl<L: Lanes<N>, const N: usize> Routine for AddRow<'_, '_, L, N> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        self.block.add_one::<V>(self.columns, load(&self.factors), self.values);
    }
}

struct Negate<'b, 'a, L, const N: usize>(&'b mut Block<'a, L, N>);

impl<L: Lanes<N>, const N: usize> Routine for Negate<'_, '_, L, N> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        for &column in &self.0.matrix.free {
            self.0.cells[column as usize] = match self.0.factors::<V>(column) {
                Some(factors) => store(factors),
                None => Cell::default(),
            };
        }
    }
}
