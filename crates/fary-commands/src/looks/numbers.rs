//! The range of some numbers, and round values in it for a legend.

#[derive(Clone, Copy)]
pub(super) struct Range {
    pub(super) low: f64,
    pub(super) high: f64,
    is_whole: bool,
}

impl Range {
    pub(super) fn of(numbers: &[Option<f64>]) -> Self {
        let all = || numbers.iter().flatten().copied();
        Self {
            low: all().reduce(f64::min).unwrap_or_default(),
            high: all().reduce(f64::max).unwrap_or_default(),
            is_whole: all().all(|number| number.fract() == 0.0),
        }
    }

    /// Where the number lies, from 0 to 1. If all are equal, that is the middle.
    pub(super) fn share(self, number: f64) -> f64 {
        // Halves, since the whole difference might overflow.
        let width = self.high / 2.0 - self.low / 2.0;
        if width > 0.0 { ((number / 2.0 - self.low / 2.0) / width).clamp(0.0, 1.0) } else { 0.5 }
    }

    /// The same range from zero, unless it goes below that.
    pub(super) fn down_to_zero(self) -> Self {
        Self { low: self.low.min(0.0), ..self }
    }

    /// At most `most` multiples of a round step, each with its spelling. Where there are not two
    /// such, they are the ends of the range.
    pub(super) fn ticks(self, most: usize) -> Vec<(f64, String)> {
        let least_step = self.high / most as f64 - self.low / most as f64;
        let least_step = if self.is_whole { least_step.max(1.0) } else { least_step };
        let exponent = decimal_exponent(least_step);
        let steps = [(1, exponent), (2, exponent), (5, exponent), (1, exponent + 1)];
        let multiple =
            |count: i64, exponent: i32| format!("{count}e{exponent}").parse().unwrap_or(0.0);
        let is_enough = |&(digit, exponent): &(i64, i32)| multiple(digit, exponent) >= least_step;
        let (digit, exponent) = steps.into_iter().find(is_enough).unwrap_or(steps[3]);
        let first =
            ((self.low / multiple(digit, exponent)).floor() as i64).clamp(-1 << 53, 1 << 53);
        let counts =
            (first..first + most as i64 + 2).map(|count| multiple(count * digit, exponent));
        let mut ticks = Vec::from_iter(counts.filter(|tick| (self.low..=self.high).contains(tick)));
        ticks.dedup();
        if ticks.len() < 2 {
            ticks = vec![self.low, self.high];
            ticks.dedup();
        }
        ticks.into_iter().map(|tick| (tick, spelled(tick))).collect()
    }
}

/// The exponent of a number in scientific notation. Logarithms differ between machines.
fn decimal_exponent(number: f64) -> i32 {
    format!("{number:e}")
        .split_once('e')
        .and_then(|(_, exponent)| exponent.parse().ok())
        .unwrap_or(0)
}

fn spelled(number: f64) -> String {
    if (-4..7).contains(&decimal_exponent(number)) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_within_the_range() {
        let ticks = |numbers: [f64; 2]| {
            let ticks = Range::of(&numbers.map(Some)).ticks(5);
            Vec::from_iter(ticks.into_iter().map(|(_, spelling)| spelling)).join(" ")
        };
        assert_eq!(ticks([1.0, 17.0]), "5 10 15");
        assert_eq!(ticks([1.0, 3.0]), "1 2 3");
        assert_eq!(ticks([1.0, 1.01]), "1 1.005 1.01");
        assert_eq!(ticks([-0.25, 0.31]), "-0.2 0 0.2");
        assert_eq!(ticks([7.5, 7.5]), "7.5");
        assert_eq!(ticks([-f64::MAX, f64::MAX]), "-1e308 0 1e308");
    }
}
