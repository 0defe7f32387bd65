//! The small commented grammars that the menu New begins with.

pub struct Starter {
    pub title: &'static str,
    pub about: &'static str,
    /// What the new grammar is called until it is given a name.
    pub file_name: &'static str,
    /// It opens with its first `%accept` sentence.
    pub grammar: &'static str,
}

pub const STARTERS: [Starter; 6] = [
    Starter {
        title: "Context-free",
        about: "Productions without stacks.",
        file_name: "My CFG.cfg",
        grammar: include_str!("../../static/starters/start.cfg"),
    },
    Starter {
        title: "Linear indexed",
        about: "Productions that push and pop.",
        file_name: "My LIG.lig",
        grammar: include_str!("../../static/starters/start.lig"),
    },
    Starter {
        title: "Combinatory categorial",
        about: "A category for each word, and rules that combine them.",
        file_name: "My CCG.ccg",
        grammar: include_str!("../../static/starters/start.ccg"),
    },
    Starter {
        title: "Tree adjoining",
        about: "Trees that are substituted and adjoined.",
        file_name: "My TAG.tag",
        grammar: include_str!("../../static/starters/start.tag"),
    },
    Starter {
        title: "Lambek",
        about: "A category for each word, and a logic.",
        file_name: "My Lambek grammar.lambek",
        grammar: include_str!("../../static/starters/start.lambek"),
    },
    Starter {
        title: "Empty",
        about: "For a grammar to paste. Its formalism is seen from its text.",
        file_name: "My grammar.txt",
        grammar: "",
    },
];
