//! Each erratum: its counterexample, and then the corrected statement.

use anyhow::{Result, ensure};
use essrank::codes::{EssentialCode, LinearCode, MixedCode, Parameters, SymmetricCode};
use essrank::field::{CyclicExtension, Field, seeded_rng};
use essrank::gabidulin::GabidulinCode;
use essrank::linalg::{Matrix, moore_matrix};
use essrank::model::Code;
use essrank::poly::{Form, Monomials, binomial, generic_slice_rank};
use itertools::{Itertools, iproduct};

use crate::Statement;
use crate::fixtures::{codes, extension, gf, grid, orbits, random_basis, rotations};

pub const STATEMENTS: &[Statement] = &[
    (
        "Erratum 1, Proposition 3.5",
        "the dimension depends on the bases; only a change of all of them keeps it",
        dimension,
    ),
    (
        "Erratum 2, Conjecture 3.11",
        "the codimension is the sum of the orbits' sizes, not n times their number",
        codimension,
    ),
    (
        "Erratum 3, Introduction",
        "the symmetric Gabidulin code needs the two bases of Proposition 5.16",
        symmetric,
    ),
    ("Erratum 4, Section 4", "the equation for γ must leave out i = rho - 1", gamma),
    ("Erratum 5, Theorem 6.6", "the generic slice rank has r(n-r) >= C(n-r+d-1, d)", slice_rank),
];

fn dimension() -> Result<()> {
    let (field, rng) = (extension(5, 4)?, &mut seeded_rng(1));
    let bases = (0..3).map(|_| random_basis(5, 4, rng)).collect_vec();
    let mixed = MixedCode::new(&field, 3, &bases)?;
    ensure!(
        (EssentialCode::with_basis(&field, 3, 3, &bases[0])?.dimension(), mixed.dimension())
            == (8, 4)
    );

    let a = Matrix::random_full_rank(&gf(5), 4, 4, rng);
    let moved = bases.iter().map(|basis| field.combine(a.limbs(), 4, basis)).collect_vec();
    let moved = MixedCode::new(&field, 3, &moved)?;
    ensure!(LinearCode::of(&moved)?.transformed(&[1], &a.transpose())? == LinearCode::of(&mixed)?);
    Ok(())
}

fn codimension() -> Result<()> {
    for (n, rho, codimension, conjectured) in [(4, 4, 34, 36u8), (6, 5, 111, 114)] {
        let code = EssentialCode::new(&extension(5, n)?, 4, rho)?;
        ensure!(
            code.parity_check_matrix()?.rank() == codimension
                && Parameters::new(n, 4, rho)?.orbits() * n == conjectured.into()
        );
    }
    let sizes = |p: Parameters| -> usize {
        orbits(p.n(), p.d(), p.rho() - 2)
            .iter()
            .map(|orbit| rotations(p.n(), &orbit[0]).unique().count())
            .sum()
    };
    for code in codes()? {
        ensure!(code.parity_check_matrix()?.rank() == sizes(code.parameters()));
    }
    ensure!(grid(12, 5).all(|p| p.length() == p.dimension() + sizes(p)));
    Ok(())
}

fn symmetric() -> Result<()> {
    let field = extension(5, 7)?;
    ensure!(EssentialCode::new(&field, 2, 3)?.dimension() == 14);
    ensure!(SymmetricCode::new(&field, 7, 3)?.dimension() == 21);
    crate::embedding::symmetric_gabidulin()
}

fn gamma() -> Result<()> {
    for p in grid(8, 2) {
        let (n, rho, field) = (p.n(), p.rho(), extension(5, p.n())?);
        let conjugates =
            moore_matrix(&field, &field.conjugate(2 - rho as isize, &field.power_basis()), n)?;
        let is_parity_check = |left_out: usize| -> Result<bool> {
            let kept = (0..n)
                .filter(|&i| i != left_out)
                .flat_map(|i| conjugates.row(i).to_vec())
                .collect();
            let gamma = Matrix::new(&field, n - 1, n, kept)?.kernel().basis();
            let generator =
                GabidulinCode::with_points(&field, gamma.row(0), n - rho + 1)?.generator_matrix();
            Ok(field.is_zero(generator.mul(&conjugates.corner(rho - 1, n).transpose())?.limbs()))
        };
        ensure!(
            is_parity_check(rho - 1)? && is_parity_check(n - rho + 1)? == (n - rho + 1 == rho - 1)
        );
    }
    Ok(())
}

/// Sums of r slices fill the space exactly when their tangent space at a general point does. That
/// is the degree-d part of the ideal of the factors.
fn slice_rank() -> Result<()> {
    let (field, rng) = (gf(1_000_003), &mut seeded_rng(1));
    let printed =
        |n: usize, d: usize| (0..=n).find(|&r| binomial(n - r + d, d) <= (r * (n + 1 - r)).into());
    ensure!((printed(4, 3), generic_slice_rank(4, 3)) == (Some(3), 2));
    for (n, d) in iproduct!(2..=6, 2..=4) {
        let length = Monomials::new(n, d)?.count(d);
        let (mut tangent, mut slices) = (essrank::linalg::Subspace::zero(&field, length), 0);
        while tangent.dimension() < length {
            for degree in [1, d - 1] {
                let (factor, units) = (
                    Form::random(&field, n, degree, rng)?,
                    Matrix::identity(&field, Monomials::new(n, d)?.count(d - degree)),
                );
                for unit in units.iter_rows() {
                    let multiple = factor.mul(&Form::new(&field, n, d - degree, unit.to_vec())?)?;
                    let row = Matrix::new(&field, 1, length, multiple.into_coefficients())?;
                    tangent = tangent.extended(&row)?;
                }
            }
            slices += 1;
        }
        ensure!(slices == generic_slice_rank(n, d), "n = {n}, d = {d}");
    }
    Ok(())
}
