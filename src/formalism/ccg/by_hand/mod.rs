//! The lexicon and the combinatory rules as a user applies them.

mod faults;

use std::rc::Rc;

use indexmap::IndexSet;

use super::algorithms::naive::combine;
use super::algorithms::sentence_lexicon::SentenceLexicon;
use super::grammar::Ccg;
use super::grammar::category::{Categories, Category};
use super::grammar::lexicon::{Lexeme, Lexicon};
use super::grammar::rule::{Combinator, Rule, Schema};
use super::grammar::unify::Unifier;
use crate::base::deduce::Side;
use crate::base::text::{Names, Sentence, clip};
use crate::base::weight::Weight;
use crate::formalism::Formalism;
use crate::formalism::by_hand::{Combining, MAX_OFFERS, NotMade, Part};
use crate::prose;
use crate::view::{Fragment, HandMove, Offer, Prose};

pub struct Combinators {
    ccg: Rc<Ccg>,
    lexicon: SentenceLexicon,
}

impl Combinators {
    pub fn new(ccg: Rc<Ccg>, sentence: &Sentence) -> Combinators {
        Combinators { lexicon: SentenceLexicon::new(&ccg, sentence), ccg }
    }

    fn categories(&self) -> &Categories {
        &self.lexicon.categories
    }

    fn code(&self, category: Category) -> Fragment {
        Fragment::code(clip(&self.text(&category)))
    }

    fn categories_of(&self, word: u32) -> IndexSet<Category> {
        self.lexicon.leaves[&word].iter().map(|&(_, category)| category).collect()
    }

    /// The grammar's rules that take this many categories.
    fn schemas(&self, inputs: usize) -> IndexSet<&Schema> {
        let takes = |schema: &&Schema| match schema {
            Schema::Raise(..) => inputs == 1,
            Schema::Compose(..) | Schema::Substitute(..) => inputs == 2,
            Schema::Coordinate => inputs == 3,
        };
        self.lexicon.rules.iter().map(|rule| &rule.schema).filter(takes).collect()
    }

    fn is_conj(&self, category: Category) -> bool {
        self.categories().arity(category) == 0 && self.categories().atoms.is_conj(category.target)
    }

    fn raise(&mut self, side: Side, category: Category) -> Result<Vec<Category>, Prose> {
        let raisings = self.lexicon.raisings.keys().filter(|own| own.side == side);
        let results: IndexSet<Category> =
            raisings.filter_map(|own| own.apply(category, &mut self.lexicon.categories)).collect();
        if results.is_empty() { Err(self.why_not_raised(side, category)) } else { Ok(results.into_iter().collect()) }
    }

    fn combine(&mut self, schema: &Schema, inputs: &[Category]) -> Result<Category, Prose> {
        let combinator = *schema.combinators().last().expect("a rule has a combinator");
        let (left, right) = (inputs[0], inputs[inputs.len() - 1]);
        let (primary, secondary) = if combinator.side() == Some(Side::Right) { (left, right) } else { (right, left) };
        if combinator == Combinator::Coordinate && !self.is_conj(inputs[1]) {
            return Err(prose!("The one in the middle must be `conj`, and not {}.", self.code(inputs[1])));
        }
        // The parser's index sees to this, so `combine` does not.
        let function = self.categories().pop(primary, u32::from(matches!(schema, Schema::Substitute(..))));
        let looks = function.and_then(|own| self.categories().split(own)).map(|(_, taken)| taken.slash.side);
        let faces_it = looks == combinator.side() || combinator == Combinator::Coordinate;
        let chosen = |rule: &Rule| faces_it && rule.schema == *schema;
        combine(combinator, primary, secondary, &mut self.lexicon, chosen)
            .map_err(|_| self.why_not_combined(schema, primary, secondary))
    }
}

fn categories_in(parts: &[Part<Category>]) -> Option<Vec<Category>> {
    parts.iter().map(|part| if let Part::Made(category) = part { Some(*category) } else { None }).collect()
}

impl Combining for Combinators {
    type Label = Category;

    fn text(&self, category: &Category) -> String {
        self.categories().text(*category)
    }

    fn may_stand_together(&self, parts: &[Part<Category>]) -> bool {
        categories_in(parts).is_some_and(|all| all.len() <= 2 || all.len() == 3 && self.is_conj(all[1]))
    }

    fn offers(&mut self, parts: &[Part<Category>]) -> (Prose, Vec<Offer>) {
        if let [Part::Word(word)] = *parts {
            let offer = |category| Offer::new(self.text(&category), clip(&self.text(&category)), "");
            let name = Fragment::text(clip(self.ccg.lexicon.words.name(word)));
            return (
                prose!("Choose a category for “{}”.", name),
                self.categories_of(word).into_iter().map(offer).collect(),
            );
        }
        let offer = |schema: &Schema| Offer::new(schema.to_string(), schema.to_string(), schema.formula());
        let offers: Vec<Offer> = self.schemas(parts.len()).into_iter().map(offer).collect();
        let prompt = match parts.len() {
            1 if offers.is_empty() => prose!("Pick a neighbour too."),
            1 => prose!("Pick a neighbour too, or raise this one."),
            _ if offers.is_empty() => prose!("The grammar has no rule for these."),
            _ => prose!("Choose the rule that combines them."),
        };
        (prompt, offers)
    }

    fn apply(&mut self, rule: &str, parts: &[Part<Category>]) -> Result<Vec<Category>, Prose> {
        if let [Part::Word(word)] = *parts {
            let own = self.categories_of(word).into_iter().find(|category| self.text(category) == rule);
            return own.map(|category| vec![category]).ok_or_else(|| prose!("The word has no such category."));
        }
        let inputs = categories_in(parts).ok_or_else(|| prose!("Give each word its category first."))?;
        match Schema::single(rule).filter(|schema| self.schemas(inputs.len()).contains(schema)) {
            None => Err(prose!("The grammar has no such rule for these.")),
            Some(Schema::Raise(side, _)) => self.raise(side, inputs[0]),
            Some(schema) => self.combine(&schema, &inputs).map(|result| vec![result]),
        }
    }

    fn choose(
        &self,
        hand_move: &HandMove,
        parts: &[Part<Category>],
        results: &[Category],
    ) -> Result<Category, NotMade> {
        let (Some(inputs), Some(schema)) = (categories_in(parts), Schema::single(&hand_move.rule)) else {
            return Ok(results[0]);
        };
        let typed = hand_move.result.as_ref().ok_or(NotMade::NeedsResult(None))?;
        self.find_typed(typed, &schema, &inputs, results).map_err(|why| NotMade::NeedsResult(Some(why)))
    }

    fn line_mark(&self, rule: &str, parts: &[Part<Category>]) -> String {
        if let [Part::Word(_)] = parts { String::new() } else { rule.into() }
    }

    fn is_goal(&mut self, category: &Category) -> bool {
        Unifier::new(&mut self.lexicon.categories).take(self.lexicon.goal, *category).is_ok()
    }

    fn goal(&self) -> String {
        self.text(&self.lexicon.goal)
    }

    fn keys(&self) -> Vec<String> {
        let categories = self.categories();
        let all = self.lexicon.lexical_categories().chain(categories.all_arguments().map(|own| own.category));
        let atoms: IndexSet<String> = all.map(|own| categories.atoms.text(own.target).into()).collect();
        atoms.into_iter().take(MAX_OFFERS / 2).chain(["/", "\\", "(", ")"].map(String::from)).collect()
    }

    fn with_words(&self, new: &[(String, &Category)]) -> Rc<dyn Formalism> {
        let whole = &self.ccg.lexicon;
        let old = self.lexicon.leaves.keys().map(|&word| (whole.words.name(word), self.categories_of(word)));
        let new = new.iter().map(|(word, category)| (word.as_str(), IndexSet::from([**category])));
        let mut lexicon = Lexicon {
            categories: self.categories().clone(),
            words: Names::default(),
            lexemes: Vec::new(),
            of_word: Vec::new(),
            goal: self.lexicon.goal,
            family_lines: Default::default(),
        };
        for (name, categories) in old.chain(new) {
            let word = lexicon.words.intern(name);
            let first = lexicon.lexemes.len() as u32;
            let place = &whole.lexemes[0].place;
            let lexeme = |category| Lexeme {
                word,
                category,
                meaning: None,
                weight: Weight::ONE,
                place: place.clone(),
                range: 0..0,
            };
            lexicon.lexemes.extend(categories.into_iter().map(lexeme));
            lexicon.of_word.push((first..lexicon.lexemes.len() as u32).collect());
        }
        let raising_bases = Some(self.lexicon.lexical_categories().collect());
        Rc::new(Ccg { raising_bases, ..Ccg::new(lexicon, self.lexicon.rules.clone()) })
    }
}
