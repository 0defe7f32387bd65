//! A chart to fill in with a pen, or its solution, as an HTML file that prints with its grammar.

use std::fmt::Write;

use crate::base::text::{Directive, DirectiveKind, Source};
use crate::output::draw::Escaped;
use crate::view::Worksheet;

/// Of a longer grammar, only this many lines are printed.
const MAX_LINES: usize = 120;

const STYLE: &str = "@page{size:landscape;margin:12mm}
body{margin:16px;font:11pt/1.35 Inter,sans-serif;color:#000;background:#fff}
h1{margin:0 0 4px;font-size:16pt}p{margin:0 0 10px}
pre,code,.cell{font-family:'JetBrains Mono',Inter,monospace}pre{font-size:10pt;columns:22em;white-space:pre-wrap}
.chart{display:grid;break-inside:avoid}.chart>*{overflow-wrap:anywhere;text-align:center}
.cell{min-height:15mm;margin:0 -1px -1px 0;padding:1px 3px;border:1px solid #000;font-size:10pt}
.cell small{display:block;color:#666;font-size:7.5pt;text-align:left}.word{padding-top:4px;font-weight:700}";

pub fn sheet(worksheet: &Worksheet, grammar: &str, is_solved: bool) -> String {
    let task = if is_solved { "Solution" } else { "Fill in the chart" };
    let title = format!("{task}: “{}”", Escaped(&worksheet.words.join(" ")));
    let has_pointers = worksheet.choices.iter().any(|entry| entry.contains('●'));
    let mut out = format!(
        "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>{title}</title>\n<style>{STYLE}</style>\
         </head><body>\n<h1>{title}</h1>\n<p>Cell i–j holds every complete entry for the words between positions i and j. \
         A cell may stay empty.{}</p>\n<div class=\"chart\" style=\"grid-template-columns:{}\">\n",
        if has_pointers { " ● stands for the part of a stack that a pointer leads to." } else { "" },
        worksheet.columns(),
    );
    for (span, entries) in &worksheet.cells {
        let (row, column) = worksheet.place(*span);
        let shown: Vec<String> = entries.iter().filter(|_| is_solved).map(|entry| Escaped(entry).to_string()).collect();
        let _ = writeln!(
            out,
            "<div class=\"cell\" style=\"grid-area:{row}/{column}/auto/span 2\"><small>{span}</small>{}</div>",
            shown.join("<br>")
        );
    }
    for (index, word) in worksheet.words.iter().enumerate() {
        let (row, column) = (worksheet.word_row(), 2 * index + 2);
        let _ =
            writeln!(out, "<div class=\"word\" style=\"grid-area:{row}/{column}/auto/span 2\">{}</div>", Escaped(word));
    }
    format!("{out}</div>\n<pre>{}</pre>\n</body></html>\n", rules_of(grammar))
}

/// As HTML. Comments and checks might give the answer away.
fn rules_of(grammar: &str) -> String {
    let source = Source::new(grammar);
    let hidden = [DirectiveKind::Accept, DirectiveKind::Reject, DirectiveKind::Family].map(Some);
    let rules =
        source.lines.iter().filter(|&&line| Directive::on(line).is_none_or(|own| !hidden.contains(&own.kind())));
    let mut lines: Vec<&str> = rules
        .map(|line| line.text)
        .filter(|text| !text.trim().is_empty() && !text.trim_start().starts_with('#'))
        .collect();
    if lines.len() > MAX_LINES {
        lines.truncate(MAX_LINES);
        lines.push("… The grammar goes on.");
    }
    lines.iter().map(|line| Escaped(&line.replace('\t', " ")).to_string()).collect::<Vec<_>>().join("\n")
}
