//! Writes a syntax tree in Mildly's notation. Directives, comments and blank lines stay where they were.

use std::borrow::Cow;

use super::lexer::{Dots, Name, Symbol};
use super::syntax::Syntax;
use super::write::{self, is_plain, quoted};
use crate::base::text::{Directive, DirectiveKind, EPSILON_LOOKALIKES, Report, TokenKind, is_space};
use crate::formalism::lig::grammar::Grammar;

pub fn rewrite(syntax: &Syntax, grammar: &Grammar, report: &Report) -> String {
    let source = report.source;
    let writer = Writer { grammar };
    // What takes the place of each line.
    let mut new: Vec<Vec<String>> = vec![Vec::new(); source.lines.len()];
    let index_at = |offset: usize| source.line_at(offset).number as usize - 1;
    for rule in &syntax.rules {
        let Some(left) = &rule.left else { continue };
        let mut index = index_at(left.name.range.start);
        let mut text = format!("{} ->", writer.object(left));
        for (number, alternative) in rule.alternatives.iter().enumerate() {
            if number > 0 && alternative.line as usize > index + 1 {
                new[index].push(text);
                index = alternative.line as usize - 1;
                text = " ".into();
            }
            let children: Vec<String> = alternative.symbols.iter().map(|symbol| writer.child(symbol)).collect();
            text += if number > 0 { " | " } else { " " };
            text += &if children.is_empty() { "ε".into() } else { children.join(" ") };
            if let Some((weight, _)) = alternative.weight {
                text += &format!(" [{weight}]");
            }
        }
        new[index].push(text);
    }
    for range in report.tokens(TokenKind::Comment) {
        let comment = &source.text[range.clone()];
        let lines = &mut new[index_at(range.start)];
        match lines.last_mut() {
            _ if !comment.starts_with('#') => {}
            Some(last) => *last += &format!("  {comment}"),
            None => lines.push(comment.into()),
        }
    }
    let mut start = syntax.start.as_ref().map(|name| format!("%start {}", writer.nonterminal(name)));
    for (line, new) in source.lines.iter().zip(&mut new) {
        match Directive::on(*line).map(|directive| directive.kind()) {
            Some(Some(DirectiveKind::Notation)) => {}
            Some(Some(DirectiveKind::Start)) => new.extend(start.take()),
            None if !line.text.chars().all(is_space) => {}
            _ => *new = vec![line.text.into()],
        }
    }
    let is_first =
        syntax.lefts().next().zip(syntax.start.as_ref()).is_some_and(|(left, own)| left.name.text == own.text);
    let lines: Vec<String> = start.filter(|_| !is_first).into_iter().chain(new.into_iter().flatten()).collect();
    format!("{}\n", lines.join("\n").trim_matches('\n'))
}

struct Writer<'a> {
    grammar: &'a Grammar,
}

impl Writer<'_> {
    /// BNF's `<two words>` becomes `<two-words>`, if that name is free.
    fn nonterminal<'a>(&self, name: &'a Name) -> Cow<'a, str> {
        if name.text.contains(' ') && !name.text.contains('-') {
            let joined = name.text.replace(' ', "-");
            if is_plain(&joined)
                && !self.grammar.nonterminals.contains(&joined)
                && !self.grammar.words.contains(&joined)
            {
                return joined.into();
            }
        }
        write::name(&name.text)
    }

    fn object(&self, symbol: &Symbol) -> String {
        let name = self.nonterminal(&symbol.name);
        let Some(stack) = &symbol.stack else { return name.into() };
        let mut parts: Vec<Cow<str>> = stack.symbols.iter().map(|own| write::name(&own.text)).collect();
        match stack.dots {
            Dots::None => {}
            Dots::First => parts.insert(0, "..".into()),
            Dots::Alone | Dots::Last => parts.push("..".into()),
        }
        format!("{name}[{}]", parts.join(" "))
    }

    fn child(&self, symbol: &Symbol) -> String {
        let Name { text, is_quoted, .. } = &symbol.name;
        let is_a_nonterminal = self.grammar.nonterminals.contains(text);
        if symbol.stack.is_some() || is_a_nonterminal && !is_quoted {
            let object = self.object(symbol);
            // Without brackets, quotes make a word.
            return if object.ends_with(['"', '\'']) && object.starts_with(['"', '\'']) {
                object + "[]"
            } else {
                object
            };
        } else if symbol.name.is_epsilon() {
            return "ε".into();
        }
        // A word that the user left without quotes keeps its warnings.
        let is_doubtful = text.contains(char::is_uppercase)
            || EPSILON_LOOKALIKES.contains(&&**text)
            || text.chars().nth(1).is_some() && !text.chars().all(char::is_alphanumeric);
        if is_plain(text) && !is_a_nonterminal && !(*is_quoted && is_doubtful) {
            text.to_string()
        } else {
            quoted(text)
        }
    }
}
