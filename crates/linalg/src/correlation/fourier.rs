//! The cyclic correlation of tensors of integers, by Fourier transforms in floating point.
//!
//! A tensor has d axes of length n. Its stored rows are transformed first. Each frequency then has a
//! *column*, a tensor with one axis fewer. The columns are independent of each other, and one of them
//! fits in cache.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use essrank_field::interrupt::checkpoint;
use ndarray::{Array4, ArrayView2, ArrayViewMut2, ArrayViewMut3, Axis};
use rayon::prelude::*;
use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};
use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

use super::storage::Storage;

/// Rows are kept in blocks of this many, so that both a row and a column are read in whole cache lines.
const BLOCK: usize = 16;

/// A tensor with fewer entries stays on one thread.
const LEAST_SHARED: usize = 1 << 16;

/// Some tensors with their rows transformed. The axes are the tensor, the block, the frequency, and the
/// row within the block.
type Spectra = Array4<Complex64>;

/// One result: the sum of the correlations of these pairs of an input and a kernel.
pub type Pairs = Vec<(usize, usize)>;

/// Some fixed tensors, the kernels, ready to be correlated with others.
pub struct Correlator {
    storage: Box<dyn Storage>,
    to_frequencies: Arc<dyn RealToComplex<f64>>,
    from_frequencies: Arc<dyn ComplexToReal<f64>>,
    forward: Arc<dyn Fft<f64>>,
    inverse: Arc<dyn Fft<f64>>,
    /// The row of each tuple of d − 1 indices.
    rows: Vec<u32>,
    /// The tuple of each row.
    tuples: Vec<u32>,
    /// For each frequency, the transformed column of each kernel, divided by nᵈ.
    kernels: Vec<Vec<Vec<Complex64>>>,
}

// The plans are only ever read, so a panic cannot leave one half changed.
impl UnwindSafe for Correlator {}
impl RefUnwindSafe for Correlator {}

impl std::fmt::Debug for Correlator {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Correlator").field("side", &self.storage.side()).finish_non_exhaustive()
    }
}

/// A thread's room for the transform of a column.
struct Workspace {
    full: Vec<Complex64>,
    turned: Vec<Complex64>,
    scratch: Vec<Complex64>,
}

impl Correlator {
    /// Plans the transforms for tensors in this layout, and transforms each kernel once.
    pub fn new(storage: Box<dyn Storage>, kernels: &[Vec<u32>]) -> Self {
        let n = storage.side();
        let (mut real, mut complex) = (RealFftPlanner::new(), FftPlanner::new());
        let mut correlator = Self {
            to_frequencies: real.plan_fft_forward(n),
            from_frequencies: real.plan_fft_inverse(n),
            forward: complex.plan_fft_forward(n),
            inverse: complex.plan_fft_inverse(n),
            rows: storage.row_of_each_tuple(),
            tuples: storage.tuple_of_each_row(),
            storage,
            kernels: Vec::new(),
        };
        correlator.kernels = correlator.prepared(kernels);
        correlator
    }

    fn prepared(&self, kernels: &[Vec<u32>]) -> Vec<Vec<Vec<Complex64>>> {
        let size = (self.rows.len() * self.storage.side()) as f64;
        let mut spectra = self.transformed_rows(kernels, kernels.len());
        let prepare = |workspace: &mut Workspace, columns: ArrayViewMut3<'_, Complex64>| {
            let mut columns = self.transformed_columns(&columns, kernels.len(), workspace);
            columns.iter_mut().flatten().for_each(|z| *z /= size);
            columns
        };
        self.by_frequency(&mut spectra).map_init(|| self.workspace(), prepare).collect()
    }

    /// For each list of pairs, the tensor S with S\[r\] = Σ input\[j\]·kernel\[r + j\], summed over all j
    /// and the pairs. It is `None` if some entry is not plainly an integer.
    pub fn correlate(&self, inputs: &[Vec<u32>], sums: &[Pairs]) -> Option<Vec<Vec<i64>>> {
        let mut spectra = self.transformed_rows(inputs, inputs.len().max(sums.len()));
        self.by_frequency(&mut spectra).zip(&self.kernels).for_each_init(
            || self.workspace(),
            |workspace, (mut columns, kernels)| {
                let inputs = self.transformed_columns(&columns, inputs.len(), workspace);
                for (pairs, out) in sums.iter().zip(columns.outer_iter_mut()) {
                    let mut total = vec![Complex64::ZERO; self.tuples.len()];
                    for &(input, kernel) in pairs {
                        let factors = inputs[input].iter().zip(&kernels[kernel]);
                        total
                            .iter_mut()
                            .zip(factors)
                            .for_each(|(sum, (a, b))| *sum += a.conj() * b);
                    }
                    self.along_each_axis(&*self.inverse, &mut total, workspace);
                    write_column(out, &total);
                }
            },
        );
        let result = |i: usize| {
            let blocks: Vec<_> = spectra.index_axis(Axis(0), i).into_outer_iter().collect();
            self.integers(&blocks, inputs[0].len())
        };
        (0..sums.len()).map(result).collect()
    }

    /// The fewest blocks or frequencies that a thread takes.
    fn least_share(&self) -> usize {
        if self.rows.len() * self.storage.side() < LEAST_SHARED { usize::MAX } else { 1 }
    }

    /// For each frequency, the column of each tensor, in blocks.
    fn by_frequency<'a>(
        &self,
        spectra: &'a mut Spectra,
    ) -> impl IndexedParallelIterator<Item = ArrayViewMut3<'a, Complex64>> {
        let columns: Vec<_> = spectra.axis_iter_mut(Axis(2)).collect();
        columns.into_par_iter().with_min_len(self.least_share())
    }

    fn workspace(&self) -> Workspace {
        let zeros = |len: usize| vec![Complex64::ZERO; len];
        let plans = [&self.forward, &self.inverse];
        let scratch = plans.map(|plan| plan.get_inplace_scratch_len()).into_iter().max();
        let full = if self.storage.axes() > 2 { self.rows.len() } else { 0 };
        Workspace { full: zeros(full), turned: zeros(full), scratch: zeros(scratch.unwrap_or(0)) }
    }

    /// There is room for `count` tensors. A real row needs only half of the frequencies.
    fn transformed_rows(&self, tensors: &[Vec<u32>], count: usize) -> Spectra {
        let (fft, rows) = (&self.to_frequencies, self.tuples.len());
        let mut spectra = Spectra::zeros((count, rows.div_ceil(BLOCK), fft.complex_len(), BLOCK));
        for (tensor, spectrum) in tensors.iter().zip(spectra.outer_iter_mut()) {
            let spectrum = spectrum.into_slice().expect("it is contiguous");
            let blocks = spectrum.par_chunks_mut(fft.complex_len() * BLOCK);
            blocks.with_min_len(self.least_share()).enumerate().for_each_init(
                || (fft.make_input_vec(), fft.make_output_vec(), fft.make_scratch_vec()),
                |(reals, frequencies, scratch), (index, block)| {
                    checkpoint();
                    for row in index * BLOCK..rows.min((index + 1) * BLOCK) {
                        self.storage.read_row(tensor, row, reals);
                        fft.process_with_scratch(reals, frequencies, scratch)
                            .expect("the lengths are the plan's");
                        for (run, z) in block.chunks_exact_mut(BLOCK).zip(&*frequencies) {
                            run[row % BLOCK] = *z;
                        }
                    }
                },
            );
        }
        spectra
    }

    /// The transforms of the first `count` of one frequency's columns.
    fn transformed_columns(
        &self,
        columns: &ArrayViewMut3<'_, Complex64>,
        count: usize,
        workspace: &mut Workspace,
    ) -> Vec<Vec<Complex64>> {
        let transformed = |blocks: ArrayView2<'_, Complex64>| {
            let mut column = Vec::with_capacity(blocks.len());
            for run in blocks.rows() {
                column.extend_from_slice(run.to_slice().expect("it is contiguous"));
            }
            column.truncate(self.tuples.len());
            self.along_each_axis(&*self.forward, &mut column, workspace);
            column
        };
        columns.outer_iter().take(count).map(transformed).collect()
    }

    fn along_each_axis(
        &self,
        fft: &dyn Fft<f64>,
        column: &mut [Complex64],
        workspace: &mut Workspace,
    ) {
        checkpoint();
        let Workspace { full, turned, scratch } = workspace;
        if self.storage.axes() == 2 {
            return fft.process_with_scratch(column, scratch);
        }
        let n = self.storage.side();
        full.iter_mut().zip(&self.rows).for_each(|(z, &row)| *z = column[row as usize]);
        fft.process_with_scratch(full, scratch);
        // Each turn brings another axis last. The result is symmetric, so none need be turned back.
        for _ in 2..self.storage.axes() {
            transpose::transpose(full, turned, n, full.len() / n);
            std::mem::swap(full, turned);
            fft.process_with_scratch(full, scratch);
        }
        column.iter_mut().zip(&self.tuples).for_each(|(z, &tuple)| *z = full[tuple as usize]);
    }

    /// Undoes the transform of the rows, and rounds to a tensor of `len` entries.
    fn integers(&self, blocks: &[ArrayView2<'_, Complex64>], len: usize) -> Option<Vec<i64>> {
        let (n, fft) = (self.storage.side(), &self.from_frequencies);
        let mut integers = vec![0; len];
        let mut rest = &mut integers[..];
        let take_row =
            |&tuple: &u32| rest.split_off_mut(..n - self.storage.first_new_index(tuple as usize));
        let mut rows: Vec<&mut [i64]> = self.tuples.iter().map(take_row).collect::<Option<_>>()?;
        rows.par_chunks_mut(BLOCK).zip(blocks).with_min_len(self.least_share()).try_for_each_init(
            || (fft.make_input_vec(), fft.make_output_vec(), fft.make_scratch_vec()),
            |(frequencies, reals, scratch), (rows, block)| {
                checkpoint();
                let block = block.to_slice().expect("it is contiguous");
                rows.iter_mut().enumerate().try_for_each(|(i, row)| {
                    for (z, run) in frequencies.iter_mut().zip(block.chunks_exact(BLOCK)) {
                        *z = run[i];
                    }
                    // These are real but for rounding, and the plan insists on it.
                    frequencies[0].im = 0.0;
                    if n.is_multiple_of(2) {
                        frequencies[n / 2].im = 0.0;
                    }
                    fft.process_with_scratch(frequencies, reals, scratch)
                        .expect("the lengths are the plan's");
                    round(&reals[n - row.len()..], row)
                })
            },
        )?;
        Some(integers)
    }
}

fn write_column(mut blocks: ArrayViewMut2<'_, Complex64>, column: &[Complex64]) {
    for (run, values) in blocks.rows_mut().into_iter().zip(column.chunks(BLOCK)) {
        run.into_slice().expect("it is contiguous")[..values.len()].copy_from_slice(values);
    }
}

/// Writes the integers that some numbers stand for, unless one is not within a quarter of any.
fn round(reals: &[f64], integers: &mut [i64]) -> Option<()> {
    // Next to this number, floats are the integers, and their bits count up by one.
    const SHIFT: f64 = (3u64 << 51) as f64;
    let mut are_near = true;
    for (real, integer) in reals.iter().zip(integers) {
        let shifted = real + SHIFT;
        *integer = shifted.to_bits().wrapping_sub(SHIFT.to_bits()) as i64;
        are_near &= ((real - (shifted - SHIFT)).abs() < 0.25) & (real.abs() < SHIFT / 4.0);
    }
    are_near.then_some(())
}

/// The most that the product of an input's entry and a kernel's may be, added up over the pairs of one
/// result, for every result to round exactly. The tensors have d axes of length n.
///
/// `docs/theory/decoder.md` derives it, under "Exactness".
pub fn largest_product(n: usize, d: usize) -> f64 {
    const ERROR_PER_LEVEL: f64 = 64.0;
    let size = (n as f64).powi(d as i32);
    let unit_roundoff = f64::EPSILON / 2.0;
    0.25 / (size * size.log2() * ERROR_PER_LEVEL * unit_roundoff)
}
