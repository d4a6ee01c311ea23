//! `new`, with a subcommand for each family and an option for each of its keys.

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command, FromArgMatches, Subcommand, value_parser};
use essrank::{Code, Elements, Family, Key, KeyKind, Recipe};
use num_traits::Zero;

use crate::options::{Common, items};
use crate::output::Output;
use crate::problem::{Problem, Result, Status, note, tell};
use crate::report::spinner;

pub struct New(Recipe);

fn option(key: &Key) -> Arg {
    let option = Arg::new(key.name).help(key.help).required(key.is_required);
    let option = match key.name.parse::<char>() {
        Ok(letter) => option.short(letter),
        Err(_) => option.long(key.name),
    };
    match key.kind {
        KeyKind::Number => option.value_name("N").value_parser(value_parser!(usize)),
        KeyKind::Polynomial => option.value_name("POLYNOMIAL").allow_hyphen_values(true),
        KeyKind::Positions => option.value_name("[[R,…],…]").value_parser(positions),
        _ => option.value_name("ITEM,…").allow_hyphen_values(true).action(ArgAction::Append),
    }
}

fn positions(text: &str) -> std::result::Result<Vec<Vec<usize>>, String> {
    serde_json::from_str(text).map_err(|error| {
        let place = error.column();
        format!("expected lists of natural numbers, such as [[0,0,0],[0,0,1]]; see column {place}")
    })
}

fn subcommand(family: &&Family) -> Command {
    let fields = "The base field: QQ, GF(7), GF(25), GF(5^2, a^2+a+2), bls12-381 or bn254";
    Command::new(family.name)
        .about(family.summary)
        .after_help(format!("Example:\n  essrank new {} {}", family.name, family.example))
        .arg(Arg::new("field").long("field").value_name("F").required(true).help(fields))
        .args(family.keys.iter().map(option))
}

fn with_key(recipe: Recipe, key: &Key, given: &ArgMatches) -> Recipe {
    if !given.contains_id(key.name) {
        return recipe;
    }
    let texts = || given.get_many::<String>(key.name).into_iter().flatten();
    match key.kind {
        KeyKind::Number => recipe.number(key.name, *given.get_one(key.name).expect("it was given")),
        KeyKind::Polynomial => recipe.text(key.name, texts().next().expect("it was given")),
        KeyKind::Positions => {
            let positions: &Vec<_> = given.get_one(key.name).expect("it was given");
            recipe.positions(key.name, positions)
        }
        KeyKind::ElementLists => {
            recipe.lists(key.name, &texts().map(|list| items([list])).collect::<Vec<_>>())
        }
        _ => recipe.list(key.name, &items(texts())),
    }
}

impl FromArgMatches for New {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let (name, given) =
            matches.subcommand().ok_or_else(|| clap::Error::new(ErrorKind::MissingSubcommand))?;
        let family = Family::named(name).expect("each subcommand is a family");
        let recipe = Recipe::of(family, given.get_one::<String>("field").expect("it is required"));
        Ok(Self(family.keys.iter().fold(recipe, |recipe, key| with_key(recipe, key, given))))
    }

    fn update_from_arg_matches(
        &mut self,
        matches: &ArgMatches,
    ) -> std::result::Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}

impl Subcommand for New {
    fn augment_subcommands(command: Command) -> Command {
        command.subcommands(Family::all().iter().map(subcommand))
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        Family::named(name).is_ok()
    }
}

pub fn run(New(recipe): New, common: &Common, out: &mut Output) -> Result<Status> {
    print_file(|| Code::new(recipe), common, out)
}

/// Prints the file of a new code, and says what is odd about the code.
pub fn print_file(
    make: impl FnOnce() -> std::result::Result<Code, essrank::Error>,
    common: &Common,
    out: &mut Output,
) -> Result<Status> {
    if common.elements() != Elements::default() {
        return Err(Problem::message(
            "a code file has polynomials as its elements, so this command takes no --elements",
        ));
    }
    let searching = spinner("finding or checking the modulus");
    let code = make()?;
    drop(searching);
    if code.dimension().is_zero() {
        tell(&note("this code has dimension 0: its only word is zero"));
    }
    if let Err(error) = code.words() {
        tell(&note(&format!("only `info` will work on this code: {error}")));
    }
    let file = if common.json { code.to_json() + "\n" } else { code.to_toml() };
    out.write(file.as_bytes()).map(|()| Status::Done)
}
