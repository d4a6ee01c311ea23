//! The distance of any code, or bounds on it.

use essrank_metric::{Method, SearchSettings};

use crate::error::Result;
use crate::identify::Catalogue;
use crate::{Code, Vector};

/// What is proved about the minimum distance of a code.
pub type Distance = essrank_metric::Distance<Vector>;

impl Code {
    /// The exact distance, or `None` for the zero code. It fails if the default budget does not decide it.
    pub fn distance(&self) -> Result<Option<Distance>> {
        match self.distance_bounds(&SearchSettings::default())? {
            Some(Distance { obstacle: Some(obstacle), .. }) => Err(obstacle.into()),
            exact => Ok(exact),
        }
    }

    /// As much as a search with these settings proves about the distance, or `None` for the zero code. It
    /// fails if the settings do not suit the code, and past the memory limit.
    ///
    /// ```
    /// use essrank::{Code, Recipe, SearchSettings};
    ///
    /// let code = Code::new(Recipe::essential("GF(32003)", 6, 3, 3))?;
    /// let mut settings = SearchSettings::default();
    /// settings.budget = Some(1000);
    /// let bounds = code.distance_bounds(&settings)?.expect("the code is not zero");
    /// assert_eq!((bounds.least, bounds.rank), (3, 5));
    /// assert!(bounds.obstacle.is_some());
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn distance_bounds(&self, settings: &SearchSettings) -> Result<Option<Distance>> {
        self.erased()?.distance(&self.with_catalogue(settings))
    }

    /// The same settings, with the known families as their recogniser unless they have one.
    pub(crate) fn with_catalogue(&self, settings: &SearchSettings) -> SearchSettings {
        let (mut settings, code) = (settings.clone(), self.clone());
        settings.recogniser.get_or_insert_with(|| Catalogue::of(move || Ok(code.clone())));
        settings
    }

    /// Whether the code is MRD, or with [`blocks`](Self::blocks) MSRD, if it has this distance. It is `None` for forms, which have bounds of their
    /// own, and it fails for a code too large for memory.
    pub fn is_mrd_at(&self, distance: usize) -> Result<Option<bool>> {
        Ok(self.erased()?.meets_singleton_bound(distance))
    }

    /// Into how many parts the search for a codeword of a rank is worth dividing, and by which method; or with
    /// `is_decoding`, the search for an error. It fails if all of them together would pass the budget.
    pub fn useful_parts(
        &self,
        settings: &SearchSettings,
        rank: usize,
        is_decoding: bool,
    ) -> Result<(u64, Method)> {
        self.erased()?.useful_parts(settings, rank, is_decoding)
    }
}
