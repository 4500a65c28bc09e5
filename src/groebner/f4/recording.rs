//! The matrices of one run, to be reduced again for other primes (Traverso 1988).

use super::Solver;
use super::supports::{Arrangement, spread};
use crate::control::Stoppable;
use crate::linalg::{Field, Goal, Matrix, Method};

pub(super) struct Step {
    pub matrix: Matrix,
    pub method: Method,
    /// Where the Hilbert series told it.
    pub rank: Option<usize>,
    pub arrangement: Arrangement,
}

#[derive(Default)]
pub struct Recording {
    pub(super) steps: Vec<Step>,
    /// The last reduction, which gives these sources tails in these columns.
    pub(super) matrix: Matrix,
    pub(super) method: Method,
    pub(super) sources: Vec<u32>,
    pub(super) columns: Vec<Vec<u32>>,
}

impl Recording {
    /// The coefficients of the result for the field of `solver`; `None` if any matrix gives
    /// rows of another shape there. Only if `doubting` does it look for rows beyond the known.
    pub fn replay<F: Field>(
        &self,
        mut solver: Solver<F>,
        doubting: bool,
    ) -> Stoppable<Option<Vec<Vec<F::Element>>>> {
        for Step { matrix, method, rank, arrangement } in &self.steps {
            let rank = if doubting { *rank } else { Some(arrangement.rows.len()) };
            if rank != Some(0) {
                let rows = solver.eliminate(matrix, Goal::Echelon { rank }, &mut method.clone())?;
                let Some(tails) = arrangement.spread(solver.field, rows) else { return Ok(None) };
                solver.store.extend(tails);
            }
        }
        let rows = solver.remainders(&self.matrix, &self.sources, &mut self.method.clone())?;
        let tails = rows.into_iter().zip(&self.columns);
        Ok(tails.map(|(row, columns)| spread(solver.field, row, columns)).collect())
    }

    /// Drops what only a doubting replay needs.
    pub fn trust(&mut self) {
        self.steps.retain(|step| !step.arrangement.rows.is_empty());
    }
}
