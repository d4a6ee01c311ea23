//! The search itself. Each step replaces a space by smaller ones, which together hold all its light words.

use essrank_field::{Alphabet, Field, seeded_rng};
use essrank_linalg::Matrix;

use super::planner::Planner;
use super::prices::{Extent, Model, Plan, Step};
use super::run::{Flow, Place, Run, Stop};
use super::space::Space;
use super::subsets::binomial;
use super::wedges::{Wedges, lengthened};
use super::{bits, max_minors, pencil, support_minors};

/// A search on bits declines once it has taken this many times its plan.
const OVERRUN_ON_BITS: f64 = 3.0;

/// It gets spaces whose words are all light. They may overlap.
pub(super) type OnLight<'a, F> = dyn Fn(&Space<F>, Place) -> Flow + Sync + 'a;

/// It gets the basis of each support that is possible.
type OnSupport<'a, F> = dyn Fn(&Matrix<F>, Place) -> Flow + Sync + 'a;

pub(super) struct Tree<'a, F: Field> {
    pub planner: &'a Planner,
    pub run: &'a Run<'a>,
    pub alphabet: &'a Alphabet<F>,
    pub on_light: &'a OnLight<'a, F>,
}

impl<F: Field> Tree<'_, F> {
    fn model(&self) -> &Model {
        &self.planner.model
    }

    fn rank(&self) -> usize {
        self.model().rank
    }

    /// Passes on every wanted word of the space that is light, or says why not.
    pub fn search(&self, space: &Space<F>, place: Place) -> Flow {
        let Space { rows, cols, dimension, independent, is_linear, .. } = *space;
        if !space.is_wanted() {
            return Ok(());
        }
        if rows.min(cols) <= self.rank() {
            return (self.on_light)(space, place);
        }
        if dimension == space.line() {
            let rank = self.run.pay(self.model().weighing(cols), || space.generator(0).rank())?;
            return if rank <= self.rank() { (self.on_light)(space, place) } else { Ok(()) };
        }
        let plans = self.planner.plans(Extent { cols, dimension, independent, is_linear });
        for (i, plan) in plans.iter().enumerate() {
            match self.run.afford(plan.own, plan.below, place) {
                Err(_) if self.run.is_lucky => continue,
                affordable => affordable?,
            }
            let is_free = self.model().method.is_none() && !self.run.is_lucky;
            let rival = plans.get(i + 1).filter(|_| is_free).map_or(f64::INFINITY, Plan::work);
            match self.take(plan, rival, space, place) {
                Err(Stop::Declined) => {}
                // Another step has other branches, so it would not fit with what other parts do here.
                Err(Stop::Open) if place.is_whole => {}
                flow => return flow,
            }
        }
        Err(Stop::Open)
    }

    /// Takes a step. A system declines if its solutions would take more work than a rival step.
    fn take(&self, plan: &Plan, rival: f64, space: &Space<F>, place: Place) -> Flow {
        let (rank, own) = (self.rank(), plan.own);
        match plan.step {
            Step::Branch => {
                self.each_point(space.independent, rank, plan.work(), place, &|point, place| {
                    let shortened = self.run.pay(own, || space.shortened(point))?;
                    shortened.map_or(Ok(()), |space| self.search(&space, place))
                })
            }
            Step::Lines => {
                self.each_point(0, space.dimension - 1, plan.work(), place, &|point, place| {
                    let spanning = own - self.model().weighing(space.cols);
                    self.search(&self.run.pay(spanning, || space.spanned_by(&[point]))?, place)
                })
            }
            Step::Pencils => {
                self.each_point(0, space.dimension - 2, plan.work(), place, &|point, place| {
                    let (first, other) =
                        (space.field.one(), [&space.field.zero()[..], point].concat());
                    self.pencil(&space.spanned_by(&[&first, &other]), own, place.whole())
                })
            }
            Step::BranchOnBits => {
                let (is_clear, work) = self
                    .run
                    .pay(own, || bits::has_no_light_word(space, rank, OVERRUN_ON_BITS * own))?;
                self.run.pay((work - own).max(0.0), || ())?;
                if is_clear { Ok(()) } else { Err(Stop::Declined) }
            }
            Step::BranchAtRoots => self.branch_at_roots(space, own, place.whole()),
            Step::MaxMinors(cols) => {
                let most = self.model().max_solutions(binomial(cols, rank));
                let solved =
                    self.run.pay(own, || max_minors::solve(&space.projected(cols), rank, most))?;
                let (seen, wedges) = solved.ok_or(Stop::Declined)?;
                self.within_supports(space, &seen, &wedges, rival, place)
            }
            Step::SupportMinors(cols) => {
                let most =
                    self.model().max_solutions(binomial(cols, rank) * space.dimension as f64);
                let seen = space.projected(cols);
                let solved = self.run.pay(own, || support_minors::solve(&seen, rank, most))?;
                self.within_solutions(space, &seen, &solved.ok_or(Stop::Declined)?, rival, place)
            }
        }
    }

    /// Goes on from the solutions of SupportMinors.
    fn within_solutions(
        &self,
        space: &Space<F>,
        seen: &Space<F>,
        solutions: &Matrix<F>,
        rival: f64,
        place: Place,
    ) -> Flow {
        if solutions.cols() == 0 {
            return Ok(());
        }
        if space.received > 0 {
            let wedges = support_minors::received_wedges(seen, solutions, self.rank());
            // Over L only wedges will do, since they keep the space linear.
            if space.is_linear || wedges.dimension() <= 2 {
                return self.within_supports(space, seen, &wedges, rival, place);
            }
        }
        self.within_products(space, &support_minors::products(seen, solutions), place.whole())
    }

    /// A branch for each vector that ends with a 1, in a place from `first` to `last`.
    fn each_point(
        &self,
        first: usize,
        last: usize,
        work: f64,
        place: Place,
        search: &(dyn Fn(&[F::Limb], Place) -> Flow + Sync),
    ) -> Flow {
        let count = self.alphabet.count_points(first..=last);
        self.run.each(count, work, place, &|index, place| {
            search(&self.alphabet.point(first, index), place)
        })?;
        if self.alphabet.is_sample() && last > 0 { Err(Stop::Open) } else { Ok(()) }
    }

    /// Goes on in a subspace that a step has found. One that is no smaller must be light.
    fn narrow(&self, space: &Space<F>, subspace: &Space<F>, place: Place) -> Flow {
        if !subspace.is_wanted() {
            Ok(())
        } else if self.run.pay(self.model().spanning(subspace.cols, subspace.dimension), || {
            subspace.is_light(self.rank())
        })? {
            (self.on_light)(subspace, place)
        } else if subspace.dimension < space.dimension {
            self.search(subspace, place.whole())
        } else {
            Err(Stop::Open)
        }
    }

    fn pencil(&self, plane: &Space<F>, work: f64, place: Place) -> Flow {
        if !plane.is_wanted() {
            return Ok(());
        }
        let drops =
            self.run.pay(work, || pencil::drops(&plane.generator(0), &plane.generator(1)))?;
        let drops = drops.ok_or(Stop::Open)?;
        if drops.rank <= self.rank() {
            return (self.on_light)(plane, place);
        }
        drops.points.iter().try_for_each(|point| self.search(&plane.spanned_by(&[point]), place))
    }

    /// In a word of rank 1, any two combinations of the columns are dependent. As maps of the word's
    /// coefficients they make a pencil, and the word is in the kernel of one of its members.
    fn branch_at_roots(&self, space: &Space<F>, work: f64, place: Place) -> Flow {
        let (field, dimension) = (&space.field, space.dimension);
        let pencil_of = |side: &Space<F>| {
            let combinations = Matrix::random_full_rank(field, 2, side.cols, &mut seeded_rng(0));
            let both = side.combined_columns(&combinations);
            let both = Matrix::from_limbs(field, 2, side.rows * dimension, both);
            let [a, b] = [0, 1]
                .map(|i| Matrix::from_limbs(field, side.rows, dimension, both.row(i).to_vec()));
            pencil::drops(&a, &b).filter(|drops| drops.rank == dimension).map(|drops| (both, drops))
        };
        let found =
            self.run.pay(work, || pencil_of(space).or_else(|| pencil_of(&space.transposed())))?;
        let Some((both, drops)) = found else { return self.narrow(space, space, place) };
        drops.points.iter().try_for_each(|point| {
            let member = both.combine_rows(point).expect("a point is a pair");
            self.narrow(space, &space.obeying(&member), place)
        })
    }

    /// Goes on with the words whose coefficients are the row of a product of rank 1.
    fn within_products(&self, space: &Space<F>, products: &Space<F>, place: Place) -> Flow {
        let with_rows_of = |products: &Space<F>| {
            let coefficients = products.support().basis();
            space.spanned_by(&coefficients.iter_rows().collect::<Vec<_>>())
        };
        let all = with_rows_of(products);
        if all.dimension < space.dimension {
            return self.narrow(space, &all, place);
        }
        // Another system would only give products again.
        let planner = self.planner.nested(1, products.rows, products.dimension, false);
        let on_light = |light: &Space<F>, place| {
            let coefficients = light.messages().transpose();
            let rank_one = products.spanned_by(&coefficients.iter_rows().collect::<Vec<_>>());
            self.narrow(space, &with_rows_of(&rank_one), place)
        };
        Tree { planner: &planner, on_light: &on_light, ..*self }.search(products, place)
    }

    /// Goes on with the words that have, as `seen` shows them, a support among some wedges.
    fn within_supports(
        &self,
        space: &Space<F>,
        seen: &Space<F>,
        wedges: &Wedges<F>,
        rival: f64,
        place: Place,
    ) -> Flow {
        if self.planner.on_wedges(wedges.cols, wedges.dimension(), 0).1 > rival {
            return Err(Stop::Declined);
        }
        let conditions = (seen.rows * (seen.cols - self.rank())) as f64;
        let work = 3.0 * self.model().costs.elimination(conditions, space.dimension as f64);
        self.each_support(wedges, place, &|support, place| {
            let outside = support.row_space().orthogonal_basis();
            let inside = self.run.pay(work, || space.obeying(&seen.combined_columns(&outside)))?;
            self.narrow(space, &inside, place)
        })
    }

    fn each_support(
        &self,
        wedges: &Wedges<F>,
        place: Place,
        on_support: &OnSupport<'_, F>,
    ) -> Flow {
        let (model, cols, dimension) = (self.model(), wedges.cols, wedges.dimension());
        let test = |coefficients: &[F::Limb], place| {
            let support =
                self.run.pay(model.testing_wedge(cols), || wedges.support(coefficients))?;
            support.map_or(Ok(()), |support| on_support(&support, place))
        };
        match dimension {
            0 => return Ok(()),
            1 => return test(&self.alphabet.element(1), place),
            _ => {}
        }
        let (is_by_branching, work) = self.planner.on_wedges(cols, dimension, wedges.independent);
        self.run.afford(0.0, work, place)?;
        if is_by_branching {
            let cutting = model.cutting_wedges(cols, dimension as f64);
            return self.each_point(
                wedges.independent,
                self.rank(),
                work,
                place,
                &|point, place| {
                    let Some(left) = self.run.pay(cutting, || wedges.shortened(point))? else {
                        return Ok(());
                    };
                    self.each_support(&left, place, &|support, place| {
                        on_support(&lengthened(support, point), place)
                    })
                },
            );
        }
        let on_light = |light: &Space<F>, place: Place| {
            let work = model.lines(light.dimension) * model.testing_wedge(cols);
            self.run.afford(0.0, work, place.whole())?;
            self.each_point(0, light.dimension - 1, work, place.whole(), &|point, place| {
                test(light.spanned_by(&[point]).messages().limbs(), place)
            })
        };
        let contractions = wedges.contractions();
        let planner = self.planner.nested(self.rank(), contractions.rows, dimension, true);
        Tree { planner: &planner, on_light: &on_light, ..*self }.search(&contractions, place)
    }
}
