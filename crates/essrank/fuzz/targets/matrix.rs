//! A pasted list that is accepted gives a file that reads back as itself.

#![no_main]

use essrank::{Code, Elements, Family, Limits, Recipe};

fn recipes() -> [(Recipe, &'static str); 8] {
    let of = |family, field| Recipe::of(Family::named(family).unwrap(), field);
    [
        (of("vector", "2").number("m", 2), "generators"),
        (of("vector", "4").number("m", 2).with_elements(Elements::Integers), "checks"),
        (of("matrix", "3"), "generators"),
        (of("matrix", "4").number("m", 2).number("n", 2), "generators"),
        (of("matrix", "9"), "generators"),
        (of("linear", "25").number("n", 2).number("d", 2), "generators"),
        (Recipe::gabidulin("2", 3, 2, 1), "points"),
        (Recipe::essential("3", 2, 2, 2), "bases"),
    ]
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    for (recipe, key) in recipes() {
        let Ok(code) = Code::new(recipe.pasted(key, &[text.to_owned()])) else { continue };
        let again = Code::from_toml(&code.to_toml()).unwrap();
        assert_eq!(again, code);
        if let Ok(words) = code.words() {
            _ = words.read_with(text, None, Limits::default());
        }
    }
});
