//! A word that is accepted prints and reads back as itself.

#![no_main]

use std::sync::LazyLock;

use essrank::{Code, Format, Recipe};

static CODES: LazyLock<Vec<Code>> = LazyLock::new(|| {
    let recipes = [
        Recipe::essential("7", 3, 3, 2),
        Recipe::essential("QQ", 2, 2, 2),
        Recipe::gabidulin("2", 3, 2, 1),
        Recipe::gabidulin("9", 2, 2, 1),
    ];
    recipes.map(|recipe| Code::new(recipe).unwrap()).into()
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    for space in CODES.iter().map(|code| code.words().unwrap()) {
        if let Ok(word) = space.read(&format!("[{text}")) {
            assert!(
                space.read(&word.print(Format::Array)).map_or_else(
                    |error| error.message.contains("too large"),
                    |again| again == word
                )
            );
        }
    }
});
