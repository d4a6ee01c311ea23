//! Linearized Reed–Solomon codes, against our Gabidulin decoder and Sage's Reed–Solomon decoder.

use anyhow::Result;
use essrank_benches::{extension, gabidulin, linearized_rs};

use super::Report;
use crate::measure::seconds_per_run;
use crate::peer::Peer;

impl Report {
    pub(super) fn linearized_rs(&mut self) -> Result<()> {
        let field = extension(7, 32)?;
        let (code, word) = gabidulin(&field, 32, 16)?;
        let peer =
            ("our Gabidulin decode (7, 32, 32, 16)", Some(seconds_per_run(|| code.decode(&word))));
        for (name, blocks) in [("one block", 1), ("6 blocks", 6)] {
            let (code, word) = linearized_rs(&field, &vec![32; blocks], 16 * blocks)?;
            let work = format!("decode {name} of 32 over GF(7³²), k = {}", code.dimension());
            self.row(work, peer, (seconds_per_run(|| code.decode(&word)), None));
        }

        let (code, word) = linearized_rs(&extension(251, 1)?, &[1; 250], 125)?;
        let input = [&[251, 125], &word[..]].concat();
        let theirs = self.peers.time(
            Peer::Python("sage_reed_solomon"),
            &input,
            &code.decode(&word)?.codeword,
        )?;
        let work = "decode 250 blocks of 1 over GF(251), k = 125".to_owned();
        self.row(work, ("Sage", theirs), (seconds_per_run(|| code.decode(&word)), None));
        Ok(())
    }
}
