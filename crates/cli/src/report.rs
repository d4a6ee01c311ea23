//! How results look: columns, JSON values and progress.

use essrank::{Code, Fact, Facts, Format};
use indicatif::{ProgressBar, ProgressState, ProgressStyle};
use serde_json::Value;

use crate::options::Common;

/// A bar on standard error, drawn only if that is a terminal.
pub fn progress_bar(len: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent}% ({elapsed}, {eta} left)")
        .expect("the template is valid");
    ticking(ProgressBar::new(len).with_style(style))
}

/// Makes a bar redraw itself during one long step, and go at the end.
pub fn ticking(bar: ProgressBar) -> ProgressBar {
    if !bar.is_hidden() {
        bar.enable_steady_tick(std::time::Duration::from_millis(250));
    }
    bar.with_finish(indicatif::ProgressFinish::AndClear)
}

/// A sign of life for work of unknown length, drawn only on a terminal and after the first second.
pub fn spinner(work: &'static str) -> ProgressBar {
    spinner_with(move |seconds| Some(format!("{work}: {seconds} s")))
}

/// The same, with any text for the seconds that have passed.
pub fn spinner_with(
    text: impl Fn(u64) -> Option<String> + Clone + Send + Sync + 'static,
) -> ProgressBar {
    let line = move |state: &ProgressState, out: &mut dyn std::fmt::Write| {
        if let Some(text) =
            Some(state.elapsed().as_secs()).filter(|&seconds| seconds > 0).and_then(&text)
        {
            _ = out.write_str(&text);
        }
    };
    let style = ProgressStyle::with_template("{line}").expect("the template is valid");
    ticking(ProgressBar::new_spinner().with_style(style.with_key("line", line)))
}

/// A printed word in JSON: an array stays an array, and anything else is a string.
pub fn json_word(printed: String, format: Format) -> Value {
    if format.is_array() { printed.parse().expect("arrays are JSON") } else { printed.into() }
}

/// A code's file, as a value.
pub fn json_code(code: &Code) -> Value {
    code.to_json().parse().expect("it is JSON")
}

pub fn json_facts(facts: &Facts, common: &Common) -> Value {
    let value = |fact: &Fact| match fact {
        Fact::Integer(value) => common.json_integer(value),
        Fact::Real(value) => (*value).into(),
        Fact::Text(value) => value.as_str().into(),
        Fact::Flag(value) => (*value).into(),
        Fact::Sizes(sizes) => sizes.as_slice().into(),
    };
    facts.iter().map(|(key, fact)| (*key, value(fact))).collect()
}

/// Names and values in two columns.
pub fn aligned(rows: &[(impl AsRef<str>, impl std::fmt::Display)]) -> String {
    let width = rows.iter().map(|(key, _)| key.as_ref().len()).max().unwrap_or(0);
    rows.iter()
        .map(|(key, value)| format!("{:width$}  {value}", key.as_ref().replace('_', " ")))
        .collect::<Vec<_>>()
        .join("\n")
}

/// Names and values on one line.
pub fn on_one_line(rows: &[(impl AsRef<str>, impl std::fmt::Display)]) -> String {
    let pair = |(key, value): &(_, _)| {
        format!("{} {value}", AsRef::<str>::as_ref(key).replace('_', " ")).trim().to_owned()
    };
    rows.iter().map(pair).collect::<Vec<_>>().join("; ")
}

/// The keys of a JSON object, with its values as a person reads them.
pub fn plain_rows(object: &Value) -> Vec<(&str, String)> {
    fn plain(value: &Value) -> String {
        match value {
            Value::Null => "none".to_owned(),
            Value::Bool(flag) => if *flag { "yes" } else { "no" }.to_owned(),
            Value::String(text) => text.clone(),
            Value::Array(items) if items.iter().all(Value::is_string) && !items.is_empty() => {
                items.iter().map(plain).collect::<Vec<_>>().join(", ")
            }
            other => other.to_string(),
        }
    }
    object
        .as_object()
        .into_iter()
        .flatten()
        .map(|(key, value)| (key.as_str(), plain(value)))
        .collect()
}

/// A JSON object as it is, or in two columns.
pub fn rendered(object: &Value, as_json: bool) -> String {
    if as_json { object.to_string() } else { aligned(&plain_rows(object)) }
}

/// Rows for some values, with their name on the first.
pub fn listed<T>(
    name: &str,
    values: impl IntoIterator<Item = T>,
) -> impl Iterator<Item = (&str, T)> {
    std::iter::once(name).chain(std::iter::repeat("")).zip(values)
}
