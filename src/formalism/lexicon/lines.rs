//! Reads a lexicon line by line.

use std::borrow::Cow;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::steedman::{self, STEEDMAN};
use super::{CategoryNotation, Lexeme, Lexemes, Scanner, Scope, SourcePlace, is_in_name};
use crate::base::meaning::{self, MeaningError, Term, Terms};
use crate::base::text::{Directive, Fault, Line, MAX_NESTING, Names, Report, TokenKind, canonical, clip, is_space};
use crate::base::weight::Weight;

/// Reads all lines but the directives. Also returns the first atom that is declared.
pub fn read<N: CategoryNotation>(
    scope: &mut Scope<N>,
    report: &mut Report,
) -> (Lexemes<N::Category>, Option<N::Category>) {
    let lines = Directive::other_lines(report.source);
    let (declarations, definitions): (Vec<Line>, Vec<Line>) = lines.partition(|line| is_declaration(line.text));
    let mut first_atom = None;
    for &line in &declarations {
        declare(&mut Scanner { line, rest: line.text, scope, report }, &mut first_atom);
    }
    for line in definitions.iter().rev().filter(|line| line.text.contains("::")) {
        if let Some((name, "::")) = head(line.text) {
            scope.family_lines.insert(canonical(name), line.number);
        }
    }
    let entries = Lexemes { words: Names::default(), lexemes: Vec::new(), of_word: Vec::new() };
    let mut reader = Reader { entries, terms: Terms::default(), seen: FxHashMap::default() };
    for &line in &definitions {
        reader.read_line(&mut Scanner { line, rest: line.text, scope, report });
    }
    (reader.entries, first_atom)
}

/// The arrow at the start of `text`. Word processors turn hyphens into dashes.
fn arrow(text: &str) -> Option<&str> {
    let fixed = ["::", "→", "⇒", "⟶", "⟹", "–>", "—>", "−>"].into_iter().find(|&arrow| text.starts_with(arrow));
    let shaft = |sign: char| {
        let length = text.bytes().take(8).take_while(|&byte| byte == sign as u8).count();
        (length > 0 && text[length..].starts_with('>')).then_some(length + 1)
    };
    fixed.map(str::len).or_else(|| shaft('-')).or_else(|| shaft('=')).map(|length| &text[..length])
}

/// What stands before a line's arrow, and the arrow. A word may have any sign in it if a space follows.
fn head(line: &str) -> Option<(&str, &str)> {
    let own = own_head(line);
    let is_sound = own.is_some_and(|(word, _)| !word.contains(is_space));
    if is_sound { own } else { steedman::split(line).map(|(word, arrow, _)| (word, arrow)).or(own) }
}

fn own_head(line: &str) -> Option<(&str, &str)> {
    let text = line.trim_start_matches(is_space);
    let (first, rest) = text.split_at(text.find(is_space).unwrap_or(text.len()));
    if let Some(arrow) = arrow(rest.trim_start_matches(is_space)).filter(|_| !first.starts_with('#')) {
        return Some((first, arrow));
    }
    let mut code = text.char_indices().take_while(|&(_, letter)| letter != '#');
    code.find_map(|(at, _)| Some((text[..at].trim_end_matches(is_space), arrow(&text[at..])?)))
}

fn is_declaration(line: &str) -> bool {
    line.trim_start_matches(is_space).starts_with(":-")
        && head(line).is_none_or(|(word, _)| word == ":" || word.contains(','))
}

/// `:- S, NP, N`
fn declare<N: CategoryNotation>(scanner: &mut Scanner<N>, first_atom: &mut Option<N::Category>) -> Option<()> {
    scanner.sign(":-");
    while !scanner.is_done() {
        if scanner.sign(",").is_some() {
            continue;
        } else if !scanner.rest.starts_with(is_in_name) {
            return scanner.unexpected("This line lists atoms, as in `:- S, NP, N`.");
        }
        let (written, features) = scanner.name_and_features()?;
        let name = canonical(written);
        scanner.scope.declared_goal.get_or_insert(scanner.line.range_of(written));
        scanner.scope.declared.get_or_insert_default().intern(&name);
        first_atom.get_or_insert_with(|| scanner.scope.categories.atom(&name, &features));
    }
    Some(())
}

struct Reader<Category> {
    entries: Lexemes<Category>,
    terms: Terms,
    /// The line of each word with a category and a meaning.
    seen: FxHashMap<(u32, Category, Option<Term>), u32>,
}

impl<Category: Copy + Eq + Hash> Reader<Category> {
    fn read_line<N: CategoryNotation<Category = Category>>(&mut self, scanner: &mut Scanner<N>) -> Option<()> {
        if scanner.is_done() {
            return Some(());
        }
        let Some((name, arrow)) = head(scanner.rest) else { return no_arrow(scanner) };
        if name.is_empty() {
            return scanner.fail("missing words", arrow, || {
                Fault::new("No word stands before this arrow.", "Add one, as in `sleeps => S\\NP`.")
            });
        } else if name.contains(is_space) {
            return scanner.fail("words with spaces", name, || {
                if let Some(prompt) = ["...", ">>>"].into_iter().find(|prompt| name.starts_with(prompt)) {
                    let word = name[prompt.len()..].trim_start_matches(is_space);
                    return Fault::new("This line begins with Python's prompt.", format!("Delete the `{prompt}`."))
                        .replace_with(word);
                } else if name.contains([',', '|']) {
                    return Fault::new("A line is for one word.", "Give each word a line of its own.");
                }
                let joined = name.split(is_space).filter(|part| !part.is_empty()).collect::<Vec<_>>().join("-");
                Fault::new("A word cannot have a space in it.", format!("Write `{}`.", clip(&joined)))
                    .replace_with(joined)
            });
        }
        scanner.take(name.len(), if arrow == "::" { TokenKind::Nonterminal } else { TokenKind::Word });
        scanner.sign(arrow);
        if arrow == steedman::ARROW {
            let range = scanner.line.range_of(arrow);
            // Without a space, a word's last `=` or `-` would become part of the new arrow.
            let touches_word = scanner.line.range_of(name).end == range.start;
            scanner.report.rewrite.replace(range.clone(), if touches_word { " =>" } else { "=>" });
            scanner.report.dialect(STEEDMAN, range, || {
                "It is read as Steedman writes a lexicon: `word := category : meaning`.".into()
            });
        }
        if arrow == "::" { self.family(name, scanner) } else { self.lexemes(name, arrow, scanner) }
    }

    fn family<N: CategoryNotation<Category = Category>>(&mut self, name: &str, scanner: &mut Scanner<N>) -> Option<()> {
        if !name.chars().all(is_in_name) || N::HAS_VAR && name == "var" {
            return scanner.fail("faulty names", name, || {
                Fault::new(
                    format!("`{}` cannot be a family's name.", clip(name)),
                    "Use letters, as in `Det :: NP/N`. A word takes `=>`.",
                )
            });
        }
        // A faulty family still gets a value, so that its uses are no errors too.
        let category = N::category(scanner, 0);
        let stand_in = || scanner.scope.categories.atom(name, &[]);
        let value = category.unwrap_or_else(stand_in);
        scanner.scope.families.insert(canonical(name), value);
        category?;
        scanner.skip_space();
        if let Some((_, length)) = Weight::in_brackets(scanner.rest) {
            return scanner.fail("weights on families", &scanner.rest[..length], || {
                Fault::new("A family cannot have a weight.", "Give each of its words the weight.")
            });
        }
        if let Some(meaning) = braces(scanner) {
            scanner.report.warning("meanings on families", scanner.line.range_of(meaning), || {
                Fault::new("A family's meaning is ignored.", "Give each of its words the meaning.")
            });
            return stray_text(scanner);
        }
        end_of_line(scanner)
    }

    /// NLTK prints a lexicon with `|` between a word's categories.
    fn lexemes<N: CategoryNotation<Category = Category>>(
        &mut self,
        written: &str,
        arrow: &str,
        scanner: &mut Scanner<N>,
    ) -> Option<()> {
        let word = self.entries.words.intern(&canonical(written));
        self.entries.of_word.resize(self.entries.words.count() as usize, Vec::new());
        let indent = scanner.line.range_of(written).start - scanner.line.offset;
        let place = SourcePlace::new(scanner.line, scanner.line.text[..indent].chars().count() as u32 + 1, written);
        loop {
            let start = scanner.rest;
            let category = N::category(scanner, 0)?;
            let range = scanner.line.range_of(scanner.since(start));
            let weight = scanner.weight();
            let end = if weight.is_some() { scanner.line.range_of(scanner.rest).start } else { range.end };
            let braces = braces(scanner);
            let meaning = match braces {
                Some(braces) => self.meaning_in_braces(braces, scanner),
                None if arrow == steedman::ARROW => self.meaning_after_colon(end, scanner),
                None => None,
            };
            let weight = weight.or_else(|| scanner.weight()).unwrap_or(Weight::ONE);
            let key = (word, category, meaning.as_ref().map(|&(_, term)| self.terms.nameless(term)));
            if let Some(line) = self.seen.get(&key) {
                scanner.report.warning("repeated entries", scanner.line.range_of(scanner.since(start)), || {
                    Fault::new(format!("This repeats an entry of line {line}, and counts once."), "Delete it.")
                });
            } else {
                self.seen.insert(key, place.line);
                self.entries.of_word[word as usize].push(self.entries.lexemes.len() as u32);
                self.entries.lexemes.push(Lexeme {
                    word,
                    category,
                    meaning: meaning.map(|(text, _)| text.into()),
                    weight,
                    place: place.clone(),
                    range,
                });
            }
            if scanner.sign("|").is_none() {
                return if braces.is_some() { stray_text(scanner) } else { end_of_line(scanner) };
            }
        }
    }

    fn meaning_in_braces<'a>(
        &mut self,
        braces: &'a str,
        scanner: &mut Scanner<impl CategoryNotation>,
    ) -> Option<(Cow<'a, str>, Term)> {
        let Some(text) = braces[1..].strip_suffix('}') else {
            return unreadable(braces, "its `{` is never closed", scanner);
        };
        Some((text.into(), self.meaning(text, braces, scanner)?))
    }

    /// Steedman's. `category_end` is where the category before it ends.
    fn meaning_after_colon<'a>(
        &mut self,
        category_end: usize,
        scanner: &mut Scanner<impl CategoryNotation>,
    ) -> Option<(Cow<'a, str>, Term)> {
        scanner.sign(":")?;
        let code = scanner.rest.split('#').next().unwrap_or_default().trim_end_matches(is_space);
        let weight = code
            .rfind(" [")
            .filter(|&at| Weight::in_brackets(&code[at + 1..]).is_some_and(|own| at + 1 + own.1 == code.len()));
        let written = scanner.take(weight.unwrap_or(code.len()), TokenKind::Meaning).trim_end_matches(is_space);
        let text = steedman::meaning(written);
        let in_braces = format!(" {{{}}}", text.replace('}', ""));
        scanner.report.rewrite.replace(category_end..scanner.line.range_of(written).end, in_braces);
        let term = self.meaning(&text, written, scanner)?;
        Some((text.into(), term))
    }

    /// A fault is reported in `text` if that is a part of what is `written`, and else at the whole.
    fn meaning(&mut self, text: &str, written: &str, scanner: &mut Scanner<impl CategoryNotation>) -> Option<Term> {
        if text.chars().all(is_space) {
            return unreadable(written, "it is empty", scanner);
        }
        match meaning::read(text, &mut self.terms) {
            Ok(term) => Some(term),
            Err(MeaningError::Syntax(part, cause)) => {
                let is_written = written.as_bytes().as_ptr_range().contains(&part.as_ptr());
                unreadable(if is_written { part } else { written }, &cause, scanner)
            }
            Err(MeaningError::TooDeep) => scanner.fail("meanings that are too deep", written, || {
                Fault::new(
                    format!("This meaning passes the limit of {MAX_NESTING} levels of nesting."),
                    "Make it flatter.",
                )
            }),
        }
    }
}

fn unreadable<T>(part: &str, cause: &str, scanner: &mut Scanner<impl CategoryNotation>) -> Option<T> {
    scanner.report.warning("unreadable meanings", scanner.line.range_of(part), || {
        let fix = "Write it like `{\\y x.see(x,y)}`. Until then, the word stands for itself.";
        Fault::new(format!("This meaning cannot be read: {cause}."), fix)
    });
    None
}

/// A meaning with its braces, or all that follows a `{` that is never closed.
fn braces<'a>(scanner: &mut Scanner<'a, '_, '_, impl CategoryNotation>) -> Option<&'a str> {
    scanner.skip_space();
    let rest = Some(scanner.rest).filter(|rest| rest.starts_with('{'))?;
    Some(scanner.take(rest.find('}').map_or(rest.len(), |close| close + 1), TokenKind::Meaning))
}

fn stray_text(scanner: &mut Scanner<impl CategoryNotation>) -> Option<()> {
    if !scanner.is_done() {
        let stray = scanner.take_while(TokenKind::Comment, |letter| letter != '#').trim_end_matches(is_space);
        scanner.report.warning("stray texts", scanner.line.range_of(stray), || {
            Fault::new("This text after the meaning is ignored.", "Delete it, or put `#` before it.").replace_with("")
        });
    }
    scanner.is_done().then_some(())
}

fn end_of_line(scanner: &mut Scanner<impl CategoryNotation>) -> Option<()> {
    if scanner.is_done() {
        Some(())
    } else {
        scanner.unexpected(
            "Put `/` or `\\` between two categories, and a meaning in `{}`. If this is a LIG or a CFG, \
             use the arrow `->` in every line.",
        )
    }
}

fn no_arrow(scanner: &mut Scanner<impl CategoryNotation>) -> Option<()> {
    let code = scanner.rest.split('#').next().unwrap_or_default().trim_end_matches(is_space);
    if ["\"\"\"", "'''", "fromstring", ">>>", "..."].iter().any(|python| code.contains(python)) {
        return scanner.fail("lines of Python", code, || {
            Fault::new("This line has Python in it.", "Keep only the lexicon's own text, without quotes or prompts.")
        });
    }
    let (word, rest) = code.split_at(code.find(is_space).unwrap_or(code.len()));
    let word = word.trim_end_matches([':', '=']);
    let rest = rest.trim_start_matches(|l| is_space(l) || ":=>-".contains(l));
    scanner.fail("lines without an arrow", code, || {
        if rest.starts_with(|first| is_in_name(first) || first == '(') {
            let mended = format!("{word} => {rest}");
            Fault::new("This line has no arrow.", format!("Write `{}`.", clip(&mended))).replace_with(mended)
        } else {
            Fault::new(
                "This line has no arrow.",
                "A word's line is like `sleeps => S\\NP`, and a comment begins with `#`.",
            )
        }
    })
}
