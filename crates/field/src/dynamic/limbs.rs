//! Sees 32-bit limbs as a field's own, with a copy only if they are not aligned for that.

use std::borrow::Cow;

use bytemuck::{Pod, cast_slice, cast_slice_mut, try_cast_slice, try_cast_slice_mut};

use crate::Element;

/// The limbs that a field inside a [`DynField`](super::DynField) may have: `u32` or `u64`.
pub trait DynLimb: Pod + sealed::Sealed {}

impl DynLimb for u32 {}
impl DynLimb for u64 {}

mod sealed {
    pub trait Sealed {}

    impl Sealed for u32 {}
    impl Sealed for u64 {}
}

#[cold]
fn aligned_copy<W: DynLimb>(limbs: &[u32]) -> Vec<W> {
    let mut copy = vec![W::zeroed(); size_of_val(limbs) / size_of::<W>()];
    cast_slice_mut(&mut copy).copy_from_slice(limbs);
    copy
}

#[inline]
pub(super) fn view<W: DynLimb>(limbs: &[u32]) -> Cow<'_, [W]> {
    try_cast_slice(limbs).map_or_else(|_| Cow::Owned(aligned_copy(limbs)), Cow::Borrowed)
}

#[inline]
pub(super) fn update<W: DynLimb>(limbs: &mut [u32], change: impl FnOnce(&mut [W])) {
    let mut copy = None;
    change(match try_cast_slice_mut(limbs) {
        Ok(aligned) => aligned,
        Err(_) => copy.insert(aligned_copy(limbs)),
    });
    if let Some(copy) = copy {
        limbs.copy_from_slice(cast_slice(&copy));
    }
}

#[inline]
pub(super) fn erased<W: DynLimb>(element: &[W]) -> Element<u32> {
    cast_slice(element).into()
}
