//! The account of one kind of attempt that runs on little fuel, and may come to nothing.

/// What such attempts have wasted, and so how much fuel the next one gets.
#[derive(Clone, Copy, Default)]
pub(super) struct Ration {
    wasted: u64,
    doublings: u32,
}

impl Ration {
    /// In steps.
    #[inline]
    pub fn wasted(self) -> u64 {
        self.wasted
    }

    /// The fuel for the next attempt, if the first one got `first`.
    #[inline]
    pub fn fuel(self, first: u64) -> u64 {
        first << self.doublings
    }

    /// Counts an attempt that came to nothing. If it `spent` all its `fuel`, the next gets twice as much, up to `most`.
    #[inline]
    pub fn lose(&mut self, spent: u64, overhead: u64, fuel: u64, most: u64) {
        self.wasted += spent + overhead;
        self.doublings += u32::from(spent >= fuel && 2 * fuel <= most);
    }
}
