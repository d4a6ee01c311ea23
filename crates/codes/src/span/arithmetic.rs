//! The way of storing L that the decoder works in. Its work stays in L, so a passage there and back pays.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use essrank_field::{BinaryField, CyclicExtension, DynField, Extension, Field, Fp32};
use essrank_linalg::{FlatTower, MooreTransform};

use super::{SpanDecoder, Syndrome, Task};
use crate::CodeError;
use crate::space::Found;

/// Past this degree over the prime field, flattening a tower takes longer than many decodings.
const LARGEST_FLAT: usize = 1024;

/// An extension of F, with its type hidden.
pub(crate) trait Arithmetic<F: Field>: Debug + Send + Sync {
    fn decode(&self, task: &Task<'_, F>) -> Result<Found<F>, CodeError>;
}

impl<L: CyclicExtension> Arithmetic<L::Base> for MooreTransform<L> {
    fn decode(&self, task: &Task<'_, L::Base>) -> Result<Found<L::Base>, CodeError> {
        let (field, layout) = (self.field(), task.layout);
        let syndrome = Syndrome { field, layout, values: &field.with_coordinates(task.values) };
        let decoder = SpanDecoder { task, transform: self, syndrome };
        match &task.options.erasures {
            Some(variables) => decoder.decode_erasures(variables),
            None => decoder.decode(),
        }
    }
}

/// Packed bits over GF(2), one extension of the prime field in place of a tower, or else the field as it is.
pub(crate) fn quickest_arithmetic<F: Field>(field: &Extension<F>) -> Arc<dyn Arithmetic<F>> {
    let any: &dyn Any = field;
    let packed = |field: &Extension<Fp32>| {
        let packed = (field.base().p() == 2).then(|| BinaryField::new(field.modulus()))?.ok()?;
        let packed = packed.with_instruction_set(field.base().instruction_set());
        let image = packed.with_coordinates(&field.conjugate(1, &field.generator()));
        hidden(&packed.with_sigma(&image).ok()?)
    };
    let flat = |tower: &Extension<DynField>| match tower.characteristic() {
        _ if tower.base().width() == 1 || tower.width() > LARGEST_FLAT => None,
        p if p == 2u8.into() => hidden(&FlatTower::binary(tower).ok()?),
        _ => hidden(&FlatTower::new(tower).ok()?),
    };
    let other = any.downcast_ref().and_then(packed).or_else(|| any.downcast_ref().and_then(flat));
    other.unwrap_or_else(|| Arc::new(MooreTransform::new(field)))
}

/// It is `None` unless F is the base field of L.
fn hidden<L: CyclicExtension, F: Field>(field: &L) -> Option<Arc<dyn Arithmetic<F>>> {
    let arithmetic: Arc<dyn Arithmetic<L::Base>> = Arc::new(MooreTransform::new(field));
    (&arithmetic as &dyn Any).downcast_ref().cloned()
}
