//! What the families that are given by generators or by checks share.

use crate::error::{Error, Result};
use crate::recipe::{Original, Recipe, Text, Value, Values};

/// The key that the code is given by.
pub(super) fn given_key(values: &Values) -> Result<&'static str> {
    match (values.get("generators"), values.get("checks")) {
        (Some(_), None) => Ok("generators"),
        (None, Some(_)) => Ok("checks"),
        (None, None) => Err(Error::bad_input("missing key `generators` or `checks`")),
        _ => {
            Err(values.blame("checks", Error::bad_input("give `generators` or `checks`, not both")))
        }
    }
}

/// A size that the list shows, or else its key. The file keeps the key only for an empty list.
pub(super) fn settle_size(values: &mut Values, key: &str, shown: Option<usize>) -> Result<usize> {
    match (shown, values.optional_number(key)) {
        (Some(shown), Some(given)) if shown != given => {
            let message = format!("{key} = {given}, but the list has the size {shown}");
            Err(values.blame(key, Error::bad_input(message)))
        }
        (Some(shown), _) => {
            values.remove(key);
            Ok(shown)
        }
        (None, given) => given.ok_or_else(|| {
            Error::bad_input(format!("missing key `{key}`, which an empty list needs"))
        }),
    }
}

/// A code's generators are its dual's checks.
pub(super) fn dual(original: &Original<'_>) -> Result<Recipe> {
    // The dual of the matrices is in another basis than theirs.
    let mut recipe = original.recipe.clone().without("basis");
    let key = given_key(&recipe.values)?;
    let list: Vec<Text> = recipe.values.lists(key).concat();
    recipe.values.remove(key);
    recipe.values.set(if key == "checks" { "generators" } else { "checks" }, Value::List(list));
    Ok(recipe)
}
