//! A normal basis, with its table of products.

use essrank_field::layout::gather;
use essrank_field::{CyclicExtension, Field};
use itertools::iproduct;

use crate::{Matrix, normal_basis};

/// A basis β₀, …, βₙ₋₁ of L over F with σ(βⱼ) = βⱼ₊₁.
#[derive(Debug)]
pub struct NormalBasis<F: Field> {
    /// From coordinates in this basis to those in the power basis.
    pub to_powers: Matrix<F>,
    /// The inverse of that.
    pub from_powers: Matrix<F>,
    /// Entry (i, j) is coordinate 0 of βᵢ·βⱼ.
    pub products: Vec<F::Limb>,
}

impl<F: Field> NormalBasis<F> {
    /// The one that [`normal_basis`] finds.
    pub fn of<L: CyclicExtension<Base = F>>(field: &L) -> Self {
        let (base, n) = (field.base(), field.degree());
        let square = |x: &[L::Limb]| Matrix::from_limbs(base, n, n, field.coordinates(x).into());
        let basis = normal_basis(field);
        let to_powers = square(&basis);
        let from_powers = to_powers.inverse().expect("it is a basis");
        let times_first = square(&field.scaled(field.at(&basis, 0), &basis));
        let times_first = times_first.mul(&from_powers).expect("both are square");
        // Coordinate 0 of βᵢ·βⱼ is coordinate −i of β₀·βⱼ₋ᵢ.
        let place = |(i, j): (usize, usize)| ((n + j - i) % n * n + (n - i) % n) as u32;
        let places: Vec<u32> = iproduct!(0..n, 0..n).map(place).collect();
        let products = gather(times_first.limbs(), base.width(), &places);
        Self { to_powers, from_powers, products }
    }
}
