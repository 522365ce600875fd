//! Formulas as they are pasted from other languages.

use super::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

const AT: [f64; 2] = [1.5, 0.25];

/// Each line has what is understood, and then ways to write it, between semicolons and blanks.
const SPELLINGS: &str = r"
(x₁ − 1)^2 + (x₂ − 2.5)^2 ;; (x[0]-1)**2 + (x[1]-2.5)**2 ;; (x(1)-1).^2 + (x( 2 )-2.5).^2; ;; (x[[1]]-1)^2 + (x[[2]]-2.5)^2
x₁^2 + x₂^2 ;; x(1)^2 + x(2)^2 ;; min x^2 + y^2 ;; Minimize x² + y². ;; \min_{x \in \mathbb{R}^2} x_1^2 + x_{2}^{2} ;; 𝑥^2 + 𝐲^𝟐 ;; Math.pow(x,2) + pow(y,2) ;; np.power(x, 2) + Power[y, 2]
x₁^2 + x₂^2 ;; f[x_, y_] = x^2 + y^2 ;; f[a_, b_] := a^2 + b^2 ;; J(w1, w2) = w1^2 + w_2^2 ;; g(v, u) = v^2 + u^2 ;; f(y, x) = y^2 + x^2 ;; min f(x, y) = x^2 + y^2 ;; \[ J(\theta) = \theta_1^2 + \theta_2^2 \]
x₁^2 + x₂^2 ;; def f(w): return w[0]**2 + w[1]**2 ;; f = lambda a, b: a**2 + b**2 ;; f = @(v) v(1)^2 + v(2)^2; ;; const f = ([p, q]) => p**2 + q**2; ;; function f(x, y) { return x**2 + y**2; } ;; x => x[0]**2 + x[1]**2
(1/2)(x₁ − 2)^2 + 3√(1 + x₂^2) ;; $\frac{1}{2}\left(x_{1}-2\right)^{2} + 3\cdot\sqrt{1+x_2^2}$ ;; \tfrac12 (x-2)^2 + 3\,\sqrt{1+y^2} ;; 1/2 (x - 2)^2 + 3 Sqrt[1 + y^2]
(x₁ − 1)^2 + x₂ ;; min (x - 1)^2 + y
min(x₁, x₂) ;; min (x, y) ;; \min\left\{x, y\right\} ;; np.minimum(x, y)
ln(x₁)·cos(x₂) ;; \ln x \cos y ;; log(x) * math.cos(y) ;; Log[x] Cos[y] ;; \operatorname{ln}\left(x\right)\cos{y}
exp(x₁) ;; np.exp(x) ;; exp x
x₁^2x₂ ;; x.^2 .* y
sin(2x₁) + 1 ;; sin 2x + 1
sin(x₁)/2 ;; sin x/2
sin(x₁^2) ;; sin x^2
sin(x₁)^2 ;; sin^2(x) ;; sin²x ;; \sin^{2} x
log10(x₁) − log2(x₂) ;; \log_{10} x - \log_2(y) ;; Math.log10(x) - Log2[y]
ln(100) + log_3(x₁) ;; log100 + \log_{3}x
tan(x₁) + atan(x₂) + cbrt(−x₁) ;; \tan x + \arctan y + \sqrt[3]{-x}
√(2)x₁ + x₂^{1/4} ;; √2x + \sqrt[4]{y}
e^{x₁} + x₂^2.5 + e^{−x₁²} ;; e^x + y^2.5 + \mathrm{e}^{-x^2}
|x₁ − π| + 0.002 ;; \left|x-\pi\right| + 2*^-3 ;; np.abs(x - np.pi) + 2e-3
x₁(1 − x₁) ;; x(1 - x)";

#[test]
fn every_spelling_is_understood_alike() {
    for line in SPELLINGS.trim().lines() {
        let understood = line.split(" ;; ").next().unwrap();
        for text in line.split(" ;; ") {
            assert_eq!(Formula::understood(text).as_deref(), Ok(understood), "{text}");
            let [one, other] =
                [text, understood].map(|text| Formula::parse(text).unwrap().value(&AT));
            assert_eq!(one, other, "{text}");
        }
    }
}

#[test]
fn an_error_points_at_what_was_typed() {
    for (marked, fragment) in [
        ("1 + ▸x[1]**2", "from 0 or from 1? Write x2 or x1"),
        ("▸x[1] + x[2]", "from 0 or from 1"),
        ("▸x(0)", "counts from 1"),
        ("x[0] + ▸x[2]", "only two"),
        ("y▸[0] + y[1]", "an index or a factor"),
        (r"$\frac{x}{2} + ▸\alpha$", "“alpha” is not known"),
        (r"\frac{x + ▸}{2}", "expected a number"),
        (r"\frac{x}▸", "lacks an argument"),
        (r"\sqrt{x▸", "“}”"),
        ("np.exp(x) + np.▸gamma(y)", "“gamma”"),
        ("𝑥 + ▸𝑧", "“z”"),
        ("g(u, v) = u + ▸x", "the variables are u and v"),
        ("▸f(x, y, z) = x", "two variables at most"),
        ("y ▸= x^2", "“=”"),
        ("sin(x) ▸= 0", "“=”"),
        ("x + y ▸= 3", "“=”"),
        ("sin▸^-1(x)", "positive power"),
        (r"▸\|x\|^2", "in coordinates"),
    ] {
        let error = Formula::parse(&marked.replace('▸', "")).err().expect(marked);
        assert_eq!(Some(error.position), marked.chars().position(|c| c == '▸'), "{marked}");
        assert!(error.message.contains(fragment), "{marked}: {}", error.message);
    }
}

/// A value, and its text in LaTeX, NumPy, JavaScript, MATLAB and Mathematica.
type Written = (f64, [String; 5]);
type Form = (fn(f64, f64) -> f64, &'static str);

/// With # and & for the operands.
const FORMS: [Form; 12] = [
    (|a, b| a + b, r"\left(#+&\right) ; (# + &) ; (# + &) ; (# + &) ; (# + &)"),
    (|a, b| a - b, r"(#-&) ; (# - &) ; (# - &) ; (#-&) ; (# - &)"),
    (|a, b| a * b, r"{#\cdot &} ; (#*&) ; (# * &) ; (#.*&) ; (# (&))"),
    (
        |a, b| a / (2.0 + b.sin()),
        r"\frac{#}{2+\sin(&)} ; (#/(2+np.sin(&))) ; (#/(2+Math.sin(&))) ; (#./(2+sin(&))) ; (#/(2+Sin[&]))",
    ),
    (|a, _| -(a * a), r"(-{#}^{2}) ; (-#**2) ; (-Math.pow(#, 2)) ; (-#.^2) ; (-#^2)"),
    (
        |a, _| a.cos().exp(),
        r"{e^{\cos(#)}} ; np.exp(np.cos(#)) ; (Math.E**Math.cos(#)) ; exp(cos(#)) ; (E^Cos[#])",
    ),
    (
        |a, _| a.abs().sqrt(),
        r"\sqrt{\left|#\right|} ; np.sqrt(abs(#)) ; Math.sqrt(Math.abs(#)) ; sqrt(abs(#)) ; Sqrt[Abs[#]]",
    ),
    (
        |a, _| (2.0 + a.tanh()).ln(),
        r"\ln(2+\tanh(#)) ; np.log(2+np.tanh(#)) ; Math.log(2+Math.tanh(#)) ; log(2+tanh(#)) ; Log[2+Tanh[#]]",
    ),
    (
        |a, _| (2.0 + a.atan()).log10(),
        r"\log_{10}(2+\arctan(#)) ; np.log10(2+np.arctan(#)) ; Math.log10(2+Math.atan(#)) ; log10(2+atan(#)) ; Log10[2+ArcTan[#]]",
    ),
    (|a, _| a.cbrt(), r"\sqrt[3]{#} ; np.cbrt(#) ; Math.cbrt(#) ; cbrt(#) ; CubeRoot[#]"),
    (
        |a, _| a.sin().powi(2),
        r"{\sin^2(#)} ; np.square(np.sin(#)) ; (Math.sin(#)**2) ; power(sin(#), 2) ; Power[Sin[#], 2]",
    ),
    (f64::max, r"\max\{#,&\} ; np.maximum(#, &) ; Math.max(#, &) ; max(#,&) ; Max[#, &]"),
];

fn formulas() -> impl Strategy<Value = Written> {
    let leaves = [
        (AT[0], ["x_{1}", "x[0]", "u", "x(1)", "a"]),
        (AT[1], ["x_2", "x[1]", "v", "x(2)", "b"]),
        (0.75, ["0.75", ".75", "7.5e-1", "0.75", "7.5*^-1"]),
        (std::f64::consts::PI, [r"\pi ", "np.pi", "Math.PI", "pi", "Pi"]),
    ];
    let leaf = prop::sample::select(leaves.map(|(x, texts)| (x, texts.map(String::from))).to_vec());
    leaf.prop_recursive(4, 16, 2, |inner| {
        (0..FORMS.len(), inner.clone(), inner).prop_map(|(form, a, b)| {
            let patterns: Vec<&str> = FORMS[form].1.split(" ; ").collect();
            let text = |i: usize| patterns[i].replace('&', &b.1[i]).replace('#', &a.1[i]);
            (FORMS[form].0(a.0, b.0), std::array::from_fn(text))
        })
    })
}

fn runner(cases: u32) -> TestRunner {
    let cases = std::env::var("FUZZ_CASES").map_or(cases, |cases| cases.parse().unwrap());
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

#[test]
fn random_formulas_have_one_value_in_every_language() {
    let frames = ["$f(x) = #$", "lambda x: 0*x[0] + #", "(u, v) => #", "@(x) #;", "f[a_, b_] := #"];
    let check = |(value, texts): Written| {
        for (frame, text) in frames.iter().zip(texts) {
            let text = frame.replace('#', &text);
            for text in [Formula::understood(&text).expect(&text), text] {
                let read = Formula::parse(&text).expect(&text).value(&AT);
                prop_assert!((read - value).abs() <= 1e-4 * (1.0 + value.abs()), "{text}: {read}");
            }
        }
        Ok(())
    };
    runner(500).run(&formulas(), check).unwrap();
}

#[test]
fn damaged_formulas_are_refused_in_place_or_read_back_alike() {
    let pieces: Vec<String> =
        SPELLINGS.split_inclusive([' ', '(', '{', '}', '^', '\\']).map(Into::into).collect();
    let texts =
        prop::collection::vec(prop::sample::select(pieces), 0..8).prop_map(|all| all.concat());
    let check = |text: String| {
        match Formula::understood(&text) {
            Err(error) => prop_assert!(error.position <= text.chars().count()),
            Ok(understood) => {
                let [a, b] =
                    [&text, &understood].map(|text| Formula::parse(text).expect(text).value(&AT));
                prop_assert!(
                    !a.is_finite() || (a - b).abs() <= 1e-6 * (1.0 + a.abs()),
                    "{understood}"
                );
            }
        }
        Ok(())
    };
    runner(20_000).run(&texts, check).unwrap();
}
