//! Steps as an HTML file that prints one to a page.

use std::fmt::Write;

use super::picture::on_paper;
use super::style::Styles;
use crate::output::draw::{Escaped, Size};
use crate::view::{Fragment, StepView};

pub const MAX_PAGES: u32 = 100;
/// The shape of the room for the chart on a landscape sheet.
pub const FIGURE: Size = Size { width: 1_120.0, height: 620.0 };

const LAYOUT: &str = "@page{size:landscape;margin:0}
body{margin:0;font:12pt/1.35 Inter,'JetBrains Mono',sans-serif;print-color-adjust:exact}
section{display:flex;flex-direction:column;gap:2mm;box-sizing:border-box;height:100vh;padding:10mm 12mm;break-inside:avoid}
h1{margin:0;font-size:18pt}p{margin:0;overflow-wrap:anywhere}code{font-family:'JetBrains Mono',Inter,monospace}
section>svg{flex:1;width:100%;min-height:0}";

/// `steps` has each step with its figure.
pub fn steps(title: &str, steps: &[(StepView, String)], is_dark: bool) -> String {
    let mut styles = Styles::new(is_dark);
    let mut out = format!(
        "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>{}</title>\n\
         <style>{LAYOUT}body{{color:{};background:{}}}</style></head><body>\n",
        Escaped(title),
        styles.colour("--ink"),
        styles.colour("--paper")
    );
    for (step, figure) in steps {
        let fragment = |fragment: &Fragment| match fragment {
            Fragment::Text(text) => Escaped(text).to_string(),
            Fragment::Code(text) => format!("<code>{}</code>", Escaped(text)),
            Fragment::Role(role, text) => {
                let colour = styles.colour(&format!("--{}", role.name()));
                let is_marked = step.roles().any(|(own, _)| own == *role);
                let badge = if is_marked { format!(" ({})", role.badge()) } else { String::new() };
                format!("<b style=\"color:{colour}\">{}{badge}</b>", Escaped(text))
            }
        };
        let why = step.explanation.text.iter().map(fragment).collect::<String>();
        let explanation = &step.explanation;
        let code = |text: &str| format!("<code>{}</code>", Escaped(text));
        let line = step.line.zip(explanation.production.as_ref());
        let line = line.map_or(String::new(), |(line, production)| {
            format!("Line {line} of the grammar is {}. ", code(production))
        });
        let pointer = step
            .result
            .points_to
            .as_ref()
            .map_or(String::new(), |head| format!(", whose pointer leads to {}", code(head)));
        let _ = writeln!(
            out,
            "<section><h1>Step {}: {}</h1>{}<p>{line}The result is {} over {}{pointer}.</p><p>{why}</p></section>",
            step.number,
            Escaped(&explanation.title),
            on_paper(std::slice::from_ref(figure), &mut styles),
            code(&step.result.to_string()),
            step.result.span,
        );
    }
    out + "</body></html>\n"
}
