//! A subject as the search for its distance takes it.

use essrank_codes::{FormSpace, LinearCode};
use essrank_field::Field;
use essrank_metric::{Distance, MetricError, SearchSettings, distance_bounds};

use crate::Subject;
use crate::error::{Attempt, Obstacle};
use crate::matrices::Matrices;
use crate::meter::Meter;
use crate::subject::Kind;

pub(crate) enum Weighed<F: Field> {
    /// Their ranks are the weights.
    Matrices(Matrices<F>),
    /// In a characteristic of at most the degree, no matrices have such ranks.
    Forms(Box<LinearCode<F>>),
}

impl<F: Field> Weighed<F> {
    pub fn of(subject: &Subject<F>, meter: Meter<'_>) -> Attempt<Self> {
        let code = match &subject.0 {
            Kind::Forms(code) if code.has_small_characteristic() => code,
            _ => return subject.unfolded(meter).map(Self::Matrices),
        };
        meter.elimination(code.dimension(), code.len())?;
        let linear =
            FormSpace::new(code.field(), code.variables(), code.degree()).and_then(|space| {
                let basis = code.words.basis();
                let forms = basis.iter_rows().map(|row| space.form(row.to_vec()));
                let forms = forms.collect::<Result<Vec<_>, _>>()?;
                LinearCode::new(space, &forms)
            });
        linear.map(|code| Self::Forms(Box::new(code))).map_err(|_| Obstacle::TooLarge)
    }

    /// The bounds on the distance, or `None` for the zero code.
    pub fn distance(&self, settings: &SearchSettings) -> Result<Option<Distance<()>>, MetricError> {
        let bounds = match self {
            Self::Matrices(code) => code.as_rank_code().distance(settings)?,
            Self::Forms(code) => distance_bounds(&**code, settings)?,
        };
        bounds.map(|bounds| bounds.try_map(|_| Ok(()))).transpose()
    }

    /// The weight of the first generator.
    pub fn first_weight(&self) -> usize {
        match self {
            Self::Matrices(code) => code.generators()[0].rank(),
            Self::Forms(code) => code.generators()[0].essential_rank(),
        }
    }
}
