//! The tokens that a reader finds in a text, for the editor to colour.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TokenKind {
    Comment,
    Directive,
    Nonterminal,
    Word,
    StackSymbol,
    Punctuation,
    Meaning,
}

impl TokenKind {
    /// The kinds' names in style sheets, in the order of the variants.
    pub const NAMES: [&str; 7] =
        ["comment", "directive", "nonterminal", "word", "stack-symbol", "punctuation", "meaning"];
}

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub range: Range<usize>,
    pub kind: TokenKind,
}

/// What is known of one byte of the text.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Outside,
    Begins(TokenKind),
    Continues,
}

/// Readers find tokens in any order, and a large grammar has millions. A mark for each byte keeps them sorted, in a tenth
/// of the room that a list would take.
#[derive(Default)]
pub struct Highlighting(Vec<Mark>);

impl Highlighting {
    /// With no token yet.
    pub fn of(text: &str) -> Self {
        Highlighting(vec![Mark::Outside; text.len()])
    }

    /// Some text is read twice, as a tree is for each word that anchors it. The first reading holds.
    pub fn add(&mut self, Token { range, kind }: Token) {
        if let Some(marks @ [_, ..]) = self.0.get_mut(range)
            && marks.iter().all(|&mark| mark == Mark::Outside)
        {
            marks.fill(Mark::Continues);
            marks[0] = Mark::Begins(kind);
        }
    }

    /// In the order of the text.
    pub fn tokens(&self) -> impl Iterator<Item = Token> {
        self.tokens_in(0..self.0.len())
    }

    /// Those that begin in `range`, which may reach past the text.
    pub fn tokens_in(&self, range: Range<usize>) -> impl Iterator<Item = Token> {
        (range.start..range.end.min(self.0.len())).filter_map(|start| {
            let Mark::Begins(kind) = self.0[start] else { return None };
            let further = self.0[start + 1..].iter().take_while(|&&mark| mark == Mark::Continues).count();
            Some(Token { range: start..start + 1 + further, kind })
        })
    }
}
