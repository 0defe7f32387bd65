//! Draws how the algorithms' measurements grow with n. Only finished runs are points; a stop is a cross on top.

use super::Size;
use super::chip::text_width;
use super::layout::geometry::{Point, Rect, point};
use super::svg::Svg;
use crate::base::order::Order;
use crate::base::text::grouped;
use crate::view::{Quantity, Series, Storage};

const FONT: f64 = 12.0;
const LABEL_PITCH: f64 = 16.0;

pub struct Plot<'a> {
    pub series: &'a [Series],
    pub quantity: Quantity,
    pub is_logarithmic: bool,
    pub up_to: u32,
    /// The n of the sentence that is shown.
    pub marked: Option<u32>,
}

/// The least of 1, 2, 5, 10, 20 and so on that is at least `least`.
fn round_step(least: f64) -> u64 {
    (0..18)
        .flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)))
        .find(|&step| step as f64 >= least)
        .unwrap_or(1)
}

impl Plot<'_> {
    pub const EXPORTED: Size = Size { width: 760.0, height: 420.0 };

    pub fn draw(&self, size: Size) -> String {
        self.draw_open(size).finish()
    }

    /// Away from the page's controls, it must say itself what it shows.
    pub fn draw_titled(&self) -> String {
        let mut svg = self.draw_open(Plot::EXPORTED);
        svg.text("title", point(0.0, 9.0), FONT + 1.0, self.quantity.title());
        svg.finish()
    }

    fn draw_open(&self, size: Size) -> Svg {
        let values = |series: &Series| {
            series.finished(self.up_to).iter().map(|point| self.quantity.of(point)).collect::<Vec<_>>()
        };
        let highest = self.series.iter().flat_map(values).max().unwrap_or(0).max(1);
        let ticks: Vec<u64> = if self.is_logarithmic {
            (0..=(highest.max(2) - 1).ilog10() + 1).map(|power| 10_u64.pow(power)).collect()
        } else {
            let step = round_step(highest as f64 / (size.height / 50.0).max(3.0));
            (0..=highest.div_ceil(step)).map(|index| index * step).collect()
        };
        let top = ticks[ticks.len() - 1];
        // On a narrow screen the names at the lines' ends would leave no room for the lines, and a legend has them.
        let is_narrow = size.width < 520.0;
        let label = |series: &Series| match values(series).last() {
            Some(last) if !is_narrow => {
                let reached = series.finished(self.up_to).len() as u32;
                let short_of_the_end = if reached < self.up_to { format!(" at {reached}") } else { String::new() };
                format!("{} {}{short_of_the_end}", series.algorithm.name, grouped(last))
            }
            Some(last) => grouped(last),
            None if is_narrow => "–".into(),
            None => series.algorithm.name.clone(),
        };
        let widest = self.series.iter().map(|series| text_width(&label(series), FONT)).fold(20.0, f64::max);
        let left = text_width(&grouped(top), FONT) + 14.0;
        let area = Rect {
            left,
            top: 26.0,
            right: (size.width - widest - 30.0).max(left + 20.0),
            bottom: (size.height - 28.0).max(46.0),
        };
        let x_of = |n: u32| area.left + 8.0 + (n as f64 - 1.0) / (self.up_to.max(2) - 1) as f64 * (area.width() - 8.0);
        let scaled = |value: u64| if self.is_logarithmic { (value.max(1) as f64).log10() } else { value as f64 };
        let y_of = |value: u64| area.bottom - scaled(value) / scaled(top) * area.height();

        let mut svg =
            Svg::new(size, &format!("{} of each algorithm, for n from 1 to {}", self.quantity.title(), self.up_to));
        svg.open(format_args!(r#"class="plot""#));
        for &tick in &ticks {
            svg.path("grid", format_args!("M{}H{:.1}", point(area.left, y_of(tick)), area.right));
            svg.text("before", point(area.left - 8.0, y_of(tick)), FONT, &grouped(tick));
        }
        let stride = round_step(self.up_to as f64 * 30.0 / area.width()) as u32;
        for n in (1..=self.up_to).filter(|n| n.is_multiple_of(stride)) {
            svg.text("position", point(x_of(n), area.bottom + 16.0), FONT, &n.to_string());
        }
        svg.text("position", point(area.right + 24.0, area.bottom + 16.0), FONT, "n");
        if let Some(n) = self.marked.filter(|n| (1..=self.up_to).contains(n)) {
            svg.path("marked", format_args!("M{}V{:.1}", point(x_of(n), area.top), area.bottom));
        }

        let ends: Vec<f64> =
            self.series.iter().map(|series| values(series).last().map_or(area.top, |&last| y_of(last))).collect();
        let mut stops: Vec<f64> = Vec::new();
        for (index, (series, label_y)) in self.series.iter().zip(apart(&ends, area.bottom)).enumerate().rev() {
            svg.open(format_args!(r#"class="series {}""#, series.algorithm.name));
            let points: Vec<Point> = (1..).zip(values(series)).map(|(n, value)| point(x_of(n), y_of(value))).collect();
            if !points.is_empty() {
                svg.path(
                    "line",
                    format_args!("M{}", points.iter().map(Point::to_string).collect::<Vec<_>>().join("L")),
                );
            }
            for (n, (&at, value)) in (1..).zip(points.iter().zip(values(series))) {
                svg.open(format_args!(r#"class="point" data-n="{n}""#));
                svg.title(&format!("{}, n = {n}: {}", series.algorithm.name, grouped(value)));
                marker(&mut svg, series.algorithm.storage, at);
                svg.close();
            }
            if let Some(n) = series.stopped_at().filter(|&n| n <= self.up_to) {
                let at = point(x_of(n), 10.0);
                svg.open(format_args!(r#"class="stop" data-n="{n}""#));
                svg.title(&format!("{} stopped at n = {n}", series.algorithm.name));
                svg.path(
                    "cross",
                    format_args!(
                        "M{}l9 9m0-9l-9 9",
                        point(at.x - 4.5, at.y - 4.5 + 3.0 * stops.iter().filter(|&&x| x == at.x).count() as f64)
                    ),
                );
                svg.close();
                stops.push(at.x);
            }
            if is_narrow {
                // Growth leaves the top left corner empty.
                let at = point(area.left + 10.0, area.top + 10.0 + (self.series.len() - 1 - index) as f64 * 14.0);
                marker(&mut svg, series.algorithm.storage, at);
                svg.text("name", point(at.x + 10.0, at.y), FONT - 1.0, &series.algorithm.name);
            }
            marker(&mut svg, series.algorithm.storage, point(area.right + 16.0, label_y));
            svg.text("name", point(area.right + 26.0, label_y), FONT, &label(series));
            svg.close();
        }
        if let Some(rightmost) = stops.into_iter().reduce(f64::max) {
            svg.text("after", point(rightmost + 10.0, 10.0), FONT, "stopped");
        }
        svg.close();
        svg
    }
}

/// Each way of storing has its own shape, so that colour is not the only cue.
fn marker(svg: &mut Svg, storage: Storage, at: Point) {
    match storage {
        Storage::Whole | Storage::Linkings | Storage::Bindings => svg.circle("marker", at, 3.6),
        Storage::Links | Storage::Gaps => {
            svg.path("marker", format_args!("M{}l4.2 7.4h-8.4z", point(at.x, at.y - 4.4)))
        }
        Storage::Terminators => {
            svg.path("marker", format_args!("M{}l4.4 4.4-4.4 4.4-4.4-4.4z", point(at.x, at.y - 4.4)))
        }
        Storage::TerminatorsWithTemp | Storage::Graphs => svg.rect("marker", Rect::around(at, 6.4, 6.4), 0.5),
    }
}

/// Moves labels from the heights that they wish for until none covers another, or lies under `floor`.
fn apart(wishes: &[f64], floor: f64) -> Vec<f64> {
    let mut order: Vec<usize> = (0..wishes.len()).collect();
    order.order_by(|&first, &second| wishes[first].total_cmp(&wishes[second]));
    let mut heights = wishes.to_vec();
    let mut above = f64::MIN;
    for (rank, &label) in order.iter().enumerate() {
        let lowest = floor - (order.len() - 1 - rank) as f64 * LABEL_PITCH;
        above = wishes[label].max(above + LABEL_PITCH).min(lowest);
        heights[label] = above;
    }
    heights
}
