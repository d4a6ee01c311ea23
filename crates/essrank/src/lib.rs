#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

// The modules form layers. Each imports only from its own layer and from those above it here.

// Plain values, and the fields.
mod choices;
mod data;
mod error;
mod fields;
mod info;
mod spans;
mod terms;
mod trials;

// Polynomials and vectors, with their field's type erased.
mod layout;
mod maps;
mod polynomial;
mod reader;
mod vector;

// Codes, with their field's type erased.
mod erased;

// What codes are built from.
mod families;
mod file;
mod members;
mod recipe;

// A code of any family, and the jobs on it.
mod classify;
mod code;
mod covering;
mod decoding;
mod derive;
mod distance;
mod equivalence;
mod extension;
mod identify;
pub mod laws;
mod rank_distance;
mod script;
mod simulate;
mod structure;
mod sweep;
mod weights;

#[doc = include_str!("../TUTORIAL.md")]
pub mod tutorial {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/sum-rank.md")]
mod manual {}

pub use choices::{DecodeSettings, MatrixKind, Side, Transform};
pub use classify::{Class, Classification};
pub use code::Code;
pub use covering::Covering;
pub use decoding::{Decoded, Decoding};
pub use distance::Distance;
pub use error::{Error, ErrorKind, line_and_column};
pub use extension::WithExtension;
pub use families::{balanced_facts, parameter_facts};
pub use identify::{Identification, IdentifySettings, KnownFamily, Member};
pub use info::{Fact, Facts, Radii};
pub use maps::{Automorphisms, Equivalence, IsometrySettings, Map};
pub use polynomial::{
    Apolar, CommonRank, Conjugates, DirectSummand, Factorisation, Polynomial, ProductRanks,
    RankInterval, RankReport, Ranks,
};
pub use rank_distance::{RANK_DISTANCE_BUDGET, RankDistance};
pub use reader::PolynomialReader;
pub use recipe::{Family, Key, KeyKind, Recipe};
pub use script::check_elements;
pub use simulate::Simulation;
pub use sweep::{Sweep, Swept, SweptClass};
pub use terms::Term;
pub use trials::{Outcomes, Seed, fresh_seed, simulate};
pub use vector::{Space, Vector};

pub use essrank_codes::ErrorShape;
pub use essrank_field::{Limit, Measure};
pub use essrank_isometry::{Ambient, Group};
pub use essrank_metric::{Census, Counts, Method, Progress, SearchSettings};
pub use essrank_notation::{Elements, Format, Limits, Setting};
pub use essrank_poly::{Action, Metric};

pub use essrank_codes as codes;
pub use essrank_field as field;
pub use essrank_gabidulin as gabidulin;
pub use essrank_isometry as isometry;
pub use essrank_linalg as linalg;
pub use essrank_metric as metric;
pub use essrank_model as model;
pub use essrank_notation as notation;
pub use essrank_poly as poly;
