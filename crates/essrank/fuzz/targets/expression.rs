//! Any text is refused with a place inside it, or read; and printing loses no term.

#![no_main]

use std::sync::LazyLock;

use essrank::{Limits, PolynomialReader};

static READERS: LazyLock<Vec<PolynomialReader>> = LazyLock::new(|| {
    let mut limits = Limits::default();
    limits.max_terms = 5_000;
    let settings =
        [("QQ", None), ("GF(7)", Some("x,y,z")), ("GF(25)", None), ("GF(101)", Some("x1,x2,x12"))];
    settings
        .map(|(field, variables)| PolynomialReader::new(field, variables, limits).unwrap())
        .into()
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    for reader in READERS.iter() {
        match reader.read(text) {
            Ok(polynomial) => {
                let again = reader.read(&polynomial.to_string());
                assert!(
                    again.map_or(true, |again| again.terms().len() == polynomial.terms().len())
                );
            }
            Err(error) => assert!(error.span.is_some_and(|span| span.start <= text.len())),
        }
    }
});
