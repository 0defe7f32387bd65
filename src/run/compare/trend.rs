//! Says in words how measurements grow.

/// Over the last quarter of the points, an exponential keeps the rate that it had in the quarter before. A power of n
/// keeps about 0.7 of it.
const STEADY_RATE: f64 = 0.9;
/// A slower rate than this cannot be told from a line with a large constant.
const LEAST_FACTOR: f64 = 1.15;

/// `points` are the sentence's length and the measurement for n = 1, 2, 3 and so on. `None` if they are too few.
pub fn trend(points: &[(u32, u64)]) -> Option<String> {
    // Even gaps, since many grammars treat odd and even lengths differently.
    let gap = if points.len() >= 8 { points.len() / 8 * 2 } else { 1 };
    let last = points.len().checked_sub(1).filter(|&last| last >= 3)?;
    // Sequents can grow in their categories, and not in their length.
    let x = |at: usize| if points[0].0 == points[last].0 { at as u32 + 1 } else { points[at].0 };
    let [(x0, y0), (x1, y1), (x2, y2)] =
        [last - 2 * gap, last - gap, last].map(|at| (x(at) as f64, points[at].1 as f64));
    if y0 == y1 && y1 == y2 {
        return Some("stays the same".into());
    }
    if !(0.0 < y0 && y0 < y1 && y1 < y2 && x0 < x1 && x1 < x2) {
        return Some("does not grow steadily".into());
    }
    let factor = (y2 / y1).powf(1.0 / gap as f64);
    if factor >= LEAST_FACTOR && (y2 / y1).ln() >= STEADY_RATE * (y1 / y0).ln() {
        return Some(match factor {
            1.9..2.15 => "doubles with each n".into(),
            2.85..3.2 => "triples with each n".into(),
            _ => format!("multiplies by {factor:.1} with each n"),
        });
    }
    // The slopes grow with one power less, and a constant term does not disturb them.
    let slopes = ((y2 - y1) / (x2 - x1)) / ((y1 - y0) / (x1 - x0));
    let power = 1.0 + slopes.ln() / ((x1 + x2) / (x0 + x1)).ln();
    Some(match power {
        ..0.7 => "grows more slowly than n".into(),
        _ if (power - power.round()).abs() <= 0.3 => format!("grows about as {}", n_to_the(power.round())),
        _ => format!("grows between {} and {}", n_to_the(power.floor()), n_to_the(power.ceil())),
    })
}

fn n_to_the(power: f64) -> String {
    let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
    if power == 1.0 {
        "n".into()
    } else {
        std::iter::once('n').chain(power.to_string().chars().filter_map(raised)).collect()
    }
}
