//! Section 4: decoding.

use anyhow::{Result, ensure};
use essrank::codes::{ErrorShape, EssentialCode, SpectralDecoder};
use essrank::field::{CyclicExtension, Field, seeded_rng};
use essrank::gabidulin::GabidulinCode;
use essrank::linalg::{Matrix, Subspace};
use essrank::model::Decoder;
use essrank::poly::{Form, Monomials};
use itertools::iproduct;

use crate::Statement;
use crate::fixtures::{codes, derivative, extension, grid, random_codeword, sorted_tuples};

pub const STATEMENTS: &[Statement] = &[
    (
        "Proposition 4.1, Corollary 4.2",
        "the coefficients of the derivatives span the error's variables",
        variables,
    ),
    (
        "Proposition 4.3",
        "a Gabidulin decoder finds each derivative from the syndromes",
        derivatives,
    ),
    ("Lemma 4.4", "in rho - 1 variables, the syndrome determines the error", unique_error),
    (
        "Algorithm 1",
        "it corrects up to (rho - 1)/2, and the span decoder agrees wherever it succeeds",
        decoders_agree,
    ),
];

fn variables() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for code in codes()? {
        let (p, f) = (code.parameters(), code.space().field());
        let error = code.space().random_error(p.published_radius(), ErrorShape::Dense, rng)?;
        let mut span = Subspace::zero(f, p.n());
        for r in sorted_tuples(p.d() - 1, p.rho()) {
            let h = derivative(code.extension(), code.basis(), &r, &error)?.into_coefficients();
            span = span.extended(&Matrix::new(f, p.n(), p.n(), h)?.transpose())?;
        }
        ensure!(span == error.essential_variables());
    }
    Ok(())
}

fn derivatives() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for code in codes()? {
        let (p, field, alpha) = (code.parameters(), code.extension(), code.basis());
        let (n, w) = (p.n(), p.rho() - 2);
        let error = code.space().random_error(p.published_radius(), ErrorShape::Dense, rng)?;
        let word = random_codeword(&code, rng)?.add(&error)?;
        let points = field.conjugate(-(w as isize), alpha);
        let gabidulin = GabidulinCode::with_parity_points(field, &points, n - w - 1)?;
        let to_alpha = Matrix::new(field.base(), n, n, alpha.to_vec())?.inverse()?;
        for r in sorted_tuples(p.d() - 1, p.rho()) {
            let mut syndrome = Vec::new();
            for last in (0..=w).rev() {
                syndrome.extend(field.conjugate(
                    -(last as isize),
                    derivative(field, alpha, &[&r[..], &[last]].concat(), &word)?.coefficients(),
                ));
            }
            let entries = derivative(field, alpha, &r, &error)?.into_coefficients();
            let h = Matrix::new(field.base(), n, n, entries)?;
            ensure!(
                gabidulin.decode_syndrome(&syndrome)?
                    == field.combine(h.mul(&to_alpha)?.transpose().limbs(), n, alpha)
            );
        }
    }
    Ok(())
}

fn unique_error() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for code in codes()? {
        let (p, f) = (code.parameters(), code.space().field());
        let (linear, count) = (
            Matrix::random_full_rank(f, p.rho() - 1, p.n(), rng),
            Monomials::new(p.rho() - 1, p.d())?.count(p.d()),
        );
        let mut syndromes = Vec::new();
        for unit in Matrix::identity(f, count).iter_rows() {
            let form = Form::new(f, p.rho() - 1, p.d(), unit.to_vec())?.substitute(&linear)?;
            syndromes.extend(code.spectral_syndrome(form.coefficients())?);
        }
        ensure!(Matrix::new(f, count, f.count(&syndromes) / count, syndromes)?.rank() == count);
    }
    Ok(())
}

fn decoders_agree() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for p in grid(9, 4) {
        let code = EssentialCode::new(&extension(5, p.n())?, p.d(), p.rho())?;
        let algorithm1 = SpectralDecoder::algorithm1(&code, Default::default())?;
        for (rank, shape, _) in
            iproduct!(0..=p.n(), [ErrorShape::Dense, ErrorShape::Powers, ErrorShape::Slice], 0..3)
        {
            let sent = random_codeword(&code, rng)?;
            let word = sent.add(&code.space().random_error(rank, shape, rng)?)?;
            let published = algorithm1.correct(word.coefficients()).ok();
            let published =
                published.map(|decoded| code.space().form(decoded.codeword)).transpose()?;
            ensure!(rank > p.published_radius() || published == Some(sent));
            ensure!(published.is_none() || published == Some(code.decode(&word)?.codeword));
        }
    }
    Ok(())
}
