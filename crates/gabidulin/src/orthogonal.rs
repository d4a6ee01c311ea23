//! From the points of a code to those of its dual, and back.

use essrank_field::CyclicExtension;
use essrank_linalg::{LinalgError, MooreSystem, dual_basis};

use crate::{Blocks, GabidulinError};

impl<L: CyclicExtension> Blocks<L> {
    /// The points of the code of dimension `k` whose parity points these are, if it has no multiplier.
    pub(crate) fn points_for(
        &self,
        parity_points: &[L::Limb],
        k: usize,
    ) -> Result<Vec<L::Limb>, GabidulinError> {
        let first = self.field().conjugate(1 - k as isize, parity_points);
        self.orthogonal(&first, self.length() - 1)
    }

    /// The parity points of the code that has these points, and so many checks.
    pub(crate) fn parity_points(&self, points: &[L::Limb], redundancy: usize) -> Vec<L::Limb> {
        let field = self.field();
        let first = if self.twist().is_sigma() {
            field.conjugate(-(redundancy as isize), points)
        } else {
            let dual = self.dual();
            let untwisted = |x, _| field.conjugate(-1, &dual.twist().scaled(field, x));
            (0..redundancy).fold(points.to_vec(), untwisted)
        };
        self.orthogonal(&first, 0).expect("the points are independent")
    }

    /// The vector whose dot product with Dⁱ(points), for i < n, is 1 at i = `unit` and otherwise 0.
    fn orthogonal(&self, points: &[L::Limb], unit: usize) -> Result<Vec<L::Limb>, GabidulinError> {
        let field = self.field();
        if self.twist().is_sigma() && self.length() == field.degree() {
            // The dual basis has the dot product 1 with the points, and 0 with their other conjugates.
            let dual = dual_basis(field, points).map_err(|_| GabidulinError::DependentPoints)?;
            return Ok(field.conjugate(unit as isize, &dual));
        }
        let mut values = field.zeros(self.length());
        field.at_mut(&mut values, unit).clone_from_slice(&field.one());
        match MooreSystem::twisted(field, self.twist(), points) {
            Err(LinalgError::Dependent) => Err(GabidulinError::DependentPoints),
            system => Ok(system?.solve(&values)?),
        }
    }
}
