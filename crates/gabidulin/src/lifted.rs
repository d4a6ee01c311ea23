use essrank_field::{CyclicExtension, Field};
use essrank_linalg::{Matrix, Subspace};

use crate::erasures::Erased;
use crate::{GabidulinCode, GabidulinError, to_matrix};

/// A Gabidulin code lifted to subspaces, for random linear network coding.
///
/// Packet j is the j-th unit vector followed by the coordinates of the codeword's entry j. The
/// network may mix packets freely. Decoding succeeds whenever the dimensions lost plus the
/// dimensions injected are below the code's distance (Silva, Kschischang and Kötter).
///
/// A [`LinearizedRsCode`](crate::LinearizedRsCode) takes one *shot* of the network for each block. Those dimensions
/// are then summed over the shots (Martínez-Peñas and Kschischang).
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
    /// message is k elements, and for a code of several blocks.
    pub fn encode(&self, message: &[L::Limb]) -> Result<Matrix<L::Base>, GabidulinError> {
        self.check_shots(1)?;
        Ok(self.encode_shots(message)?.remove(0))
    }

    /// The packets of each block, in the same way. It fails unless the message is k elements.
    pub fn encode_shots(
        &self,
        message: &[L::Limb],
    ) -> Result<Vec<Matrix<L::Base>>, GabidulinError> {
        let (field, codeword) = (self.code.field(), self.code.encode(message)?);
        let packets = |entries| {
            let payloads = to_matrix(field, entries)?.transpose();
            Ok(Matrix::identity(field.base(), payloads.rows()).augment(&payloads)?)
        };
        self.code.blocks().parts(&codeword).map(packets).collect()
    }

    /// The message, from any number of received packets. It fails on packets of the wrong length or
    /// field, and with `Undecodable` if too many are lost or corrupt.
    pub fn decode(&self, packets: &Matrix<L::Base>) -> Result<Vec<L::Limb>, GabidulinError> {
        self.decode_shots(std::slice::from_ref(packets))
    }

    /// The same from the packets of each shot, in order. A shot that was lost is a matrix with no rows.
    pub fn decode_shots(&self, shots: &[Matrix<L::Base>]) -> Result<Vec<L::Limb>, GabidulinError> {
        self.check_shots(shots.len())?;
        let (mut word, mut erased) = (Vec::new(), Vec::new());
        for (packets, &size) in shots.iter().zip(self.code.blocks().sizes()) {
            erased.push(self.read_shot(packets, size, &mut word)?);
        }
        match self.code.decode_erased(&word, &erased) {
            Ok(decoded) => Ok(decoded.message),
            Err(GabidulinError::TooManyErasures { .. }) => {
                Err(GabidulinError::Undecodable { radius: 0 })
            }
            Err(error) => Err(error),
        }
    }

    /// Appends the n entries that a shot's packets give to a word.
    fn read_shot(
        &self,
        packets: &Matrix<L::Base>,
        n: usize,
        word: &mut Vec<L::Limb>,
    ) -> Result<Erased<L::Base>, GabidulinError> {
        let (field, base) = (self.code.field(), self.code.field().base());
        let received = Subspace::zero(base, n + field.degree()).extended(packets)?;
        let (mut entries, mut injected, mut headers) = (field.zeros(n), Vec::new(), Vec::new());
        for (row, &pivot) in received.basis().iter_rows().zip(received.pivots()) {
            let (header, payload) = row.split_at(n * base.width());
            if pivot < n {
                field
                    .at_mut(&mut entries, pivot)
                    .clone_from_slice(&field.with_coordinates(payload));
                headers.extend_from_slice(header);
            } else {
                injected.extend_from_slice(payload);
            }
        }
        word.extend(entries);
        // What the headers cannot see is a column erasure; a packet with no header is a row erasure.
        let columns = Subspace::of_rows(base, &headers, n).orthogonal();
        Ok(Erased { rows: Subspace::of_rows(base, &injected, field.degree()), columns })
    }

    fn check_shots(&self, shots: usize) -> Result<(), GabidulinError> {
        let blocks = self.code.blocks().sizes().len();
        if shots == blocks { Ok(()) } else { Err(GabidulinError::Shots { blocks, shots }) }
    }
}
