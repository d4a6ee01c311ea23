use std::borrow::Borrow;
use std::ops::{Deref, DerefMut};

use smallvec::SmallVec;

/// One owned field element: the [`width`](crate::Field::width) limbs that store it.
///
/// It dereferences to a slice, so it goes wherever a piece of a flat buffer does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element<W>(SmallVec<[W; 2]>);

impl<W: Clone + Default> Element<W> {
    #[inline]
    pub(crate) fn zeroed(width: usize) -> Self {
        Self(SmallVec::from_elem(W::default(), width))
    }

    #[inline]
    pub(crate) fn single(limb: W) -> Self {
        Self(SmallVec::from_buf_and_len([limb, W::default()], 1))
    }
}

impl<W: Clone> From<&[W]> for Element<W> {
    #[inline]
    fn from(limbs: &[W]) -> Self {
        match limbs {
            [_] | [_, _] => Self(limbs.into()),
            _ => Self(SmallVec::from_vec(limbs.to_vec())),
        }
    }
}

impl<W> Deref for Element<W> {
    type Target = [W];

    #[inline]
    fn deref(&self) -> &[W] {
        &self.0
    }
}

impl<W> DerefMut for Element<W> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [W] {
        &mut self.0
    }
}

impl<W> Borrow<[W]> for Element<W> {
    fn borrow(&self) -> &[W] {
        self
    }
}

/// Puts elements or vectors end to end. It is far less to compile than `flat_map` and `collect`.
pub trait EndToEnd<W> {
    /// The one vector of all the parts, in order.
    fn end_to_end(self) -> Vec<W>;
}

impl<W: Clone, I: Iterator<Item: Deref<Target = [W]>>> EndToEnd<W> for I {
    fn end_to_end(self) -> Vec<W> {
        let mut vector = Vec::new();
        for part in self {
            vector.extend_from_slice(&part);
        }
        vector
    }
}
