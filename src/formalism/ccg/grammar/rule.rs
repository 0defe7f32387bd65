//! The combinatory rules: their names, and what each allows.

use std::fmt;

use super::atom::Target;
use super::category::{Categories, Category, Slash};
use crate::base::deduce::Side;
use crate::base::text::MAX_NESTING;
use crate::formalism::lexicon::SourcePlace;

/// The names that stand for several rules.
pub const SETS: [(&str, &[&str]); 6] = [
    ("none", &[]),
    ("application", &[">", "<"]),
    ("standard", &[">", "<", ">B", "<B", ">Bx", "<Bx"]),
    ("nltk", &[">", "<", ">B", "<B", ">Bx", "<Bx", ">S", "<Sx", ">T", "<T"]),
    (">B1", &[">B", ">Bx"]),
    ("<B1", &["<B", "<Bx"]),
];

/// A rule without its restrictions. The side is the secondary's: right for `>`, left for `<`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Schema {
    /// With the direction, if it is fixed, of each argument that is passed on. With none, this is application.
    Compose(Side, Vec<Option<Side>>),
    /// With the direction of the argument that both take.
    Substitute(Side, Side),
    /// `true` for `T*`, which raises over any result.
    Raise(Side, bool),
    Coordinate,
}

fn direction(sign: char) -> Option<Side> {
    match sign {
        '>' | '/' => Some(Side::Right),
        '<' | '\\' => Some(Side::Left),
        _ => None,
    }
}

impl Schema {
    /// The rules that a name stands for.
    pub fn named(name: &str) -> Option<Vec<Schema>> {
        match SETS.iter().find(|(own, _)| *own == name) {
            Some((_, members)) => members.iter().map(|member| Schema::single(member)).collect(),
            None => Schema::single(name).map(|schema| vec![schema]),
        }
    }

    pub fn single(name: &str) -> Option<Schema> {
        if name == "conj" {
            return Some(Schema::Coordinate);
        }
        let side = direction(name.chars().next().filter(|sign| matches!(sign, '>' | '<'))?)?;
        Some(match &name[1..] {
            "" => Schema::Compose(side, Vec::new()),
            "B" => Schema::Compose(side, vec![Some(side)]),
            "Bx" => Schema::Compose(side, vec![Some(side.opposite())]),
            "S" => Schema::Substitute(side, side),
            "Sx" => Schema::Substitute(side, side.opposite()),
            "T" => Schema::Raise(side, false),
            "T*" => Schema::Raise(side, true),
            rest => {
                let rest = rest.strip_prefix('B')?;
                let passed: Vec<Option<Side>> = match rest.strip_prefix('(') {
                    Some(slashes) => {
                        let slash = |sign| direction(sign).filter(|_| matches!(sign, '/' | '\\')).map(Some);
                        slashes.strip_suffix(')')?.chars().map(slash).collect::<Option<_>>()?
                    }
                    None => vec![None; rest.parse::<u8>().ok()?.into()],
                };
                Schema::Compose(side, Some(passed).filter(|passed| passed.len() <= MAX_NESTING)?)
            }
        })
    }

    pub fn combinators(&self) -> Vec<Combinator> {
        match *self {
            Schema::Compose(side, ref passed) => vec![Combinator::Compose(side, passed.len() as u32)],
            Schema::Substitute(side, _) => vec![Combinator::Substitute(side)],
            Schema::Raise(side, _) => vec![Combinator::Raise(side)],
            Schema::Coordinate => vec![Combinator::Conjoin, Combinator::Coordinate],
        }
    }

    /// In words: "backward crossed composition".
    pub fn title(&self) -> String {
        let crossed = |side: Side, passed: Side| if side == passed { "" } else { "crossed " };
        let (side, rest) = match *self {
            Schema::Compose(side, ref passed) => match passed[..] {
                [] => (side, "application".into()),
                [Some(only)] => (side, format!("{}composition", crossed(side, only))),
                _ => (side, format!("composition of degree {}", passed.len())),
            },
            Schema::Substitute(side, shared) => (side, format!("{}substitution", crossed(side, shared))),
            Schema::Raise(side, false) => (side, "type raising".into()),
            Schema::Raise(side, true) => (side, "type raising over any result".into()),
            Schema::Coordinate => return "coordination".into(),
        };
        format!("{} {rest}", if side == Side::Right { "forward" } else { "backward" })
    }

    /// `X/Y  Y/Z ⇒ X/Z`. A `|` is either slash.
    pub fn formula(&self) -> String {
        let (side, primary, secondary, result) = match *self {
            Schema::Compose(side, ref passed) => {
                let slash = |own: &Option<Side>| own.map_or('|', Slash::sign);
                let rest: String = match &passed[..] {
                    [only] => format!("{}Z", slash(only)),
                    [first, _, _, .., last] => format!("{}Z1…{}Z{}", slash(first), slash(last), passed.len()),
                    _ => passed.iter().zip(1..).map(|(own, number)| format!("{}Z{number}", slash(own))).collect(),
                };
                (side, format!("X{}Y", Slash::sign(side)), format!("Y{rest}"), format!("X{rest}"))
            }
            Schema::Substitute(side, shared) => {
                let own = Slash::sign(side);
                let shared = Slash::sign(shared);
                (side, format!("(X{own}Y){shared}Z"), format!("Y{shared}Z"), format!("X{shared}Z"))
            }
            Schema::Raise(side, _) => return format!("A ⇒ T{}(T{}A)", Slash::sign(side), Slash::sign(side.opposite())),
            Schema::Coordinate => return "X  conj  X ⇒ X".into(),
        };
        let (left, right) = if side == Side::Right { (primary, secondary) } else { (secondary, primary) };
        format!("{left}  {right} ⇒ {result}")
    }
}

/// Its name in `%rules`.
impl fmt::Display for Schema {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let crossed = |side: Side, passed: Side| if side == passed { "" } else { "x" };
        let (side, rest) = match *self {
            Schema::Compose(side, ref passed) => match passed[..] {
                [] => (side, String::new()),
                [Some(only)] => (side, format!("B{}", crossed(side, only))),
                [None, ..] => (side, format!("B{}", passed.len())),
                _ => (side, format!("B({})", passed.iter().flatten().map(|&own| Slash::sign(own)).collect::<String>())),
            },
            Schema::Substitute(side, shared) => (side, format!("S{}", crossed(side, shared))),
            Schema::Raise(side, is_any) => (side, if is_any { "T*" } else { "T" }.into()),
            Schema::Coordinate => return f.write_str("conj"),
        };
        write!(f, "{}{rest}", if side == Side::Right { '>' } else { '<' })
    }
}

/// What a step does, whichever of the listed rules allows it. So two rules that allow the same give one derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Combinator {
    /// With its degree.
    Compose(Side, u32),
    Substitute(Side),
    Raise(Side),
    /// The first half of coordination: `conj X`.
    Conjoin,
    /// The second half, which takes the `X` on the left.
    Coordinate,
}

impl Combinator {
    /// Where its secondary stands, if it has one.
    pub fn side(self) -> Option<Side> {
        match self {
            Combinator::Compose(side, _) | Combinator::Substitute(side) => Some(side),
            Combinator::Conjoin => Some(Side::Right),
            Combinator::Coordinate => Some(Side::Left),
            Combinator::Raise(_) => None,
        }
    }
}

#[derive(Clone)]
pub struct Rule {
    pub schema: Schema,
    /// `target=`. With none, any will do.
    pub targets: Vec<Target>,
    /// `argument=`, likewise.
    pub arguments: Vec<Category>,
    /// Both, as the user wrote them.
    pub restrictions: String,
    /// `None` for the rules that hold without a `%rules` line.
    pub place: Option<SourcePlace>,
}

impl Rule {
    pub fn unrestricted(schema: Schema) -> Rule {
        Rule { schema, targets: Vec::new(), arguments: Vec::new(), restrictions: String::new(), place: None }
    }

    /// Whether the restrictions let a primary with this target take this argument.
    pub fn meets_restrictions(&self, target: Target, argument: Category, categories: &Categories) -> bool {
        (self.targets.is_empty() || self.targets.iter().any(|&own| categories.atoms.fits(own, target)))
            && (self.arguments.is_empty() || self.arguments.iter().any(|&own| categories.fits(own, argument)))
    }

    /// Whether the rule, and the marks on the inputs' outer slashes, allow a combinator. `outer` is the primary's
    /// slash, and `passed` are those that the secondary passes on, from left to right.
    pub fn allows(&self, combinator: Combinator, outer: Slash, passed: &[Slash]) -> bool {
        let is_listed = match (&self.schema, combinator) {
            (Schema::Compose(own, pattern), Combinator::Compose(side, _)) => {
                let fits = |(wanted, slash): (&Option<Side>, &Slash)| wanted.is_none_or(|side| side == slash.side);
                *own == side && pattern.len() == passed.len() && pattern.iter().zip(passed).all(fits)
            }
            (&Schema::Substitute(own, shared), Combinator::Substitute(side)) => own == side && shared == outer.side,
            (Schema::Compose(..) | Schema::Substitute(..) | Schema::Raise(..) | Schema::Coordinate, _) => false,
        };
        let is_crossed = passed.iter().any(|slash| Some(slash.side) != combinator.side());
        let bans = |slash: Slash| slash.bans_composition || is_crossed && slash.bans_crossing;
        is_listed && passed.last().is_none_or(|&last| !bans(outer) && !bans(last))
    }
}

/// The argument of a `%rules` line for these rules.
pub fn write(rules: &[Rule]) -> String {
    let mut items: Vec<(String, &str)> =
        rules.iter().map(|rule| (rule.schema.to_string(), rule.restrictions.as_str())).collect();
    for &(set, members) in SETS.iter().rev().filter(|(set, _)| ["nltk", "standard"].contains(set)) {
        let is_member = |(name, restrictions): &(String, &str)| restrictions.is_empty() && members.contains(&&**name);
        if members.iter().all(|&member| items.contains(&(member.into(), ""))) {
            items.retain(|item| !is_member(item));
            items.insert(0, (set.into(), ""));
        }
    }
    let items: Vec<String> = items.iter().map(|(name, rest)| format!("{name} {rest}").trim_end().to_owned()).collect();
    if items.is_empty() { "none".into() } else { items.join(", ") }
}
