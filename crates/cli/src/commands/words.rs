//! `encode`, `corrupt` and `inspect`, and what `decode` shares with them.

use std::path::PathBuf;

use clap::Args;
use essrank::notation::Variables;
use essrank::{Code, Error, Seed, Side, Space, Vector};
use serde_json::{Value, json};

use crate::batch::{Batch, Outcome, Words, Work};
use crate::input::{Input, is_standard, load_code, pasted};
use crate::kinds::Kind;
use crate::options::{Common, ShapeName};
use crate::output::Output;
use crate::problem::{Problem, Result, Status};
use crate::report::{on_one_line, plain_rows};

#[derive(Args)]
pub struct Files {
    /// The code file
    pub code: PathBuf,
    /// One word or message a line [default: standard input]
    file: Option<PathBuf>,
}

impl Files {
    pub fn run(
        &self,
        batch: &Batch,
        reader: &Reader<'_>,
        out: &mut Output,
        work: Work<'_>,
    ) -> Result<Status> {
        if is_standard(Some(&self.code)) && is_standard(self.file.as_deref()) {
            return Err(Problem::message(
                "the code and the words cannot both come from standard input",
            ));
        }
        let is_word = |text: &str| reader.read(text).is_ok();
        let words = Words { is_word: &is_word, len: cells(&reader.space) };
        batch.for_each_word(Input::open(self.file.as_deref(), Kind::Words)?, words, out, work)
    }
}

/// How many cells a line of a table has for one of these.
fn cells(space: &Space) -> usize {
    space.shape().iter().take(1 + usize::from(space.holds_matrices())).product()
}

pub fn batch(code: &Code, common: &Common, json_keys: &'static [&'static str]) -> Result<Batch> {
    code.words()?.check_format(common.format())?;
    let result_len = code.words()?.shape().iter().product();
    Ok(Batch { result_len, json_keys: common.json.then_some(json_keys) })
}

/// Reads the words or the messages of a code, as the options say.
pub struct Reader<'a> {
    space: Space,
    variables: Option<Variables>,
    common: &'a Common,
}

impl<'a> Reader<'a> {
    pub fn new(space: &Space, variables: Option<Variables>, common: &'a Common) -> Result<Self> {
        Ok(Self { space: space.with_elements(common.elements())?, variables, common })
    }

    pub fn read(&self, text: &str) -> std::result::Result<Vector, Error> {
        self.space.read_with(text, self.variables.as_ref(), self.common.limits())
    }
}

pub fn write_word(line: &mut Vec<u8>, key: &str, word: &Vector, common: &Common) -> Outcome {
    if common.json {
        line.extend(json!({key: common.json_word(Some(word))?}).to_string().bytes());
    } else {
        common.spelled(word)?.write(line, common.format());
    }
    Ok(())
}

#[derive(Args)]
pub struct Names {
    /// The names that the input uses for x1, …, xn
    #[arg(long, value_name = "x,y,z")]
    vars: Option<String>,
}

impl Names {
    pub fn variables(&self) -> Result<Option<Variables>> {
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
    let reader = Reader::new(code.messages()?, None, common)?;
    let seed = arguments.random.map(|_| common.seed());
    let work = |text: &str, index: u64, line: &mut Vec<u8>| {
        let message = match seed {
            Some(seed) => code.random_message(Seed::new(seed, index))?,
            None => reader.read(text)?,
        };
        write_word(line, "codeword", &code.encode(&message)?, common)
    };
    let batch = batch(&code, common, &["codeword"])?;
    match arguments.random {
        Some(count) => batch.repeat(count, out, &work),
        None => arguments.files.run(&batch, &reader, out, &work),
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
    let code = load_code(&arguments.files.code)?;
    let reader = Reader::new(code.words()?, arguments.names.variables()?, common)?;
    let (rank, shape) = (arguments.rank, arguments.shape.into());
    code.check_error(rank, shape)?;
    let seed = common.seed();
    arguments.files.run(&batch(&code, common, &["word"])?, &reader, out, &|text, index, line| {
        let word = reader.read(text)?;
        let corrupted = code.corrupt(&word, rank, shape, Seed::new(seed, index))?;
        write_word(line, "word", &corrupted, common)
    })
}

#[derive(Args)]
pub struct Inspect {
    #[command(flatten)]
    files: Files,
    /// The basis of the extension in which a vector's entries are columns [default: 1, t, t^2, …]
    #[arg(long, value_name = "ELEMENT,…", allow_hyphen_values = true)]
    basis: Option<Vec<String>>,
    /// Read matrices in that basis, and not words
    #[arg(long)]
    matrices: bool,
    #[command(flatten)]
    names: Names,
}

/// The elements of `--basis`, as polynomials.
pub fn read_basis(code: &Code, texts: &[String], common: &Common) -> Result<Vec<String>> {
    Ok(code.words()?.with_elements(common.elements())?.read_basis(&pasted(texts)?)?)
}

/// A list of bases, one for each block.
fn by_block(bases: &[Vec<Vector>], common: &Common) -> std::result::Result<Value, Error> {
    let lists = bases.iter().map(|basis| common.json_words(basis));
    let lists = lists.collect::<std::result::Result<Value, _>>()?;
    Ok(if common.json { lists } else { lists.to_string().replace('"', "").into() })
}

pub fn inspect(arguments: &Inspect, common: &Common, out: &mut Output) -> Result<Status> {
    let code = load_code(&arguments.files.code)?;
    let space = if arguments.matrices { code.matrices()? } else { code.words()? };
    let reader = Reader::new(space, arguments.names.variables()?, common)?;
    let basis =
        arguments.basis.as_deref().map(|texts| read_basis(&code, texts, common)).transpose()?;
    let batch = batch(&code, common, &["rank", "is_codeword"])?;
    arguments.files.run(&batch, &reader, out, &|text, _, line| {
        let read = reader.read(text)?;
        let word = if arguments.matrices { code.word_of(&read, basis.as_deref())? } else { read };
        let has_matrix = code.has_matrices()? || basis.is_some();
        let matrix = has_matrix.then(|| code.matrix_of(&word, basis.as_deref())).transpose()?;
        let support = |side| match (&matrix, code.blocks()) {
            (Some(matrix), Some(_)) => by_block(&code.supports(matrix, side)?, common),
            (Some(matrix), None) if side == Side::Left => {
                common.json_words(&code.support(matrix, side)?)
            }
            (None, _) if side == Side::Left => Ok(Value::Null),
            _ => common.json_words(&code.row_support(&word)?),
        };
        let object = json!({
            "rank": code.weight(&word)?,
            "is_codeword": code.contains(&word)?,
            "word": common.json_word(Some(&word))?,
            "syndrome": common.json_word(Some(&code.syndrome(&word)?))?,
            "matrix": common.json_word(matrix.as_ref())?,
            "column_support": support(Side::Left)?,
            "row_support": support(Side::Right)?,
        });
        let text = if common.json { object.to_string() } else { on_one_line(&plain_rows(&object)) };
        line.extend(text.bytes());
        Ok(())
    })
}
