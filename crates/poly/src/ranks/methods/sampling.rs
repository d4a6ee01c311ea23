//! Binary forms, plane cubics and plane quartics with many shortest decompositions.
//!
//! Some powers are taken away, until n − 1 random apolar forms of the rest meet in the right number of points.
//! Those give a decomposition over the closure at once. Over a large finite field, a few tries in a hundred
//! have all the points in the field.

use essrank_field::{EndToEnd, Field, Rng, seeded_rng, univariate};
use essrank_linalg::Matrix;

use crate::PolyError;

use crate::piece::Piece;
use crate::ranks::moments::Moments;
use crate::ranks::pencil::Pencil;
use crate::ranks::search::{Method, Search};
use crate::small::{random_element, random_vector};

const METHOD: &str = "the sampling of decompositions";
/// The tries for each length over a finite field, and over an infinite one.
const TRIES: u32 = 600;
const FEW_TRIES: u32 = 12;

type Points<F> = Vec<Vec<<F as Field>::Limb>>;

pub(super) struct Sampling;

impl<F: Field> Method<F> for Sampling {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        let is_binary = search.form.variables() == 2 && search.form.degree() > 2;
        match is_binary {
            true => search.ranks.wants_conjugates(),
            false => {
                (search.has_size(3, 3) || search.has_size(3, 4))
                    && !search.ranks.waring_rank.is_settled()
            }
        }
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        sample(search);
        Ok(())
    }
}

fn sample<F: Field>(search: &mut Search<'_, F>) -> Option<()> {
    let (n, least) = (search.form.variables(), search.ranks.waring_rank_over_closure.lower);
    let (moments, rng) = (Moments::of(&*search.dense()?), &mut seeded_rng(0));
    let is_finite = search.form.field().order().is_some();
    for len in least..=if n == 2 { least } else { least.max(4) + 2 } {
        for height in 1..=if is_finite && n > 2 { TRIES } else { FEW_TRIES } {
            let wants_points = n > 2
                && len >= search.ranks.waring_rank.lower
                && search.ranks.waring_rank.wants(&len.into());
            let wants_conjugates = len == least && search.ranks.wants_conjugates();
            if !wants_points && !wants_conjugates {
                break;
            }
            let size = (2 * len).min(moments.monomials.count(search.form.degree())) as f64;
            search.pay(METHOD, 1e5 + 10.0 * search.costs.system(size, size))?;
            let Some((mut points, pencil)) = draw(search, &moments, len, height.div_ceil(2), rng)
            else {
                continue;
            };
            if wants_conjugates {
                search.offer_conjugates(&pencil, &points, rng);
            }
            if let Some(more) = pencil.points(rng) {
                points.extend(more);
                search.offer_points(METHOD, &points)?;
            }
        }
    }
    Some(())
}

/// Some points whose powers were taken away, and a scheme of the remaining length that is apolar to the rest.
fn draw<F: Field>(
    search: &mut Search<'_, F>,
    moments: &Moments<F>,
    len: usize,
    height: u32,
    rng: &mut dyn Rng,
) -> Option<(Points<F>, Pencil<F>)> {
    let (field, n) = (search.form.field(), search.form.variables());
    let (degree, taken) = if n == 2 { (len, 0) } else { (2, len.checked_sub(4)?) };
    let (mut rest, mut points) = (moments.clone(), Vec::new());
    for left in (1..=taken).rev() {
        // Each of a quartic's last powers must leave one more conic, unless there are enough.
        let conics = rest.apolar(2);
        let must_peel = search.form.degree() == 4 && conics.rows() + left == 2;
        let point = match must_peel && conics.rows() == 1 {
            true => point_on(conics.row(0), &rest, field, height, rng)?,
            false => random_vector(field, n, height, rng),
        };
        rest = if must_peel {
            rest.peeled(&point)?
        } else {
            rest.less(&random_element(field, height, rng), &point)
        };
        points.push(point);
    }
    let apolar = Some(degree)
        .filter(|&degree| degree <= search.form.degree())
        .map(|degree| rest.apolar(degree))?;
    let entries = random_vector(field, (n - 1) * apolar.rows(), height, rng);
    let choice = Matrix::from_limbs(field, n - 1, apolar.rows(), entries);
    let equations =
        Some((&choice * &apolar).row_space()).filter(|span| span.dimension() == n - 1)?;
    let piece = Piece::of_equations(&equations, &moments.monomials, degree);
    let (piece, _) = piece.stabilised(n, 1, search.meter(METHOD))?;
    let pencil = Pencil::of(&piece, n);
    // These points are general, so nothing cancels.
    search.pay(METHOD, 4.0 * pencil.cost(pencil.size().pow(2) as f64))?;
    pencil.is_reduced(rng).then_some((points, pencil))
}

/// Where a random line meets a conic, if that is over the field.
fn point_on<F: Field>(
    conic: &[F::Limb],
    moments: &Moments<F>,
    field: &F,
    height: u32,
    rng: &mut dyn Rng,
) -> Option<Vec<F::Limb>> {
    let [a, b] = [(); 2].map(|()| random_vector(field, 3, height, rng));
    let value = |point: &[F::Limb]| field.dot(conic, &moments.at(point, 2));
    let mixed = field.sub(&value(&field.add(&a, &b)), &field.add(&value(&a), &value(&b)));
    let root =
        univariate::roots(field, &[value(&a), mixed, value(&b)].into_iter().end_to_end())?.pop()?;
    Some(field.add(&a, &field.scaled(&root, &b)).to_vec())
}
