//! Rows of bytes against the field's own arithmetic, on every instruction set.

use essrank_field::byte_rows::{ByteRow, ByteRows, SparseMatrix};
use essrank_field::*;
use itertools::iproduct;

fn field(p: u32, k: usize) -> DynField {
    DynField::new(Extension::of_degree(Fp32::new(p).unwrap(), k).unwrap())
}

#[test]
fn rows_of_bytes_agree_with_the_field() {
    let sizes = [(2, 1), (2, 3), (2, 8), (3, 1), (5, 1), (7, 1), (11, 1), (13, 1)];
    for ((p, k), level, is_extreme) in iproduct!(sizes, InstructionSet::available(), [false, true])
    {
        let (f, rng) = (&field(p, k), &mut seeded_rng(1));
        let rows = ByteRows::of(f).unwrap().with_instruction_set(level);
        let alphabet = ByteRows::alphabet(f);
        let elements = |x: &[ByteRow]| ByteRows::elements(f, &alphabet, ByteRow::flat(x));
        let mut draw = |count: usize| {
            let mut drawn = vec![ByteRow([p as u8 - 1; 64]); count];
            if !is_extreme {
                ByteRow::flat_mut(&mut drawn)
                    .copy_from_slice(&rows.bytes(f, &f.random(rng, 64 * count)));
            }
            drawn
        };
        // Five tiles are a group and one more, and each sum has many terms.
        let (tiles, mut out) = (draw(5 * 70), draw(5 * 3));
        let entries =
            if is_extreme { vec![1; 3 * 70] } else { ByteRow::flat(&draw(4))[..3 * 70].to_vec() };
        rows.apply(&mut out, &SparseMatrix::of_dense(&entries, 70), &tiles);
        let matrix = ByteRows::elements(f, &alphabet, &entries);
        for (image, tile) in out.chunks(3).zip(tiles.chunks(70)) {
            assert_eq!(elements(image), f.mat_mul(Shape::new(3, 70, 64), &matrix, &elements(tile)));
        }

        let (factor, mut expected) = (alphabet.len() / k - 1, elements(&out));
        rows.add_scaled(&mut out, factor as u8, &tiles);
        f.add_scaled(&mut expected, f.at(&alphabet, factor), &elements(&tiles[..15]));
        assert_eq!(elements(&out), expected);
        let [a, b, c] = [0, 1, 2].map(|i| tiles[0].0[i]);
        let [x, y, z] = [a, b, c].map(|byte| f.at(&alphabet, byte.into()));
        assert_eq!([rows.add_product(a, b, c)], *rows.bytes(f, &f.add(x, &f.mul(y, z))));

        let (mut tile, mut sums) = (tiles[..70].to_vec(), draw(3));
        let (mut with_windows, mut with_diagonals) = (elements(&tile), elements(&sums));
        for (i, row) in with_windows.chunks_mut(64 * k).enumerate() {
            f.add_assign(&mut with_diagonals[i * k..][..64 * k], row);
            f.add_assign(row, &elements(&sums)[i * k..][..64 * k]);
        }
        rows.add_windows(&mut tile, ByteRow::flat(&sums));
        rows.add_diagonals(&mut sums, &tiles[..70]);
        assert_eq!((elements(&tile), elements(&sums)), (with_windows, with_diagonals));
    }
    assert!([(17, 1), (3, 2), (2, 9)].iter().all(|&(p, k)| ByteRows::of(&field(p, k)).is_none()));
}
