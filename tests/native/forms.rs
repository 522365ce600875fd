//! Tables in the forms that people really save, and the choices that overrule the reader.

use serde_json::Value;
use tikhonov_lab::{Choices, Column, Error, ErrorCode, MatrixFile, Role, read_matrix_with};

pub fn form(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/cases/forms/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn try_with(
    bytes: impl AsRef<[u8]>,
    choose: impl Fn(&mut Choices),
) -> Result<MatrixFile, Error> {
    let mut choices = Choices::default();
    choose(&mut choices);
    read_matrix_with(bytes.as_ref(), &choices)
}

#[track_caller]
pub fn read(text: impl AsRef<[u8]>) -> MatrixFile {
    let text = text.as_ref();
    try_with(text, |_| ()).unwrap_or_else(|error| panic!("{error} in {:?}", str::from_utf8(text)))
}

fn roles(list: &[(&str, Role)]) -> Vec<(Column, Role)> {
    list.iter().map(|&(name, role)| (name.into(), role)).collect()
}

#[test]
fn every_form_of_text_gives_its_numbers() {
    let mut count = 0;
    for case in serde_json::from_slice::<Vec<Value>>(&form("expected.json")).unwrap() {
        let (name, right) = (case["file"].as_str().unwrap(), &case["right"]);
        if right.is_string() || case["remark"].as_str().is_some_and(|r| r.contains("in the page")) {
            continue;
        }
        let file =
            try_with(form(name), |choices| choices.drop_incomplete = name.contains("missing"));
        let file = file.unwrap_or_else(|error| panic!("{name}: {error}"));
        let data: Vec<f64> = serde_json::from_value(right["data"].clone()).unwrap();
        assert_eq!((Some(file.cols as u64), file.data), (right["cols"].as_u64(), data), "{name}");
        count += 1;
    }
    assert_eq!(count, 23);
    assert_eq!(read(form("currency.csv")).data, [50.0, 120e3, 70.0, 180.5e3, 90.0, 230e3]);
    for (name, names) in [
        ("blank-separated-units.txt", "time signal"),
        ("header-block-with-count.dat", "y x"),
        ("settings-above-header.csv", "nm abs"),
        ("header-of-years.csv", "2019 2020 2021"),
        ("r-write-table-subset.txt", "a c y"),
    ] {
        assert_eq!(read(form(name)).column_names.join(" "), names);
    }
}

#[test]
fn what_cannot_be_read_rightly_is_pointed_out() {
    for (bytes, place, fragment) in [
        (form("pandas-two-columns-no-index.csv"), Some([1, 1]), "0, 1 could be a header"),
        (form("pandas-integers-no-index.csv"), Some([1, 1]), "could be a header or data"),
        (form("octave-two-variables.txt"), None, "two variables, x and y"),
        (form("below-detection-first-row.csv"), Some([2, 1]), "“<0.1” is not a number"),
        (form("excel-errors.csv"), Some([3, 1]), "spreadsheet error"),
        (form("missing-cells.csv"), Some([3, 2]), "NA"),
        ("a,b\n1,2\n3,4\n#DIV/0!,#NAME?\n".into(), Some([4, 1]), "spreadsheet error"),
        ("1,2\nlamp changed\n3,4\n5,6\n".into(), Some([2, 2]), "has 1 cell"),
        ("a,b\n1,2\n3,4\na,b\n5,6\n".into(), Some([4, 1]), "not a number"),
        ("a,b\nx,2\n3,4\n5,6\n".into(), Some([2, 1]), "not a number"),
        ("n,a,b\np,1,2\nq,3,4\nr,5\n".into(), Some([4, 3]), "has 2 cells"),
        ("n,a,b\n101,1,2\n102,3,4\ncontrol,5,6\n".into(), Some([4, 1]), "not a number"),
        ("1\n2\n3.4.5\n".into(), Some([3, 1]), "not a number"),
        ("A =\n\n   1.0e+03 *\n\n  1.2  0.1\n  0.5  0.2\n".into(), Some([3, 1]), "common factor"),
        ("[[1 2 ... 4]\n [5 6 ... 8]]".into(), Some([1, 3]), "“...”"),
        ("[[1, 2], [3]]".into(), Some([2, 2]), "has 1 cell"),
        ("[[[1]], [[2]]]".into(), None, "two dimensions"),
        ("# name: z\n# type: complex matrix\n(1,2)\n".into(), Some([2, 1]), "complex matrix"),
    ] {
        let text = String::from_utf8_lossy(&bytes);
        let error = try_with(&bytes, |_| ()).expect_err(&text);
        assert!(error.place == place && error.message.contains(fragment), "{text:?}: {error}");
    }
    for (bytes, fragment) in [
        (form("total-row-with-a-rate.csv"), "The last row is named “Total”"),
        (form("footer-line.csv"), "Line 5 was skipped as a footer"),
        (form("two-text-columns.csv"), "Column 2 holds text"),
        (form("true-false-last.csv"), "read as 1 and 0"),
        (form("percent.csv"), "12% is 0.12"),
        ("k,a,y\n1,5,2\n2,4,7\n3,9,1\n".into(), "only counts the rows"),
        ("1,5\n2,4\n4,9\n7,18\n".into(), "sum of the others"),
        ("year,y\n2001,5\n2002,4\nTotal,9\n".into(), "Line 4 was skipped"),
        ("0,1,2\n5,0,1\n3,2,2\n".into(), "could be a header"),
    ] {
        let notes = read(&bytes).notes.join(" ");
        assert!(notes.contains(fragment), "{notes}");
    }
}

#[test]
fn code_and_exports_give_the_same_table() {
    for text in [
        "A = [1.5 -2 300; 0.04, 5, -6.25];",
        ">> A = [1.5 -2 ...\n 300 % first\n 0.04 5 -6.25]",
        "M = [1.5 0.04; -2 5; 300 -6.25]'",
        "A = [1.5 -2 300\n0.04 5 -6.25]\nb = [1; 2];",
        "import numpy as np\nA = np.array([[1.5, -2, 300],\n  [0.04, 5, -6.25]], dtype=float)",
        "array([[ 1.50e+00, -2.00e+00,\n  3.00e+02],\n [ 4.00e-02,  5.00e+00,\n -6.25e+00]])",
        "[[  1.5   -2.   300.  ]\n [  0.04   5.    -6.25]]",
        "[1.5, -2, 300]\n[0.04, 5, -6.25]\n",
        "[(1.5, -2, 300), (0.04, 5, -6.25)]",
        "1.5, -2, 300;\n0.04, 5, -6.25;\n",
        "A =\n\n    1.5000   -2.0000  300.0000\n    0.0400    5.0000   -6.2500\n\n>> ",
        "     [,1] [,2] [,3]\n[1,] 1.5 -2 300\n[2,] 0.04 5 -6.25\n",
        "| a | b | c |\n|---|---|---|\n| 1.5 | -2 | 300 |\n| 0.04 | 5 | -6.25 |\n",
        "a b c\n-----\n1.5 -2 300\n0.04 5 -6.25\n-----\nElapsed: 12 s\n",
        "site,<18,18-64,>65\nw,1.5,-2,300\nx,0.04,5,-6.25\n",
        "a,b,c,remark\n1.5,-2,300,\n0.04,5,-6.25,\n",
        "id,a,,b,c\n1017,1.5,,-2,300\n1004,0.04,,5,-6.25\n",
        "a;b;c\n150 %;-2,00 €;300\n4,0%;5 €;-6,25\n",
        "a,b,c\n$1.50,-$2,300\n4%,£5,-6.25\nGain,2\nScans,16\n",
        "# name: A\n# type: matrix\n# rows: 2\n# columns: 3\n 1.5 -2 300\n 0.04 5 -6.25\n\n# name: b\n# type: scalar\n7\n",
        &("Setting: on\n".repeat(900) + "1.5\t-2\t300\n0.04\t5\t-6.25\n"),
    ] {
        let file = read(text);
        assert_eq!(
            (file.cols, file.data),
            (3, vec![1.5, -2.0, 300.0, 0.04, 5.0, -6.25]),
            "{text:?}"
        );
    }
    assert_eq!(read("np.array([1, 2,\n 3, 4])").rows, 1);
    // These only look like headers.
    assert_eq!(read("0,1\n1,2.7\n2,7.4\n").rows, 3);
    assert_eq!(read("1990,2000\n2001,2004\n1995,1999\n").rows, 3);
    assert_eq!(read("true,predicted\n1,2\n3,5\n").column_names, ["true", "predicted"]);
}

#[test]
fn each_column_takes_the_role_that_it_is_given() {
    let text = "name,day,x,w,y,z\np,Mon,1,4,3,9\nq,Tue,2,1,5,9\nr,Mon,NA,1,6,9\ns,Wed,4,9,7,?\n";
    let list = [
        ("day", Role::Indicators),
        ("x", Role::B),
        ("y", Role::B),
        ("w", Role::Weights),
        ("z", Role::Ignored),
    ];
    let with_intercept = |intercept| {
        let choose = |choices: &mut Choices| {
            (choices.columns, choices.drop_incomplete, choices.intercept) =
                (roles(&list), true, intercept);
        };
        try_with(text, choose).unwrap()
    };
    let file = with_intercept(false);
    assert_eq!(file.column_names, ["day: Mon", "day: Tue", "day: Wed", "x"]);
    assert_eq!(file.data, [2.0, 0.0, 0.0, 2.0, 0.0, 1.0, 0.0, 2.0, 0.0, 0.0, 3.0, 12.0]);
    assert_eq!((file.b, file.weights), (Some(vec![6.0, 5.0, 21.0]), Some(vec![4.0, 1.0, 9.0])));
    assert_eq!((file.row_names.concat(), file.dropped_rows), ("pqs".into(), vec![2]));
    assert!(file.notes.concat().contains("1 incomplete row was left out, at line 4"));
    assert_eq!(with_intercept(true).column_names, ["day: Tue", "day: Wed", "x", "intercept"]);

    let error = try_with(text, |choices| choices.columns = roles(&[("v", Role::B)])).unwrap_err();
    assert_eq!(error.field, "layout.columns[0].column");
    let negative =
        try_with("a,w\n1,2\n3,-1\n", |choices| choices.columns = roles(&[("w", Role::Weights)]));
    assert_eq!(negative.unwrap_err().place, Some([3, 2]));
}

#[test]
fn the_first_and_last_line_choose_one_of_two_tables() {
    let text = "a,b\n1,2\n3,4\n\nc;d;e\n5,5;6;7\n8;9;10\n";
    assert!(read(text).notes.concat().contains("from line 2 may be another table"));
    let between = |first, last| {
        let file =
            try_with(text, |choices| (choices.first_line, choices.last_line) = (first, last))
                .unwrap();
        (file.column_names.concat(), file.data)
    };
    assert_eq!(between(None, Some(3)), ("ab".into(), vec![1.0, 2.0, 3.0, 4.0]));
    assert_eq!(between(Some(5), Some(6)), ("cde".into(), vec![5.5, 6.0, 7.0]));
    assert_eq!(between(Some(6), None), ("cde".into(), vec![5.5, 6.0, 7.0, 8.0, 9.0, 10.0]));
    assert_eq!(between(Some(3), Some(3)), ("ab".into(), vec![3.0, 4.0]));
}

#[test]
fn the_choices_apply_to_a_sparse_matrix_too() {
    let text = "%%MatrixMarket matrix coordinate real general\n3000 3000 3\n1 1 9\n2 3 4\n3 1 5\n";
    let file = try_with(text, |choices| {
        (choices.first_line, choices.last_line, choices.intercept) = (Some(2), Some(3), true);
        choices.columns = vec![(1.into(), Role::B)];
    });
    let MatrixFile { rows, cols, b, data, indices, .. } = file.unwrap();
    assert_eq!((rows, cols, b), (2, 3000, Some(vec![0.0, 5.0])));
    assert_eq!((data, indices), (vec![4.0, 1.0, 1.0], Some([vec![0, 0, 1], vec![1, 2999, 2999]])));
    let y =
        try_with(form("octave-two-variables.txt"), |choices| choices.variable = Some("y".into()));
    assert_eq!(y.unwrap().data, [1.5, 2.5, 3.5]);
}

#[test]
fn standardised_columns_share_a_dependence_equally_whatever_their_units() {
    use crate::support::*;
    // y = 5 + 2·(metres − 2000), and the same length is given in millimetres too.
    let file = try_with("m,mm,y\n2000,2000000,5\n2001,2001000,7\n2003,2003000,11\n", |choices| {
        (choices.columns, choices.intercept, choices.standardise) =
            (roles(&[("y", Role::B)]), true, true);
    });
    let MatrixFile { rows, cols, data, b, regularizer_weights, .. } = file.unwrap();
    let state = tikhonov_lab::solve(&scenario(&serde_json::json!({
        "objective": { "kind": "leastSquares", "a": { "rows": rows, "cols": cols, "data": data }, "b": b },
        "regularizer": { "kind": "quadratic", "weights": regularizer_weights },
        "set": { "kind": "whole" }, "method": "exact", "stop": { "tolerance": 1e-6 },
    })));
    assert_near(&[state.x[0], 1e3 * state.x[1], state.x[2]], &[1.0, 1.0, -3995.0], 1e-8, "x");
}

#[test]
fn a_million_columns_are_the_most() {
    let row = |count: usize| vec!["2"; count].join(",");
    assert_eq!(read(format!("label,{}", row(1_000_000))).cols, 1_000_000);
    assert_eq!(try_with(row(1_000_001), |_| ()).unwrap_err().code, ErrorCode::TooLarge);
    for separator in [",", ";", " "] {
        let wide = (row(1_200_000).replace(',', separator) + "\n").repeat(2);
        assert_eq!(try_with(wide, |_| ()).unwrap_err().code, ErrorCode::TooLarge, "{separator:?}");
    }
    for (sizes, code) in [
        ("1000001 2 1", ErrorCode::TooLarge),
        ("2 99999999999999999999999 1", ErrorCode::TooLarge),
        ("9000 9000 5000001", ErrorCode::TooLarge),
        ("0 2 1", ErrorCode::Invalid),
        ("2.5 2 1", ErrorCode::Invalid),
    ] {
        let market = format!("%%MatrixMarket matrix coordinate real general\n{sizes}\n1 1 1\n");
        assert_eq!(try_with(market, |_| ()).unwrap_err().code, code, "{sizes}");
    }
    let many: String = (0..1001).map(|i| format!("k{i},1\n")).collect();
    let error =
        try_with(many, |choices| choices.columns = vec![(1.into(), Role::Indicators)]).unwrap_err();
    assert_eq!((error.code, error.place), (ErrorCode::TooLarge, Some([1001, 1])));
}
