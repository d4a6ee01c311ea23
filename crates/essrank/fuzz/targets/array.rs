//! A word that is accepted prints and reads back as itself.

#![no_main]

use std::sync::LazyLock;

use essrank::{Code, Elements, Format, Limits, Recipe, Space};

static CODES: LazyLock<Vec<Code>> = LazyLock::new(|| {
    let recipes = [
        Recipe::essential("7", 3, 3, 2),
        Recipe::essential("QQ", 2, 2, 2),
        Recipe::gabidulin("2", 3, 2, 1),
        Recipe::gabidulin("9", 2, 2, 1),
    ];
    recipes.map(|recipe| Code::new(recipe).unwrap()).into()
});

fn check(space: &Space, text: &str) {
    let Ok(word) = space.read_with(text, None, Limits::default()) else { return };
    match space.read(&word.print(Format::Array)) {
        Ok(again) => assert_eq!(again, word),
        Err(error) => assert!(error.message.contains("too large")),
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    for space in CODES.iter().map(|code| code.words().unwrap()) {
        for space in std::iter::once(space.clone()).chain(space.with_elements(Elements::Integers)) {
            check(&space, &format!("[{text}"));
        }
    }
});
