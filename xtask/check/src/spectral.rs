//! `docs/theory/spectral-codes.md`: any zero set, the balanced codes, and the greedy bound.

use anyhow::{Result, ensure};
use essrank::codes::{
    ErrorShape, FormSpace, LinearCode, Parameters, SpectralCode, ZeroSet, gilbert_varshamov_bound,
    schmidt_bound, singleton_bound,
};
use essrank::field::{BigUint, CyclicExtension, Fp32, seeded_rng};
use essrank::linalg::Matrix;
use essrank::model::Code;
use essrank::poly::{Form, monomial_count};
use itertools::{Itertools, iproduct};

use crate::Statement;
use crate::fixtures::{annihilated_by, distance, extension, gf, points, random_codeword};

pub const STATEMENTS: &[Statement] = &[
    ("Spectral codes", "the dimension is the number of positions outside Z", dimension),
    ("Spectral codes", "the paper's zeros, as a list, give the paper's encoder", same_encoder),
    ("Spectral codes", "the certificate bounds the distance", certificate),
    ("Spectral codes", "the dual is the code of the complement, on the dual basis", dual),
    ("Spectral codes", "the guaranteed radius is corrected, and no success is farther", decoding),
    ("Balanced codes", "the test in integers is the definition", definition),
    ("Balanced codes", "the distance is at least D", balanced_distance),
    (
        "Balanced codes",
        "the dimension for cubics, and two thirds of the Singleton-like bound",
        cubics,
    ),
    ("Balanced codes", "the paper's cubic codes are zero past rho = 2n/3 + 1", papers_cubics),
    ("Balanced codes", "the table for n = 32", table),
    (
        "Balanced codes",
        "for cubics with E | n no zero set has fewer orbits; for quartics the count differs",
        fewest,
    ),
    ("Balanced codes", "random errors are corrected to within a few of D", reach),
    ("Balanced codes", "they gain no radius, and for quadrics no dimension", no_gain),
    ("Greedy bound", "fewer than q^(c + 1) forms have rank at most E", ball),
    ("Greedy bound", "the greedy code has codimension at most c", greedy),
];

/// Each (n, d, D) up to these bounds.
fn balanced(max_n: usize, max_d: usize) -> impl Iterator<Item = (usize, usize, usize)> {
    iproduct!(1..=max_n, 2..=max_d).flat_map(|(n, d)| (1..=n).map(move |distance| (n, d, distance)))
}

/// The code over GF(5) of every zero set of a few small spaces.
fn all_codes() -> Result<Vec<SpectralCode<Fp32>>> {
    let mut codes = Vec::new();
    for (n, d) in [(6, 2), (3, 3), (4, 3), (3, 4)] {
        let orbits = ZeroSet::of_orbits(n, d, &[])?.complement()?.orbits()?;
        for listed in orbits.into_iter().powerset() {
            codes.push(SpectralCode::new(&extension(5, n)?, ZeroSet::of_orbits(n, d, &listed)?)?);
        }
    }
    Ok(codes)
}

fn dimension() -> Result<()> {
    for code in all_codes()? {
        let zeros = code.zeros();
        let words = annihilated_by(code.extension(), code.basis(), zeros.d(), &zeros.orbits()?)?;
        let positions = (0..zeros.n()).combinations_with_replacement(zeros.d());
        ensure!(words.dimension() == positions.filter(|r| !zeros.contains(r)).count());
        ensure!(words == code.generator_matrix()?.row_space());
    }
    Ok(())
}

fn same_encoder() -> Result<()> {
    for (n, d, rho) in balanced(6, 4) {
        let zeros = ZeroSet::from(Parameters::new(n, d, rho)?);
        let listed = ZeroSet::of_orbits(n, d, &zeros.orbits()?)?;
        let field = extension(5, n)?;
        let [paper, list] = [zeros, listed].map(|zeros| SpectralCode::new(&field, zeros));
        ensure!(paper?.generator_matrix()? == list?.generator_matrix()?);
    }
    Ok(())
}

fn certificate() -> Result<()> {
    for code in all_codes()? {
        let certified = code.zeros().certified_distance();
        ensure!(distance(&code)?.is_none_or(|distance| certified <= Some(distance)));
    }
    Ok(())
}

fn dual() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for code in all_codes()? {
        let dual = code.dual()?;
        ensure!(code.dimension() + dual.dimension() == code.space().length());
        let (f, g) = (random_codeword(&code, rng)?, random_codeword(&dual, rng)?);
        ensure!(f.differentiate(&g)?.coefficients() == [0]);
    }
    Ok(())
}

fn decoding() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for code in all_codes()? {
        for (rank, _) in iproduct!(0..=code.zeros().n(), 0..5) {
            let error = code.space().random_error(rank, ErrorShape::Dense, rng)?;
            let found = code.decode(&error).ok();
            let is_right = found.as_ref().is_some_and(|found| found.error == error);
            ensure!(is_right || rank > code.zeros().guaranteed_radius());
            ensure!(is_right || found.is_none_or(|found| found.error_rank < rank));
        }
    }
    Ok(())
}

fn definition() -> Result<()> {
    for (n, d, distance) in balanced(8, 5) {
        // Each δᵢ and E/2, times 2(d − 1).
        let half = ((d - 1) * (distance - 1)) as isize;
        let is_balanced = |r: &Vec<usize>| {
            let sum: usize = r.iter().sum();
            let deltas: Vec<_> = r.iter().map(|&x| 2 * ((d * x) as isize - sum as isize)).collect();
            let is_within = deltas.iter().all(|delta| delta.abs() <= half);
            is_within && (deltas.contains(&half) || !deltas.contains(&-half))
        };
        let tuples = (0..2 * n).combinations_with_replacement(d).filter(|r| r[0] == 0);
        let reduced: Vec<Vec<usize>> =
            tuples.filter(is_balanced).map(|r| r.iter().map(|x| x % n).collect()).collect();
        let literal = ZeroSet::of_orbits(n, d, &reduced)?;
        ensure!(literal.orbits()? == ZeroSet::balanced(n, d, distance)?.orbits()?);
    }
    Ok(())
}

fn balanced_distance() -> Result<()> {
    for (n, d, designed) in balanced(14, 5) {
        let zeros = ZeroSet::balanced(n, d, designed)?;
        ensure!(zeros.certified_distance() >= Some(designed));
        if n <= 6 && d <= 4 {
            let code = SpectralCode::new(&extension(5, n)?, zeros)?;
            ensure!(distance(&code)?.is_none_or(|distance| distance >= designed));
        }
    }
    Ok(())
}

fn cubics() -> Result<()> {
    for (n, _, distance) in balanced(32, 2) {
        let (zeros, e) = (ZeroSet::balanced(n, 3, distance)?, distance - 1);
        let free = (0..n).combinations_with_replacement(3).filter(|r| !zeros.contains(r)).count();
        ensure!(6 * free == n * (n - e) * (n + e + 3) - if e % 3 == 0 { 4 * n } else { 0 });
        ensure!(e % 3 == 0 || BigUint::from(3 * free) >= singleton_bound(n, 3, distance) * 2u8);
    }
    Ok(())
}

fn papers_cubics() -> Result<()> {
    for (n, _, rho) in balanced(40, 2) {
        let is_zero = Parameters::new(n, 3, rho)?.dimension() == BigUint::ZERO;
        ensure!(is_zero == (3 * rho > 2 * n + 3));
    }
    Ok(())
}

fn table() -> Result<()> {
    let papers: Vec<_> = (1..=32).map(|rho| Parameters::new(32, 3, rho)).try_collect()?;
    for (distance, row) in
        [(17, [1632u32, 3872, 4352, 5168]), (23, [0, 2144, 3040, 3960]), (32, [0, 32, 352, 528])]
    {
        let certified = papers.iter().find(|code| code.certified_distance() >= Some(distance));
        let found = [
            papers[distance - 1].dimension(),
            certified.map_or(BigUint::ZERO, Parameters::dimension),
            ZeroSet::balanced(32, 3, distance)?.dimension(),
            singleton_bound(32, 3, distance),
        ];
        ensure!(found == row.map(BigUint::from), "{found:?}");
    }
    Ok(())
}

fn fewest() -> Result<()> {
    let orbits_modulo = |e, d| ZeroSet::of_orbits(e, d, &[])?.complement()?.orbits();
    for e in 1..=12 {
        ensure!(ZeroSet::balanced(2 * e, 3, e + 1)?.orbits()?.len() == orbits_modulo(e, 3)?.len());
    }
    // With one orbit fewer, a word lies in the variables of the subfield.
    let (field, zeros) = (extension(5, 6)?, ZeroSet::balanced(6, 3, 4)?.orbits()?);
    let subfield = essrank::linalg::fixed_space(&field, 3).basis();
    let mut forms = Vec::new();
    for unit in Matrix::identity(field.base(), 10).iter_rows() {
        let monomial = Form::new(field.base(), 3, 3, unit.to_vec())?;
        forms.extend(monomial.substitute(&subfield)?.into_coefficients());
    }
    let light = Matrix::new(field.base(), 10, 56, forms)?.row_space();
    for fewer in zeros.iter().cloned().combinations(zeros.len() - 1) {
        let words = annihilated_by(&field, &field.power_basis(), 3, &fewer)?;
        ensure!(words.intersection(&light)?.dimension() > 0);
    }
    ensure!(ZeroSet::balanced(12, 4, 7)?.orbits()?.len() > orbits_modulo(6, 4)?.len());
    Ok(())
}

fn reach() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for (n, d, distance, rank) in [(13, 3, 12, 9), (9, 4, 7, 5)] {
        let zeros = ZeroSet::balanced(n, d, distance)?;
        ensure!(zeros.guaranteed_radius() == (distance - 1) / 2 && zeros.typical_radius() == rank);
        let code = SpectralCode::new(&extension(7, n)?, zeros)?;
        for _ in 0..20 {
            let error = code.space().random_error(rank, ErrorShape::Dense, rng)?;
            ensure!(code.decode(&error)?.error == error);
        }
    }
    Ok(())
}

fn no_gain() -> Result<()> {
    for (n, _, distance) in balanced(32, 2) {
        ensure!(ZeroSet::balanced(n, 2, distance)?.dimension() <= schmidt_bound(n, distance));
    }
    for rho in 3..=20 {
        let paper = Parameters::new(32, 3, rho)?;
        let all = (1..=32).map(|distance| ZeroSet::balanced(32, 3, distance));
        let as_large = all.flatten().rfind(|zeros| zeros.dimension() >= paper.dimension());
        ensure!(as_large.is_some_and(|zeros| zeros.typical_radius() <= paper.typical_radius() + 2));
    }
    Ok(())
}

type Forms = Vec<Form<Fp32>>;

/// Every form of a few tiny spaces over GF(p).
fn tiny_spaces() -> Result<Vec<(FormSpace<Fp32>, Forms)>> {
    let of = |(p, n, d)| {
        let space = FormSpace::new(&gf(p), n, d)?;
        let forms = points(p, space.length()).map(|entries| space.form(entries)).try_collect()?;
        Ok((space, forms))
    };
    [(3, 3, 2), (3, 4, 2), (5, 2, 3), (5, 2, 4)].into_iter().map(of).collect()
}

fn ball() -> Result<()> {
    for (space, forms) in tiny_spaces()? {
        let (n, d) = (space.variables(), space.degree());
        let counts = forms.iter().map(Form::essential_rank).counts();
        for e in 0..n {
            let c = u32::try_from(monomial_count(e, d) + e * (n - e))?;
            let ball: usize = (0..=e).map(|rank| counts[&rank]).sum();
            ensure!(BigUint::from(ball) < BigUint::from(space.field().p()).pow(c + 1));
        }
    }
    Ok(())
}

fn greedy() -> Result<()> {
    for (space, forms) in tiny_spaces()? {
        let (n, d) = (space.variables(), space.degree());
        for designed in 2..=n {
            let wanted = usize::try_from(gilbert_varshamov_bound(n, d, designed))?;
            let mut generators = Vec::new();
            for form in &forms {
                generators.push(form.clone());
                let code = LinearCode::new(space.clone(), &generators)?;
                if code.dimension() < generators.len() || distance(&code)? < Some(designed) {
                    generators.pop();
                }
                if generators.len() >= wanted {
                    break;
                }
            }
            ensure!(generators.len() >= wanted);
        }
    }
    Ok(())
}
