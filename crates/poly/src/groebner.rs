//! Whether some sparse forms have a common zero besides the origin, by Buchberger's algorithm.
//!
//! They have none just if a power of each variable leads a member of their ideal.

use essrank_field::Field;
use essrank_linalg::budget::Costs;
use itertools::Itertools;

use crate::SparsePolynomial;
use crate::meter::Meter;
use crate::packed::{Key, Merge, Order, Packed, Packing, quotient};
use crate::polynomial::degree_of;

/// Two members of the basis, whose leading terms are yet to be cancelled.
struct Pair {
    degree: usize,
    multiple: Key,
    members: [usize; 2],
}

struct Basis<W> {
    packing: Packing,
    /// They are monic.
    members: Vec<Packed<W>>,
    /// The next one is last.
    pairs: Vec<Pair>,
}

/// There is at least one form. If they have no common zero, their ideal must hold all forms of the degree `last`. It is
/// `None` if a payment is refused.
pub(crate) fn have_no_common_zero<F: Field>(
    forms: &[SparsePolynomial<F>],
    last: usize,
    meter: Meter<'_>,
) -> Option<bool> {
    let (field, n) = (forms[0].field(), forms[0].variables());
    let packing = Packing::new(n, last, Order::Reverse);
    let mut basis = Basis { packing, members: Vec::new(), pairs: Vec::new() };
    let mut pending = forms.iter().sorted_by_key(|form| form.degree()).rev().collect_vec();
    let mut has_a_power = vec![false; n];
    while has_a_power.contains(&false) {
        let (form, mut sum) = (pending.pop().map(|form| packing.pack(form)), Merge::new(field));
        if let Some(form) = &form {
            sum.add((packing.key(&[]), &field.one()), form, 0);
        } else {
            let Some(pair) = basis.pairs.pop().filter(|pair| pair.degree <= last) else {
                return Some(false);
            };
            for (member, sign) in pair.members.map(|i| &basis.members[i]).into_iter().zip([1, -1]) {
                sum.add(
                    (quotient(&pair.multiple, &member.keys[0]), &field.integer(sign)),
                    member,
                    1,
                );
            }
        }
        let costs = basis.members.last().map_or(meter.costs, |member| {
            Costs::of_elements(field, &mut field.elements(&member.coefficients))
        });
        let mut member = sum.remainder(&basis.members, &packing, Meter { costs, ..meter })?;
        let Some(lead) = member.keys.first() else { continue };
        if let [(variable, _)] = packing.powers(lead)[..] {
            has_a_power[variable as usize] = true;
        }
        member.coefficients =
            field.scaled(&field.inverse(field.at(&member.coefficients, 0))?, &member.coefficients);
        basis.insert(member, meter)?;
    }
    Some(true)
}

impl<W: Clone> Basis<W> {
    /// Gebauer and Möller's criteria leave out the pairs that others imply.
    fn insert(&mut self, member: Packed<W>, meter: Meter<'_>) -> Option<()> {
        let (packing, lead, new) = (self.packing, &member.keys[0], self.members.len());
        packing.pay(4 * new + self.pairs.len(), meter.modulo_a_prime())?;
        let multiples =
            self.members.iter().map(|old| packing.least_multiple(&old.keys[0], lead)).collect_vec();
        self.pairs.retain(|pair| {
            !packing.divides(lead, &pair.multiple)
                || pair.members.iter().any(|&i| multiples[i] == pair.multiple)
        });
        let is_coprime =
            |pair: &Pair| quotient(&pair.multiple, lead) == self.members[pair.members[0]].keys[0];
        let pair = |(old, multiple)| Pair {
            degree: degree_of(&packing.powers(&multiple)),
            multiple,
            members: [old, new],
        };
        let mut least: Vec<Pair> = Vec::new();
        for pair in multiples
            .into_iter()
            .enumerate()
            .map(pair)
            .sorted_by_key(|pair| (pair.degree, !is_coprime(pair)))
        {
            if !least.iter().any(|kept| packing.divides(&kept.multiple, &pair.multiple)) {
                least.push(pair);
            }
        }
        self.pairs.extend(least.into_iter().filter(|pair| !is_coprime(pair)));
        self.pairs.sort_by(|a, b| (b.degree, &b.multiple).cmp(&(a.degree, &a.multiple)));
        self.members.push(member);
        Some(())
    }
}
