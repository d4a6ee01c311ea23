use essrank_field::{CyclicExtension, Field};
use essrank_linalg::{Matrix, Subspace};

use crate::{Erasures, GabidulinCode, GabidulinError};

/// A Gabidulin code lifted to subspaces, for random linear network coding.
///
/// Packet j is the j-th unit vector followed by the coordinates of the codeword's entry j. The
/// network may mix packets freely. Decoding succeeds whenever the dimensions lost plus the
/// dimensions injected are below the code's distance (Silva, Kschischang and Kötter).
#[derive(Clone, Debug)]
pub struct LiftedCode<L: CyclicExtension> {
    code: GabidulinCode<L>,
}

impl<L: CyclicExtension> LiftedCode<L> {
    /// The lifting of a code. It fails on a code of dimension 0.
    pub fn new(code: GabidulinCode<L>) -> Result<Self, GabidulinError> {
        if code.dimension() == 0 { Err(GabidulinError::Empty) } else { Ok(Self { code }) }
    }

    /// The code that is lifted.
    pub fn code(&self) -> &GabidulinCode<L> {
        &self.code
    }

    /// The n packets of a message, as the rows of an n × (n + m) matrix. It fails unless the
    /// message is k elements.
    pub fn encode(&self, message: &[L::Limb]) -> Result<Matrix<L::Base>, GabidulinError> {
        let (field, n) = (self.code.field(), self.code.length());
        let payloads = field.coordinates(&self.code.encode(message)?).into_owned();
        let payloads = Matrix::new(field.base(), n, field.degree(), payloads)?;
        Ok(Matrix::identity(field.base(), n).augment(&payloads)?)
    }

    /// The message, from any number of received packets. It fails on packets of the wrong length or
    /// field, and with `Undecodable` if too many are lost or corrupt.
    pub fn decode(&self, packets: &Matrix<L::Base>) -> Result<Vec<L::Limb>, GabidulinError> {
        let (field, base, n) = (self.code.field(), self.code.field().base(), self.code.length());
        let received = Subspace::zero(base, n + field.degree()).extended(packets)?;
        let (mut word, mut injected, mut headers) = (field.zeros(n), Vec::new(), Vec::new());
        for (row, &pivot) in received.basis().iter_rows().zip(received.pivots()) {
            let (header, payload) = row.split_at(n * base.width());
            if pivot < n {
                field.at_mut(&mut word, pivot).clone_from_slice(&field.with_coordinates(payload));
                headers.extend_from_slice(header);
            } else {
                injected.extend(field.with_coordinates(payload));
            }
        }
        // What the headers cannot see is a column erasure; a packet with no header is a row erasure.
        let lost = Subspace::of_rows(base, &headers, n).orthogonal_basis();
        match self.code.decode_with_erasures(&word, &Erasures::new(injected, lost.limbs().to_vec()))
        {
            Ok(decoded) => Ok(decoded.message),
            Err(GabidulinError::TooManyErasures { .. }) => {
                Err(GabidulinError::Undecodable { radius: 0 })
            }
            Err(error) => Err(error),
        }
    }
}
