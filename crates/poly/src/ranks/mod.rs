//! Strength, slice rank and Waring rank, over the form's own field.
//!
//! They are hard in general. Each comes as a proved interval, which closes for quadrics and binary
//! forms over finite fields and where a search is small enough. All three stay the same when a
//! form is written in its essential variables, so the work is done there.

mod binary;
mod products;
mod quadric;
mod smooth;
mod waring;

use essrank_field::{BigUint, Element, Field};

use crate::{Form, PolyError, SparseForm, binomial, monomial_count};

/// A form with more coefficients than this gets only the bounds that need no work.
const MAX_COEFFICIENTS: usize = 100_000;
const MAX_DEGREE: usize = 64;

/// What proves one end of an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// Only the zero form has rank 0.
    Trivial,
    /// The decomposition given.
    Decomposition,
    /// Slice rank ≤ essential rank ≤ Waring rank.
    EssentialRank,
    /// Strength ≤ slice rank, with equality up to degree 3.
    SliceRank,
    /// The rank of a catalecticant is at most the Waring rank.
    Catalecticant,
    /// The d-th powers span all forms.
    Dimension,
    /// A smooth form in e variables has strength at least e/2.
    Smoothness,
    /// The Witt index of a quadric, or over ℚ its signature.
    WittIndex,
    /// The factors of a binary form.
    Factorisation,
    /// Sylvester's theorem: no split, squarefree binary form of lower degree is apolar.
    Sylvester,
    /// A complete search found nothing shorter.
    Search,
}

impl std::fmt::Display for Proof {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Trivial => "only the zero form has rank 0",
            Self::Decomposition => "the decomposition",
            Self::EssentialRank => "the essential rank",
            Self::SliceRank => "the slice rank",
            Self::Catalecticant => "the rank of a catalecticant",
            Self::Dimension => "the dimension of the space of forms",
            Self::Smoothness => "smoothness",
            Self::WittIndex => "the Witt index or signature",
            Self::Factorisation => "factorisation",
            Self::Sylvester => "Sylvester's theorem",
            Self::Search => "a complete search",
        })
    }
}

/// One term of a decomposition.
#[derive(Clone, Debug, PartialEq)]
pub enum Summand<F: Field> {
    /// A product of two forms of lower degree.
    Product(Form<F>, Form<F>),
    /// A scalar times the d-th power of a linear form.
    Power(Element<F::Word>, Form<F>),
}

/// A proved interval for a rank.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds<F: Field> {
    /// The rank is at least this.
    pub lower: usize,
    /// What proves that.
    pub lower_proof: Proof,
    /// The rank is at most this.
    pub upper: BigUint,
    /// What proves that.
    pub upper_proof: Proof,
    /// That many terms whose sum is the form, if they are the proof.
    pub decomposition: Option<Vec<Summand<F>>>,
}

impl<F: Field> Bounds<F> {
    /// The rank, if the interval is one number.
    pub fn exact(&self) -> Option<usize> {
        (self.upper == self.lower.into()).then_some(self.lower)
    }

    fn between(
        (lower, lower_proof): (usize, Proof),
        (upper, upper_proof): (BigUint, Proof),
    ) -> Self {
        Self { lower, lower_proof, upper, upper_proof, decomposition: None }
    }

    fn raise(&mut self, lower: usize, proof: Proof) {
        if lower > self.lower {
            (self.lower, self.lower_proof) = (lower, proof);
        }
    }

    fn offer(&mut self, summands: Vec<Summand<F>>) {
        let len = BigUint::from(summands.len());
        if len < self.upper || (len == self.upper && self.decomposition.is_none()) {
            (self.upper, self.upper_proof, self.decomposition) =
                (len, Proof::Decomposition, Some(summands));
        }
    }

    /// Tries each length from the lower bound up. A trial gives a decomposition, or says whether
    /// it proved that there is none; `None` gives up.
    fn tighten(
        &mut self,
        proof: Proof,
        mut trial: impl FnMut(usize) -> Result<Option<Trial<F>>, PolyError>,
    ) -> Result<(), PolyError> {
        let mut len = self.lower;
        while BigUint::from(len) < self.upper {
            match trial(len)? {
                Some(Trial::Found(summands)) => self.offer(summands),
                Some(Trial::Impossible) if len == self.lower => self.raise(len + 1, proof),
                Some(_) => {}
                None => break,
            }
            len += 1;
        }
        Ok(())
    }
}

enum Trial<F: Field> {
    Found(Vec<Summand<F>>),
    Impossible,
    Unknown,
}

/// The ranks of a form besides the essential one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OtherRanks<F: Field> {
    /// The fewest products of forms of lower degree that sum to the form.
    pub strength: Bounds<F>,
    /// The fewest such products with one factor linear.
    pub slice_rank: Bounds<F>,
    /// The fewest multiples of d-th powers of linear forms that sum to the form.
    pub waring_rank: Bounds<F>,
    /// Whether the form is smooth in its essential variables; `None` if the test is too large.
    pub smooth: Option<bool>,
}

impl<F: Field> SparseForm<F> {
    /// The strength, slice rank and Waring rank of a form of degree at least 2.
    pub fn other_ranks(&self) -> Result<OtherRanks<F>, PolyError> {
        let (rank, degree) = (self.reduce()?.variables.len(), self.degree());
        if degree < 2 && !self.terms().is_empty() {
            return Err(PolyError::DegreeBelowTwo);
        }
        let products =
            Bounds::between((rank.min(1), Proof::Trivial), (rank.into(), Proof::EssentialRank));
        let waring_rank = Bounds::between(
            (rank, Proof::EssentialRank),
            (monomial_count(rank, degree.max(1)), Proof::Dimension),
        );
        let mut ranks = OtherRanks {
            strength: products.clone(),
            slice_rank: products,
            waring_rank,
            smooth: None,
        };
        if rank > 0
            && degree <= MAX_DEGREE
            && monomial_count(self.variables(), degree) <= MAX_COEFFICIENTS.into()
        {
            ranks.refine(&self.to_dense()?)?;
        }
        Ok(ranks)
    }
}

impl<F: Field> OtherRanks<F> {
    fn refine(&mut self, form: &Form<F>) -> Result<(), PolyError> {
        let short = form.reduce();
        let (g, variables) = (&short.reduced, short.variables.basis());
        self.smooth = g.is_smooth().ok();
        if self.smooth == Some(true) {
            self.slice_rank.raise(g.variables().div_ceil(2), Proof::Smoothness);
        }
        self.strength = self.slice_rank.clone();
        products::cover(g, &mut self.slice_rank)?;
        if g.degree() == 2 {
            quadric::refine(g, &mut self.slice_rank, &mut self.waring_rank)?;
        } else {
            waring::refine(g, &mut self.waring_rank)?;
            binary::factor(g, &mut self.slice_rank, &mut self.strength)?;
        }
        products::search(g, 1, &mut self.slice_rank)?;
        self.strength.offer(self.slice_rank.decomposition.clone().expect("the cover is one"));
        if g.degree() <= 3 {
            self.strength.raise(self.slice_rank.lower, Proof::SliceRank);
        } else {
            products::search(g, g.degree() / 2, &mut self.strength)?;
        }
        for bounds in [&mut self.strength, &mut self.slice_rank, &mut self.waring_rank] {
            for summand in bounds.decomposition.iter_mut().flatten() {
                *summand = match &*summand {
                    Summand::Product(a, b) => {
                        Summand::Product(a.substitute(&variables)?, b.substitute(&variables)?)
                    }
                    Summand::Power(c, linear) => {
                        Summand::Power(c.clone(), linear.substitute(&variables)?)
                    }
                };
            }
        }
        Ok(())
    }
}

/// The slice rank, and so the strength, of a generic form of degree at least 2 over an
/// algebraically closed field of characteristic 0.
///
/// For d ≥ 3 it is the least r with r(n − r) ≥ C(n − r + d − 1, d). The paper's Theorem 6.6 prints
/// the formula for n + 1 variables.
pub fn generic_slice_rank(variables: usize, degree: usize) -> usize {
    let fits = |&r: &usize| {
        BigUint::from(r) * (variables - r) >= binomial(variables - r + degree - 1, degree)
    };
    if degree <= 2 { variables.div_ceil(2) } else { (0..variables).find(fits).unwrap_or(variables) }
}

/// The elements of a finite field, zero first, unless there are more than `limit`.
fn all_elements<F: Field>(field: &F, limit: usize) -> Option<Vec<Element<F::Word>>> {
    field.order().filter(|q| *q <= limit.into())?;
    let p = usize::try_from(field.characteristic()).ok()?;
    Some(field.prime_basis().iter().fold(vec![field.zero()], |below, b| {
        itertools::iproduct!(0..p, &below)
            .map(|(i, x)| field.add(x, &field.mul(b, &field.integer(i as i64))))
            .collect()
    }))
}

/// The vectors whose first nonzero entry is 1, unless there are more than about `limit`.
fn projective_points<F: Field>(field: &F, len: usize, limit: usize) -> Option<Vec<Vec<F::Word>>> {
    field.order().filter(|q| len <= 32 && q.pow(len as u32 - 1) <= limit.into())?;
    let elements = if len > 1 { all_elements(field, limit)? } else { Vec::new() };
    let (mut points, mut tails) = (Vec::new(), vec![Vec::new()]);
    for leading_zeros in (0..len).rev() {
        points.extend(
            tails.iter().map(|tail| [&field.zeros(leading_zeros)[..], &field.one(), tail].concat()),
        );
        if leading_zeros > 0 {
            tails = itertools::iproduct!(&elements, &tails)
                .map(|(x, tail)| [&x[..], tail].concat())
                .collect();
        }
    }
    Some(points)
}

/// One way to write `target` as a combination of `vectors`, preferring the earlier ones.
fn combination<F: Field>(
    field: &F,
    vectors: &[&[F::Word]],
    target: &[F::Word],
) -> Option<Vec<F::Word>> {
    let words = [&vectors.concat()[..], target].concat();
    let reduced =
        essrank_linalg::Matrix::from_words(field, vectors.len() + 1, field.count(target), words)
            .transpose()
            .row_space();
    if reduced.pivots().last() == Some(&vectors.len()) {
        return None;
    }
    let mut coefficients = field.zeros(vectors.len());
    for (row, &pivot) in reduced.basis().iter_rows().zip(reduced.pivots()) {
        field.at_mut(&mut coefficients, pivot).clone_from_slice(field.at(row, vectors.len()));
    }
    Some(coefficients)
}

/// How many entries a linear system may have, so that it is solved within a few seconds.
fn max_entries<F: Field>(field: &F) -> usize {
    match (field.order(), field.element_bytes()) {
        (None, _) => 15_000,
        (_, ..=4) => 8_000_000,
        _ => 100_000,
    }
}
