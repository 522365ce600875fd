//! Round numbers for an axis.

/// An exported figure may be shown in a typeface that is up to this much wider than the page's.
pub const WIDEST_TYPEFACE: f64 = 1.3;

/// The least of 1, 2 and 5 times a power of ten that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    let power = 10.0_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|m| m * power)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

/// The multiples of `step` from `from` to `to`.
pub fn multiples(step: f64, from: f64, to: f64) -> impl Iterator<Item = f64> {
    const MOST: u32 = 100;
    let first = (from / step).ceil();
    (0..MOST).map(move |i| (first + f64::from(i)) * step).take_while(move |&tick| tick <= to)
}

/// For a logarithmic axis that passes fewer than two powers of ten: the place and the label of 1, 2
/// and 5 times each power. The ends and the places are log₁₀.
pub fn within_decades(from: f64, to: f64) -> Option<Vec<(f64, String)>> {
    let values = multiples(1.0, from.floor(), to)
        .flat_map(|exponent| [1.0, 2.0, 5.0].map(|m| m * 10.0_f64.powf(exponent)))
        .filter(|value| (from..=to).contains(&value.log10()));
    let labelled = values.map(|value| (value.log10(), label(value, value)));
    (to.floor() <= from.ceil()).then(|| labelled.collect())
}

/// A multiple of `step`, with just the digits that tell it from the next.
pub fn label(tick: f64, step: f64) -> String {
    let decimals = |step: f64| (-step.log10() - 1e-9).ceil().max(0.0) as usize;
    let text = if tick == 0.0 {
        "0".into()
    } else if (1e-4..1e6).contains(&tick.abs()) {
        format!("{tick:.*}", decimals(step))
    } else {
        format!("{tick:.*e}", decimals(step / 10.0_f64.powf(tick.abs().log10().floor())))
    };
    text.replace('-', "−")
}

/// The step of a horizontal linear axis, at least `least`, that keeps its labels apart. A character
/// reaches `character` along the axis.
pub fn step_for_labels(least: f64, character: f64, from: f64, to: f64) -> f64 {
    let step = round_step(least);
    let longest = multiples(step, from, to).map(|tick| label(tick, step).chars().count()).max();
    round_step(least.max(character * (longest.unwrap_or(0) + 1) as f64))
}
