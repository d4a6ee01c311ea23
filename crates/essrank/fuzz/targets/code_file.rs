//! A code file that is accepted prints as a file of the same code.

#![no_main]

use essrank::Code;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(code) = Code::from_toml(text) {
        assert_eq!(Code::from_toml(&code.to_toml()), Ok(code));
    }
});
