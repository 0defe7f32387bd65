//! `unification`: dotted productions from the bottom up, whose entries carry their bindings.
//!
//! A *dotted* entry has what is known so far of its production's variables. A *complete* one has only its category,
//! which is all that the outside can see. σ ⊔ (B = F) is the bindings once the child B is unified with F.
//!
//! ```text
//! begin    (F, i, j), A → B γ                       ⇒ (A → B • γ, ⊔ (B = F), i, j)
//! extend   (A → α • B γ, σ, i, j), (F, j, k)        ⇒ (A → α B • γ, σ ⊔ (B = F), i, k)
//! ```
//!
//! A word takes the place of F with no entry of its own. With the dot at the end, the result is the complete entry Aσ.
//! Flat features keep the chart polynomial. Nested ones can grow without end, and then the run stops.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::base::deduce::{self, Antecedent, EntryId, GroupId, Inference, Limit, Rules, Span};
use crate::base::feature::{Atom, BindingsId, BindingsTable, Feature, NotKept, Template, Tolerance, Unifier, Value};
use crate::base::text::Sentence;
use crate::formalism::fcfg::grammar::{Child, Grammar, Production, Symbol};

/// So many attempts that fail take as long as a step.
const FAILURES_PER_STEP: u64 = 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Label {
    /// With its nonterminal.
    Complete(u32),
    /// With its production, and how many children are found.
    Dotted(u32, u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Item {
    pub label: Label,
    /// A complete entry's category, or a dotted one's variables.
    pub bindings: BindingsId,
    pub span: Span,
}

/// A production that wants its next child. Without an entry, that is its first.
#[derive(Clone, Copy)]
pub struct Job {
    production: u32,
    dotted: Option<EntryId>,
}

/// Complete entries are grouped by their nonterminal. A step's rule is its production, and its antecedents are the
/// dotted entry and the complete one.
type Work = deduce::Work<Item, u32, Job>;

/// A production with its dot, the bindings so far, and the child's.
type Question = (u32, u32, Option<BindingsId>, Option<BindingsId>);

pub struct Unification {
    pub grammar: Rc<Grammar>,
    /// With `None`, every word is there and takes no room. The chart then has each category of any sentence.
    pub sentence: Option<Rc<Sentence>>,
    pub table: BindingsTable,
    unifier: Unifier,
    /// For a nonterminal and a position: the groups that begin there, with their ends, and the entries that wait there.
    beginning: FxHashMap<(u32, u32), Vec<(GroupId, u32)>>,
    waiting: FxHashMap<(u32, u32), Vec<EntryId>>,
    /// The same categories meet over many spans.
    answers: FxHashMap<Question, Option<BindingsId>>,
    /// Those at the top of each complete entry's category. Most attempts fail on one of them.
    atoms: FxHashMap<BindingsId, Vec<(Feature, Atom)>>,
    failures: u64,
    has_overflowed: bool,
}

impl Unification {
    pub fn new(grammar: Rc<Grammar>, sentence: Option<Rc<Sentence>>) -> Unification {
        Unification {
            unifier: Unifier::new(grammar.tolerance),
            grammar,
            sentence,
            table: BindingsTable::default(),
            beginning: FxHashMap::default(),
            waiting: FxHashMap::default(),
            answers: FxHashMap::default(),
            atoms: FxHashMap::default(),
            failures: 0,
            has_overflowed: false,
        }
    }

    fn width(&self) -> u32 {
        self.sentence.as_ref().map_or(0, |sentence| sentence.width())
    }

    /// Where the word ends, if it stands at this position.
    fn after_word(&self, word: u32, position: u32) -> Option<u32> {
        let Some(sentence) = &self.sentence else { return Some(position) };
        (sentence.known.get(position as usize) == Some(&Some(word))).then_some(position + 1)
    }

    /// Moves the dot over a complete entry, or with none over a word or nothing.
    fn extend(&mut self, Job { production, dotted }: Job, child: Option<EntryId>, work: &mut Work) {
        let so_far = dotted.map(|entry| work.chart[entry]);
        let dot = if let Some(Item { label: Label::Dotted(_, dot), .. }) = so_far { dot } else { 0 };
        let question =
            (production, dot, so_far.map(|item| item.bindings), child.map(|entry| work.chart[entry].bindings));
        let Some(bindings) = self.answer(question) else {
            self.failures += 1;
            return;
        };
        let Production { left, children, .. } = &*self.grammar.productions[production as usize];
        let label = if dot as usize + 1 < children.len() {
            Label::Dotted(production, dot + 1)
        } else {
            Label::Complete(left.name)
        };
        let inference = Inference { rule: production, antecedents: [dotted.into(), child.into(), Antecedent::NONE] };
        work.derive(Item { label, bindings, span: work.chart.open_span() }, inference);
    }

    fn answer(&mut self, question: Question) -> Option<BindingsId> {
        let (production, dot, _, child) = question;
        let wanted = self.grammar.productions[production as usize].children.get(dot as usize).and_then(Child::category);
        if let Some((wanted, child)) = wanted.zip(child).filter(|_| self.grammar.tolerance == Tolerance::default())
            && has_other_atom(&wanted.features, self.atoms.entry(child).or_insert_with(|| self.table[child].atoms()))
        {
            return None;
        } else if let Some(&known) = self.answers.get(&question) {
            return known;
        }
        let kept = self.unify(question);
        self.has_overflowed |= kept == Err(NotKept::TooLarge);
        self.answers.insert(question, kept.ok());
        kept.ok()
    }

    fn unify(&mut self, (production, dot, so_far, child): Question) -> Result<BindingsId, NotKept> {
        let Unification { unifier, table, grammar, .. } = self;
        let production = &grammar.productions[production as usize];
        unifier.clear();
        let variables = match so_far {
            Some(id) => unifier.load(&table[id]),
            None => unifier.variables(production.variables.count() as usize),
        };
        if let Some(child) = child {
            let found = unifier.load(&table[child])[0];
            take_child(unifier, production, dot as usize, &variables, found).ok_or(NotKept::Clash)?;
        }
        let kept = if dot as usize + 1 < production.children.len() {
            variables
        } else {
            vec![unifier.instantiate(&production.left.features, &variables).ok_or(NotKept::Clash)?]
        };
        unifier.keep(&kept).map(|bindings| table.intern(bindings))
    }
}

/// Unifies a production's child with the category that was `found` for it.
pub fn take_child(
    unifier: &mut Unifier,
    production: &Production,
    place: usize,
    variables: &[Value],
    found: Value,
) -> Option<()> {
    let wanted = unifier.instantiate(&production.children[place].category()?.features, variables)?;
    unifier.unify(wanted, found)
}

/// Whether some feature has one atom in the template, and another among these.
fn has_other_atom(template: &Template, atoms: &[(Feature, Atom)]) -> bool {
    let mut atoms = atoms.iter().peekable();
    template.pairs().iter().any(|(feature, value)| {
        while atoms.next_if(|own| own.0 < *feature).is_some() {}
        matches!((value, atoms.peek()), (Template::Atom(wanted), Some(own)) if own.0 == *feature && own.1 != *wanted)
    })
}

impl Rules for Unification {
    type Item = Item;
    type Key = u32;
    type Job = Job;

    fn positions(&self) -> u32 {
        self.width() + 1
    }

    fn seed(&mut self, position: u32, work: &mut Work) {
        let words: Vec<u32> = match &self.sentence {
            Some(sentence) => sentence.known.get(position as usize).copied().flatten().into_iter().collect(),
            None => (0..self.grammar.words.count()).collect(),
        };
        let leaves =
            words.into_iter().filter_map(|word| Some((Some(Symbol::Word(word)), self.after_word(word, position)?)));
        for (first, end) in [(None, position)].into_iter().chain(leaves) {
            for &production in self.grammar.by_first_child.get(&first).into_iter().flatten() {
                work.begin_in(Span::new(position, end), Job { production, dotted: None });
            }
        }
    }

    fn notice(&mut self, entry: EntryId, work: &mut Work) {
        let Item { label, span, .. } = work.chart[entry];
        let job_of = |dotted: EntryId, work: &Work| match work.chart[dotted].label {
            Label::Dotted(production, _) => Job { production, dotted: Some(dotted) },
            Label::Complete(_) => unreachable!("only dotted entries wait"),
        };
        match label {
            Label::Complete(name) => {
                let group = work.file(entry, name);
                if work.chart.members(group).len() > 1 {
                    return;
                }
                for &production in
                    self.grammar.by_first_child.get(&Some(Symbol::Nonterminal(name))).into_iter().flatten()
                {
                    work.for_each(group, span, Job { production, dotted: None });
                }
                for &dotted in self.waiting.get(&(name, span.start)).into_iter().flatten() {
                    work.for_each(group, span.union(work.chart[dotted].span), job_of(dotted, work));
                }
                self.beginning.entry((name, span.start)).or_default().push((group, span.end));
            }
            Label::Dotted(production, dot) => {
                match self.grammar.productions[production as usize].children[dot as usize].symbol() {
                    Symbol::Word(word) => {
                        if let Some(end) = self.after_word(word, span.end) {
                            work.begin_in(Span::new(span.start, end), job_of(entry, work));
                        }
                    }
                    Symbol::Nonterminal(name) => {
                        for &(group, end) in self.beginning.get(&(name, span.end)).into_iter().flatten() {
                            work.for_each(group, Span::new(span.start, end), job_of(entry, work));
                        }
                        self.waiting.entry((name, span.end)).or_default().push(entry);
                    }
                }
            }
        }
    }

    fn begin(&mut self, job: Job, work: &mut Work) {
        self.extend(job, None, work);
    }

    fn apply(&mut self, job: Job, _: GroupId, member: EntryId, work: &mut Work) {
        self.extend(job, Some(member), work);
    }

    fn is_goal(&mut self, item: &Item) -> bool {
        if item.label != Label::Complete(self.grammar.start.name) || item.span.width() != self.width() {
            return false;
        }
        self.unifier.clear();
        let found = self.unifier.load(&self.table[item.bindings])[0];
        self.grammar.take_as_start(&mut self.unifier, found).is_some()
    }

    fn bytes(&self) -> u64 {
        // The lists of atoms are no larger than the bindings that they come from.
        2 * self.table.bytes()
            + 40 * self.answers.capacity() as u64
            + 64 * (self.beginning.capacity() + self.waiting.capacity()) as u64
    }

    fn wasted_steps(&self) -> u32 {
        (self.failures / FAILURES_PER_STEP).try_into().unwrap_or(u32::MAX)
    }

    fn met_limit(&self) -> Option<Limit> {
        self.has_overflowed.then_some(Limit::EntrySize)
    }
}

impl Grammar {
    pub fn take_as_start(&self, unifier: &mut Unifier, found: Value) -> Option<()> {
        let variables = unifier.variables(self.start_variables);
        let wanted = unifier.instantiate(&self.start.features, &variables)?;
        unifier.unify(wanted, found)
    }
}
