//! A code, two decoders and a channel of one's own, in the rank metric.

use essrank::field::{Field, Fp32, Rng};
use essrank::linalg::Matrix;
use essrank::model::{
    AmbientSpace, Channel, Code, DecodeError, DecodeResult, Decoded, Decoder, Fault, Matrices,
    OfRank, laws,
};

const N: usize = 5;

/// The multiples of the N × N identity matrix. Each but zero is invertible, so the distance is N.
struct Scalars(Matrices<Fp32>);

impl Code<Fp32> for Scalars {
    fn ambient(&self) -> &dyn AmbientSpace<Fp32> {
        &self.0
    }

    fn dimension(&self) -> usize {
        1
    }

    fn encode(&self, message: &[u32]) -> Result<Vec<u32>, Fault> {
        Ok(Matrix::identity(self.0.field(), N).scale(message)?.limbs().to_vec())
    }
}

/// Tries each entry on the diagonal, and accepts one that leaves an error of rank below N/2.
///
/// That misses some errors which change the whole diagonal, so it guarantees nothing.
struct ByDiagonal<'a>(&'a Scalars);

/// Looks for the eigenvalue whose eigenspace has more than half the dimensions.
struct ByEigenvalue<'a>(&'a Scalars);

impl Scalars {
    /// The first multiple of the identity, among some, that is within half the distance of a word.
    fn first_near(
        &self,
        word: &[u32],
        scalars: impl Iterator<Item = u32>,
        guarantee: usize,
    ) -> DecodeResult<Fp32> {
        for scalar in scalars {
            let decoded = Decoded::new(&self.0, word, self.encode(&[scalar])?, guarantee)?;
            if 2 * decoded.error_rank < N {
                return Ok(decoded);
            }
        }
        Err(DecodeError::not_found())
    }
}

impl Decoder<Fp32> for ByDiagonal<'_> {
    fn correct(&self, received: &[u32]) -> DecodeResult<Fp32> {
        self.0.first_near(received, received.iter().copied().step_by(N + 1), 0)
    }
}

impl Decoder<Fp32> for ByEigenvalue<'_> {
    fn correct(&self, received: &[u32]) -> DecodeResult<Fp32> {
        self.0.first_near(received, 0..self.0.0.field().p(), (N - 1) / 2)
    }
}

/// Overwrites the first rows with noise, as a few broken wires would.
struct BrokenRows(Fp32, usize);

impl Channel<Fp32> for BrokenRows {
    fn rank(&self) -> usize {
        self.1
    }

    fn draw(&self, rng: &mut dyn Rng) -> Result<Vec<u32>, Fault> {
        let mut error = self.0.random(rng, self.1 * N);
        error.resize(N * N, 0);
        Ok(error)
    }
}

pub fn compare_decoders() -> Result<(), Fault> {
    let field = Fp32::new(7)?;
    let code = Scalars(Matrices::new(&field, (N, N))?);
    let (by_diagonal, by_eigenvalue) = (ByDiagonal(&code), ByEigenvalue(&code));
    laws::check_code(&code);
    laws::check_decoder(&code, &by_eigenvalue, 2);
    assert_eq!(essrank::metric::distance(&code)?.map(|distance| distance.rank), Some(N));

    println!("channel,rank,by diagonal,by eigenvalue");
    for rank in 1..=3 {
        let channels: [(&str, &dyn Channel<Fp32>); 2] =
            [("random", &OfRank::new(&code, rank)), ("broken rows", &BrokenRows(field, rank))];
        for (name, channel) in channels {
            let outcomes =
                essrank::simulate(&code, channel, &[&by_diagonal, &by_eigenvalue], 0, 0..200)?;
            println!("{name},{rank},{},{}", outcomes[0].rate(), outcomes[1].rate());
        }
    }
    Ok(())
}
