//! `decode`.

use clap::{Args, ValueEnum};
use essrank::{Code, DecodeSettings, Error, SearchSettings, Vector};
use serde_json::json;

use super::search::{Search, watch};
use super::words::{Files, Names, Reader, batch, write_word};
use crate::batch::Outcome;
use crate::input::{load_code, pasted};
use crate::options::Common;
use crate::output::Output;
use crate::problem::{Result, Status};

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Emit {
    #[default]
    Codeword,
    Message,
    Error,
}

impl Emit {
    fn key(self) -> &'static str {
        match self {
            Self::Codeword => "codeword",
            Self::Message => "message",
            Self::Error => "error",
        }
    }

    fn of(
        self,
        code: &Code,
        word: &Vector,
        codeword: &Vector,
    ) -> std::result::Result<Vector, Error> {
        match self {
            Self::Codeword => Ok(codeword.clone()),
            Self::Message => code.unencode(codeword),
            Self::Error => word.sub(codeword),
        }
    }
}

#[derive(Args)]
pub struct Decode {
    #[command(flatten)]
    files: Files,
    /// span, algorithm1, nearest, or the family's own, such as gabidulin [default: the code's own, or else nearest]
    #[arg(long, value_name = "NAME")]
    decoder: Option<String>,
    /// What to print for each word
    #[arg(long, value_enum, default_value_t)]
    emit: Emit,
    /// Fail rather than accept an error of higher rank
    #[arg(long, value_name = "E")]
    max_rank: Option<usize>,
    /// Print all the codewords within --max-rank, up to 100,000, and an empty line after each word's
    #[arg(long, requires = "max_rank", conflicts_with_all = ["decoder", "erasures", "row_erasures", "column_erasures"])]
    list: bool,
    /// Linear forms, fewer than the designed distance, whose span holds every error's variables
    #[arg(long, value_name = "FORM,…", allow_hyphen_values = true)]
    erasures: Option<Vec<String>>,
    /// Gabidulin codes: elements whose multiples may be in any entry; t^i erases row i. With blocks: tuples of one element for each
    #[arg(long, value_name = "ELEMENT,…", allow_hyphen_values = true)]
    row_erasures: Vec<String>,
    /// Gabidulin codes: vectors over the base field; a unit vector erases that entry
    #[arg(long, value_name = "VECTOR,…", allow_hyphen_values = true)]
    column_erasures: Vec<String>,
    /// The most memory for one linear system, in a search or past the guarantee [default: 1024]
    #[arg(long, value_name = "MiB")]
    max_memory: Option<u32>,
    #[command(flatten)]
    names: Names,
    #[command(flatten)]
    search: Search,
}

impl Decode {
    /// An error or a list is no stand-in for the word that had it.
    pub fn keeps_words(&self) -> bool {
        self.emit != Emit::Error && !self.list
    }
}

pub fn run(arguments: &Decode, common: &Common, out: &mut Output) -> Result<Status> {
    let (code, mut settings) = (load_code(&arguments.files.code)?, DecodeSettings::default());
    settings.decoder = arguments.decoder.clone();
    settings.max_rank = arguments.max_rank;
    settings.erasures = arguments.erasures.as_deref().map(pasted).transpose()?;
    settings.variables = arguments.names.variables()?;
    settings.row_erasures = pasted(&arguments.row_erasures)?;
    settings.column_erasures = pasted(&arguments.column_erasures)?;
    settings.memory_limit = arguments.max_memory.map(|mebibytes| u64::from(mebibytes) << 20);
    settings.elements = common.elements();
    settings.search = arguments.search.settings();
    let decoder = settings.decoder.as_deref().unwrap_or(code.decoders()[0]);
    let is_a_search = decoder == "nearest" || arguments.list || arguments.search.is_given();
    let _watching = is_a_search.then(|| watch(&mut settings.search));
    let reader = Reader::new(code.words()?, settings.variables.clone(), common)?;
    if let Some(rank) = arguments.max_rank.filter(|_| arguments.list) {
        let batch = batch(&code, common, &["error_ranks", "codewords"])?;
        return arguments.files.run(&batch, &reader, out, &|text, _, line| {
            write_list(
                line,
                (&code, &reader.read(text)?),
                (rank, arguments.emit),
                &settings.search,
                common,
            )
        });
    }
    let decoding = code.decoding(&settings)?;

    let batch = batch(&code, common, &["error_rank", "codeword"])?;
    arguments.files.run(&batch, &reader, out, &|text, _, line| {
        let word = reader.read(text)?;
        let decoded = decoding.decode(&word)?;
        let (key, emitted) =
            (arguments.emit.key(), &arguments.emit.of(&code, &word, &decoded.codeword)?);
        if !common.json {
            return write_word(line, key, emitted, common);
        }
        let mut object = json!({
            "status": "decoded",
            "error_rank": decoded.error_rank,
            "guaranteed": decoded.guaranteed,
            "codeword": common.json_word(Some(&decoded.codeword))?,
        });
        if arguments.emit != Emit::Codeword {
            object[key] = common.json_word(Some(emitted))?;
        }
        if let Some(support) = &decoded.support {
            object["error_variables"] = common.json_words(support)?;
        }
        line.extend(object.to_string().bytes());
        Ok(())
    })
}

/// Writes the codewords within a rank of a word: as one object, or each on its line.
fn write_list(
    line: &mut Vec<u8>,
    (code, word): (&Code, &Vector),
    (rank, emit): (usize, Emit),
    settings: &SearchSettings,
    common: &Common,
) -> Outcome {
    let codewords = code.codewords_within(word, rank, settings)?;
    let all = |emit: Emit| codewords.iter().map(move |codeword| emit.of(code, word, codeword));
    if !common.json {
        return all(emit).try_for_each(|each| {
            write_word(line, emit.key(), &each?, common).map(|()| line.push(b'\n'))
        });
    }
    let ranks = all(Emit::Error).map(|error| code.weight(&error?));
    let mut object = json!({"error_ranks": ranks.collect::<std::result::Result<Vec<_>, _>>()?});
    for emit in [Emit::Codeword, emit] {
        let words = all(emit).map(|each| common.json_word(Some(&each?)));
        object[format!("{}s", emit.key())] = words.collect::<std::result::Result<_, _>>()?;
    }
    line.extend(object.to_string().bytes());
    Ok(())
}
