//! A name that is accepted prints as a name of the same field.

#![no_main]

use essrank::notation::FieldName;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(name) = text.parse::<FieldName>() {
        assert_eq!(name.to_string().parse(), Ok(name));
    }
});
