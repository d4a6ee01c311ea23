//! Whether a code is in a known family of MRD codes.

mod catalogue;
mod search;
mod shapes;

use std::sync::Arc;

use essrank_field::Field;
use essrank_isometry::{DEFAULT_BUDGET, IsometryError, Obstacle};
use essrank_linalg::Matrix;
use essrank_linalg::budget::{Budget, OverBudget};
use essrank_metric::{Recogniser, SearchSettings};
use itertools::Itertools;

pub use self::catalogue::KnownFamily;
use self::catalogue::Sizes;
use self::search::{Match, Search};
use crate::data::entries;
use crate::erased::WordShape;
use crate::error::{Error, Result};
use crate::fields::finite_syntax;
use crate::{Code, Equivalence, Facts, IsometrySettings, Map};

/// The work of a first look for a word that is too light.
const GLANCE: f64 = 2e8;

/// How long to look. Start from [`Default`] and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct IdentifySettings {
    /// The work that is allowed, if not that of one comparison.
    pub budget: Option<u64>,
    /// With `(i, n)`, only part i, from 0, out of n of the families' members is compared.
    pub part: Option<(u64, u64)>,
}

/// What is proved about a code and the known families. It is in none if it has no member and nothing is undecided.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Identification {
    /// A member of the first family that it was found in.
    pub member: Option<Member>,
    /// Without one, the families that were not ruled out.
    pub undecided: Vec<&'static str>,
    /// Why the first of those was not.
    pub obstacle: Option<Error>,
    /// Whether it is MRD, if that was found on the way.
    pub is_mrd: Option<bool>,
}

/// A code of a known family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Member {
    /// That family.
    pub family: &'static KnownFamily,
    /// The member's parameters in it. An element is written in the root t of the `modulus` among the `keys`.
    pub parameters: Facts,
    /// The keys of the family `linearized` that give it, or else its dual.
    pub keys: Vec<(&'static str, String)>,
    /// Whether it is that dual.
    pub is_dual: bool,
    /// The member.
    pub code: Code,
    /// This takes the code that was identified to the member. It has been checked.
    pub map: Map,
}

fn over_budget(refusal: OverBudget) -> Error {
    IsometryError::from(Obstacle::from(refusal)).into()
}

impl Code {
    /// Looks for the code among the [known families](KnownFamily::all), up to the full group of isometries. It tells
    /// `progress` the family, and how many members it has met. It fails unless the code is a linear one of vectors or
    /// matrices over a finite field.
    ///
    /// ```
    /// use essrank::{Code, Recipe};
    ///
    /// let code = Code::new(Recipe::linearized("GF(5)", 5, "x, x^q + 2*x^(q^4)"))?;
    /// let found = code.identify(&Default::default(), &|_, _| {})?;
    /// assert_eq!(found.member.map(|member| member.family.name), Some("twisted"));
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn identify(
        &self,
        settings: &IdentifySettings,
        progress: &dyn Fn(&str, u64),
    ) -> Result<Identification> {
        self.check_rank_metric()?;
        let (limit, part) =
            (settings.budget.unwrap_or(DEFAULT_BUDGET), settings.part.unwrap_or((0, 1)));
        if part.0 >= part.1 {
            return Err(Error::bad_input("there is no such part"));
        }
        let (sizes, budget) = (self.sizes_of_mrd_code()?, &Budget::new(limit));
        let is_mrd = sizes
            .as_ref()
            .map_or(Ok(Some(false)), |_| self.is_mrd_within(GLANCE.min(budget.left() / 10.0)))?;
        let mut found =
            Identification { member: None, undecided: Vec::new(), obstacle: None, is_mrd };
        let Some(sizes) = sizes.filter(|_| is_mrd != Some(false)) else { return Ok(found) };
        let families = KnownFamily::all().iter().filter(|family| family.fits(&sizes).is_some());
        let shape = self.matrices()?.shape();
        if shape[0] != shape[1] {
            return self.identify_punctured(families.collect(), found, limit);
        }
        let search = self.search(part, budget);
        for family in families {
            let outcome = search.as_ref().map_err(Clone::clone).and_then(|search| {
                let Some(matched) = search.in_family(family, &|met| progress(family.name, met))?
                else {
                    return Ok(None);
                };
                self.member(family, matched, &mut found.is_mrd, budget)
            });
            match outcome {
                Ok(None) if found.is_mrd != Some(false) => {}
                Ok(member) => {
                    return Ok(Identification {
                        member,
                        undecided: Vec::new(),
                        obstacle: None,
                        ..found
                    });
                }
                Err(cause) => {
                    found.undecided.push(family.name);
                    found.obstacle.get_or_insert(cause);
                }
            }
        }
        Ok(found)
    }

    /// It is `None` unless its size is that of an MRD code.
    fn sizes_of_mrd_code(&self) -> Result<Option<Sizes>> {
        let base = finite_syntax(&self.field().parse()?, "identifying a code")?;
        let degree = match self.space()?.shape {
            WordShape::Vectors { .. } => self.words()?.shape()[1],
            WordShape::Matrices { .. } => 1,
            _ => {
                return Err(Error::bad_input(
                    "the known families are linear codes of vectors or of matrices",
                ));
            }
        };
        let m = self.matrices()?.shape().iter().copied().max().unwrap_or(0);
        let dimension = self.messages()?.shape()[0] * degree;
        let sizes = Sizes { q: base.field().order().expect("it is finite"), m, k: dimension / m };
        Ok((dimension > 0 && dimension.is_multiple_of(m)).then_some(sizes))
    }

    fn is_mrd_within(&self, work: f64) -> Result<Option<bool>> {
        let mut settings = SearchSettings::default();
        (settings.budget, settings.asks_only_if_mrd) = (Some(work as u64), true);
        let found = self.erased()?.distance(&settings)?.expect("the code is not zero");
        let may_be = self.is_mrd_at(found.rank)? == Some(true);
        Ok(if may_be { found.is_exact().then_some(true) } else { Some(false) })
    }

    fn search<'a>(&self, part: (u64, u64), budget: &'a Budget) -> Result<Search<'a>> {
        let (base, m) = (finite_syntax(&self.field().parse()?, "it")?, self.matrices()?.shape()[0]);
        let settings =
            IsometrySettings { budget: Some(budget.left() as u64), ..Default::default() };
        self.refusal(&settings)?.map_or(Ok(()), Err)?;
        let words = self.erased()?.matrices()?;
        let matrix = |word| Matrix::from_limbs(base.field(), m, m, entries(word).to_vec());
        Search::new((self.field(), &base), &words.iter().map(matrix).collect_vec(), part, budget)
    }

    /// The member that was matched, unless only MRD codes belong to its family and this is not one.
    fn member(
        &self,
        family: &'static KnownFamily,
        matched: Match,
        is_mrd: &mut Option<bool>,
        budget: &Budget,
    ) -> Result<Option<Member>> {
        let Match { parameters, keys, recipe, is_dual } = matched;
        let code = Self::new(recipe)?;
        if family.needs_a_search() && is_mrd.is_none() {
            let refusal = over_budget(OverBudget { limit: budget.limit() });
            *is_mrd = Some(code.is_mrd_within(budget.left())?.ok_or(refusal)?);
        }
        if !*is_mrd.get_or_insert(true) {
            return Ok(None);
        }
        let code = if is_dual { code.dual()? } else { code };
        let map = self.map_to(&code, budget.limit())?;
        Ok(Some(Member { family, parameters, keys, is_dual, code, map }))
    }

    fn map_to(&self, member: &Self, budget: u64) -> Result<Map> {
        let settings = IsometrySettings { budget: Some(budget), ..Default::default() };
        match self.equivalence(member, &settings)? {
            Equivalence::Yes(map) => Ok(map),
            Equivalence::Undecided(cause) => Err(cause),
            Equivalence::No(proof) => unreachable!("the member was matched, against {proof}"),
        }
    }

    /// Among matrices that are not square, only Gabidulin codes are looked for.
    fn identify_punctured(
        &self,
        families: Vec<&'static KnownFamily>,
        found: Identification,
        budget: u64,
    ) -> Result<Identification> {
        let shape = self.matrices()?.shape();
        let is_wide = shape[0] < shape[1];
        let upright = if is_wide { self.transpose()? } else { self.as_matrices(None)? };
        let is_linear = upright.erased()?.linearised()?.is_some();
        let gabidulin =
            is_linear.then(|| upright.as_vectors()?.as_gabidulin()).transpose()?.flatten();
        let Some(code) = gabidulin else {
            let undecided = families[1..].iter().map(|family| family.name).collect();
            let cause =
                "the matrices are not square, and only Gabidulin codes are known when punctured";
            return Ok(Identification {
                undecided,
                obstacle: Some(Error::bad_input(cause)),
                ..found
            });
        };
        let parameters = code.info().into_iter().filter(|(key, _)| *key == "k").collect();
        let code = if is_wide { code.transpose()? } else { code };
        let (map, keys) = (self.map_to(&code, budget)?, Vec::new());
        let member = Member { family: families[0], parameters, keys, is_dual: false, code, map };
        Ok(Identification { member: Some(member), is_mrd: Some(true), ..found })
    }
}

/// The known families whose members are MRD with no search, for a code that is made when it is needed.
pub(crate) struct Catalogue(Box<dyn Fn() -> Result<Code> + Send + Sync>);

impl Catalogue {
    pub fn of(code: impl Fn() -> Result<Code> + Send + Sync + 'static) -> Arc<dyn Recogniser> {
        Arc::new(Self(Box::new(code)))
    }
}

impl Recogniser for Catalogue {
    fn proves_mrd(&self, budget: &Budget) -> bool {
        let is_known = || {
            let code = self.0().ok().filter(|code| code.blocks().is_none())?;
            code.sizes_of_mrd_code()
                .ok()?
                .filter(|_| code.matrices().is_ok_and(|all| all.shape().iter().all_equal()))?;
            let search = code.search((0, 1), budget).ok()?;
            let mut proved = KnownFamily::all().iter().filter(|family| !family.needs_a_search());
            proved.find_map(|family| search.in_family(family, &|_| {}).ok()?)
        };
        is_known().is_some()
    }
}

impl std::fmt::Debug for Catalogue {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Catalogue").finish_non_exhaustive()
    }
}
