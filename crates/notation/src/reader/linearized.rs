//! Lists of linearized polynomials.

use std::ops::Range;

use essrank_field::{CyclicExtension, Field};

use super::Reader;
use crate::error::Result;
use crate::expression::Frobenius;
use crate::text::list::entries;
use crate::{LinearizedTerm, Notation, Syntax, Variables, is_blank};

type Terms<L> = Vec<LinearizedTerm<<L as Field>::Limb>>;

impl Reader {
    /// Reads any number of linearized polynomials in x, whose terms may each have one of the `unknowns`.
    ///
    /// The conjugate σⁱ(x) is written `x^(q^i)` or `x^[i]`, or over a finite field with the number qⁱ.
    pub fn linearized<L: CyclicExtension + Notation>(
        &mut self,
        syntax: &Syntax<L>,
        text: &str,
        unknowns: &[String],
    ) -> Result<Vec<Terms<L>>> {
        let variables =
            Variables::parse(&[&["x".to_owned()], unknowns, &["q".to_owned()]].concat().join(","))?;
        syntax.check_variables(&variables)?;
        let (order, tower) = (syntax.field.base().order(), syntax.field.tower());
        let frobenius = Frobenius {
            order: order.as_ref(),
            period: syntax.field.degree() as u32,
            names: variables.names().len() as u32,
        };
        let one = |reader: &mut Self, span: Range<usize>| {
            let context = reader.context(syntax.erased(), &tower, &variables, &[]);
            let read =
                syntax.erased().linearized(&text[span.clone()], frobenius, context, reader.limits);
            let (terms, program) = read.map_err(|error| error.shifted(span.start))?;
            reader.naming = program.naming;
            Ok(terms)
        };
        let all = |reader: &mut Self, spans: Vec<Range<usize>>| {
            reader.attempt(|reader| spans.into_iter().map(|span| one(reader, span)).collect())
        };
        // A polynomial may go on in the next line. If that makes no sense, each line is a list.
        all(self, entries(text, 0)).or_else(|error| match error.kind {
            crate::ErrorKind::Ambiguous => all(self, by_lines(text)),
            _ => Err(error),
        })
    }
}

fn by_lines(text: &str) -> Vec<Range<usize>> {
    let (mut spans, mut start) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        if !is_blank(line) {
            spans.extend(entries(&text[..start + line.len()], start));
        }
        start += line.len();
    }
    spans
}
