//! Points and rectangles.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub fn distance(self, other: Point) -> f64 {
        ((self.x - other.x).powi(2) + (self.y - other.y).powi(2)).sqrt()
    }

    /// The point `length` from here on the way to `other`.
    pub fn towards(self, other: Point, length: f64) -> Point {
        let share = length / self.distance(other).max(1e-9);
        point(self.x + (other.x - self.x) * share, self.y + (other.y - self.y) * share)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn new(left: f64, top: f64, width: f64, height: f64) -> Rect {
        Rect { left, top, right: left + width, bottom: top + height }
    }

    pub fn around(centre: Point, width: f64, height: f64) -> Rect {
        Rect::new(centre.x - width / 2.0, centre.y - height / 2.0, width, height)
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(self) -> Point {
        point((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }

    pub fn grown(self, margin: f64) -> Rect {
        Rect {
            left: self.left - margin,
            top: self.top - margin,
            right: self.right + margin,
            bottom: self.bottom + margin,
        }
    }

    /// The left, top, width and height of `inner`, as shares of this one's width and height.
    pub fn shares(self, inner: Rect) -> [f64; 4] {
        let across = |length: f64| length / self.width();
        let down = |length: f64| length / self.height();
        [across(inner.left - self.left), down(inner.top - self.top), across(inner.width()), down(inner.height())]
    }

    pub fn moved(self, by: Point) -> Rect {
        Rect::new(self.left + by.x, self.top + by.y, self.width(), self.height())
    }

    pub fn union(self, other: Rect) -> Rect {
        let left = self.left.min(other.left);
        let top = self.top.min(other.top);
        Rect { left, top, right: self.right.max(other.right), bottom: self.bottom.max(other.bottom) }
    }

    pub fn overlaps(self, other: Rect) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    pub fn contains(self, other: Rect) -> bool {
        self.union(other) == self
    }

    pub fn corners(self) -> [Point; 4] {
        let Rect { left, top, right, bottom } = self;
        [point(left, top), point(right, top), point(right, bottom), point(left, bottom)]
    }

    /// Whether the straight line between two points passes through the inside.
    pub fn blocks(self, from: Point, to: Point) -> bool {
        // An arrow's route asks this a million times, mostly of lines that stay on one side.
        let misses = |from: f64, to: f64, low: f64, high: f64| from <= low && to <= low || from >= high && to >= high;
        if misses(from.x, to.x, self.left, self.right) || misses(from.y, to.y, self.top, self.bottom) {
            return false;
        }
        let mut enter = 0.0_f64;
        let mut leave = 1.0_f64;
        for (start, delta, low, high) in
            [(from.x, to.x - from.x, self.left, self.right), (from.y, to.y - from.y, self.top, self.bottom)]
        {
            if delta != 0.0 {
                let first = (low - start) / delta;
                let second = (high - start) / delta;
                enter = enter.max(first.min(second));
                leave = leave.min(first.max(second));
            }
        }
        enter < leave
    }
}
