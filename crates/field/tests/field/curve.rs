//! A field of ark-ff's, defined here since a curve's own crate brings its whole group law along.

// The derived code asks for a feature of ark-ff's.
#![allow(unexpected_cfgs)]

use ark_ff::{Fp256, MontBackend, MontConfig};
use essrank_field::ArkField;

#[derive(MontConfig)]
#[modulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
#[generator = "7"]
pub struct Config;

/// The scalar field of BLS12-381.
pub type Scalars = ArkField<Fp256<MontBackend<Config, 4>>>;
