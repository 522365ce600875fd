use super::*;
use std::f64::consts::{E, PI};

const X: f64 = 1.5;
const Y: f64 = -0.25;

#[test]
fn reads_formulas_as_people_write_them() {
    let cases = [
        ("2x + 3y", 2.0 * X + 3.0 * Y),
        ("xy", X * Y),
        ("(x + 1)(y - 1)", (X + 1.0) * (Y - 1.0)),
        ("x**2 + y² + x^3", X * X + Y * Y + X * X * X),
        ("-x^2", -X * X),
        ("2^3^2", 512.0),
        ("x^2y", X * X * Y),
        ("x^-2 + x⁻¹", 1.0 / (X * X) + 1.0 / X),
        ("1/2x", X / 2.0),
        ("x - y - 1 + 6/3/2", X - Y),
        ("½(x − 2·y)²", 2.0),
        ("X1 + 2X2 + x₁", 2.0 * X + 2.0 * Y),
        ("f(x, y) = EXP(X) + e^y", X.exp() + Y.exp()),
        ("2e-3x + 2e - x + pi", 0.002 * X + 2.0 * E - X + PI),
        ("ln(x) + log(x) + sqrt(x) + cosh(y)", 2.0 * X.ln() + X.sqrt() + Y.cosh()),
        ("max(0, y, x - 1)^2 + min{x, y}", 0.0),
        ("2|y| + |x||y| + abs(y - |x|)", 0.5 + 0.375 + 1.75),
    ];
    for (text, expected) in cases {
        let value = Formula::parse(text).unwrap().value(&[X, Y]);
        assert!((value - expected).abs() < 1e-13, "{text}: {value}, not {expected}");
    }
}

#[test]
fn errors_point_at_the_character() {
    let cases = [
        ("", 0, "expected a number"),
        ("x + ", 4, "expected a number"),
        ("x² + $", 5, "“$”"),
        ("2 + erf(x)", 4, "“erf”"),
        ("(x + y", 6, "“)”"),
        ("(x + y]", 6, "“)”"),
        ("x + y)", 5, "nothing opens"),
        ("0,5x", 1, "decimals"),
        ("y2", 1, "before this number"),
        ("max x", 4, "brackets"),
        ("max(x)", 5, "two or more"),
        ("1e999", 0, "too large"),
    ];
    for (text, position, fragment) in cases {
        let error = Formula::parse(text).err().unwrap();
        assert_eq!(error.position, position, "{text}");
        assert!(error.message.contains(fragment), "{text}: {}", error.message);
    }
}

#[test]
fn nesting_is_limited_but_a_long_sum_is_not_nesting() {
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    assert!(Formula::parse(&nested(64)).is_ok());
    for text in [nested(65), "-".repeat(900) + "x", "x^".repeat(900) + "2"] {
        assert!(Formula::parse(&text).err().unwrap().message.contains("at most 64"));
    }
    assert_eq!(Formula::parse(&("x+".repeat(999) + "x")).unwrap().value(&[1.0, 0.0]), 1000.0);
}

#[test]
fn derivatives_agree_with_central_differences() {
    let text = "x^y + sin(xy)/cosh(x) + tanh(y)cos(x) + sinh(y)sqrt(x) + |y|^3 + max(x, y)ln(x) + tan(y)atan(xy)cbrt(y)log2(x)/9";
    let formula = Formula::parse(text).unwrap();
    let gradient = |x, y| formula.differentiate::<f64>(x, y).derivatives;
    let difference = |f: &dyn Fn(f64) -> f64| (f(1e-5) - f(-1e-5)) / 2e-5;
    let hessian = formula.hessian(Point::new(X, Y));
    for (exact, estimate) in [
        (gradient(X, Y)[0], difference(&|h| formula.value(&[X + h, Y]))),
        (gradient(X, Y)[1], difference(&|h| formula.value(&[X, Y + h]))),
        (hessian.xx, difference(&|h| gradient(X + h, Y)[0])),
        (hessian.xy, difference(&|h| gradient(X, Y + h)[0])),
        (hessian.yy, difference(&|h| gradient(X, Y + h)[1])),
    ] {
        assert!((exact - estimate).abs() < 1e-8, "{exact} against {estimate}");
    }
}

#[test]
fn only_a_quadratic_knows_its_lipschitz_constant() {
    let lipschitz = |text| Formula::parse(text).unwrap().lipschitz();
    assert_eq!(lipschitz("(x + 2y - 4)^2/2"), Some(5.0));
    assert_eq!(lipschitz("x - y"), Some(0.0));
    for text in ["x^2 y", "max(0, x)^2", "1/x", "x^1.5"] {
        assert_eq!(lipschitz(text), None, "{text}");
    }
}
