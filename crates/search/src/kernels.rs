//! The dense arithmetic of the linear programmes, written so that it compiles to vector instructions.

#[inline]
#[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
pub fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target += factor * source);
}

/// Four sums side by side, so that it compiles to vector instructions and still adds in one fixed order.
#[inline]
#[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// Unlike `f64::min`, this compiles to one vector instruction.
#[inline]
pub fn least(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

#[inline]
pub fn most(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

/// Lowers each of `target` to its `source` plus `offset`, where that is less.
#[inline]
#[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
pub fn lower_to(target: &mut [f64], offset: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target = least(*target, offset + source));
}
