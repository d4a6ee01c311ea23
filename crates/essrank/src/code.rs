use std::sync::{Arc, OnceLock};

use essrank_codes::ErrorShape;
use essrank_field::{BigRational, BigUint};

use crate::erased::{AnyCode, WordSpace};
use crate::error::{Error, Result};
use crate::info::{Profile, integer};
use crate::recipe::{Blueprint, Original, Value};
use crate::{Fact, Facts, MatrixKind, Radii, Recipe, Seed, Space, Vector, file};

/// A code of any family, over a field named at run time. Clones share their tables.
///
/// ```
/// use essrank::{Code, Recipe, Seed};
///
/// let code = Code::new(Recipe::essential("GF(25)", 4, 3, 3))?;
/// let word = code.encode(&code.random_message(Seed::new(1, 0))?)?;
/// assert!(code.contains(&word)? && code.weight(&word)? >= 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Code(Arc<Inner>);

struct Inner {
    recipe: Recipe,
    blueprint: Blueprint,
    erased: OnceLock<Result<Arc<dyn AnyCode>>>,
}

impl Code {
    /// Builds a code. It fails if a key is missing or wrong, with the cause. The tables for
    /// encoding and decoding are made on first use.
    pub fn new(mut recipe: Recipe) -> Result<Self> {
        let blueprint = recipe.build()?;
        Ok(Self(Arc::new(Inner { recipe, blueprint, erased: OnceLock::new() })))
    }

    /// Reads a code file, or the same keys as a JSON object. An error's span points into `text`.
    pub fn from_toml(text: &str) -> Result<Self> {
        file::read(text, Self::new)
    }

    /// Whether a text is meant as a code file, right or wrong, and not as a polynomial.
    pub fn is_file(text: &str) -> bool {
        file::is_file(text)
    }

    /// The seed that a random code was drawn from: its recipe's, or else a fresh one. A code that
    /// was read from a file has none.
    pub fn seed(&self) -> Option<u64> {
        self.0.recipe.values.seed
    }

    /// The keys of the code file, as a JSON object on one line.
    pub fn to_json(&self) -> String {
        file::to_json(&self.0.recipe)
    }

    /// The code file, in canonical form.
    pub fn to_toml(&self) -> String {
        file::to_toml(&self.0.recipe)
    }

    /// The name of its [`Family`](crate::Family).
    pub fn family(&self) -> &'static str {
        self.0.recipe.family.name
    }

    /// The sizes of its blocks, if it is in the sum-rank metric. Whatever is then said of a rank holds for the sum of
    /// the blocks' ranks.
    pub fn blocks(&self) -> Option<&[usize]> {
        self.0.recipe.values.sizes("blocks")
    }

    /// Fails if it has [`blocks`](Self::blocks), as every job does that would take no notice of them.
    pub fn check_rank_metric(&self) -> Result<()> {
        let cause = "this job is not built for the sum-rank metric, and the code has blocks";
        self.blocks().map_or(Ok(()), |_| Err(Error::bad_input(cause)))
    }

    /// The coefficients of the modulus, constant term first, each as its coordinates over the prime
    /// field. A linear code and a code of matrices have none.
    pub fn modulus(&self) -> &[BigRational] {
        &self.0.recipe.values.modulus
    }

    /// The code's parameters and bounds. This is quick even for a code too large to decode.
    pub fn info(&self) -> Facts {
        let recipe = &self.0.recipe;
        let text = |key, value: &str| (key, Fact::Text(value.to_owned()));
        let mut facts =
            vec![text("family", self.family()), text("field", &recipe.values.field.value)];
        facts.extend(recipe.stored().filter_map(|(key, value)| match value {
            Value::Number(number) => Some(integer(key, *number)),
            Value::Text(modulus) if key == "modulus" => Some(text(key, &modulus.value)),
            Value::Sizes(sizes) => Some((key, Fact::Sizes(sizes.clone()))),
            _ => None,
        }));
        let is_new = |(key, _): &(&str, Fact)| facts.iter().all(|(known, _)| known != key);
        let more: Facts = self.0.blueprint.profile.facts().into_iter().filter(is_new).collect();
        facts.extend(more);
        facts
    }

    /// The ranks up to which errors are corrected.
    pub fn radii(&self) -> Radii {
        self.0.blueprint.profile.radii
    }

    /// For each rank from 0, the predicted share of errors that the default decoder does not correct. The
    /// last is 1, and stands for every higher rank. For an LRPC code each is an estimate from above. It is
    /// empty unless such a formula holds for the code.
    pub fn failure_rates(&self) -> &[f64] {
        &self.0.blueprint.profile.failure_rates
    }

    pub(crate) fn profile(&self) -> &Profile {
        &self.0.blueprint.profile
    }

    /// The number of entries in a message. Like [`info`](Self::info), it is known for any code.
    pub fn dimension(&self) -> &BigUint {
        &self.0.blueprint.profile.dimension
    }

    /// The dual code. Forms pair by apolarity, and vectors by the dot product. It fails if the dual
    /// is too large to write down.
    ///
    /// ```
    /// use essrank::{Code, Recipe};
    ///
    /// let code = Code::new(Recipe::essential("GF(7)", 8, 3, 3))?;
    /// assert_eq!(code.dual()?.family(), "trace");
    /// assert_eq!(code.dual()?.dual()?, code);
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn dual(&self) -> Result<Self> {
        let original = Original { recipe: self.recipe(), code: &|| self.erased().cloned() };
        let recipe = (self.0.blueprint.dual)(&original);
        recipe.and_then(Self::new).map_err(|error| error.about("the dual"))
    }

    pub(crate) fn recipe(&self) -> &Recipe {
        &self.0.recipe
    }

    pub(crate) fn erased(&self) -> Result<&Arc<dyn AnyCode>> {
        self.0.erased.get_or_init(&self.0.blueprint.build).as_ref().map_err(Clone::clone)
    }

    /// The same, for a job that knows nothing of blocks.
    pub(crate) fn in_rank_metric(&self) -> Result<&Arc<dyn AnyCode>> {
        self.check_rank_metric()?;
        self.erased()
    }

    pub(crate) fn space(&self) -> Result<&WordSpace> {
        Ok(self.erased()?.space())
    }

    /// Fails if the code is too large for memory, so that only [`info`](Self::info) works on it. This
    /// makes no large table.
    pub fn check_size(&self) -> Result<()> {
        self.0.blueprint.size.clone().unwrap_or_else(|| self.erased().map(drop))
    }

    /// The space of words. Like all that follows, it fails for a code too large for memory.
    pub fn words(&self) -> Result<&Space> {
        Ok(&self.space()?.words)
    }

    /// The space of messages. It fails for a code too large for memory.
    pub fn messages(&self) -> Result<&Space> {
        Ok(&self.space()?.messages)
    }

    /// A random message. It fails for a code too large for memory.
    pub fn random_message(&self, seed: Seed) -> Result<Vector> {
        Ok(self.messages()?.vector(self.erased()?.random_message(&mut seed.rng(None))))
    }

    /// The codeword of a message. It fails for a vector of another space.
    pub fn encode(&self, message: &Vector) -> Result<Vector> {
        Ok(self.words()?.vector(self.erased()?.encode(self.messages()?.data_of(message)?)?))
    }

    /// The message of a codeword. It fails for any other word.
    pub fn unencode(&self, codeword: &Vector) -> Result<Vector> {
        let message = self.erased()?.unencode(self.words()?.data_of(codeword)?)?;
        let message = message.ok_or_else(|| Error::bad_input("the word is not a codeword"))?;
        Ok(self.messages()?.vector(message))
    }

    /// Whether a word is a codeword. It fails for a vector of another space.
    pub fn contains(&self, word: &Vector) -> Result<bool> {
        self.erased()?.contains(self.words()?.data_of(word)?)
    }

    /// The essential rank of a form, or the rank of any other word, summed over any blocks. It fails for a
    /// vector of another space.
    pub fn weight(&self, word: &Vector) -> Result<usize> {
        self.erased()?.weight(self.words()?.data_of(word)?)
    }

    /// Checks that errors of this rank and shape exist.
    pub fn check_error(&self, rank: usize, shape: ErrorShape) -> Result<()> {
        self.erased()?.random_error(rank, shape, &mut Seed::default().rng(Some(rank))).map(drop)
    }

    /// The word plus a random error of exactly this rank. It fails for a vector of another space,
    /// and where [`check_error`](Self::check_error) does.
    pub fn corrupt(
        &self,
        word: &Vector,
        rank: usize,
        shape: ErrorShape,
        seed: Seed,
    ) -> Result<Vector> {
        let words = self.words()?;
        words.data_of(word)?;
        let error = self.erased()?.random_error(rank, shape, &mut seed.rng(Some(rank)))?;
        words.vector(error).add(word)
    }

    /// The rows of a matrix, in reduced row echelon form if `reduced`. It fails if the matrix would
    /// pass the memory limit.
    pub fn matrix(&self, kind: MatrixKind, reduced: bool) -> Result<Vec<Vector>> {
        let (rows, scalars) = (self.erased()?.rows(kind)?, self.messages()?);
        Ok(if reduced {
            scalars.echelon(&rows)
        } else {
            scalars.tuples(rows.len).vectors(rows.each)
        })
    }
}

/// Codes are equal when their files are. To compare their words, use [`Code::same_words`].
impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.to_toml() == other.to_toml()
    }
}

impl std::fmt::Debug for Code {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.to_toml())
    }
}
