//! Section 5: codes of forms as rank-metric codes.

use anyhow::{Result, ensure};
use essrank::codes::{
    LinearCode, MixedCode, SymmetricCode, inherited_bound, schmidt_bound, singleton_bound,
};
use essrank::field::{BigUint, CyclicExtension, Field, Fp32, Rationals, seeded_rng};
use essrank::gabidulin::GabidulinCode;
use essrank::linalg::{Matrix, dual_basis};
use essrank::metric::{Census, Method};
use essrank::model::Code;
use essrank::poly::Form;
use itertools::{Itertools, iproduct};

use crate::Statement;
use crate::fixtures::{F1, F2, codes, distance, extension, forms, gf, grid, random_basis, read};

pub const STATEMENTS: &[Statement] = &[
    ("Theorem 5.2", "the catalecticant's rank is the fewest variables, found by search", carlini),
    ("Examples 5.3, 5.5", "the catalecticants are the printed ones", printed_catalecticants),
    (
        "Corollary 5.4, Proposition 5.11",
        "f -> C_f is a linear isometry, and its support is the essential variables",
        isometry,
    ),
    (
        "Remark 5.6",
        "C_(λf(xA)) = λ A C_f S(A), where row m of S(A) is the monomial m at xA",
        equivalence,
    ),
    (
        "Corollary 5.7, Remark 5.8",
        "the inherited bound holds, and is never the better one",
        inherited,
    ),
    ("Proposition 5.12", "quadrics are symmetric matrices", quadrics),
    (
        "Corollary 5.13, Remark 5.14",
        "Schmidt's bound holds, is met for both parities, and beats Singleton's",
        schmidt,
    ),
    ("Lemma 5.15", "the transpose of μσ^k is σ^-k(μ)σ^-k", transposes),
    (
        "Proposition 5.16",
        "the symmetric Gabidulin code is a code on two bases",
        symmetric_gabidulin,
    ),
];

fn carlini() -> Result<()> {
    let (field, rng) = (gf(5), &mut seeded_rng(1));
    let directions = (0..3).map(|_| 0..5).multi_cartesian_product().collect_vec();
    for (d, rank, _) in iproduct!(2..=4, 0..=3, 0..4) {
        let f = Form::random(&field, rank, d, rng)?
            .substitute(&Matrix::random(&field, rank, 3, rng))?;
        // f needs e variables exactly when it is constant along a space of dimension n − e.
        let invariant = |v: &&Vec<u32>| {
            directions.iter().all(|x| f.evaluate(&field.add(x, v)) == f.evaluate(x))
        };
        ensure!(
            directions.iter().filter(invariant).count()
                == 5usize.pow(3 - f.catalecticant(1)?.rank() as u32)
        );
        ensure!(f.catalecticant(d - 1)?.row_space() == f.essential_variables());
    }
    Ok(())
}

fn printed_catalecticants() -> Result<()> {
    let printed = [
        (F1, [[9, 16, 10, 12, 4, 4], [8, 24, 4, 24, 0, 2], [5, 4, 8, 0, 4, 3]]),
        (F2, [[3, 0, 0, 2, 0, 0], [0, 4, 0, 0, 0, 0], [0, 0, 0, 0, 0, 3]]),
    ];
    for (text, matrix) in printed {
        ensure!(
            read(&Rationals, 3, text)?.catalecticant(1)?
                == Matrix::from_integers(&Rationals, &matrix)
        );
    }
    Ok(())
}

fn isometry() -> Result<()> {
    for (f, g) in forms()?.iter().tuple_combinations().filter(|(f, g)| f.degree() == g.degree()) {
        let (difference, matrix) = (f.sub(g)?, f.sub(g)?.catalecticant(1)?);
        ensure!(
            *f.field().sub(f.catalecticant(1)?.limbs(), g.catalecticant(1)?.limbs())
                == *matrix.limbs()
        );
        ensure!(matrix.transpose().row_space() == difference.essential_variables());
    }
    Ok(())
}

fn equivalence() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for f in forms()? {
        let (field, matrix) = (f.field(), f.catalecticant(1)?);
        let (a, mut rows) = (Matrix::random_full_rank(field, 4, 4, rng), Vec::new());
        for unit in Matrix::identity(field, matrix.cols()).iter_rows() {
            let monomial = Form::new(field, 4, f.degree() - 1, unit.to_vec())?;
            rows.extend(monomial.substitute(&a.transpose())?.into_coefficients());
        }
        let product =
            a.mul(&matrix)?.mul(&Matrix::new(field, matrix.cols(), matrix.cols(), rows)?)?;
        ensure!(
            f.substitute(&a.transpose())?.scale(&[3])?.catalecticant(1)?.limbs()
                == field.scaled(&[3], product.limbs())
        );
    }
    Ok(())
}

fn inherited() -> Result<()> {
    for p in grid(40, 7) {
        let bound = inherited_bound(p.n(), p.d(), p.rho());
        ensure!(p.dimension() <= bound && singleton_bound(p.n(), p.d(), p.rho()) <= bound);
    }
    Ok(())
}

fn quadrics() -> Result<()> {
    for f in forms()?.into_iter().filter(|f| f.degree() == 2) {
        let matrix = f.catalecticant(1)?;
        ensure!(matrix == matrix.transpose() && matrix.rank() == f.essential_rank());
        ensure!(Form::from_symmetric_matrix(&matrix)? == f);
    }
    Ok(())
}

fn schmidt() -> Result<()> {
    for code in codes()?.into_iter().filter(|code| code.parameters().d() == 2) {
        let p = code.parameters();
        ensure!(p.dimension() <= schmidt_bound(p.n(), distance(&code)?.unwrap_or(p.rho())));
    }
    for (n, wanted) in [(7, 5), (6, 3), (5, 4), (4, 2), (5, 5)] {
        let field = extension(3, SymmetricCode::<Fp32>::extension_degree(n, wanted)?)?;
        let code = SymmetricCode::new(&field, n, wanted)?;
        let words = Census::new(&code, &[Method::Words])?;
        let counts = words.count(words.indices());
        ensure!(
            counts.totals.iter().sum::<BigUint>()
                == BigUint::from(3u8).pow(schmidt_bound(n, wanted).try_into()?)
        );
        ensure!(counts.lightest.map(|(rank, _)| rank) == Some(wanted));
    }
    ensure!(
        iproduct!(1..30, 1..30)
            .all(|(n, r)| r > n || schmidt_bound(n, r) <= singleton_bound(n, 2, r))
    );
    Ok(())
}

fn transposes() -> Result<()> {
    let (field, rng) = (extension(5, 6)?, &mut seeded_rng(1));
    for k in -6..=6 {
        let [mu, x, y] = [(); 3].map(|()| field.random(rng, 1));
        let left = field.mul(&field.mul(&mu, &field.conjugate(k, &x)), &y);
        let adjoint = field.mul(&field.conjugate(-k, &mu), &field.conjugate(-k, &y));
        ensure!(field.trace(&left) == field.trace(&field.mul(&x, &adjoint)));
    }
    Ok(())
}

pub fn symmetric_gabidulin() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for (p, n, reach) in
        iproduct!([3, 7], 2..=8usize, 0..=3).filter(|&(_, n, reach)| 2 * reach + 2 <= n)
    {
        let (field, alpha) = (extension(p, n)?, random_basis(p, n, rng));
        let beta = field.conjugate((n - 2 - reach) as isize, &dual_basis(&field, &alpha)?);
        let gamma = GabidulinCode::with_points(&field, &alpha, n - 1)?.parity_points().to_vec();
        let mixed = MixedCode::new(&field, n - 2 * reach, &[beta, gamma])?;
        let symmetric = SymmetricCode::with_basis(&field, n, n - 2 * reach, &alpha)?;
        ensure!(
            mixed.dimension() == n * (reach + 1)
                && LinearCode::of(&mixed)? == LinearCode::of(&symmetric)?,
            "n = {n}, l = {reach}"
        );
    }
    Ok(())
}
