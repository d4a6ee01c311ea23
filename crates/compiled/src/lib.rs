//! The algorithms of apolarity, compiled for each field type of the `essrank` crate. This crate is a
//! part of that one, and makes no promise of its own.
//!
//! Generic code is compiled where its types are named. These algorithms are long, so they are named
//! here, and compile beside `essrank` on another core.

use std::any::Any;

use essrank_field::{DynField, Field, Fp32, NumberField, Rationals};
use essrank_poly::{ApolarIdeal, OtherRanks, PolyError, SparseForm, SparseReduction};

type Result<T> = std::result::Result<T, PolyError>;

/// The methods of these names, for one field type.
#[doc(hidden)]
pub struct Apolarity<F: Field> {
    pub other_ranks_within: fn(&SparseReduction<F>, u64) -> Result<OtherRanks<F>>,
    pub apolar_ideal: fn(&SparseForm<F>, u64) -> Result<ApolarIdeal<F>>,
    pub catalecticant_rank: fn(&SparseForm<F>, usize, u64) -> Result<usize>,
}

impl<F: Field + 'static> Apolarity<F> {
    const METHODS: Self = Self {
        other_ranks_within: SparseReduction::other_ranks_within,
        apolar_ideal: SparseForm::apolar_ideal,
        catalecticant_rank: SparseForm::catalecticant_rank,
    };

    /// The copy that was compiled here. It panics for any other type than those four.
    pub fn of() -> &'static Self {
        let found = compiled().into_iter().find_map(|methods| methods.downcast_ref());
        found.expect("the type is one of those compiled")
    }
}

// If it were inlined, its caller would compile the methods again.
#[inline(never)]
fn compiled() -> [&'static dyn Any; 4] {
    [
        &Apolarity::<Fp32>::METHODS,
        &Apolarity::<Rationals>::METHODS,
        &Apolarity::<DynField>::METHODS,
        &Apolarity::<NumberField>::METHODS,
    ]
}
