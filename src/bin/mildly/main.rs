//! The `mildly` command. `docs/command-line.md` is its manual.

mod check;
mod compare;
mod export;
mod forest;
mod homework;
mod input;
mod parse;
mod pipe;
mod png;
mod progress;

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{Args, CommandFactory, Parser, ValueEnum};
use clap_complete::Shell;
use mildly::internal::app::share_link::ShareLink;
use mildly::internal::base::deduce::Limits;
use mildly::internal::base::text::first_sentence;
use mildly::internal::formalism::Conversion;
use mildly::internal::run::generate::Generator;
use mildly::internal::view::SearchState;

use self::input::GrammarArguments;
use self::pipe::{EvenIfClosed, unless_closed};

const EXAMPLES: &str = "\
Examples:
  mildly parse wcw.lig 'a b c a b' --trees 1
  mildly parse guess.lig 'c a^30 b^30' --json
  mildly parse telescope.ccg 'I saw the star' --rules nltk
  mildly parse abcd.tag 'a a b c c d d' --algorithm earley
  mildly parse theorems.lambek 'NP |- S/(NP\\S)' --trees 1
  mildly check wcw.lig
  mildly check homework/*.lig --against checks.txt
  mildly check homework/*.lig --like solution.tag --up-to 12
  mildly convert homework.jff --to mildly
  mildly generate abcd.tag --count 5
  mildly compare guess.lig --up-to 14

Exit status: 0 accepted, 1 rejected or a check failed, 2 bad input, 3 stopped at a limit.";

const PARSE_EXAMPLES: &str = "\
Examples:
  mildly parse wcw.lig 'a b c a b' --trees 1
  mildly parse wcw.lig --batch sentences.txt --json
  mildly parse wcw.lig abcab --format svg --step 12 > chart.svg
  mildly parse wcw.lig abcab --format pages --steps 7-12 > handout.html
  mildly parse telescope.ccg 'I saw the star' --format latex --meanings --standalone > derivation.tex
  mildly parse guess.lig 'c a a b b' --format dot | dot -Tpdf > forest.pdf";

const COMPARE_EXAMPLES: &str = "\
Examples:
  mildly compare guess.lig --up-to 14 > growth.csv
  mildly compare dense.lig --family 'a^n' --format svg --plot steps --log > growth.svg";

/// Parses with linear indexed, context-free, combinatory categorial, tree adjoining and Lambek grammars, and shows how.
#[derive(Parser)]
#[command(name = "mildly", version, after_help = EXAMPLES)]
enum Command {
    /// Parse a sentence, or a file of sentences
    #[command(after_help = PARSE_EXAMPLES)]
    Parse(parse::Arguments),
    /// Report a grammar's faults, then run its %accept and %reject lines
    Check(check::Arguments),
    /// Print a grammar's shortest sentences, one a line
    Generate {
        #[command(flatten)]
        grammar: GrammarArguments,
        /// How many
        #[arg(long, value_name = "N", default_value_t = 20)]
        count: u32,
    },
    /// Print a grammar in another form
    Convert {
        #[command(flatten)]
        grammar: GrammarArguments,
        /// The form to print
        #[arg(long, value_enum, value_name = "FORM")]
        to: ConvertTo,
    },
    /// Print a sentence's shared forest as a LIG, whose sentences are the derivations
    Forest {
        #[command(flatten)]
        grammar: GrammarArguments,
        /// The sentence
        sentence: String,
        #[command(flatten)]
        options: ParserOptions,
    },
    /// Run every algorithm on sentences that grow with n, and print what each took, as CSV or as a plot
    #[command(after_help = COMPARE_EXAMPLES)]
    Compare(compare::Arguments),
    /// Print a link that opens a grammar and a sentence on the page
    Link {
        #[command(flatten)]
        grammar: GrammarArguments,
        /// The sentence [default: the grammar's first %accept line]
        sentence: Option<String>,
        /// The address of a copy of the page
        #[arg(long, value_name = "URL", default_value = "http://localhost:8080/")]
        base: String,
    },
    /// Print a script that lets a shell complete this command's flags
    #[command(after_help = "Example:\n  mildly completions bash > ~/.local/share/bash-completion/completions/mildly")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

#[derive(Clone, Copy, ValueEnum)]
enum ConvertTo {
    /// The same grammar in Mildly's notation, from a textbook's or another tool's
    Mildly,
    /// The equivalent LIG, with the same derivation counts
    Lig,
    /// The normal form of Vijay-Shanker and Weir 1993, as a LIG with the same derivation counts
    NormalForm,
}

/// How sentences are parsed.
#[derive(Args)]
struct ParserOptions {
    /// terminators, terminators-direct, links, naive, earley or term-graphs [default: the first that can run the input]
    #[arg(long, value_name = "NAME")]
    algorithm: Option<String>,
    /// Stop a run after this many steps [default: 50000000, or 2000000 with --against or --like]
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
}

impl ParserOptions {
    fn limits(&self) -> Limits {
        self.max_steps.map_or(Limits::COMMAND_LINE, limits)
    }
}

fn limits(max_steps: u64) -> Limits {
    Limits { steps: max_steps.try_into().unwrap_or(u32::MAX), ..Limits::COMMAND_LINE }
}

#[derive(Clone, Copy, PartialEq)]
enum Exit {
    Success = 0,
    Negative = 1,
    BadInput = 2,
    Stopped = 3,
}

/// What ends a command early.
enum Failure {
    /// The message is for standard error.
    Message(Exit, String),
    Output(io::Error),
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Failure::Message(_, message) => f.write_str(message),
            Failure::Output(error) => write!(f, "error: cannot write the output: {error}"),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

fn bad_input(message: String) -> Failure {
    Failure::Message(Exit::BadInput, message)
}

/// Writes to standard error. If that is closed too, nobody is left to tell.
fn print_to_stderr(message: &str) {
    let _ = writeln!(io::stderr(), "{}", message.trim_end());
}

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let result = run(Command::parse(), &mut out);
    let (exit, message) = match EvenIfClosed(&mut out).flush().map_err(Failure::Output).and(result) {
        Ok(exit) => (exit, None),
        Err(Failure::Message(exit, message)) => (exit, Some(message)),
        Err(failure) => (Exit::BadInput, Some(failure.to_string())),
    };
    if let Some(message) = &message {
        print_to_stderr(message);
    }
    ExitCode::from(exit as u8)
}

fn run(command: Command, out: &mut dyn Write) -> Result<Exit, Failure> {
    // The output of these two may be endless, so they have to notice a closed pipe.
    let may_be_endless = matches!(command, Command::Parse(_) | Command::Compare(_));
    let out: &mut dyn Write = if may_be_endless { out } else { &mut EvenIfClosed(out) };
    match command {
        Command::Parse(arguments) => parse::run(&arguments, out),
        Command::Check(arguments) => check::run(&arguments, out),
        Command::Generate { grammar, count } => {
            let document = grammar.open()?.document;
            let shortest_sentences = Generator::new(&document, count as usize).finish(&document);
            for sentence in &shortest_sentences.sentences {
                writeln!(out, "{sentence}")?;
            }
            match shortest_sentences.ending {
                SearchState::Cut => Err(Failure::Message(Exit::Stopped, shortest_sentences.remark())),
                SearchState::Whole => Err(Failure::Message(Exit::Success, shortest_sentences.remark())),
                SearchState::More | SearchState::Running => Ok(Exit::Success),
            }
        }
        Command::Convert { grammar, to } => {
            let file = grammar.open()?;
            let convert = |conversion| file.document.convert(conversion).map_err(|why| file.cannot_convert(why));
            let text = match to {
                ConvertTo::Mildly => file.document.rewritten(),
                ConvertTo::Lig => convert(Conversion::Lig)?.text,
                ConvertTo::NormalForm => convert(Conversion::NormalForm)?.text,
            };
            out.write_all(text.as_bytes())?;
            Ok(Exit::Success)
        }
        Command::Forest { grammar, sentence, options } => forest::run(&grammar.open()?, &sentence, &options, out),
        Command::Compare(arguments) => unless_closed(compare::run(arguments, out)).map(|()| Exit::Success),
        Command::Completions { shell } => {
            // Through memory, since the generator panics if its output is closed.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "mildly", &mut script);
            out.write_all(&script)?;
            Ok(Exit::Success)
        }
        Command::Link { grammar, sentence, base } => {
            let file = grammar.open()?;
            let sentence = sentence.or_else(|| first_sentence(&file.text)).unwrap_or_default();
            file.document.start(&sentence, None, Limits::PAGE).map_err(|refusal| file.refuse(refusal))?;
            let link = ShareLink { grammar: file.text, sentence, ..ShareLink::default() };
            writeln!(out, "{}{}", base.split('#').next().unwrap_or_default(), link.to_fragment())?;
            Ok(Exit::Success)
        }
    }
}
