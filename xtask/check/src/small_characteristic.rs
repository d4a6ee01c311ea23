//! `docs/theory/small-characteristic.md`: the codes where the characteristic is at most the degree.

use anyhow::{Result, ensure};
use essrank::codes::{ErrorShape, SpectralCode, ZeroSet};
use essrank::field::{CyclicExtension, EndToEnd, Field, Fp32, Rng, seeded_rng};
use essrank::linalg::{Matrix, moore_matrix};
use essrank::model::Code;
use essrank::poly::{Form, Monomials};
use itertools::iproduct;

use crate::Statement;
use crate::fixtures::{Large, extension, grid, points, random_basis, random_codeword};

pub const STATEMENTS: &[Statement] = &[
    ("Small characteristic 1", "the code is the forms that vanish on one subspace", definition),
    (
        "Small characteristic 2, 3",
        "the paper's codes and the balanced ones keep their distance",
        distance,
    ),
    ("Small characteristic 4", "every error up to rho - 2 is corrected, p-th powers too", radius),
    (
        "Small characteristic, past rho - 2",
        "most errors of the typical radius are corrected",
        typical,
    ),
];

fn code(p: u32, zeros: ZeroSet, rng: &mut dyn Rng) -> Result<SpectralCode<Fp32>> {
    let n = zeros.n();
    Ok(SpectralCode::with_basis(&extension(p, n)?, zeros, &random_basis(p, n, rng))?)
}

/// The paper's codes over GF(2) and GF(3), up to these sizes.
fn codes(max_n: usize, max_d: usize) -> Result<Vec<SpectralCode<Fp32>>> {
    let rng = &mut seeded_rng(1);
    let all = grid(max_n, max_d).flat_map(|parameters| [(2, parameters), (3, parameters)]);
    all.filter(|(p, parameters)| *p as usize <= parameters.d())
        .map(|(p, parameters)| code(p, parameters.into(), rng))
        .collect()
}

/// The form on the span of the first conjugates of the basis.
fn restriction(code: &SpectralCode<Fp32>, f: &Form<Fp32>, side: usize) -> Result<Form<Large>> {
    let field = code.extension();
    let lifted = f.coefficients().iter().map(|&c| field.embed(&[c])).end_to_end();
    let conjugates = moore_matrix(field, code.basis(), side)?.transpose();
    Ok(Form::new(field, f.variables(), f.degree(), lifted)?.substitute(&conjugates)?)
}

fn definition() -> Result<()> {
    for code in codes(5, 4)? {
        let (space, side) = (code.space(), code.zeros().designed_distance() - 1);
        let mut rows = Vec::new();
        for unit in Matrix::identity(space.field(), space.length()).iter_rows() {
            rows.extend(restriction(&code, &space.form(unit.to_vec())?, side)?.into_coefficients());
        }
        let vanishing =
            Matrix::new(space.field(), space.length(), rows.len() / space.length(), rows)?
                .transpose()
                .kernel();
        ensure!(
            vanishing.dimension() == code.dimension()
                && vanishing == code.generator_matrix()?.row_space()
        );
    }
    Ok(())
}

/// No form in any subspace of lower dimension is a codeword. The multiplications of L preserve the code
/// and take any line to any other, so the subspaces through x₁ stand for all.
fn distance() -> Result<()> {
    let rng = &mut seeded_rng(2);
    for ((p, n, d), distance) in
        iproduct!([(2, 6, 2), (2, 6, 3), (2, 5, 4), (2, 4, 6), (3, 4, 3), (3, 4, 4)], 3..=5)
    {
        let (distance, field) = (distance.min(n), Fp32::new(p)?);
        let (rank, small) = (distance - 1, Monomials::new(distance - 1, d)?);
        let through_first = |rest: Vec<u32>| {
            let rows = rest.chunks(n - 1).flat_map(|row| [&[0], row].concat());
            let first = std::iter::once(1).chain(std::iter::repeat_n(0, n - 1));
            Matrix::from_limbs(&field, rank, n, first.chain(rows).collect())
        };
        let matrices = points(p, (rank - 1) * (n - 1)).map(through_first);
        let subspaces: Vec<_> =
            matrices.filter(|matrix| matrix.row_space().basis() == *matrix).collect();
        for zeros in [
            essrank::codes::Parameters::new(n, d, distance)?.into(),
            ZeroSet::balanced(n, d, distance)?,
        ] {
            let checks = code(p, zeros, rng)?.parity_check_matrix()?;
            for variables in &subspaces {
                let mut syndromes = Vec::new();
                for unit in Matrix::identity(&field, small.count(d)).iter_rows() {
                    let form =
                        Form::in_space(&field, &small, unit.to_vec())?.substitute(variables)?;
                    syndromes.extend(checks.apply(form.coefficients())?);
                }
                ensure!(
                    Matrix::new(&field, small.count(d), checks.rows(), syndromes)?.rank()
                        == small.count(d)
                );
            }
        }
    }
    Ok(())
}

/// A sum of a few monomials in a few linear forms often has variables that no derivative shows.
fn radius() -> Result<()> {
    let (rng, mut hidden) = (&mut seeded_rng(3), 0);
    for code in codes(7, 4)? {
        let (field, zeros) = (code.space().field(), code.zeros());
        let (rank, d) = (zeros.guaranteed_radius().max(1), zeros.d());
        ensure!(zeros.guaranteed_radius() + 2 == zeros.designed_distance());
        let small = Monomials::new(rank, d)?;
        for terms in (1..=4).filter(|_| zeros.guaranteed_radius() > 0) {
            let mut g = field.zeros(small.count(d));
            (0..terms).for_each(|_| g[rng.next_u32() as usize % small.count(d)] = 1);
            let g = Form::in_space(field, &small, g)?;
            let partials = Matrix::identity(field, rank);
            let partials = partials
                .iter_rows()
                .map(|unit| Ok(g.differentiate(&Form::linear(field, unit)?)?.into_coefficients()));
            let partials = Matrix::new(
                field,
                rank,
                small.count(d - 1),
                partials.collect::<Result<Vec<_>>>()?.concat(),
            )?;
            hidden += usize::from(partials.rank() < g.essential_rank());
            let (sent, error) = (
                random_codeword(&code, rng)?,
                g.substitute(&Matrix::random_full_rank(field, rank, zeros.n(), rng))?,
            );
            ensure!(code.decode(&sent.add(&error)?)?.codeword == sent);
        }
    }
    ensure!(hidden >= 20, "only {hidden} errors had a hidden variable");
    Ok(())
}

fn typical() -> Result<()> {
    let rng = &mut seeded_rng(4);
    for (p, n, d, rho) in [(2, 12, 3, 6), (2, 16, 3, 7), (2, 9, 4, 5), (3, 12, 3, 6), (3, 9, 4, 5)]
    {
        let code = code(p, essrank::codes::Parameters::new(n, d, rho)?.into(), rng)?;
        let mut corrected = 0;
        for _ in 0..20 {
            let error =
                code.space().random_error(code.zeros().typical_radius(), ErrorShape::Dense, rng)?;
            corrected += usize::from(code.decode(&error).is_ok_and(|found| found.error == error));
        }
        ensure!(corrected > 10, "{corrected} of 20 for {:?}", (p, n, d, rho));
    }
    Ok(())
}
