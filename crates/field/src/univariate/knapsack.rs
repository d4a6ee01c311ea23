//! The sets of some fractions whose sums are nearly whole, by lattice reduction (van Hoeij).
//!
//! A set is a vector of zeros and ones. Each condition gives the lattice one more coordinate, the sum's distance
//! from an integer, and so keeps the wanted vectors short while the others grow. A last basis vector that is long
//! even after Gram and Schmidt's process is in no short vector, and is dropped.
//!
//! Floats steer the reduction, but the lattice is exact, and the lengths that drop a vector are proved.

use itertools::Itertools;

use super::Pay;

/// Lovász's constant.
const DELTA: f64 = 0.8;
/// A larger coefficient of Gram and Schmidt is reduced.
const ETA: f64 = 0.55;

pub(super) struct Knapsack {
    /// For each basis vector, how often it takes each fraction. Its other coordinates show only in `gram`.
    counts: Vec<Vec<i128>>,
    gram: Vec<Vec<i128>>,
    /// No wanted vector has a larger square.
    bound: i128,
}

impl Knapsack {
    /// For so many fractions.
    pub fn new(len: usize) -> Self {
        let diagonal =
            |c| (0..len).map(|i| (0..len).map(|j| c * i128::from(i == j)).collect()).collect();
        // This weight makes a count about as long as the rounding in a condition.
        let weight = (len as i128 / 8 + 1).pow(2);
        Self { counts: diagonal(1), gram: diagonal(weight), bound: weight * len as i128 }
    }

    /// The fractions that every wanted set has all or none of, if the basis is small enough to be those sets.
    pub fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let column = |&i: &usize| self.counts.iter().map(|row| row[i]).collect_vec();
        let classes = (0..self.counts[0].len()).into_group_map_by(column);
        (classes.len() <= self.counts.len()).then(|| classes.into_values().sorted().collect())
    }

    /// Takes in some fractions, as the nearest multiples of 2⁻ᵇⁱᵗˢ. Each wanted sum is within 2⁻ᵇⁱᵗˢ of an integer.
    /// It says whether that was news.
    pub fn impose(&mut self, numerators: &[i64], bits: u32, pay: Pay<'_>) -> Option<bool> {
        let (one, half) = (1i128 << bits, 1i128 << (bits - 1));
        pay(((100 + 3 * self.counts.len()) * numerators.len()) as f64)?;
        let distance = |row: &Vec<i128>| {
            let terms = row.iter().zip(numerators).map(|(&count, &c)| count.wrapping_mul(c.into()));
            (terms.fold(half, i128::wrapping_add) & (one - 1)) - half
        };
        let mut distances = self.counts.iter().map(distance).collect_vec();
        if distances.iter().all(|distance| distance * distance <= self.bound) {
            return Some(false);
        }
        self.bound += (numerators.len() as i128 / 2 + 2).pow(2);
        distances.insert(0, one);
        self.counts.insert(0, vec![0; numerators.len()]);
        self.gram.insert(0, vec![0; self.gram.len()]);
        for (row, own) in self.gram.iter_mut().zip(&distances) {
            row.insert(0, 0);
            row.iter_mut().zip(&distances).for_each(|(entry, other)| *entry += own * other);
        }
        self.reduce(pay)?;
        self.drop_long_vectors();
        Some(true)
    }

    /// Lenstra, Lenstra and Lovász's reduction, in Nguyen and Stehlé's form.
    fn reduce(&mut self, pay: Pay<'_>) -> Option<()> {
        let (mut shares, mut squares) = (Vec::<Vec<f64>>::new(), Vec::<f64>::new());
        while squares.len() < self.gram.len() {
            let k = squares.len();
            let mut own = self.shorten(k, &shares, &squares, pay)?;
            // Its square, after the first j vectors are projected away.
            let mut left = vec![self.gram[k][k] as f64];
            (0..k).for_each(|j| left.push(left[j] - own[j] * own[j] * squares[j]));
            let place = k - (0..k).rev().take_while(|&j| left[j] < DELTA * squares[j]).count();
            self.counts[place..=k].rotate_right(1);
            self.gram[place..=k].rotate_right(1);
            self.gram.iter_mut().for_each(|row| row[place..=k].rotate_right(1));
            own.truncate(place);
            shares.splice(place.., [own]);
            squares.splice(place.., [left[place]]);
        }
        Some(())
    }

    /// Takes the nearest multiples of the earlier vectors from vector k, and gives their shares in what is left.
    fn shorten(
        &mut self,
        k: usize,
        shares: &[Vec<f64>],
        squares: &[f64],
        pay: Pay<'_>,
    ) -> Option<Vec<f64>> {
        loop {
            pay(200.0 + 3.0 * (k * self.gram.len()) as f64)?;
            let mut own = projections(&self.gram[k], shares);
            own.iter_mut().zip(squares).for_each(|(share, square)| *share /= square);
            if own.iter().all(|share| share.abs() <= ETA) {
                return Some(own);
            }
            for j in (0..k).rev() {
                let multiple = own[j].round();
                if multiple != 0.0 {
                    own.iter_mut().zip(&shares[j]).for_each(|(x, y)| *x -= multiple * y);
                    self.subtract(k, multiple as i64, j)?;
                }
            }
        }
    }

    /// Takes a multiple of vector j from the later vector k. It is `None` if the numbers have run away.
    fn subtract(&mut self, k: usize, multiple: i64, j: usize) -> Option<()> {
        // No entry is above the largest square. So none overflows, if the new square is sure not to.
        let [own, other] = [k, j].map(|i| self.gram[i][i] as f64);
        (own + (multiple as f64).powi(2) * other < 1e36).then_some(())?;
        let multiple = i128::from(multiple);
        for rows in [&mut self.counts, &mut self.gram] {
            let (earlier, later) = rows.split_at_mut(k);
            later[0].iter_mut().zip(&earlier[j]).for_each(|(x, y)| *x -= multiple * y);
        }
        self.gram[k][k] -= multiple * self.gram[k][j];
        (0..self.gram.len()).for_each(|i| self.gram[i][k] = self.gram[k][i]);
        Some(())
    }

    /// Cholesky's factors in floats are exact for a nearby matrix. With the diagonal shrunk by more than that error,
    /// the nearby matrix lies below the true one, and so do its pivots (Rump).
    fn drop_long_vectors(&mut self) {
        let shrunk = 1.0 - 4.0 * ((self.gram.len() + 4) as f64).powi(2) * f64::EPSILON;
        let (mut shares, mut squares) = (Vec::new(), Vec::<f64>::new());
        for (k, row) in self.gram.iter().enumerate() {
            let products = projections(row, &shares);
            let own = products.iter().zip(&squares).map(|(x, square)| x / square).collect_vec();
            let square = shrunk * row[k] as f64 - dot(&own, &products);
            if square <= 0.0 {
                return;
            }
            squares.push(square);
            shares.push(own);
        }
        let long = squares.iter().rev().take_while(|&&square| square > self.bound as f64).count();
        let kept = squares.len() - long;
        self.counts.truncate(kept);
        self.gram.truncate(kept);
        self.gram.iter_mut().for_each(|row| row.truncate(kept));
    }
}

/// From a vector's products with some basis vectors, those with Gram and Schmidt's.
fn projections(products: &[i128], shares: &[Vec<f64>]) -> Vec<f64> {
    let mut all = Vec::with_capacity(shares.len());
    for (&product, shares) in products.iter().zip(shares) {
        all.push(product as f64 - dot(shares, &all));
    }
    all
}

/// Four sums run side by side, since each addition waits for the one before it.
fn dot(x: &[f64], y: &[f64]) -> f64 {
    let ((x, x_rest), (y, y_rest), mut sums) = (x.as_chunks::<4>(), y.as_chunks::<4>(), [0.0; 4]);
    for (x, y) in x.iter().zip(y) {
        (0..4).for_each(|i| sums[i] += x[i] * y[i]);
    }
    sums.into_iter().chain(x_rest.iter().zip(y_rest).map(|(x, y)| x * y)).sum()
}
