//! The examples. Links name them and count their steps, so an example's productions and sentence never change.

pub struct Example {
    /// The file's name, as in `#example=wcw.lig`.
    pub name: &'static str,
    pub title: &'static str,
    /// One line on what it shows.
    pub shows: &'static str,
    pub grammar: &'static str,
    /// The sentence that it opens with.
    pub sentence: &'static str,
}

macro_rules! example {
    ($name:literal, $title:literal, $sentence:literal, $shows:literal) => {
        Example {
            name: $name,
            title: $title,
            shows: $shows,
            grammar: include_str!(concat!("../../static/examples/", $name)),
            sentence: $sentence,
        }
    };
}

/// The step of the first example that a first visit opens on: a word joins an entry, and the first pointer is made.
pub const FIRST_STEP: u32 = 7;

pub const EXAMPLES: &[Example] = &[
    example!("wcw.lig", "w c w", "a b c a b", "A copy: the stack carries one half to the other. Start here."),
    example!(
        "abcd.lig",
        "aⁿbⁿcⁿdⁿ",
        "a a b b c c d d",
        "Four counts kept equal, which no context-free grammar can do."
    ),
    example!(
        "dutch.lig",
        "Dutch verbs",
        "Jan Piet Marie zag helpen zwemmen",
        "Nouns and their verbs pair off in crossing order."
    ),
    example!(
        "swiss.lig",
        "Swiss German cases",
        "mer em-Hans es-huus hälfed aastriiche",
        "Each verb asks for a case, across the others."
    ),
    example!("guess.lig", "Guessing", "c a a b b", "Ambiguous: whole stacks double with every a, and pointers do not."),
    example!("ww.lig", "w w, with ε", "a b a b", "An empty production gives entries that cover no words."),
    example!(
        "telescope.cfg",
        "A plain CFG",
        "I saw stars with telescopes",
        "With no stacks the algorithm is CKY. Two readings."
    ),
    example!(
        "brackets.lig",
        "Endless derivations",
        "( )",
        "A cycle of empty steps: infinitely many trees, smallest first."
    ),
    example!("endless.lig", "Endless stacks", "a a b", "A push that reads no word: naive never ends, and pointers do."),
    example!("powers.lig", "Powers of two", "a a a a", "An indexed grammar copies its stack, and sharing fails."),
    example!(
        "dense.lig",
        "The worst case",
        "a a a a a",
        "Pushes and pops at every split fill the chart as fast as can be."
    ),
    example!(
        "telescope.ccg",
        "Attachment",
        "I saw the star with the telescope",
        "An NLTK lexicon with meanings: six derivations, two readings."
    ),
    example!(
        "coordination.ccg",
        "Coordination",
        "Ada cooks and Bo eats beans",
        "Type raising makes “Ada cooks” a constituent, so that it can be conjoined."
    ),
    example!(
        "relative.ccg",
        "A relative clause",
        "the cat that Ada thinks Bo feeds purrs",
        "Composition carries the missing object up to “that”."
    ),
    example!(
        "dutch.ccg",
        "Dutch verbs",
        "omdat ik Cecilia Henk de nijlpaarden zag helpen voeren",
        "Crossed composition stacks up the verbs' arguments."
    ),
    example!("wcw.ccg", "w c w", "a b c a b", "The copy language again: a category is a stack."),
    example!(
        "copy-too-generous.ccg",
        "Too generous",
        "a b a b b b",
        "Without restrictions on its rules, a copy grammar leaks."
    ),
    example!("guess.ccg", "Guessing", "m m m m v v v w", "Whole categories double with every v, and pointers do not."),
    example!(
        "abcd.tag",
        "aⁿbⁿcⁿdⁿ by adjunction",
        "a a b b c c d d",
        "One tree wraps itself round the middle. Start here."
    ),
    example!(
        "english.tag",
        "A long question",
        "who does Ada think Bo really likes",
        "Substitution, modifiers, and a “who” far from its verb."
    ),
    example!(
        "dutch.tag",
        "Crossing verbs",
        "Jan Piet Marie zag helpen zwemmen",
        "Each noun shares a tree with its verb, and the trees interleave."
    ),
    example!("wcw.tag", "w c w", "a b c a b", "Each adjunction adds a letter to both copies."),
    example!("dense.tag", "Adjunction everywhere", "a a a", "The chart fills as fast as can be."),
    example!(
        "who.lambek",
        "Who loves him",
        "who loves him",
        "Fowler's example: six graphs make one proof. To link it yourself: Derivations, Try it."
    ),
    example!(
        "scope.lambek",
        "Quantifier scope",
        "everyone loves someone",
        "Two ways to link the atoms, and two meanings."
    ),
    example!(
        "relative.lambek",
        "A gap as a hypothesis",
        "the cat that Bo feeds purrs",
        "A relative clause, with no rule but the logic's."
    ),
    example!(
        "theorems.lambek",
        "Rules as theorems",
        "NP |- S/(NP\\S)",
        "Type raising and composition can be proved. Crossing cannot."
    ),
    example!(
        "modifiers.lambek",
        "Modifiers",
        "old old house here here",
        "The linkings multiply, and each cell keeps one graph."
    ),
    example!(
        "fowler.lambek",
        "Where sharing fails",
        "U(1)",
        "The order grows with n, and so does what an arc must remember."
    ),
    example!(
        "agreement.fcfg",
        "Agreement",
        "the dogs chase a cat",
        "A variable makes a verb agree with its subject. Try “the dogs barks”."
    ),
    example!(
        "german.ccg",
        "German case",
        "der Hund hilft der Katze und dem Hund",
        "Each verb asks for a case, and “und” passes it on."
    ),
    example!(
        "forced.tag",
        "A forced adjunction",
        "Ada does often sleep",
        "Top and bottom differ, so a tree must come between them."
    ),
    example!("likely.cfg", "The likeliest tree", "owls hunt mice at dusk", "Two trees, and the probability of each."),
    example!(
        "likely.lig",
        "Weighted guessing",
        "c a a b b",
        "The best of 2ⁿ derivations, found through the pointers. Try c a^130 b^130."
    ),
    example!(
        "likely.ccg",
        "Weighted categories",
        "Ada eats soup with noodles",
        "The likelier reading need not be the right one."
    ),
];

impl Example {
    /// The view that the menu opens it in, if not the chart. Adjunction should be seen before it is parsed.
    pub fn view(&self) -> Option<&'static str> {
        (self.name == "abcd.tag").then_some("replay")
    }

    /// The heading that it stands under.
    pub fn section(&self) -> &'static str {
        match self.name.rsplit('.').next() {
            _ if ["agreement.fcfg", "german.ccg", "forced.tag"].contains(&self.name) => "With features",
            _ if self.name.starts_with("likely.") => "With weights",
            Some("ccg") => "Combinatory categorial",
            Some("tag") => "Tree adjoining",
            Some("lambek") => "Lambek calculus",
            _ => "Linear indexed",
        }
    }
}

pub fn find(name: &str) -> Option<&'static Example> {
    EXAMPLES.iter().find(|example| example.name == name)
}
