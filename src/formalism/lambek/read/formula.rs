//! Reads a category, in Lambek's notation or in Steedman's.

use crate::base::deduce::Side;
use crate::base::text::{Fault, MAX_NESTING, TokenKind, canonical, clip, is_space};
use crate::formalism::lambek::grammar::formula::{Formula, Formulas, Shape};
use crate::formalism::lexicon::{CategoryNotation, Scanner, is_in_name};

const MAX_ATOMS: u32 = 1_000;
const PRODUCTS: [char; 5] = ['*', '•', '·', '⊗', '∙'];

impl CategoryNotation for Formulas {
    type Category = Formula;

    const MAX_SIZE: (u32, &str) = (MAX_ATOMS, "atoms");

    fn category(scanner: &mut Scanner<Self>, depth: usize) -> Option<Formula> {
        scanner.formula(depth)
    }

    fn named(scanner: &mut Scanner<Self>) -> Option<Formula> {
        scanner.named()
    }

    fn atom(&mut self, name: &str, features: &[String]) -> Formula {
        self.atom(&if features.is_empty() { name.into() } else { format!("{name}[{}]", features.join(",")) })
    }

    fn is_in_name(letter: char) -> bool {
        is_in_name(letter) && !PRODUCTS.contains(&letter) && !"⊢^⇒→".contains(letter)
    }
}

impl<'a> Scanner<'a, '_, '_, Formulas> {
    fn formula(&mut self, depth: usize) -> Option<Formula> {
        self.skip_space();
        let start = self.rest;
        let mut operands = vec![self.operand(depth)?];
        let mut slashes = Vec::new();
        while let Some(slash) = self.slash_sign() {
            slashes.push(slash);
            operands.push(self.operand(depth)?);
        }
        if let Some(sign) = self.rest.chars().next().filter(|sign| PRODUCTS.contains(sign)) {
            return self.fail("products", &self.rest[..sign.len_utf8()], || {
                let fix = "For an argument `A•B`, take the two one after the other: `(C/B)/A`.";
                Fault::new(format!("`{sign}` is the product, and this is the product-free calculus."), fix)
            });
        }
        let text = self.since(start);
        let formulas = &mut self.scope.categories;
        // In Lambek's notation the backslashes come first, and group to the right.
        let backslashes = slashes.iter().take_while(|&&slash| slash != "/" && !formulas.is_steedman).count();
        if let Some(late) = (backslashes..slashes.len()).find(|&at| slashes[at] != "/" && !formulas.is_steedman) {
            return self.ambiguous(text, slashes[late - 1], slashes[late]);
        }
        let core = operands[..backslashes]
            .iter()
            .rfold(operands[backslashes], |result, &argument| formulas.slash(Side::Left, result, argument));
        let formula = slashes.iter().zip(&operands[1..]).skip(backslashes).fold(core, |result, (&slash, &argument)| {
            formulas.slash(if slash == "/" { Side::Right } else { Side::Left }, result, argument)
        });
        let info = formulas.info(formula);
        if info.depth as usize > MAX_NESTING || info.atoms > MAX_ATOMS { self.too_large(text) } else { Some(formula) }
    }

    fn ambiguous<T>(&mut self, text: &str, slash: &str, backslash: &str) -> Option<T> {
        let offset = |sign: &str| self.line.range_of(sign).start - self.line.range_of(text).start;
        let (before, after) = text.split_at(offset(backslash));
        let (result, argument) = text.split_at(offset(slash) + 1);
        let both = [
            format!("({}){after}", before.trim_end_matches(is_space)),
            format!("{result}({})", argument.trim_start_matches(is_space)),
        ];
        self.fail("ambiguous categories", text, || {
            let fix = format!(
                "Write `{}` or `{}`. If the result always comes first, as in CCG, add `%backslash steedman`.",
                clip(&both[0]),
                clip(&both[1])
            );
            Fault::new(format!("`{}` can be bracketed in two ways.", clip(text)), fix).replace_with_either(both)
        })
    }

    /// Features are just part of an atom's name.
    fn named(&mut self) -> Option<Formula> {
        let (written, features) = self.name_and_features()?;
        let name = canonical(written);
        let range = self.line.range_of(written);
        if let Some(&family) = self.scope.families.get(&name).filter(|_| features.is_empty()) {
            return Some(family);
        }
        self.check_declared(&name, range.clone());
        let atom = CategoryNotation::atom(&mut self.scope.categories, &name, &features);
        if let Shape::Atom(name) = self.scope.categories.shape(atom) {
            self.scope.first_uses.entry(name).or_insert(range);
        }
        Some(atom)
    }

    /// `^3` after a category of a sequent. Without one, it stands once.
    pub fn repeats(&mut self) -> Option<usize> {
        let Some(sign) = self.sign("^") else { return Some(1) };
        match self.take_while(TokenKind::Punctuation, |digit| digit.is_ascii_digit()) {
            "" => self
                .fail("faulty repeats", sign, || Fault::new("`^` needs a number after it.", "Write it like `N/N^3`.")),
            digits => Some(digits.parse().unwrap_or(usize::MAX)),
        }
    }
}
