//! Bytes to packets and back, over GF(2ᵐ).

use crc::{CRC_64_XZ, Crc};
use essrank_field::{BinaryField, CyclicExtension};
use essrank_linalg::{LinalgError, Matrix};

use crate::{GabidulinError, LiftedCode};

/// A row of n + m bits, lowest bit first, padded to whole bytes. The network mixes packets by XOR.
pub type Packet = Vec<u8>;

const CHECKSUM: Crc<u64> = Crc::<u64>::new(&CRC_64_XZ);

fn to_bits(bytes: &[u8]) -> impl Iterator<Item = u32> {
    bytes.iter().flat_map(|&byte| (0..8).map(move |bit| u32::from(byte >> bit & 1)))
}

fn to_bytes(bits: &[u32]) -> Vec<u8> {
    bits.chunks(8)
        .map(|bits| bits.iter().rev().fold(0, |byte, &bit| byte << 1 | bit as u8))
        .collect()
}

// These are inline so that only their callers compile a decoder for this field.
impl LiftedCode<BinaryField> {
    /// The packets that carry `data`, in generations of n packets and k·m bits each. The network
    /// must mix packets only within a generation. It fails where [`encode`](Self::encode) does.
    ///
    /// The data goes with its length and a CRC-64, so that damage past the code's reach is
    /// reported. That guards against accident, not forgery.
    #[inline]
    pub fn encode_bytes(&self, data: &[u8]) -> Result<Vec<Vec<Packet>>, GabidulinError> {
        let field = self.code().field();
        let body = [&(data.len() as u64).to_le_bytes(), data].concat();
        let framed = [&CHECKSUM.checksum(&body).to_le_bytes()[..], &body].concat();
        let (mut bits, size) =
            (to_bits(&framed).peekable(), self.code().dimension() * field.degree());
        let mut generations = Vec::new();
        while bits.peek().is_some() {
            let message: Vec<u32> = (0..size).map(|_| bits.next().unwrap_or(0)).collect();
            generations.push(
                self.encode(&field.with_coordinates(&message))?.iter_rows().map(to_bytes).collect(),
            );
        }
        Ok(generations)
    }

    /// The data, from the packets received for each generation, in order. It fails if a generation
    /// is missing or cannot be decoded.
    #[inline]
    pub fn decode_bytes(&self, generations: &[Vec<Packet>]) -> Result<Vec<u8>, GabidulinError> {
        let field = self.code().field();
        let cols = self.code().length() + field.degree();
        let (mut framed, mut bits) = (Vec::new(), Vec::new());
        for packets in generations {
            if let Some(packet) = packets.iter().find(|packet| packet.len() != cols.div_ceil(8)) {
                return Err(LinalgError::Length {
                    expected: cols.div_ceil(8),
                    found: packet.len(),
                }
                .into());
            }
            let entries = packets.iter().flat_map(|packet| to_bits(packet).take(cols)).collect();
            let message = self.decode(&Matrix::new(field.base(), packets.len(), cols, entries)?)?;
            bits.extend_from_slice(&field.coordinates(&message));
            framed.extend(to_bytes(bits.drain(..bits.len() / 8 * 8).as_slice()));
        }
        unframe(&framed).map(<[u8]>::to_vec).ok_or(GabidulinError::Checksum)
    }
}

fn unframe(framed: &[u8]) -> Option<&[u8]> {
    let (checksum, rest) = framed.split_first_chunk()?;
    let len = usize::try_from(u64::from_le_bytes(*rest.first_chunk()?)).ok()?;
    let body = rest.get(..len.checked_add(8)?)?;
    (CHECKSUM.checksum(body) == u64::from_le_bytes(*checksum)).then(|| &body[8..])
}
