use serde_json::Value as Json;
use toml_writer::ToTomlValue;

use crate::recipe::{Text, Value};
use crate::{KeyKind, Recipe};

/// The newest version of the format.
pub(super) const FORMAT: usize = 1;

fn keys(recipe: &Recipe) -> Vec<(&'static str, Value)> {
    let mut keys = vec![
        ("format", Value::Number(FORMAT)),
        ("family", Value::Text(Text::new(recipe.family.name))),
        ("field", Value::Text(recipe.values.field.clone())),
    ];
    keys.extend(recipe.stored().map(|(key, value)| (key, value.clone())));
    keys
}

fn strings(list: &[Text]) -> Vec<&str> {
    list.iter().map(|text| text.value.as_str()).collect()
}

pub(crate) fn to_toml(recipe: &Recipe) -> String {
    let row = |list: &Vec<Text>| format!("  {},\n", strings(list).to_toml_value());
    let is_one_a_line = |key: &str| {
        recipe
            .family
            .key(key)
            .is_some_and(|key| matches!(key.kind, KeyKind::Vectors | KeyKind::Matrices))
    };
    let line = |(key, value): (&str, Value)| match value {
        Value::Number(number) => format!("{key} = {number}\n"),
        Value::Text(text) => format!("{key} = {}\n", text.value.to_toml_value()),
        Value::List(list) if is_one_a_line(key) && !list.is_empty() => {
            let line = |text: &Text| format!("  {},\n", text.value.to_toml_value());
            format!("{key} = [\n{}]\n", list.iter().map(line).collect::<String>())
        }
        Value::List(list) => format!("{key} = {}\n", strings(&list).to_toml_value()),
        Value::Lists(lists) => {
            format!("{key} = [\n{}]\n", lists.iter().map(row).collect::<String>())
        }
        Value::Computed(_) => unreachable!("building a code prints them"),
        Value::Sizes(sizes) => format!("{key} = {sizes:?}\n"),
        Value::Positions(positions) => {
            let number = |&entry: &usize| entry as u64;
            let position = |entries: &Vec<usize>| entries.iter().map(number).collect::<Vec<_>>();
            let list: Vec<_> = positions.list.iter().map(position).collect();
            format!("{key} = {}\n", list.to_toml_value())
        }
    };
    keys(recipe).into_iter().map(line).collect()
}

pub(crate) fn to_json(recipe: &Recipe) -> String {
    let json = |value: Value| match value {
        Value::Number(number) => Json::from(number),
        Value::Text(text) => text.value.into(),
        Value::List(list) => strings(&list).into(),
        Value::Lists(lists) => lists.iter().map(|list| strings(list)).collect(),
        Value::Positions(positions) => positions.list.into(),
        Value::Sizes(sizes) => sizes.into(),
        Value::Computed(_) => unreachable!("building a code prints them"),
    };
    // A map would sort the keys.
    let pair = |(key, value): (&str, Value)| format!("{}:{}", Json::from(key), json(value));
    format!("{{{}}}", keys(recipe).into_iter().map(pair).collect::<Vec<_>>().join(","))
}
