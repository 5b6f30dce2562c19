//! Costs as exact decimal numbers.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, RangeInclusive};
use std::str::FromStr;

use dashu_int::UBig;

use crate::Error;

/// A cost has at most this many digits, and its power of ten at most this size. All doubles fit.
const MOST_DIGITS: usize = 1000;
const MOST_EXPONENT: i32 = 1000;
/// With the digits taken as a whole number, these exponents remain.
pub(super) const EXPONENTS: RangeInclusive<i32> =
    -MOST_EXPONENT - MOST_DIGITS as i32..=MOST_EXPONENT + MOST_DIGITS as i32;

/// A decimal number that is not negative, held exactly: 0.1 + 0.2 is 0.3.
///
/// ```
/// use fary::Cost;
///
/// let sum = Cost::try_from(0.1)? + "0.2".parse()?;
/// assert_eq!(sum, Cost::try_from(0.3)?);
/// assert!(sum < Cost::from(1));
/// assert_eq!(sum.to_string(), "0.3");
/// # Ok::<(), fary::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cost {
    /// The value is `digits` times ten to the `exponent`.
    pub(super) digits: UBig,
    pub(super) exponent: i32,
}

impl Cost {
    /// Whether this is 0, which a route may cost but an edge may not.
    pub fn is_zero(&self) -> bool {
        self.digits.is_zero()
    }

    /// The nearest double.
    pub fn to_f64(&self) -> f64 {
        format!("{}e{}", self.digits, self.exponent).parse().unwrap_or(f64::INFINITY)
    }

    /// The digits of the same value with a smaller exponent.
    pub(super) fn digits_at(&self, exponent: i32) -> UBig {
        &self.digits * power_of_ten(self.exponent - exponent)
    }

    /// The whole part, or `usize::MAX` if that is less.
    pub(super) fn floor(&self) -> usize {
        let whole = self.digits_at(self.exponent.min(0)) / power_of_ten(-self.exponent.min(0));
        usize::try_from(whole).unwrap_or(usize::MAX)
    }
}

pub(super) fn power_of_ten(exponent: i32) -> UBig {
    UBig::from(10_u8).pow(exponent.unsigned_abs() as usize)
}

impl From<u64> for Cost {
    fn from(whole: u64) -> Self {
        Self { digits: whole.into(), exponent: 0 }
    }
}

/// The shortest decimal number that rounds to the double, which is how it prints.
impl TryFrom<f64> for Cost {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self, Error> {
        format!("{value:e}").parse()
    }
}

/// Reads a number such as `3`, `0.25` or `1.5e-9`.
impl FromStr for Cost {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refused = |why: &str| Error::InvalidOption(format!("a cost {why}"));
        let malformed = || refused("must be a positive number");
        let text = text.strip_prefix('+').unwrap_or(text);
        let (number, exponent) = match text.split_once(['e', 'E']) {
            Some((number, exponent)) => (number, exponent.parse::<i32>().map_err(|_| malformed())?),
            None => (text, 0),
        };
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let all = || whole.bytes().chain(fraction.bytes());
        let count = whole.len() + fraction.len();
        if count == 0 || !all().all(|digit| digit.is_ascii_digit()) {
            return Err(malformed());
        } else if count > MOST_DIGITS || !(-MOST_EXPONENT..=MOST_EXPONENT).contains(&exponent) {
            return Err(refused(&format!(
                "may have {MOST_DIGITS} digits and an exponent as large"
            )));
        }
        let zeros = all().rev().take_while(|&digit| digit == b'0').count();
        let kept = all().take(count - zeros).map(|digit| digit - b'0');
        let digits = if count <= u64::MAX.ilog10() as usize {
            kept.fold(0, |sum, digit| sum * 10 + u64::from(digit)).into()
        } else {
            kept.fold(UBig::ZERO, |sum, digit| sum * 10_u8 + digit)
        };
        Ok(Self { digits, exponent: exponent + zeros as i32 - fraction.len() as i32 })
    }
}

/// All digits, without an exponent. The text is a number in JSON too.
impl fmt::Display for Cost {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = self.exponent.min(0).unsigned_abs() as usize;
        let digits = self.digits_at(self.exponent.min(0)).to_string();
        let padded = format!("{digits:0>width$}", width = places + 1);
        let (whole, fraction) = padded.split_at(padded.len() - places);
        match fraction.trim_end_matches('0') {
            "" => formatter.pad(whole),
            fraction => formatter.pad(&format!("{whole}.{fraction}")),
        }
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        Self { digits: self.digits_at(exponent) + other.digits_at(exponent), exponent }
    }
}

impl Ord for Cost {
    fn cmp(&self, other: &Self) -> Ordering {
        let exponent = self.exponent.min(other.exponent);
        self.digits_at(exponent).cmp(&other.digits_at(exponent))
    }
}

impl PartialOrd for Cost {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cost {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cost {}
