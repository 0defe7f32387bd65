//! LaTeX for derivations and for steps.

mod escape;
mod trees;

use std::fmt::Write;

use self::escape::escape;
pub use self::trees::derivation;
use crate::view::StepView;

/// A longer table takes TeX minutes.
pub const MAX_STEPS: u32 = 5_000;

pub struct Latex {
    body: String,
    package: Option<&'static str>,
}

impl Latex {
    /// Several, one after another. In a whole document each derivation is a page of just its size.
    pub fn join(all: &[Latex], is_standalone: bool) -> String {
        let package = all.iter().find_map(|own| own.package);
        let needs = package.map_or(String::new(), |package| format!("\\usepackage{{{package}}}\n"));
        let bodies = all.iter().map(|own| own.body.as_str());
        if !is_standalone {
            let remark = if needs.is_empty() { "" } else { "% The preamble needs " };
            return format!("{remark}{needs}{}", bodies.collect::<Vec<_>>().join("\n"));
        }
        let (class, body): (_, String) = match package {
            Some("longtable") => ("{article}\n\\usepackage[landscape,margin=15mm]{geometry}", bodies.collect()),
            _ => (
                "[border=6pt,multi=sheet]{standalone}\n\\newenvironment{sheet}{}{}",
                bodies.map(|body| format!("\\begin{{sheet}}\n{body}\\end{{sheet}}\n")).collect(),
            ),
        };
        format!("\\documentclass{class}\n{needs}\\begin{{document}}\n{body}\\end{{document}}\n")
    }
}

/// A table that runs over pages.
pub fn steps(steps: impl Iterator<Item = StepView>) -> Latex {
    let column = |share: &str| format!("p{{{share}\\linewidth}}");
    let mut body = format!("\\begin{{longtable}}{{r{}r{}{}}}\n", column("0.18"), column("0.33"), column("0.26"));
    body += "Step & Rule & Line & From & Entry \\\\ \\hline \\endhead\n";
    for step in steps {
        let from = step.antecedents.iter().map(|(_, chip)| escape(&format!("{chip} {}", chip.span)));
        let _ = writeln!(
            body,
            "{} & \\raggedright {} & {} & \\raggedright {} & \\raggedright {} \\tabularnewline",
            step.number,
            escape(&step.explanation.title),
            step.line.map_or(String::new(), |line| line.to_string()),
            from.collect::<Vec<_>>().join(", \\quad "),
            escape(&step.result.in_full())
        );
    }
    Latex { body: body + "\\end{longtable}\n", package: Some("longtable") }
}
