//! Keeps points on a line in their order and apart, as near as can be to where they want to be.

#[derive(Clone, Copy)]
pub(super) struct Wish {
    pub(super) place: f64,
    pub(super) weight: f64,
    /// The least distance from the point before.
    pub(super) gap: f64,
}

/// The places with the least weighted sum of squared moves, within `bounds` if there is room.
/// Points that press on each other are pooled, and a pool sits at the mean of its wishes.
pub(super) fn spread(wishes: &[Wish], [low, high]: [f64; 2]) -> Vec<f64> {
    struct Pool {
        count: usize,
        mean: f64,
        weight: f64,
    }
    let (mut offsets, mut offset, mut pools) = (Vec::new(), 0.0, Vec::<Pool>::new());
    for wish in wishes {
        offset += if offsets.is_empty() { 0.0 } else { wish.gap };
        offsets.push(offset);
        let mut pool = Pool { count: 1, mean: wish.place - offset, weight: wish.weight };
        while let Some(last) = pools.pop_if(|last| last.mean > pool.mean) {
            let weight = last.weight + pool.weight;
            let mean = (last.mean * last.weight + pool.mean * pool.weight) / weight;
            pool = Pool { count: last.count + pool.count, mean, weight };
        }
        pools.push(pool);
    }
    let means = pools.iter().flat_map(|pool| std::iter::repeat_n(pool.mean, pool.count));
    means.zip(offsets).map(|(mean, own)| mean.min(high - offset).max(low) + own).collect()
}
