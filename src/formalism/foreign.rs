//! Names the formats that Mildly does not read. They are looked for after a text has been read, so that no grammar that
//! works is taken for one.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::base::text::{Directive, Fault, Line, Report, is_space};

struct Format {
    /// It follows "This is".
    name: &'static str,
    /// Whether a line, without the white space round it, shows the format.
    shows: fn(&str) -> bool,
    advice: &'static str,
}

const AS_PRODUCTIONS: &str = "Write its rules as productions, such as `S -> a S b | ε`.";
const AS_TREES: &str = "Write each tree on a line, such as `likes: (S NP↓ (VP (V likes) NP↓))`.";
const AS_LEXICON: &str = "Write a line for each word, such as `sleeps => S\\NP {\\x.sleep(x)}`.";

/// These are looked for only in a text with errors. The first that fits is named.
const FORMATS: [Format; 11] = [
    Format {
        name: "an automaton, expression or L-system of JFLAP",
        shows: |line| {
            line.split_once("<type>").is_some_and(|(_, rest)| rest.contains("</type>") && !rest.starts_with("grammar"))
        },
        advice: "Have JFLAP convert it to a grammar, and open that.",
    },
    Format {
        name: "the XML of XMG or TuLiPA",
        shows: |line| {
            ["<grammar", "<entry name", "<mcgrammar", "<lemmas", "<morphs"].iter().any(|tag| line.contains(tag))
                && !has_arrow(line)
        },
        advice: AS_TREES,
    },
    Format {
        name: "a metagrammar of XMG",
        shows: |line| line.strip_prefix("<syn>").is_some_and(|rest| rest.trim_start().starts_with('{')),
        advice: AS_TREES,
    },
    Format { name: "a lexicon of OpenCCG", shows: |line| line.contains("<ccg-lexicon"), advice: AS_LEXICON },
    Format {
        name: "a derivation in CCGbank's AUTO format",
        shows: |line| {
            line.starts_with("(<T ") || line.starts_with("(<L ") || line.starts_with("ID=") && line.contains("PARSER=")
        },
        advice: AS_LEXICON,
    },
    Format {
        name: "a lexicon of Grail",
        shows: |line| line.starts_with("lex(") && line.contains(',') && !line.contains("=>"),
        advice: "Begin with `%lambek`, and write a line for each word, such as `sleeps => np\\s`.",
    },
    Format { name: "a lexicon of CCGlab", shows: is_of_ccglab, advice: AS_LEXICON },
    Format { name: "a grammar for INRIA's SYNTAX", shows: is_of_syntax, advice: AS_PRODUCTIONS },
    Format { name: "a grammar for Yacc or Bison", shows: |line| line == "%%", advice: AS_PRODUCTIONS },
    Format {
        name: "a grammar for ANTLR",
        shows: |line| {
            line.trim_start_matches("parser ").starts_with("grammar ") && line.ends_with(';') && !has_arrow(line)
        },
        advice: AS_PRODUCTIONS,
    },
    Format {
        name: "a definite clause grammar of Prolog",
        shows: |line| {
            line.split_once("-->")
                .is_some_and(|(_, right)| right.trim_start().starts_with('[') && right.ends_with("]."))
        },
        advice: AS_PRODUCTIONS,
    },
];

/// The place that shows the format, and the message.
pub fn recognise(directives: &[Directive], is_guessed_lig: bool, report: &Report) -> Option<(Range<usize>, Fault)> {
    let lines = || {
        report
            .source
            .lines
            .iter()
            .map(|line| line.part(line.text.trim_matches(is_space)))
            .filter(|line| !line.text.starts_with('#'))
    };
    let not_read = |line: Line, name: &str, advice: &str| {
        let end = line.text.char_indices().nth(60).map_or(line.text.len(), |(at, _)| at);
        (line.range_of(&line.text[..end]), Fault::new(format!("This is {name}, which Mildly does not read."), advice))
    };
    let has_errors = report.error_count() > 0;
    let is_named_lig = directives.iter().any(|directive| directive.name == "lig");
    if has_errors
        && let Some((format, line)) =
            FORMATS.iter().find_map(|format| Some((format, lines().find(|line| (format.shows)(line.text))?)))
    {
        return Some(not_read(line, format.name, format.advice));
    } else if is_named_lig || !has_errors && !is_guessed_lig {
        return None;
    }
    let advice = "If it is a LIG, put its stacks in square brackets, as in `S[..] -> a S[.. A]`.";
    range_concatenation(lines(), has_errors)
        .map(|line| not_read(line, "a range concatenation grammar (RCG, LCFRS or MCFG)", advice))
}

fn has_arrow(line: &str) -> bool {
    ["->", "→", "::=", "=>"].iter().any(|arrow| line.contains(arrow))
}

/// `john n := s/(s\np) : \p.p !john;`
fn is_of_ccglab(line: &str) -> bool {
    line.split_once(":=").is_some_and(|(left, right)| {
        !left.ends_with(':')
            && left.split_whitespace().count() == 2
            && right.contains(':')
            && right.contains([';', '!'])
    })
}

/// `<S> = a <S> b ;`
fn is_of_syntax(line: &str) -> bool {
    line.split_once('=').is_some_and(|(left, right)| {
        left.starts_with('<')
            && left.trim_end().ends_with(['>', ']', ')'])
            && !right.starts_with('>')
            && right.contains(';')
            && !has_arrow(line)
    })
}

/// `A(a X, b Y) -> A(X, Y)`: every left side has arguments. In a context-free grammar with names such as `NP(sg)`, those
/// on the right are left sides too.
fn range_concatenation<'a>(lines: impl Iterator<Item = Line<'a>>, has_errors: bool) -> Option<Line<'a>> {
    let has_arguments = |name: &str| {
        name.ends_with(')') && name.split_once('(').is_some_and(|(head, _)| head.ends_with(char::is_alphanumeric))
    };
    let mut rules = Vec::new();
    for line in lines {
        let Some((left, right)) = ["-->", "->", "→"].iter().find_map(|arrow| line.text.split_once(arrow)) else {
            continue;
        };
        if !has_arguments(left.trim_end()) {
            return None;
        }
        rules.push((line, left.trim_end(), right));
    }
    let lefts: FxHashSet<&str> = rules.iter().map(|&(_, left, _)| left).collect();
    let is_unknown = |name: &str| has_arguments(name) && !lefts.contains(name);
    let has_unknown = rules.iter().any(|(.., right)| right.split_whitespace().any(is_unknown));
    rules.first().map(|&(line, ..)| line).filter(|_| has_errors || has_unknown)
}
