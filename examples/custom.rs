//! The least-norm minimiser of an objective of one's own, on a set of one's own.

use tikhonov_lab::{Error, FeasibleSet, Method, Objective, Scenario, Status, solve};

/// f(x) = ln cosh(x₁ + x₂ + x₃ − 3), which is least on a whole plane.
struct SoftDistance;

impl Objective for SoftDistance {
    fn dim(&self) -> usize {
        3
    }

    fn value(&self, x: &[f64]) -> f64 {
        (x.iter().sum::<f64>() - 3.0).cosh().ln()
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.fill((x.iter().sum::<f64>() - 3.0).tanh());
    }

    fn lipschitz(&self) -> f64 {
        3.0
    }
}

/// x₁ − x₂ ≥ 1.
struct HalfSpace;

impl FeasibleSet for HalfSpace {
    fn project(&self, x: &mut [f64]) {
        let shortfall = (1.0 - (x[0] - x[1])).max(0.0);
        x[0] += shortfall / 2.0;
        x[1] -= shortfall / 2.0;
    }
}

fn main() -> Result<(), Error> {
    let scenario = Scenario::builder(SoftDistance, HalfSpace)
        .start(&[5.0, 0.0, -4.0])
        .method(Method::Accelerated)
        .tolerance(1e-6)
        .build()?;
    let state = solve(&scenario);
    println!("{:?} at {:.5?} after {} gradients", state.status, state.x, state.gradients);

    assert_eq!(state.status, Status::Settled);
    assert!(state.x.iter().zip([1.5, 0.5, 1.0]).all(|(x, exact)| (x - exact).abs() < 1e-5));
    Ok(())
}
