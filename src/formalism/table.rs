//! The table of formalisms, and how a text shows which of them it is in.

use std::rc::Rc;

use super::{Formalism, ccg, fcfg, foreign, lambek, lexicon, lig, tag};
use crate::base::text::{Dialect, Directive, DirectiveKind, Fault, Notation, Report, Source, is_space};

type Read = for<'a> fn(&[Directive<'a>], &mut Report<'a>) -> Option<Rc<dyn Formalism>>;

pub struct Reader {
    /// Its directive.
    pub name: &'static str,
    /// That of its files.
    pub ending: &'static str,
    title: &'static str,
    /// The directives that no other has.
    directives: &'static [DirectiveKind],
    /// Those that `%notation` can ask for.
    dialects: &'static [Dialect],
    read: Read,
}

const LIG: Reader =
    Reader { name: "lig", ending: "lig", title: "a LIG", directives: &[], dialects: &lig::DIALECTS, read: lig::read };
const CCG: Reader = Reader {
    name: "ccg",
    ending: "ccg",
    title: "a CCG",
    directives: &[DirectiveKind::Rules],
    dialects: &[],
    read: ccg::read,
};
const TAG: Reader =
    Reader { name: "tag", ending: "tag", title: "a TAG", directives: &[], dialects: &[], read: tag::read };
const LAMBEK: Reader = Reader {
    name: "lambek",
    ending: "lambek",
    title: "a Lambek grammar",
    directives: &[DirectiveKind::EmptyPremises, DirectiveKind::Backslash],
    dialects: &[],
    read: lambek::read,
};
const FCFG: Reader = Reader {
    name: "features",
    ending: "fcfg",
    title: "a feature grammar",
    directives: &[],
    dialects: &[],
    read: fcfg::read,
};
const ALL: [&Reader; 5] = [&LIG, &CCG, &TAG, &LAMBEK, &FCFG];

impl Reader {
    /// The one that a directive names, or else that the first telling line shows.
    pub fn of(directives: &[Directive], source: &Source) -> &'static Reader {
        let named = |directive: &Directive| ALL.into_iter().find(|reader| reader.name == directive.name);
        let shown = || {
            source
                .lines
                .iter()
                .find_map(|&line| Directive::on(line).map_or_else(|| by_content(line.text), |own| owner(&own)))
        };
        let in_dialect = || lig::has_own_layout(source).then_some(&LIG);
        let in_steedmans = || lexicon::steedman::is_meant(source).then_some(&CCG);
        let in_altos = || tag::alto::is_meant(source).then_some(&TAG);
        let guess = || match in_altos().or_else(in_dialect).or_else(shown).or_else(in_steedmans) {
            Some(reader) if reader.name != LIG.name => reader,
            _ if fcfg::is_meant(source, true) => &FCFG,
            _ => &LIG,
        };
        directives.iter().find_map(named).unwrap_or_else(guess)
    }

    /// There is a result exactly if `report` has no error afterwards.
    pub fn read<'a>(&self, directives: &[Directive<'a>], report: &mut Report<'a>) -> Option<Rc<dyn Formalism>> {
        report.notation = Notation::read(directives, self.dialects, report);
        for directive in directives {
            directive.report(report);
            if let Some(owner) = owner(directive).filter(|owner| owner.name != self.name) {
                report.error("directives of another formalism", directive.head.clone(), || {
                    let cause =
                        format!("`%{}` belongs to {}, but this is {}.", directive.name, owner.title, self.title);
                    Fault::new(cause, format!("Delete this line, or name the formalism with `%{}` alone.", owner.name))
                });
            }
        }
        let formalism = (self.read)(directives, report);
        report.warn_of_control_characters_in_names();
        let works = formalism.is_some() && !report.is_language_empty();
        let is_guessed_lig = self.name == LIG.name && directives.iter().all(|directive| directive.name != LIG.name);
        if is_guessed_lig && !works && fcfg::is_meant(report.source, false) {
            *report = Report::new(report.source);
            return FCFG.read(directives, report);
        }
        let Some((range, fault)) = foreign::recognise(directives, is_guessed_lig, report) else { return formalism };
        // One message says more than one for each line.
        *report = Report::new(report.source);
        report.error("formats that are not read", range, || fault);
        None
    }
}

fn owner(directive: &Directive) -> Option<&'static Reader> {
    ALL.into_iter().find(|reader| directive.kind().is_some_and(|kind| reader.directives.contains(&kind)))
}

fn by_content(line: &str) -> Option<&'static Reader> {
    // Only what stands before a production's arrow counts, so that `Op -> => | ::` stays a production.
    let code = line.split('#').next().unwrap_or_default().trim_matches(is_space);
    let before_arrow = code.split("->").next().and_then(|part| part.split('→').next()).unwrap_or_default();
    let after_name = code.split_once([':', '=']).map_or(code, |(_, tree)| tree.trim_start_matches(is_space));
    let is_tree = code.starts_with('(') || after_name.starts_with(['(', '[']) || tag::begins_set(code, &['I', 'A']);
    if code.starts_with('|') || code.contains("::=") {
        None
    } else if [":-", "::", "=>", "⇒"].iter().any(|mark| before_arrow.contains(mark)) {
        Some(&CCG)
    } else {
        (before_arrow.len() == code.len() && is_tree).then_some(&TAG)
    }
}
