//! Sentences with marked parts. Users' text enters only as a finished [`Fragment`], so it is never read as markup.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

/// The part that an entry plays in a step. Each has one colour and one badge, everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    Primary,
    Secondary,
    Terminator,
    New,
}

impl Role {
    pub const ALL: [Role; 4] = [Role::Primary, Role::Secondary, Role::Terminator, Role::New];

    /// Also its class in style sheets.
    pub fn name(self) -> &'static str {
        match self {
            Role::Primary => "primary",
            Role::Secondary => "secondary",
            Role::Terminator => "terminator",
            Role::New => "new",
        }
    }

    /// The cue for those who cannot tell the colours apart.
    pub fn badge(self) -> &'static str {
        match self {
            Role::Primary => "1",
            Role::Secondary => "2",
            Role::Terminator => "T",
            Role::New => "+",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fragment {
    Text(String),
    Code(String),
    Role(Role, String),
}

impl Fragment {
    pub fn text(text: impl Display) -> Self {
        Fragment::Text(text.to_string())
    }

    pub fn code(text: impl Display) -> Self {
        Fragment::Code(text.to_string())
    }
}

pub type Prose = Vec<Fragment>;

/// Makes [`Prose`] from a template. `{}` takes the next [`Fragment`], backticks enclose code, and `<primary>` and its
/// like name a [`Role`].
#[doc(hidden)]
#[macro_export]
macro_rules! prose {
    ($template:expr $(, $fragment:expr)* $(,)?) => {
        $crate::internal::view::fill($template, vec![$($fragment),*])
    };
}

pub fn fill(mut template: &'static str, fragments: Vec<Fragment>) -> Prose {
    let mut prose = Prose::new();
    let mut fragments = fragments.into_iter();
    while let Some(open) = template.find(['{', '`', '<']) {
        let (inside, rest) = template[open + 1..].split_once(['}', '`', '>']).expect("a template's marks are closed");
        prose.push(Fragment::text(&template[..open]));
        prose.push(match template.as_bytes()[open] {
            b'{' => fragments.next().expect("a fragment for each {}"),
            b'`' => Fragment::code(inside),
            _ => {
                let role = Role::ALL.into_iter().find(|role| inside.starts_with(role.name()));
                Fragment::Role(role.expect("a role's name"), inside.into())
            }
        });
        template = rest;
    }
    prose.push(Fragment::text(template));
    prose
}

/// The words alone.
pub fn plain(prose: &[Fragment]) -> String {
    prose.iter().map(|(Fragment::Text(text) | Fragment::Code(text) | Fragment::Role(_, text))| text.as_str()).collect()
}
