//! `encode`, `corrupt` and `decode`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use essrank::notation::Variables;
use essrank::{Code, DecodeSettings, Error, Seed, Vector};
use serde_json::json;

use crate::arguments::{Common, DecoderName, ShapeName};
use crate::batch::{Batch, Item, Work};
use crate::input::{Input, is_standard, load_code};
use crate::output::{Output, json_word};
use crate::problem::{Problem, Result, Status};

#[derive(Args)]
struct Files {
    /// The code file
    code: PathBuf,
    /// One word or message a line [default: standard input]
    file: Option<PathBuf>,
}

impl Files {
    fn run(
        &self,
        code: &Code,
        common: &Common,
        out: &mut Output,
        work: Work<'_>,
    ) -> Result<Status> {
        if is_standard(Some(&self.code)) && is_standard(self.file.as_deref()) {
            return Err(Problem::message(
                "the code and the words cannot both come from standard input",
            ));
        }
        batch(code, common, work)?.run(Input::open(self.file.as_deref())?, out)
    }
}

fn batch<'a>(code: &Code, common: &Common, work: Work<'a>) -> Result<Batch<'a>> {
    Ok(Batch { result_len: code.words()?.shape().iter().product(), json: common.json, work })
}

fn write_word(item: &mut Item<'_>, key: &str, word: &Vector, common: &Common) {
    if common.json {
        item.out.extend(
            json!({key: json_word(word.print(common.format()), common.format())})
                .to_string()
                .bytes(),
        );
    } else {
        word.write(item.out, common.format());
    }
}

#[derive(Args)]
struct Names {
    /// The names that the input uses for x1, …, xn
    #[arg(long, value_name = "x,y,z")]
    vars: Option<String>,
}

impl Names {
    fn variables(&self) -> Result<Option<Variables>> {
        Ok(self
            .vars
            .as_deref()
            .map(Variables::parse)
            .transpose()
            .map_err(|error| Error::from(error).about("--vars"))?)
    }
}

#[derive(Args)]
pub struct Encode {
    #[command(flatten)]
    files: Files,
    /// Encode N random messages instead
    #[arg(long, value_name = "N", conflicts_with = "file")]
    random: Option<u64>,
}

pub fn encode(arguments: &Encode, common: &Common, out: &mut Output) -> Result<Status> {
    let code = load_code(&arguments.files.code)?;
    let work = |item: &mut Item<'_>| {
        let message = match arguments.random {
            Some(_) => code.random_message(Seed::new(common.seed, item.index))?,
            None => code.messages()?.read_with(item.text, None, common.limits())?,
        };
        write_word(item, "codeword", &code.encode(&message)?, common);
        Ok(())
    };
    match arguments.random {
        Some(count) => batch(&code, common, &work)?.repeat(count, out),
        None => arguments.files.run(&code, common, out, &work),
    }
}

#[derive(Args)]
pub struct Corrupt {
    #[command(flatten)]
    files: Files,
    /// The rank of each error
    #[arg(long, value_name = "E")]
    rank: usize,
    /// The kind of error
    #[arg(long, value_enum, default_value_t)]
    shape: ShapeName,
    #[command(flatten)]
    names: Names,
}

pub fn corrupt(arguments: &Corrupt, common: &Common, out: &mut Output) -> Result<Status> {
    let (code, variables) = (load_code(&arguments.files.code)?, arguments.names.variables()?);
    code.check_error(arguments.rank, arguments.shape.into())?;
    arguments.files.run(&code, common, out, &|item| {
        let word = code.words()?.read_with(item.text, variables.as_ref(), common.limits())?;
        write_word(
            item,
            "word",
            &code.corrupt(
                &word,
                arguments.rank,
                arguments.shape.into(),
                Seed::new(common.seed, item.index),
            )?,
            common,
        );
        Ok(())
    })
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Emit {
    #[default]
    Codeword,
    Message,
    Error,
}

#[derive(Args)]
pub struct Decode {
    #[command(flatten)]
    files: Files,
    /// The decoder of an essential-rank code [default: span; on mixed bases, algorithm1]
    #[arg(long)]
    decoder: Option<DecoderName>,
    /// What to print for each word
    #[arg(long, value_enum, default_value_t)]
    emit: Emit,
    /// Fail rather than accept an error of higher rank
    #[arg(long, value_name = "E")]
    max_rank: Option<usize>,
    /// Up to rho - 1 linear forms whose span holds every error's variables
    #[arg(long, value_name = "FORM,…", allow_hyphen_values = true)]
    erasures: Option<Vec<String>>,
    /// Gabidulin codes: elements whose multiples may be in any entry; t^i erases row i
    #[arg(long, value_name = "ELEMENT,…", allow_hyphen_values = true)]
    row_erasures: Vec<String>,
    /// Gabidulin codes: vectors over the base field; a unit vector erases that entry
    #[arg(long, value_name = "VECTOR,…")]
    column_erasures: Vec<String>,
    /// The most memory for solving for one error past the guarantee [default: 1024]
    #[arg(long, value_name = "MiB")]
    max_memory: Option<u32>,
    #[command(flatten)]
    names: Names,
}

/// Splits each argument at the commas that are outside brackets.
fn items(arguments: &[String]) -> Vec<String> {
    let mut depth = 0;
    let mut at_top_comma = |c: char| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        c == ',' && depth == 0
    };
    arguments
        .iter()
        .flat_map(|text| text.split(&mut at_top_comma).map(str::to_owned).collect::<Vec<_>>())
        .collect()
}

pub fn decode(arguments: &Decode, common: &Common, out: &mut Output) -> Result<Status> {
    let (code, mut settings) = (load_code(&arguments.files.code)?, DecodeSettings::default());
    settings.decoder = arguments.decoder.map(Into::into);
    settings.max_rank = arguments.max_rank;
    settings.erasures = arguments.erasures.as_deref().map(items);
    settings.variables = arguments.names.variables()?;
    settings.row_erasures = items(&arguments.row_erasures);
    settings.column_erasures = items(&arguments.column_erasures);
    settings.memory_limit = arguments.max_memory.map(|mebibytes| u64::from(mebibytes) << 20);
    let (decoding, format) = (code.decoding(&settings)?, common.format());

    arguments.files.run(&code, common, out, &|item| {
        let decoded = decoding.decode(&code.words()?.read_with(item.text, settings.variables.as_ref(), common.limits())?)?;
        let (key, emitted) = match arguments.emit {
            Emit::Codeword => ("codeword", &decoded.codeword),
            Emit::Message => ("message", &code.message(&decoded.codeword)?),
            Emit::Error => ("error", &decoded.error),
        };
        if !common.json {
            emitted.write(item.out, format);
            return Ok(());
        }
        let word = |word: &Vector| json_word(word.print(format), format);
        let mut object = json!({"status": "decoded", "error_rank": decoded.error_rank, "guaranteed": decoded.guaranteed, "codeword": word(&decoded.codeword)});
        if arguments.emit != Emit::Codeword {
            object[key] = word(emitted);
        }
        if code.family() != "gabidulin" {
            object["error_variables"] = decoded.error_variables.iter().map(word).collect();
        }
        item.out.extend(object.to_string().bytes());
        Ok(())
    })
}
