//! Simulated time.

/// A span of simulated time, in femtoseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(pub u64);

impl Time {
    /// Later than anything.
    pub const NEVER: Self = Self(u64::MAX);

    /// From nanoseconds.
    pub const fn ns(count: u64) -> Self {
        Self(count * 1_000_000)
    }

    /// From microseconds.
    pub const fn us(count: u64) -> Self {
        Self::ns(count * 1000)
    }

    /// From milliseconds.
    pub const fn ms(count: u64) -> Self {
        Self::us(count * 1000)
    }

    /// Half the period of a clock, rounded up.
    pub fn half_period(mhz: f64) -> Self {
        Self((0.5e9 / mhz).ceil() as u64)
    }

    /// In seconds.
    pub fn seconds(self) -> f64 {
        self.0 as f64 * 1e-15
    }
}

impl std::ops::Add for Time {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl std::ops::Mul<u64> for Time {
    type Output = Self;

    #[inline]
    fn mul(self, count: u64) -> Self {
        Self(self.0.saturating_mul(count))
    }
}
