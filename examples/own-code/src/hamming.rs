//! A metric of one's own: Hamming's, with the repetition code.

use essrank::field::{Field, Fp32, Rng};
use essrank::model::{
    AmbientSpace, Code, DecodeError, DecodeResult, Decoded, Decoder, Fault, OfRank, laws,
};

/// The words of some length. The weight of one is the number of its entries that are not zero.
struct Hamming {
    field: Fp32,
    length: usize,
}

impl AmbientSpace<Fp32> for Hamming {
    fn field(&self) -> &Fp32 {
        &self.field
    }

    fn length(&self) -> usize {
        self.length
    }

    fn weight(&self, word: &[u32]) -> Result<usize, Fault> {
        essrank::linalg::check_vector(&self.field, word, self.length)?;
        Ok(word.iter().filter(|&&entry| entry != 0).count())
    }

    fn random_error(&self, weight: usize, rng: &mut dyn Rng) -> Result<Vec<u32>, Fault> {
        if weight > self.length {
            return Err("no word has that weight".into());
        }
        let mut error = vec![0; self.length];
        while self.weight(&error)? < weight {
            let place = rng.next_u64() as usize % self.length;
            if error[place] == 0 {
                error[place] = self.field.random(rng, 1)[0];
            }
        }
        Ok(error)
    }
}

/// One element, sent in every place. It decodes by a vote, and fails on a tie.
struct Repetition(Hamming);

impl Code<Fp32> for Repetition {
    fn ambient(&self) -> &dyn AmbientSpace<Fp32> {
        &self.0
    }

    fn dimension(&self) -> usize {
        1
    }

    fn encode(&self, message: &[u32]) -> Result<Vec<u32>, Fault> {
        essrank::linalg::check_vector(&self.0.field, message, 1)?;
        Ok(message.repeat(self.0.length))
    }
}

impl Decoder<Fp32> for Repetition {
    fn correct(&self, received: &[u32]) -> DecodeResult<Fp32> {
        let votes = |entry: &u32| received.iter().filter(|&other| other == entry).count();
        let winner = received.iter().max_by_key(|entry| votes(entry));
        let is_alone =
            |winner: &&u32| received.iter().all(|x| x == *winner || votes(x) < votes(winner));
        let &winner = winner.filter(is_alone).ok_or_else(DecodeError::not_found)?;
        Ok(Decoded::new(&self.0, received, self.encode(&[winner])?, (self.0.length - 1) / 2)?)
    }
}

pub fn simulate_repetition() -> Result<(), Fault> {
    let code = Repetition(Hamming { field: Fp32::new(7)?, length: 7 });
    laws::check_code(&code);
    laws::check_decoder(&code, &code, 3);

    println!("Hamming weight,corrected");
    for weight in 3..=6 {
        let outcomes = essrank::simulate(&code, &OfRank::new(&code, weight), &[&code], 0, 0..200)?;
        println!("{weight},{}", outcomes[0].rate());
    }
    Ok(())
}
