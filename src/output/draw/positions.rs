//! Draws a pop through a pointer with its seven positions over the words: as one step, and as TEMP's two halves.

use super::Size;
use super::chip::{self, text_width};
use super::layout::geometry::{Rect, point};
use super::svg::Svg;
use crate::base::deduce::Span;
use crate::base::order::Order;
use crate::base::text::Sentence;
use crate::view::{PopView, Role};

const ROW: f64 = 21.0;
const HEADING: f64 = 62.0;
const FONT: f64 = 13.0;

/// A span of the inference, with its role and its name. A pointer has no role of its own.
type Bar = (Span, Option<Role>, &'static str);

struct Half {
    heading: String,
    bars: Vec<Bar>,
    /// The letters of the positions that the step depends on.
    letters: &'static str,
}

/// The positions that there are, with their letters: seven, unless the pop has no secondary or no further pointer.
fn positions(pop: &PopView) -> Vec<(char, u32)> {
    let result = pop.temp.span;
    let terminator = pop.terminator;
    let boundary = pop.secondary.map(|other| {
        if other.start == result.start && other.end == pop.primary.start { other.end } else { other.start }
    });
    let ends = [('i', result.start), ('j', result.end), ('p', terminator.start), ('q', terminator.end)];
    let further = pop.further.into_iter().flat_map(|span| [('r', span.start), ('s', span.end)]);
    ends.into_iter().chain(boundary.map(|boundary| ('k', boundary))).chain(further).collect()
}

fn halves(pop: &PopView, is_narrow: bool) -> [Half; 3] {
    let secondary = pop.secondary.map(|span| (span, Some(Role::Secondary), "secondary"));
    let children: Vec<Bar> = secondary.into_iter().chain([(pop.primary, Some(Role::Primary), "primary")]).collect();
    let further = pop.further.map(|span| (span, None, "points to"));
    let found: Vec<Bar> = [(pop.terminator, Some(Role::Terminator), "terminator")].into_iter().chain(further).collect();
    let temp = (pop.temp.span, Some(Role::New), "TEMP");
    let heading = |long: &str, short: &str| if is_narrow { short } else { long }.to_owned();
    [
        Half {
            heading: heading("Direct: one rule with up to 7 positions, so O(n⁷) steps", "Direct: 7 positions"),
            bars: [&children[..], &found].concat(),
            letters: "ijkpqrs",
        },
        Half {
            heading: heading(
                "With TEMP, first half: 5 positions. It does not look at the terminator",
                "First half: 5 positions",
            ),
            bars: [&children[..], &[(pop.terminator, None, "points to")]].concat(),
            letters: "ijkpq",
        },
        Half {
            heading: heading(
                "Second half: 6 positions, so O(n⁶). TEMP has forgotten k",
                "Second half: 6. TEMP forgot k",
            ),
            bars: [&[temp][..], &found].concat(),
            letters: "ijpqrs",
        },
    ]
}

pub fn draw(pop: &PopView, sentence: &Sentence, width: f64) -> String {
    let positions = positions(pop);
    let halves = halves(pop, width < 600.0);
    let height = halves.iter().map(|half| HEADING + half.bars.len() as f64 * ROW + 8.0).sum::<f64>() + 44.0;
    // Only the order of the positions matters, so they are spaced evenly.
    let mut stops: Vec<u32> = positions.iter().map(|&(_, position)| position).collect();
    stops.order();
    stops.dedup();
    let (left, right) = (112.0, (width - 24.0).max(200.0));
    let pitch = (right - left) / (stops.len() - 1).max(1) as f64;
    let x_of = |position: u32| left + stops.partition_point(|&stop| stop < position) as f64 * pitch;

    let mut svg = Svg::new(Size { width, height }, "The seven positions of a pop through a pointer");
    svg.open(format_args!(r#"class="positions""#));
    let mut top = 0.0;
    for half in &halves {
        svg.text("title", point(0.0, top + 16.0), 15.0, &half.heading);
        let bottom = top + HEADING + half.bars.len() as f64 * ROW - 6.0;
        for &stop in &stops {
            let is_forgotten = |letter: char| letter == 'k' && !half.letters.contains('k');
            let letters = positions
                .iter()
                .filter(|&&(letter, at)| at == stop && (half.letters.contains(letter) || is_forgotten(letter)));
            let letters: Vec<char> = letters.map(|&(letter, _)| letter).collect();
            if letters.iter().any(|&letter| !is_forgotten(letter)) {
                svg.path("marked", format_args!("M{}V{bottom:.1}", point(x_of(stop), top + 52.0)));
            }
            for (index, &letter) in letters.iter().enumerate() {
                let at = point(x_of(stop) + (index as f64 - (letters.len() - 1) as f64 / 2.0) * 15.0, top + 40.0);
                svg.open(format_args!(
                    r#"class="letter {}""#,
                    if is_forgotten(letter) {
                        "forgotten"
                    } else if letter == 'k' {
                        "seam"
                    } else {
                        ""
                    }
                ));
                if letter == 'k' {
                    svg.circle("disc", at, 10.0);
                }
                svg.text("name", at, 16.0, &letter.to_string());
                if is_forgotten(letter) {
                    svg.path("cross", format_args!("M{}l18-18", point(at.x - 9.0, at.y + 9.0)));
                }
                svg.close();
            }
        }
        for (index, &(span, role, name)) in half.bars.iter().enumerate() {
            let y = top + HEADING + index as f64 * ROW;
            let from = x_of(span.start);
            let to = x_of(span.end);
            svg.open(format_args!(r#"class="bar {}""#, role.map_or("terminator further", Role::name)));
            svg.text("before", point(left - 16.0, y), FONT, name);
            svg.rect("line", Rect::around(point((from + to) / 2.0, y), (to - from - 4.0).max(7.0), 7.0), 3.5);
            if let Some(role) = role {
                chip::badge(&mut svg, role, point((from + to) / 2.0, y));
            }
            svg.close();
        }
        top = bottom + 14.0;
    }
    for &stop in &stops {
        svg.text("position", point(x_of(stop), top + 4.0), 12.0, &stop.to_string());
    }
    for pair in stops.windows(2) {
        let words = sentence.excerpt(pair[0]..pair[1]);
        let fits = |text: &String| text_width(text, 16.0) <= pitch - 6.0;
        let shorter = (1..words.chars().count()).rev().map(|length| words.chars().take(length).chain(['…']).collect());
        let text = [words.clone()].into_iter().chain(shorter).find(fits).unwrap_or("…".into());
        svg.text("words", point(x_of(pair[0]) + pitch / 2.0, top + 22.0), 16.0, &text);
    }
    svg.close();
    svg.finish()
}
