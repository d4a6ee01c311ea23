//! How far words are from a code: its covering radius, and all the codewords near one word.

use essrank_metric::SearchSettings;

use crate::error::Result;
use crate::{Code, DecodeSettings, ErrorKind, MatrixKind, Vector};

/// What is proved about the covering radius of a code.
pub type Covering = essrank_metric::Covering<Vector>;

impl Code {
    /// The covering radius, or bounds on it. Of the settings it takes the budget, the progress and the
    /// [part](essrank_metric::covering). It fails past the memory limit.
    ///
    /// ```
    /// let code = essrank::Code::new(essrank::Recipe::gabidulin("GF(2)", 40, 30, 10))?;
    /// let found = code.covering(&Default::default())?;
    /// assert_eq!((found.least, found.most, found.cosets), (20, 20, None));
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn covering(&self, settings: &SearchSettings) -> Result<Covering> {
        let words = self.words()?;
        let mut found = self.in_rank_metric()?.covering(settings)?.map(|word| words.vector(word));
        if let (None, Ok(Some(gabidulin))) = (&found.cosets, self.as_gabidulin()) {
            // The next conjugate of the points lies in a code of distance n − k, with all of this one.
            let (n, k) = (words.shape()[0], self.messages()?.shape()[0]);
            let larger = Self::new(gabidulin.recipe().clone().number("k", n.min(k + 1)))?;
            let hole = larger.erased()?.rows(MatrixKind::Generator)?.each.pop();
            (found.least, found.most, found.deep_hole) =
                (n - k, n - k, hole.map(|hole| words.vector(hole)));
        }
        Ok(found)
    }

    /// All the codewords within a rank of a word, the nearest first. It fails for a vector of another space, and where
    /// [`metric::codewords_within`](essrank_metric::codewords_within) does unless the code's own decoder reaches so far.
    pub fn codewords_within(
        &self,
        word: &Vector,
        rank: usize,
        settings: &SearchSettings,
    ) -> Result<Vec<Vector>> {
        let words = self.words()?;
        if rank > self.radii().guaranteed || settings.method.is_some() {
            return Ok(words.vectors(self.erased()?.list(words.data_of(word)?, rank, settings)?));
        }
        let decoding = DecodeSettings { max_rank: Some(rank), ..Default::default() };
        match self.decoding(&decoding)?.decode(word) {
            Ok(decoded) => Ok(vec![decoded.codeword]),
            Err(error) if error.kind == ErrorKind::Undecodable => Ok(Vec::new()),
            Err(error) => Err(error),
        }
    }
}
