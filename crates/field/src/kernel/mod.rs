//! The SIMD kernels, and the run-time choice of instruction set.
//!
//! Each kernel is written once over [`Lanes`] (the instruction set) and [`Scheme`] (how residues
//! of a given size are packed and multiplied). All of the workspace's `unsafe` is below this module.

pub(crate) mod bits;
pub(crate) mod byte_rows;
pub(crate) mod bytes;
pub(crate) mod carryless;
mod convolve;
pub(crate) mod digits;
mod dispatch;
mod lanes;
mod line;
mod long_convolve;
mod long_sum;
mod mat_mul;
mod modulus;
mod scheme;
mod shifted_sums;
pub(crate) mod small;
mod vector;
pub(crate) mod vector64;
pub(crate) mod words;

pub(crate) use convolve::Convolve;
pub use dispatch::InstructionSet;
pub(crate) use dispatch::{Kernel, ModularKernel};
use lanes::Lanes;
pub(crate) use line::Line;
use line::{LANES, Scratch};
pub(crate) use long_convolve::LongConvolve;
pub(crate) use mat_mul::{MatMul, PackRight, Right};
pub(crate) use modulus::Modulus;
use scheme::Scheme;
pub(crate) use shifted_sums::{AddWindows, OverlapAdd};
pub(crate) use vector::{AddAssign, AddProducts, AddScaled, ClearColumn, Dot};
