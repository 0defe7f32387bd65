//! Weights: numbers from 0 to infinity, with an exponent so wide that no sentence is long enough to underflow it.

use std::fmt;
use std::ops::{Add, Div, Mul};

use serde::{Deserialize, Serialize};

/// `mantissa` × 2^`exponent`. The fields' order makes the derived comparison right.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Weight {
    exponent: i64,
    /// From 1 to below 2, but for the constants.
    mantissa: f64,
}

/// An exponent stays within this, so that two can be added.
const MAX_EXPONENT: i64 = 1 << 60;
/// Those of an `f64`.
const FRACTION_BITS: u64 = 52;
const BIAS: i64 = 1023;

fn two_to_the(exponent: i64) -> f64 {
    f64::from_bits(((exponent + BIAS) as u64) << FRACTION_BITS)
}

impl Weight {
    pub const ZERO: Weight = Weight { exponent: i64::MIN, mantissa: 0.0 };
    pub const ONE: Weight = Weight { exponent: 0, mantissa: 1.0 };
    /// It would take too long to work out. It spreads as infinity does.
    pub const UNKNOWN: Weight = Weight { exponent: i64::MAX, mantissa: f64::MAX };
    pub const INFINITE: Weight = Weight { exponent: i64::MAX, mantissa: f64::INFINITY };

    /// `value` × 2^`exponent`, for a `value` that is 0 or a positive normal number.
    fn scaled(value: f64, exponent: i64) -> Weight {
        if value == 0.0 {
            return Weight::ZERO;
        }
        let own = (value.to_bits() >> FRACTION_BITS) as i64 - BIAS;
        Weight { exponent: (exponent + own).clamp(-MAX_EXPONENT, MAX_EXPONENT), mantissa: value * two_to_the(-own) }
    }

    pub fn of(value: f64) -> Weight {
        Weight::scaled(value, 0)
    }

    /// Whether the text is digits, with perhaps a sign, a point and an exponent.
    pub fn is_written(text: &str) -> bool {
        text.bytes().all(|byte| byte.is_ascii_digit() || b".eE+-".contains(&byte)) && text.parse::<f64>().is_ok()
    }

    /// The number, and the length of the whole, if the text begins with one in square brackets.
    pub fn in_brackets(text: &str) -> Option<(&str, usize)> {
        let inside = text.strip_prefix('[')?;
        let length = inside.find(|sign: char| !sign.is_ascii_digit() && !".eE+- ".contains(sign))?;
        let number = inside[..length].trim();
        (inside[length..].starts_with(']') && Weight::is_written(number)).then_some((number, length + 2))
    }

    /// `None` if it is negative, or no number.
    pub fn read(text: &str) -> Option<Weight> {
        let whole: f64 = text.parse().ok()?;
        let (digits, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let digits: f64 = digits.parse().ok()?;
        if digits == 0.0 {
            return Some(Weight::ZERO);
        } else if (1e-300..1e300).contains(&whole) {
            return Some(Weight::of(whole));
        }
        let log2 = digits.log2() + power.parse::<f64>().ok()? * std::f64::consts::LOG2_10;
        (log2.abs() < 1e15).then(|| Weight::scaled((log2 - log2.floor()).exp2(), log2.floor() as i64))
    }

    pub fn is_finite(self) -> bool {
        self.exponent < i64::MAX
    }

    /// 0 or infinity, if it is out of range.
    pub fn to_f64(self) -> f64 {
        match self.exponent {
            ..=-1023 => 0.0,
            1024.. => f64::INFINITY,
            exponent => self.mantissa * two_to_the(exponent),
        }
    }

    /// 1 + w + w² + …. What is 1 but for rounding counts as 1.
    pub fn star(self) -> Weight {
        match 1.0 - self.to_f64() {
            _ if !self.is_finite() => self,
            rest if rest > 1e-12 => Weight::of(1.0 / rest),
            _ => Weight::INFINITE,
        }
    }

    /// `3.28873e-8`, with this many digits.
    pub fn scientific(self, digits: usize) -> String {
        let decimals = digits - 1;
        match self {
            Weight::ZERO => "0".into(),
            Weight::INFINITE => "infinite".into(),
            Weight::UNKNOWN => "unknown".into(),
            _ if self.exponent.abs() < 1000 => format!("{:.decimals$e}", self.to_f64()),
            _ => {
                let log = self.mantissa.log10() + self.exponent as f64 * std::f64::consts::LOG10_2;
                // Rounding may carry into the exponent.
                let small = format!("{:.decimals$e}", 10_f64.powf(log - log.floor()));
                format!("{}e{}", &small[..small.len() - 2], log.floor() as i64 + i64::from(small.ends_with('1')))
            }
        }
    }

    /// For people: `0.25` or `3.29e-8`, with at most this many digits.
    pub fn short(self, digits: usize) -> String {
        let scientific = self.scientific(digits);
        let Some((mantissa, power)) = scientific.split_once('e').filter(|_| self.is_finite()) else {
            return scientific;
        };
        match (power.parse::<i64>(), scientific.parse::<f64>()) {
            (Ok(-3..6), Ok(rounded)) => rounded.to_string(),
            _ if mantissa.contains('.') => format!("{}e{power}", mantissa.trim_end_matches('0').trim_end_matches('.')),
            _ => scientific,
        }
    }

    /// What follows a production or an entry in a grammar's text. 1 goes without saying.
    pub fn suffix(self) -> String {
        if self == Weight::ONE { String::new() } else { format!(" [{self}]") }
    }
}

/// For the worker's messages, in which a number has only 53 bits.
impl From<Weight> for String {
    fn from(weight: Weight) -> String {
        format!("{} {}", weight.exponent, weight.mantissa.to_bits())
    }
}

impl TryFrom<String> for Weight {
    type Error = std::num::ParseIntError;

    fn try_from(text: String) -> Result<Weight, Self::Error> {
        let (exponent, bits) = text.split_once(' ').unwrap_or_default();
        Ok(Weight { exponent: exponent.parse()?, mantissa: f64::from_bits(bits.parse()?) })
    }
}

impl Default for Weight {
    fn default() -> Weight {
        Weight::ZERO
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.short(15))
    }
}

/// 0 times infinity is 0: however many derivations take a step of weight 0, they add nothing.
impl Mul for Weight {
    type Output = Weight;

    fn mul(self, other: Weight) -> Weight {
        if self.mantissa == 0.0 || other.mantissa == 0.0 {
            Weight::ZERO
        } else if self.is_finite() && other.is_finite() {
            Weight::scaled(self.mantissa * other.mantissa, self.exponent + other.exponent)
        } else {
            self + other
        }
    }
}

impl Add for Weight {
    type Output = Weight;

    fn add(self, other: Weight) -> Weight {
        let (large, small) = if self >= other { (self, other) } else { (other, self) };
        match large.exponent.saturating_sub(small.exponent) {
            apart @ ..64 if large.is_finite() && small.mantissa != 0.0 => {
                Weight::scaled(large.mantissa + small.mantissa * two_to_the(-apart), large.exponent)
            }
            _ => large,
        }
    }
}

/// By a finite weight above 0.
impl Div for Weight {
    type Output = Weight;

    fn div(self, other: Weight) -> Weight {
        self * Weight::scaled(1.0 / other.mantissa, -other.exponent)
    }
}
