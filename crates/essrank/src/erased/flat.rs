//! A code over a tower of fields that computes in one extension of the prime field.

use std::sync::Arc;

use essrank_field::{CyclicExtension, DynField, Extension, Fp32};
use essrank_linalg::{FlatTower, Matrix};
use essrank_model::{AmbientSpace, Code, DecodeResult, Decoder, Fault, SumRank, Vectors};

type Tower = Extension<DynField>;
type Flat<E> = FlatTower<DynField, E>;

/// A code or a decoder in the flat field, for words that keep their coordinates in the tower.
pub(crate) struct InFlatTower<E, T: ?Sized> {
    pub field: Flat<E>,
    pub space: SumRank<Vectors<Tower>>,
    pub inner: Arc<T>,
}

impl<E: CyclicExtension<Base = Fp32>, T: ?Sized> InFlatTower<E, T> {
    fn inward(&self, x: &[u32]) -> Vec<E::Limb> {
        self.field.with_coordinates(x)
    }

    fn outward(&self, x: &[E::Limb]) -> Vec<u32> {
        self.field.coordinates(x).into_owned()
    }

    fn in_tower(&self, matrix: &Matrix<Flat<E>>) -> Matrix<Tower> {
        let entries = self.outward(matrix.limbs());
        Matrix::from_limbs(self.space.field(), matrix.rows(), matrix.cols(), entries)
    }
}

impl<E: CyclicExtension<Base = Fp32>> Code<Tower, DynField>
    for InFlatTower<E, dyn Code<Flat<E>, DynField>>
{
    fn ambient(&self) -> &dyn AmbientSpace<Tower, DynField> {
        &self.space
    }

    fn dimension(&self) -> usize {
        self.inner.dimension()
    }

    fn encode(&self, message: &[u32]) -> Result<Vec<u32>, Fault> {
        Ok(self.outward(&self.inner.encode(&self.inward(message))?))
    }

    fn unencode(&self, word: &[u32]) -> Result<Option<Vec<u32>>, Fault> {
        Ok(self.inner.unencode(&self.inward(word))?.map(|message| self.outward(&message)))
    }

    fn generator_matrix(&self) -> Result<Matrix<Tower>, Fault> {
        Ok(self.in_tower(&self.inner.generator_matrix()?))
    }

    fn parity_check_matrix(&self) -> Result<Matrix<Tower>, Fault> {
        Ok(self.in_tower(&self.inner.parity_check_matrix()?))
    }

    fn syndrome(&self, word: &[u32]) -> Result<Vec<u32>, Fault> {
        Ok(self.outward(&self.inner.syndrome(&self.inward(word))?))
    }

    fn least_distance(&self) -> usize {
        self.inner.least_distance()
    }

    fn singleton_message(&self) -> Option<Vec<u32>> {
        Some(self.outward(&self.inner.singleton_message()?))
    }
}

impl<E: CyclicExtension<Base = Fp32>> Decoder<Tower> for InFlatTower<E, dyn Decoder<Flat<E>>> {
    fn correct(&self, received: &[u32]) -> DecodeResult<Tower> {
        Ok(self.inner.correct(&self.inward(received))?.map(|word| self.outward(&word)))
    }
}
