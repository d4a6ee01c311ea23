use std::sync::{Arc, OnceLock};

use essrank_codes::{Decoder, ErrorShape, ZeroSet};
use essrank_field::{BigRational, BigUint};

use crate::decoding::DecodeFn;
use crate::engine::{Engine, Unfolded};
use crate::error::{Error, Result};
use crate::info::integer;
use crate::recipe::{Blueprint, Original, Value};
use crate::{
    DecodeSettings, Decoded, Decoding, Fact, Facts, MatrixKind, Radii, Recipe, Seed, Space, Vector,
    file,
};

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
    engine: OnceLock<Result<Arc<dyn Engine>>>,
    unfolded: OnceLock<Arc<dyn Unfolded>>,
}

impl Code {
    /// Builds a code. It fails if a key is missing or wrong, with the cause. The tables for
    /// encoding and decoding are made on first use.
    pub fn new(mut recipe: Recipe) -> Result<Self> {
        let blueprint = recipe.build()?;
        let (engine, unfolded) = (OnceLock::new(), OnceLock::new());
        Ok(Self(Arc::new(Inner { recipe, blueprint, engine, unfolded })))
    }

    /// Reads a code file, or the same keys as a JSON object. An error's span points into `text`.
    pub fn from_toml(text: &str) -> Result<Self> {
        file::read(text, Self::new)
    }

    /// Whether a text is meant as a code file, right or wrong, and not as a polynomial.
    #[doc(hidden)]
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

    pub(crate) fn zeros(&self) -> Option<&ZeroSet> {
        self.0.blueprint.profile.zeros.as_ref()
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
        let original = Original { recipe: self.recipe(), engine: &|| self.engine().cloned() };
        let recipe = (self.0.blueprint.dual)(&original);
        recipe.and_then(Self::new).map_err(|error| error.about("the dual"))
    }

    pub(crate) fn recipe(&self) -> &Recipe {
        &self.0.recipe
    }

    /// The name of the decoder that is used unless another is chosen.
    pub fn default_decoder(&self) -> &'static str {
        if self.engine().is_ok_and(|engine| !engine.has_decoder()) {
            return Decoder::Nearest.name();
        }
        self.0.blueprint.profile.decoder.unwrap_or(self.family())
    }

    pub(crate) fn engine(&self) -> Result<&Arc<dyn Engine>> {
        self.0.engine.get_or_init(&self.0.blueprint.engine).as_ref().map_err(Clone::clone)
    }

    pub(crate) fn unfolded(&self) -> Result<&Arc<dyn Unfolded>> {
        let engine = self.engine()?;
        let least_distance = || (self.0.blueprint.profile.findings)().distance;
        Ok(self.0.unfolded.get_or_init(|| engine.clone().unfolded(least_distance())))
    }

    /// The space of words. Like all that follows, it fails for a code too large for memory.
    pub fn words(&self) -> Result<&Space> {
        Ok(self.engine()?.words())
    }

    /// The space of messages. It fails for a code too large for memory.
    pub fn messages(&self) -> Result<&Space> {
        Ok(self.engine()?.messages())
    }

    /// A random message. It fails for a code too large for memory.
    pub fn random_message(&self, seed: Seed) -> Result<Vector> {
        Ok(self.messages()?.vector(self.engine()?.random_message(&mut seed.rng(None))))
    }

    /// The codeword of a message. It fails for a vector of another space.
    pub fn encode(&self, message: &Vector) -> Result<Vector> {
        Ok(self.words()?.vector(self.engine()?.encode(self.messages()?.data_of(message)?)?))
    }

    /// The same as [`unencode`](Self::unencode).
    pub fn message(&self, codeword: &Vector) -> Result<Vector> {
        self.unencode(codeword)
    }

    /// The message of a codeword. It fails for any other word.
    pub fn unencode(&self, codeword: &Vector) -> Result<Vector> {
        Ok(self.messages()?.vector(self.engine()?.message(self.words()?.data_of(codeword)?)?))
    }

    /// Whether a word is a codeword. It fails for a vector of another space.
    pub fn contains(&self, word: &Vector) -> Result<bool> {
        self.engine()?.contains(self.words()?.data_of(word)?)
    }

    /// The essential rank of a form, or the rank of any other word. It fails for a vector of another
    /// space.
    pub fn weight(&self, word: &Vector) -> Result<usize> {
        self.engine()?.weight(self.words()?.data_of(word)?)
    }

    /// Checks that errors of this rank and shape exist.
    pub fn check_error(&self, rank: usize, shape: ErrorShape) -> Result<()> {
        let zero = self.words()?.with_integers(&vec![0; self.words()?.shape().iter().product()])?;
        self.corrupt(&zero, rank, shape, Seed::default()).map(drop)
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
        Ok(self.words()?.vector(self.engine()?.corrupt(
            self.words()?.data_of(word)?,
            rank,
            shape,
            &mut seed.rng(Some(rank)),
        )?))
    }

    /// The decoder with these settings. It fails on settings that the code cannot follow, or
    /// erasures that cannot be read.
    pub fn decoding(&self, settings: &DecodeSettings) -> Result<Decoding> {
        let engine = self.engine()?;
        let search = &settings.search;
        let is_for_a_search = search.method.is_some()
            || search.part.is_some()
            || search.budget.or(search.memory_limit).is_some()
            || search.max_rank.is_some();
        let decode = match settings.decoder {
            Some(Decoder::Nearest) => self.nearest(settings)?,
            None if is_for_a_search || !engine.has_decoder() => self.nearest(settings)?,
            Some(_) if is_for_a_search => {
                return Err(Error::bad_input(
                    "only the decoder `nearest` takes a method, a budget or a part",
                ));
            }
            _ => engine.clone().decoder(settings)?,
        };
        Ok(Decoding { words: self.words()?.clone(), decode })
    }

    /// For a form, a basis of its essential variables. Other words have none.
    #[doc(hidden)]
    pub fn essential_variables(&self, word: &Vector) -> Result<Vec<Vector>> {
        self.engine()?.variables(self.words()?.data_of(word)?)
    }

    fn nearest(&self, settings: &DecodeSettings) -> Result<DecodeFn> {
        let DecodeSettings { erasures, row_erasures, column_erasures, .. } = settings;
        if erasures.is_some() || !row_erasures.is_empty() || !column_erasures.is_empty() {
            return Err(Error::bad_input("the decoder `nearest` takes no erasures"));
        }
        let (engine, unfolded) = (self.engine()?.clone(), self.unfolded()?.clone());
        let distance = unfolded.least_distance();
        let mut search = settings.search.clone();
        search.max_rank = search.max_rank.or(settings.max_rank);
        search.memory_limit = search.memory_limit.or(settings.memory_limit);
        let nearest = unfolded.nearest(&search)?;
        Ok(Box::new(move |word| {
            let (message, error_rank) = nearest(word)?;
            let words = engine.words();
            let codeword = words.vector(engine.encode(&message)?);
            let error = words.vector(word.clone()).sub(&codeword)?;
            let error_variables = engine.variables(words.data_of(&error)?)?;
            let guaranteed = 2 * error_rank < distance;
            Ok(Decoded { codeword, error, error_rank, guaranteed, error_variables })
        }))
    }

    /// The rows of a matrix, in reduced row echelon form if `reduced`. It fails if the matrix would
    /// pass the memory limit.
    pub fn matrix(&self, kind: MatrixKind, reduced: bool) -> Result<Vec<Vector>> {
        self.engine()?.matrix(kind, reduced)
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
