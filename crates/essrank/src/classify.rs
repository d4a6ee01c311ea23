//! All the codes of some size over a field that is named at run time, up to equivalence.

use std::sync::Arc;

use essrank_field::BigUint;
use essrank_isometry::{self as isometry, Ambient, Settings};
use essrank_notation::{FieldName, Notation, Syntax};

use crate::data::Data;
use crate::error::{Error, Result};
use crate::fields::{WithField, with_field};
use crate::{Code, IsometrySettings, Recipe};

/// One class of equivalent codes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Class {
    /// One of them.
    pub code: Code,
    /// Their distance, which the zero code lacks.
    pub distance: Option<usize>,
    /// The order of the automorphism group of each.
    pub order: BigUint,
}

/// The search for every code of a dimension whose distance is at least some number.
///
/// ```
/// use essrank::{Ambient, Classification};
///
/// let semifields = Classification::new("GF(2)", Ambient::Matrices(4, 4), 4, 4, &Default::default())?;
/// assert_eq!(semifields.run(&|_, _, _| {})?.len(), 3);
/// # Ok::<(), essrank::Error>(())
/// ```
pub struct Classification {
    /// The recipe of a class, but for its generators.
    recipe: Recipe,
    typed: Box<dyn AnyClassification>,
}

type Progress<'a> = &'a (dyn Fn(usize, usize, usize) + Sync);

impl Classification {
    /// It fails unless the field is finite and the dimension fits, and if the space has too many words to list.
    pub fn new(
        field: &str,
        ambient: Ambient,
        dimension: usize,
        distance: usize,
        settings: &IsometrySettings,
    ) -> Result<Self> {
        let name: FieldName = field.parse().map_err(|error| Error::from(error).about("field"))?;
        let typed =
            with_field(&name, Start { ambient, dimension, distance, settings: settings.typed() })?;
        let recipe = match ambient {
            Ambient::Matrices(m, n) => Recipe::matrix(field, &[]).number("m", m).number("n", n),
            Ambient::Forms(n, d) => Recipe::linear(field, n, d, &[]),
            other => return Err(Error::bad_input(format!("no family has codes of {other}"))),
        };
        Ok(Self { recipe, typed })
    }

    /// The classes, with the largest groups first. It uses all threads, and tells `progress` the dimension that
    /// is being built, the jobs done in this stage, and their number. It fails past the budget.
    pub fn run(self, progress: Progress<'_>) -> Result<Vec<Class>> {
        with_codes(&self.recipe, self.typed.run(progress)?)
    }

    /// The jobs of this stage, or none at the end. This is for spreading the search over many machines, as
    /// [`isometry::Classification::jobs`] describes.
    pub fn jobs(&self) -> Result<Vec<Vec<u32>>> {
        self.typed.jobs()
    }

    /// Does some jobs on all threads. It fails past the budget.
    pub fn outcomes(&self, jobs: &[Vec<u32>]) -> Result<Vec<Vec<BigUint>>> {
        self.typed.outcomes(jobs)
    }

    /// Ends a stage with the outcomes of its jobs. It fails unless they pass the count.
    pub fn advance(&mut self, outcomes: &[Vec<BigUint>]) -> Result<()> {
        self.typed.advance(outcomes)
    }

    /// The result, once there are no more jobs.
    pub fn classes(&self) -> Result<Vec<Class>> {
        with_codes(&self.recipe, self.typed.classes()?)
    }
}

impl std::fmt::Debug for Classification {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Classification").finish_non_exhaustive()
    }
}

/// The generators, the distance and the order of a class.
type Found = (Vec<Data>, Option<usize>, BigUint);

fn with_codes(recipe: &Recipe, found: Vec<Found>) -> Result<Vec<Class>> {
    let class = |(generators, distance, order)| {
        Ok(Class {
            code: Code::new(recipe.clone().data("generators", generators))?,
            distance,
            order,
        })
    };
    found.into_iter().map(class).collect()
}

trait AnyClassification: Send + Sync {
    fn run(self: Box<Self>, progress: Progress<'_>) -> Result<Vec<Found>>;
    fn jobs(&self) -> Result<Vec<Vec<u32>>>;
    fn outcomes(&self, jobs: &[Vec<u32>]) -> Result<Vec<Vec<BigUint>>>;
    fn advance(&mut self, outcomes: &[Vec<BigUint>]) -> Result<()>;
    fn classes(&self) -> Result<Vec<Found>>;
}

fn erased<F: Notation>(classes: Vec<isometry::Class<F>>) -> Vec<Found> {
    let found = |class: isometry::Class<F>| {
        let basis = class.code.words().basis();
        (
            basis.iter_rows().map(|row| Arc::new(row.to_vec()) as Data).collect(),
            class.distance,
            class.order,
        )
    };
    classes.into_iter().map(found).collect()
}

impl<F: Notation> AnyClassification for isometry::Classification<F> {
    fn run(self: Box<Self>, progress: Progress<'_>) -> Result<Vec<Found>> {
        Ok(erased(Self::run(*self, progress)?))
    }

    fn jobs(&self) -> Result<Vec<Vec<u32>>> {
        Ok(Self::jobs(self)?)
    }

    fn outcomes(&self, jobs: &[Vec<u32>]) -> Result<Vec<Vec<BigUint>>> {
        Ok(Self::outcomes(self, jobs, &|_| {})?)
    }

    fn advance(&mut self, outcomes: &[Vec<BigUint>]) -> Result<()> {
        Ok(Self::advance(self, outcomes)?)
    }

    fn classes(&self) -> Result<Vec<Found>> {
        Ok(erased(Self::classes(self)?))
    }
}

struct Start {
    ambient: Ambient,
    dimension: usize,
    distance: usize,
    settings: Settings,
}

impl WithField for Start {
    type Output = Box<dyn AnyClassification>;

    fn call<F: Notation>(self, syntax: Syntax<F>) -> Result<Self::Output> {
        let Self { ambient, dimension, distance, settings } = self;
        Ok(Box::new(isometry::Classification::new(
            syntax.field(),
            ambient,
            dimension,
            distance,
            &settings,
        )?))
    }
}
