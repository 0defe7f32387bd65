//! No import runs upwards. `docs/architecture.md` gives the reason for each layer.

use std::fs;
use std::path::{Path, PathBuf};

/// Each folder, and the modules outside it that it may use. The first row that fits a file holds for it.
const LAYERS: &[(&str, &[&str])] = &[
    ("src/base", &[]),
    ("src/view", &["base", "prose"]),
    ("src/formalism/lig/algorithms", &["base", "formalism::stacked", "formalism::lig"]),
    ("src/formalism/ccg/algorithms", &["base", "formalism::stacked", "formalism::lexicon", "formalism::ccg"]),
    ("src/formalism/tag/algorithms", &["base", "formalism::stacked", "formalism::tag"]),
    ("src/formalism/lambek/algorithms", &["base", "formalism::lexicon", "formalism::lambek"]),
    ("src/formalism", &["base", "view", "prose"]),
    ("src/output", &["base", "view", "prose"]),
    ("src/run", &["base", "view", "prose", "formalism"]),
    ("src/app", &["base", "view", "prose", "output", "run"]),
    ("src/api", &["base", "view", "prose", "output", "run", "app"]),
    ("web/src/browser", &[]),
    ("web/src/state", &["browser"]),
    ("web/src/effects", &["browser", "state"]),
    ("web/src/components", &["browser", "state", "effects"]),
];

/// All that the page may use of the library: nothing of the parsers or the engine.
const OPEN_TO_THE_PAGE: &[&str] = &["app", "output", "view", "base::text"];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// `src/run/parse/mod.rs` is `["run", "parse"]`.
fn module_of(file: &Path) -> Vec<String> {
    let path = file.with_extension("");
    let parts = path.iter().map(|part| part.to_string_lossy().into_owned());
    parts.skip_while(|part| part != "src").skip(1).filter(|part| part != "mod").collect()
}

/// The paths in the code, each up to its `{` if it has one. Those of macros are left out: they hold where it is used.
fn paths(code: &str) -> impl Iterator<Item = &str> {
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    lines.flat_map(|line| line.split(|letter: char| !letter.is_alphanumeric() && !"_:$".contains(letter)))
}

/// From the root of the crate, if `path` begins with `crate` or `super`.
fn absolute(file: &Path, path: &str) -> Option<String> {
    if let Some(path) = path.strip_prefix("crate::") {
        return Some(path.to_owned());
    }
    let rest = path.trim_start_matches("super::");
    let mut module = module_of(file);
    module.truncate(module.len().saturating_sub((path.len() - rest.len()) / "super::".len()));
    module.push(rest.to_owned());
    (rest != path).then(|| module.join("::"))
}

fn is_in(path: &str, module: &str) -> bool {
    path.strip_prefix(module).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
}

fn forbidden_imports<'a>(file: &Path, code: &'a str) -> Vec<&'a str> {
    let layer = LAYERS.iter().find(|(folder, _)| file.starts_with(folder));
    let is_allowed = |path: &str| {
        if let Some(path) = path.strip_prefix("mildly::internal::") {
            return OPEN_TO_THE_PAGE.iter().any(|module| is_in(path, module));
        }
        let (Some((folder, below)), Some(path)) = (layer, absolute(file, path)) else { return true };
        let reaches_for_show = folder.ends_with("algorithms") && path.split("::").any(|part| part == "show");
        let own = module_of(Path::new(folder)).join("::");
        !reaches_for_show && (is_in(&path, &own) || below.iter().any(|module| is_in(&path, module)))
    };
    paths(code).filter(|path| !is_allowed(path)).collect()
}

#[test]
fn each_layer_uses_only_those_below_it() {
    let mut faults = Vec::new();
    for file in [sources(Path::new("src")), sources(Path::new("web/src"))].concat() {
        if file.starts_with("src/bin") || file.extension().is_none_or(|extension| extension != "rs") {
            continue;
        }
        let is_root = file == Path::new("src/lib.rs") || file.parent() == Some(Path::new("web/src"));
        assert!(is_root || LAYERS.iter().any(|(folder, _)| file.starts_with(folder)), "{file:?} is in no layer");
        let code = fs::read_to_string(&file).unwrap();
        faults.extend(forbidden_imports(&file, &code).iter().map(|path| format!("{} uses {path}", file.display())));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn an_upward_import_is_found_however_it_is_written() {
    for (file, code) in [
        ("src/view/chart.rs", "use crate::run::Run;"),
        ("src/view/chart.rs", "use crate::{base::text, run::Run};"),
        ("src/view/chart.rs", "use super::super::run::Run;"),
        ("src/view/mod.rs", "use super::run::Run;"),
        ("src/view/chart.rs", "fn f(grammar: &crate::Grammar) {}"),
        ("src/output/export/csv.rs", "use crate::run::Run;"),
        ("src/run/compare/mod.rs", "use crate::output::draw::Figure;"),
        ("src/formalism/lig/algorithms/naive.rs", "use crate::view::Chip;"),
        ("src/formalism/lig/algorithms/naive.rs", "use super::super::show::entries;"),
        ("web/src/state/run.rs", "use crate::components::Stage;"),
        ("web/src/page.rs", "use mildly::internal::base::deduce::Limits;"),
    ] {
        assert_eq!(forbidden_imports(Path::new(file), code).len(), 1, "{file}: {code}");
    }
}
