//! The lexicographic order of monomials, and the tables that move between degrees.

use std::sync::{Arc, OnceLock};

use crate::PolyError;

/// A dense space is refused when it needs an index table with more entries than this.
pub const MAX_TABLE: usize = 1 << 29;

/// The monomials in n variables, of each degree up to d, in lexicographic order: x₁³, x₁²x₂, ….
///
/// A monomial is written as its variables in increasing order, with repeats and counting from 0,
/// so x₁²x₃ is `[0, 0, 2]`. Clones share their tables.
#[derive(Clone)]
pub struct Monomials(Arc<Tables>);

struct Tables {
    variables: usize,
    /// `tails[k][j]` counts the monomials of degree k in the variables from j on.
    tails: Vec<Vec<usize>>,
    raised: Vec<OnceLock<Vec<u32>>>,
    lowered: Vec<OnceLock<Vec<u32>>>,
}

impl Monomials {
    /// The monomials of degree up to `degree`, unless their tables would pass [`MAX_TABLE`].
    pub fn new(variables: usize, degree: usize) -> Result<Self, PolyError> {
        let too_large = PolyError::TooLarge { variables, degree };
        let mut entries =
            variables.saturating_add(16).saturating_mul(degree.saturating_add(1)).saturating_mul(4);
        if entries > MAX_TABLE {
            return Err(too_large);
        }
        let mut tails = vec![vec![1; variables + 1]];
        for k in 0..degree {
            entries = entries.saturating_add(tails[k][0] * variables);
            if entries > MAX_TABLE {
                return Err(too_large);
            }
            let mut counts = vec![0; variables + 1];
            (0..variables).rev().for_each(|j| counts[j] = counts[j + 1] + tails[k][j]);
            tails.push(counts);
        }
        let [raised, lowered] = [(); 2].map(|()| vec![OnceLock::new(); degree]);
        Ok(Self(Arc::new(Tables { variables, tails, raised, lowered })))
    }

    /// The number of variables.
    #[inline]
    pub fn variables(&self) -> usize {
        self.0.variables
    }

    /// The largest degree. The other methods panic above it, like slice indexing.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.raised.len()
    }

    /// The number of monomials of a degree.
    #[inline]
    pub fn count(&self, degree: usize) -> usize {
        self.0.tails[degree][0]
    }

    /// The position of the first monomial of a degree that has no variable before `variable`.
    #[inline]
    pub(crate) fn start(&self, degree: usize, variable: usize) -> usize {
        self.count(degree) - self.0.tails[degree][variable]
    }

    /// The position of a monomial among those of its degree.
    #[inline]
    pub fn index(&self, monomial: &[usize]) -> usize {
        let degree = monomial.len();
        let after = monomial
            .iter()
            .enumerate()
            .map(|(i, &variable)| self.0.tails[degree - i][variable + 1]);
        self.count(degree) - 1 - after.sum::<usize>()
    }

    /// The position of the monomial of this degree with these (variable, exponent) pairs, in
    /// increasing order of variable.
    #[inline]
    pub fn index_of_powers(&self, degree: usize, powers: &[(u32, u32)]) -> usize {
        let (mut left, mut after) = (degree, 0);
        for &(variable, exponent) in powers {
            for _ in 0..exponent {
                after += self.0.tails[left][variable as usize + 1];
                left -= 1;
            }
        }
        self.count(degree) - 1 - after
    }

    /// Calls `visit` with each monomial of a degree, in order.
    pub fn for_each(&self, degree: usize, mut visit: impl FnMut(&[usize])) {
        let mut monomial = vec![0; degree];
        for _ in 0..self.count(degree) {
            visit(&monomial);
            if let Some(i) = monomial.iter().rposition(|&variable| variable + 1 < self.variables())
            {
                let next = monomial[i] + 1;
                monomial[i..].fill(next);
            }
        }
    }

    /// The monomials of a degree, in order.
    pub fn list(&self, degree: usize) -> Vec<Vec<usize>> {
        let mut list = Vec::with_capacity(self.count(degree));
        self.for_each(degree, |monomial| list.push(monomial.to_vec()));
        list
    }

    /// A table whose entry `m·n + j` is the position of xⱼ times monomial m of `degree`.
    pub fn raised(&self, degree: usize) -> &[u32] {
        // Filling from below keeps the recursion shallow.
        let first_missing =
            (0..degree).rev().take_while(|&k| self.0.raised[k].get().is_none()).last();
        for k in first_missing.unwrap_or(degree)..degree {
            self.0.raised[k].get_or_init(|| self.build_raised(k));
        }
        self.0.raised[degree].get_or_init(|| self.build_raised(degree))
    }

    /// The position of `factor` times each monomial of `degree`.
    pub(crate) fn multiples(&self, factor: &[usize], degree: usize) -> Vec<u32> {
        let (n, mut places) = (self.variables(), Vec::from_iter(0..self.count(degree) as u32));
        for (k, &variable) in factor.iter().enumerate() {
            let raised = self.raised(degree + k);
            places.iter_mut().for_each(|m| *m = raised[*m as usize * n + variable]);
        }
        places
    }

    /// For each monomial M one degree up, `place(M/xⱼ, j)` for each variable xⱼ of M. They come in layers, with
    /// one place for each M in a layer, and `missing` where it has no more variables.
    pub fn quotients(
        &self,
        degree: usize,
        place: impl Fn(usize, usize) -> usize,
        missing: usize,
    ) -> Vec<u32> {
        let (n, count) = (self.variables(), self.count(degree + 1));
        let mut table = vec![missing as u32; count * n.min(degree + 1)];
        let mut used = vec![0u16; count];
        for (m, products) in self.raised(degree).chunks_exact(n).enumerate() {
            for (j, &product) in products.iter().enumerate() {
                let product = product as usize;
                table[usize::from(used[product]) * count + product] = place(m, j) as u32;
                used[product] += 1;
            }
        }
        table
    }

    /// The [`quotients`](Self::quotients) in one form for each variable, end to end, and a zero after them.
    pub(crate) fn lowered(&self, degree: usize) -> &[u32] {
        let count = self.count(degree);
        let build = || self.quotients(degree, |m, j| j * count + m, self.variables() * count);
        self.0.lowered[degree].get_or_init(build)
    }

    fn build_raised(&self, degree: usize) -> Vec<u32> {
        let n = self.variables();
        if degree == 0 {
            return (0..n as u32).collect();
        }
        // A new least variable j moves a monomial's position by `shift[j]`.
        let shift: Vec<u32> =
            (0..n).map(|j| (self.start(degree + 1, j) - self.start(degree, j)) as u32).collect();
        let (below, mut table) =
            (self.raised(degree - 1), Vec::with_capacity(self.count(degree) * n));
        let mut position = 0;
        for least in 0..n {
            for rest in below[self.start(degree - 1, least) * n..].chunks_exact(n) {
                table.extend(shift[..least].iter().map(|shift| position + shift));
                table.extend(rest[least..].iter().map(|raised| raised + shift[least]));
                position += 1;
            }
        }
        table
    }
}

impl PartialEq for Monomials {
    fn eq(&self, other: &Self) -> bool {
        (self.variables(), self.degree()) == (other.variables(), other.degree())
    }
}

impl std::fmt::Debug for Monomials {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "degree {} in {} variables", self.degree(), self.variables())
    }
}
