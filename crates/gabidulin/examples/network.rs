//! Sends a file through a network that mixes, drops and injects packets.
//!
//! Usage: `network FILE [DROPPED] [INJECTED]`, with the damage counted per generation.

use std::error::Error;

use essrank_gabidulin::field::{BinaryField, Fp32, Rng, seeded_rng};
use essrank_gabidulin::linalg::Matrix;
use essrank_gabidulin::{GabidulinCode, LiftedCode, Packet};

/// Adds `injected` junk packets, mixes everything, and delivers `dropped` fewer than were sent.
fn transmit(
    sent: &[Packet],
    dropped: usize,
    injected: usize,
    rng: &mut dyn Rng,
) -> Result<Vec<Packet>, Box<dyn Error>> {
    let mut pool = sent.to_vec();
    pool.resize(sent.len() + injected, vec![0; sent[0].len()]);
    pool[sent.len()..].iter_mut().for_each(|junk| rng.fill_bytes(junk));
    let arriving = sent.len().saturating_sub(dropped);
    let mixing = Matrix::random_full_rank(&Fp32::new(2)?, arriving, pool.len(), rng);
    let mix = |row: &[u32]| {
        let mut packet = vec![0; pool[0].len()];
        for (source, _) in pool.iter().zip(row).filter(|&(_, &bit)| bit == 1) {
            packet.iter_mut().zip(source).for_each(|(byte, other)| *byte ^= other);
        }
        packet
    };
    Ok(mixing.iter_rows().map(mix).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let data = std::fs::read(arguments.next().ok_or("usage: network FILE [DROPPED] [INJECTED]")?)?;
    let dropped = arguments.next().map_or(Ok(2), |count| count.parse())?;
    let injected = arguments.next().map_or(Ok(3), |count| count.parse())?;

    // Distance 9 covers dropped + 2·injected up to 8.
    let code = LiftedCode::new(GabidulinCode::new(&BinaryField::of_degree(256)?, 32, 24)?)?;
    let (sent, mut rng) = (code.encode_bytes(&data)?, seeded_rng(1));
    let received: Result<Vec<_>, _> =
        sent.iter().map(|packets| transmit(packets, dropped, injected, &mut rng)).collect();

    let recovered = code
        .decode_bytes(&received?)
        .map_err(|error| format!("cannot recover the file: {error}"))?;
    assert!(recovered == data);
    println!("recovered all {} bytes from {} generations", recovered.len(), sent.len());
    Ok(())
}
