//! Filling in a recipe.

use std::sync::Arc;

use essrank_notation::Elements;

use super::values::{Positions, Text, Value, Values};
use super::{Family, KeyKind, Recipe};
use crate::Vector;
use crate::data::Data;

fn texts(strings: &[String]) -> Vec<Text> {
    strings.iter().map(Text::new).collect()
}

impl Recipe {
    /// A code of any family over the named field, with no other key yet.
    pub fn of(family: &'static Family, field: &str) -> Self {
        let values = Values { field: Text::new(field), ..Values::default() };
        Self { family, values, is_file: false }
    }

    fn with(mut self, key: &str, value: Value) -> Self {
        self.values.set(key, value);
        self
    }

    /// Sets a key that is a number.
    #[must_use]
    pub fn number(self, key: &str, number: usize) -> Self {
        self.with(key, Value::Number(number))
    }

    /// Sets a key that is a flag.
    #[must_use]
    pub fn flag(self, key: &str) -> Self {
        self.number(key, 1)
    }

    /// Sets a key that is a polynomial, or names.
    #[must_use]
    pub fn text(self, key: &str, text: &str) -> Self {
        self.with(key, Value::Text(Text::new(text)))
    }

    /// Sets a key that is a list of elements, forms, tuples or matrices.
    #[must_use]
    pub fn list(self, key: &str, list: &[String]) -> Self {
        self.with(key, Value::List(texts(list)))
    }

    /// Sets a key that is a list of lists.
    #[must_use]
    pub fn lists(self, key: &str, lists: &[Vec<String>]) -> Self {
        self.with(key, Value::Lists(lists.iter().map(|list| texts(list)).collect()))
    }

    /// Sets a key that is a list from whole texts, as a user types or pastes them. Each may hold any
    /// number of items, in the style of any system. For a list of lists, each is one list.
    ///
    /// ```
    /// use essrank::{Code, Elements, Family, Recipe};
    ///
    /// let recipe = Recipe::of(Family::named("vector")?, "GF(2)").number("m", 4);
    /// let recipe = recipe.pasted("generators", &["1 2 4 8\n1 4 3 12".to_owned()]);
    /// assert!(Code::new(recipe.clone()).is_err());
    /// let code = Code::new(recipe.with_elements(Elements::Integers))?;
    /// assert_eq!(code.radii().guaranteed, 1);
    /// # Ok::<(), essrank::Error>(())
    /// ```
    #[must_use]
    pub fn pasted(self, key: &str, texts: &[String]) -> Self {
        let kind = self.family.key(key).map(|key| key.kind);
        self.with(key, Value::of_whole(kind, texts.iter().map(Text::whole).collect()))
    }

    /// Sets how the keys write their elements. The code's file has polynomials all the same.
    #[must_use]
    pub fn with_elements(mut self, elements: Elements) -> Self {
        self.values.reading.elements = elements;
        self
    }

    /// Sets the names, such as `"x, y, z"`, that forms in the keys use for x1, …, xn.
    #[must_use]
    pub fn with_variables(mut self, variables: &str) -> Self {
        self.values.reading.variables = Some(Text::new(variables));
        self
    }

    /// Sets a key that is a list of positions.
    #[must_use]
    pub fn positions(self, key: &str, positions: &[Vec<usize>]) -> Self {
        self.with(key, Value::Positions(Positions { list: positions.to_vec(), spans: Vec::new() }))
    }

    /// Sets the sizes of the blocks, which puts the code in the sum-rank metric.
    ///
    /// ```
    /// use essrank::{Code, Recipe};
    ///
    /// let code = Code::new(Recipe::matrix("GF(2)", &["[[1, 1, 1]]".to_owned()]).blocks(&[2, 1]))?;
    /// assert_eq!(code.distance()?.map(|found| found.rank), Some(2));
    /// # Ok::<(), essrank::Error>(())
    /// ```
    #[must_use]
    pub fn blocks(self, sizes: &[usize]) -> Self {
        self.with("blocks", Value::Sizes(sizes.to_vec()))
    }

    /// Sets a key that is a list of tuples, matrices or forms, to those of a code over the same field.
    pub(crate) fn vectors(self, key: &str, vectors: &[Vector]) -> Self {
        self.data(key, vectors.iter().map(|vector| vector.data().clone()).collect())
    }

    /// The same, for their entries alone.
    pub(crate) fn data(self, key: &str, words: Vec<Data>) -> Self {
        self.with(key, Value::Computed(words))
    }

    /// Sets a key that is a list of elements, to some of the field L that the code will have.
    pub(crate) fn computed<W: Send + Sync + 'static>(self, key: &str, elements: Vec<W>) -> Self {
        self.with(key, Value::Computed(vec![Arc::new(elements)]))
    }

    /// Takes the field, the modulus and σ of another recipe.
    pub(crate) fn in_field_of(mut self, other: &Self) -> Self {
        let theirs = &other.values;
        self.values.field = Text::new(&theirs.field.value);
        ["modulus", "sigma"].into_iter().fold(self, |recipe, key| match theirs.text(key) {
            Some(text) => recipe.text(key, &text.value),
            None => recipe,
        })
    }

    /// The keys that tie a code of vectors to the matrices or the larger field that it came from.
    pub(crate) fn origin(&self) -> impl Iterator<Item = (&'static str, &Value)> {
        let is_origin = |key: &str| ["basis", "within", "embedding"].contains(&key);
        self.stored().filter(move |(key, _)| self.family.name == "vector" && is_origin(key))
    }

    pub(crate) fn with_origin_of(self, other: &Self) -> Self {
        other.origin().fold(self, |recipe, (key, value)| recipe.with(key, value.clone()))
    }

    /// Sets the modulus: a polynomial in t, or `conway`.
    #[must_use]
    pub fn modulus(self, modulus: &str) -> Self {
        self.text("modulus", modulus)
    }

    /// Sets σ(t).
    #[must_use]
    pub fn sigma(self, sigma: &str) -> Self {
        self.text("sigma", sigma)
    }

    /// Sets the family's list: the basis, a Gabidulin code's points, or a linear code's generators.
    #[must_use]
    pub fn elements(self, elements: &[String]) -> Self {
        let key = self.list_key();
        self.without("bases").list(key, elements)
    }

    /// Sets the d bases of a mixed-basis code.
    #[must_use]
    pub fn bases(self, bases: &[Vec<String>]) -> Self {
        let key = self.list_key();
        self.without(key).lists("bases", bases)
    }

    fn list_key(&self) -> &'static str {
        let is_list = |kind| {
            matches!(
                kind,
                KeyKind::Elements | KeyKind::Forms | KeyKind::Vectors | KeyKind::Matrices
            )
        };
        self.family.keys.iter().find(|key| is_list(key.kind)).map_or("elements", |key| key.name)
    }

    pub(crate) fn without(mut self, key: &str) -> Self {
        self.values.remove(key);
        self
    }
}
