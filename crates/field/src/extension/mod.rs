//! Cyclic extensions: the trait, the generic quotient F[t]/(modulus), and the choice of a modulus.

mod constructors;
mod conway;
mod cyclic;
mod irreducible;
mod periods;
mod products;
mod quotient;
mod reduction;
mod restriction;
mod search;
mod sparse;

pub use conway::conway_polynomial;
pub use cyclic::{BaseLimb, CyclicExtension};
pub(crate) use cyclic::{check_sigma, inverse_by_norm, reduce_power};
pub use irreducible::is_irreducible;
pub(crate) use irreducible::{check_monic, ring_is_field};
pub use quotient::Extension;
pub use search::sparse_modulus;

/// The largest degree of an extension.
pub const MAX_DEGREE: usize = 4096;

/// Up to this degree an element fits in a few registers, and the plainest methods are the quickest.
pub(crate) const MAX_SMALL_DEGREE: usize = 64;
