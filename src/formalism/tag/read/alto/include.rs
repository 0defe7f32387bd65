//! `#include "file"`. The reader opens no files. Whoever can do so adds their text first.

use std::ops::Range;

use crate::base::text::{Fault, Report, Source, clip, is_space};

/// The name of each file that is still to be included, and where its line's text stands.
pub fn includes<'a>(source: &Source<'a>) -> Vec<(&'a str, Range<usize>)> {
    let on = |line: &crate::base::text::Line<'a>| {
        let text = line.text.trim_matches(is_space);
        let quoted = text.strip_prefix("#include")?.trim_start_matches(is_space);
        let (name, _) = quoted.strip_prefix(['"', '\''])?.split_once(['"', '\''])?;
        Some((name, line.range_of(text)))
    };
    source.lines.iter().filter_map(on).collect()
}

/// The text with a file at its end, so that each of its own lines keeps its place. The lines that asked for the file
/// become comments. `None` if none did. Folders in a name do not count.
pub fn with_included(text: &str, file: &str, content: &str) -> Option<String> {
    let last_part = |name: &str| name.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
    let asking = includes(&Source::new(text)).into_iter().filter(|(name, _)| last_part(name) == last_part(file));
    let starts: Vec<usize> = asking.map(|(_, range)| range.start).collect();
    let mut whole = text.to_owned();
    for &start in &starts {
        whole.replace_range(start..start + "#include".len(), "// below");
    }
    (!starts.is_empty()).then(|| format!("{whole}\n{content}"))
}

pub fn report_missing(report: &mut Report) {
    for (name, range) in includes(report.source) {
        report.error("files to include", range, || {
            let fix = "Open that file too, or drop it on the page. Its text is then added at the end.";
            Fault::new(format!("The grammar needs the file `{}`.", clip(name)), fix)
        });
    }
}
