//! Files as people save them.

use crate::support::*;
use serde_json::{Value, json};
use tikhonov_lab::{Layout, MatrixFile, Separator, Status, read_matrix, solve};

const NUMBERS: [f64; 6] = [1.5, -2.0, 300.0, 0.04, 5.0, -6.25];

fn read(bytes: impl AsRef<[u8]>) -> MatrixFile {
    read_matrix(bytes.as_ref(), Layout::default())
        .unwrap_or_else(|error| panic!("{error} in {:?}", String::from_utf8_lossy(bytes.as_ref())))
}

#[test]
fn every_spelling_of_a_table_gives_its_numbers() {
    for text in [
        "1.5,-2,300\n0.04,5,-6.25",
        "\u{feff}1.5, -2, 300\r\n\r\n.04, +5., -6.25\r\n\x1a",
        "1.5\t-2\t300\r0.04\t5\t-6.25\r",
        "  1.5   -2  3e2 \n 4E-2 \t 5  -6.25\n",
        "1,5;-2;300\n0,04;5;-6,25\n;;\n",
        "1,5 -2 300\n0,04 5 -6,25\n",
        "sep=;\n1,5;-2;300\n0,04;5;-6,25\n",
        "\"1,5\",\"-2\",\"300\"\n\"0,04\",\"5\",\"-6,25\"\n",
        "1.5D0,−2,0.3d+03\n4.0-002,５,–6.25\n",
        "# made by \"hand\n1.5,-2,300,\n% 7,8,9\n#7,8,9\n0.04,5,-6.25,\n// end\n",
        "Run 7 of 2024\n\n1.5 -2 300\n0.04 5 -6.25\n",
        ",0,1,2\n0,1.5,-2,300\n1,0.04,5,-6.25\n",
        ",,,\n,1.5,-2,300\n,0.04,5,-6.25\n",
        "Sample 1\t1.5\t-2\t300\nSample 2\t0.04\t5\t-6.25\n",
        "1.5,-2,300,setosa\n0.04,5,-6.25,virginica\n",
        "a,b,c\n-,-,-\n1.5,-2,300\n0.04,5,-6.25\n",
        "#1,1.5,-2,300\nb,0.04,5,-6.25\n",
        "%%MatrixMarket matrix array real general\n2 3\n1.5\n.04\n-2\n5\n300\n-6.25\n",
    ] {
        let file = read(text);
        assert_eq!((file.rows, file.cols, &file.data[..]), (2, 3, &NUMBERS[..]), "{text:?}");
    }
    assert_eq!(read("1.234,5;1\u{a0}000\n2.000;3").data, [1234.5, 1000.0, 2000.0, 3.0]);
    assert!(read("a,1,2\nb,3,4\nTotal,4,6").notes.concat().contains("sum of the others"));
    assert_eq!(read("b\n1\n2.5\n").column_names, ["b"]);
}

#[test]
fn headers_and_labels_keep_their_names() {
    let plain = "größe,b c,=d\n1.5,-2,300\n0.04,5,-6.25\n";
    let wide = |unit: fn(u16) -> [u8; 2], mark: &str| {
        (mark.to_owned() + plain).encode_utf16().flat_map(unit).collect::<Vec<_>>()
    };
    let texts = [
        plain,
        "Results, March\n\ngröße,b c,=d\nkg,m,s\n1.5,-2,300\n0.04,5,-6.25\n",
        "Results;;\ngröße;b c;=d\n1,5;-2;300\n0,04;5;-6,25\n",
        "# größe,b c,=d\n1.5,-2,300\n0.04,5,-6.25\n",
        ",größe,b c,=d\n0,1.5,-2,300\n1,0.04,5,-6.25\n",
        "row,größe,\"b c\",=d\n\"x, \"\"y\"\"\",1.5,-2,300\n2020-01-01,0.04,5,-6.25\n",
        "\"größe\" \"b c\" \"=d\"\n\"1\" 1.5 -2 300\n\"2\" 0.04 5 -6.25\n",
    ];
    let encoded = [
        wide(u16::to_le_bytes, "\u{feff}"),
        wide(u16::to_be_bytes, "\u{feff}"),
        wide(u16::to_le_bytes, ""),
        plain.chars().map(|c| c as u8).collect(),
    ];
    for bytes in texts.map(|text| text.as_bytes().to_vec()).into_iter().chain(encoded) {
        let file = read(&bytes);
        assert_eq!(
            (file.column_names.join("|"), &file.data[..]),
            ("größe|b c|=d".into(), &NUMBERS[..]),
            "{:?}",
            String::from_utf8_lossy(&bytes)
        );
    }
    assert_eq!(read(texts[5]).row_names, ["x, \"y\"", "2020-01-01"]);
}

#[test]
fn a_fault_is_named_with_its_line_and_column() {
    let market = |rest: &str| format!("%%MatrixMarket matrix {rest}");
    for (text, place, fragment) in [
        ("a,b\n1,2\n\n3,\n".into(), [4, 2], "empty"),
        ("1,2\n,3\n4,5".into(), [2, 1], "empty"),
        ("1,NaN\n3,4\n".into(), [1, 2], "finite"),
        ("NaN\n3\n".into(), [1, 1], "finite"),
        ("1;2\n-Inf;4\n".into(), [2, 1], "finite"),
        ("1,2\n#N/A,4\n5,6".into(), [2, 1], "finite"),
        ("1,2\n3,1e999\n".into(), [2, 2], "too large"),
        ("1,x,3\n4,5,6\n".into(), [1, 2], "not a number"),
        ("1 2 3\n4 5\n6 7 8\n".into(), [2, 3], "has 2 cells"),
        ("1,2\n3,4,5\n6,7,8\n".into(), [1, 3], "has 2 cells"),
        ("x,1\n3,4,5\n6,7,8\n".into(), [1, 3], "2"),
        ("a,b\n1,5,2,5\n".into(), [1, 3], "header has 2"),
        ("r,a,b\nx,~1,~2\ny,3,4\n".into(), [2, 2], "not a number"),
        ("1,2\n3,x\n".into(), [2, 2], "not a number"),
        ("~1,2\n~3,4\n".into(), [1, 1], "not a number"),
        ("1,234\t5\n2,345\t6\n".into(), [1, 1], "decimals or thousands"),
        ("1,5;2.5\n3;4\n".into(), [1, 2], "decimal comma"),
        ("b\n1,5\n2,25\n".into(), [2, 1], "choose the separator"),
        ("1,5\n2,05\n".into(), [2, 1], "choose the separator"),
        ("0,1,2\n0.5,4,3\n".into(), [1, 1], "header or data"),
        ("1,2\n\"3,4\n5,6".into(), [2, 1], "never closed"),
        (market("coordinate complex general\n"), [1, 4], "complex"),
        (market("coordinate real general\n2 2 1\n3 1 1"), [3, 1], "from 1 to 2"),
        (market("coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1"), [4, 1], "triangle"),
        (market("coordinate real general\n9 9 99999999999\n"), [2, 3], "to 5000000"),
        (market("array real general\n100000 100000\n1"), [2, 1], "at most 9000000"),
    ] {
        let error = read_matrix(text.as_bytes(), Layout::default()).expect_err(&text);
        assert!(
            error.place == Some(place) && error.message.contains(fragment),
            "{text:?}: {error}"
        );
    }
    for (bytes, fragment) in [
        (&b""[..], "no numbers"),
        (b"PK\x03\x04", "workbook"),
        (market("array real general\n2 1\n1").as_bytes(), "1 of the 2"),
    ] {
        assert!(read_matrix(bytes, Layout::default()).unwrap_err().message.contains(fragment));
    }
}

#[test]
fn a_layout_settles_what_is_ambiguous() {
    let with = |text: &str, change: fn(&mut Layout)| {
        let mut layout = Layout::default();
        change(&mut layout);
        read_matrix(text.as_bytes(), layout).unwrap().data
    };
    assert_eq!(
        with("b\n1,5\n2,05\n", |layout| layout.separator = Some(Separator::None)),
        [1.5, 2.05]
    );
    assert_eq!(with("1,234\t5", |layout| layout.decimal_comma = Some(false)), [1234.0, 5.0]);
    assert_eq!(with("0,1,2\n0.5,4,3\n", |layout| layout.header = Some(true)), [0.5, 4.0, 3.0]);
    assert_eq!(
        with("1,2,x\n3,4,y\n", |layout| layout.label_column = Some(3)),
        [1.0, 2.0, 3.0, 4.0]
    );
}

#[test]
fn matrix_market_mirrors_and_stays_sparse() {
    let data = |rest: &str| read(format!("%%MatrixMarket matrix {rest}")).data;
    assert_eq!(
        data("coordinate pattern symmetric\n% note\n2 2 2\n2 1\n2 2\n"),
        [0.0, 1.0, 1.0, 1.0]
    );
    assert_eq!(data("coordinate integer skew-symmetric\n2 2 1\n2 1 3\n"), [0.0, -3.0, 3.0, 0.0]);
    assert_eq!(data("array real symmetric\n2 2\n1\n2\n3\n"), [1.0, 2.0, 2.0, 3.0]);
    assert_eq!(data("array real skew-symmetric\n2 2\n7\n"), [0.0, -7.0, 7.0, 0.0]);
    let huge =
        read("%%MatrixMarket matrix coordinate real general\n900000 800000 1\n900000 2 4.5\n");
    assert_eq!((huge.indices, huge.data), (Some([vec![899_999], vec![1]]), vec![4.5]));
}

/// Householder's least squares, on rows that end with b.
fn direct_solution(mut rows: Vec<Vec<f64>>) -> Vec<f64> {
    let n = rows[0].len() - 1;
    for k in 0..n {
        let mut v: Vec<f64> = rows[k..].iter().map(|row| row[k]).collect();
        v[0] += dot(&v, &v).sqrt().copysign(v[0]);
        let mut sums = vec![0.0; n + 1];
        rows[k..]
            .iter()
            .zip(&v)
            .for_each(|(row, v)| sums.iter_mut().zip(row).for_each(|(sum, a)| *sum += v * a));
        let scale = 2.0 / dot(&v, &v);
        rows[k..].iter_mut().zip(&v).for_each(|(row, v)| {
            row.iter_mut().zip(&sums).for_each(|(a, sum)| *a -= scale * v * sum)
        });
    }
    let mut x = vec![0.0; n];
    for k in (0..n).rev() {
        x[k] = (rows[k][n] - dot(&rows[k][..n], &x)) / rows[k][k];
    }
    x
}

fn least_squares(a: &MatrixFile, b: &[f64]) -> Value {
    let a = json!({ "rows": a.rows, "cols": a.cols, "data": a.data });
    json!({ "objective": { "kind": "leastSquares", "a": a, "b": b }, "set": { "kind": "whole" }, "method": "accelerated", "stop": { "tolerance": 1e-6 } })
}

#[test]
#[ignore = "needs TIKHONOV_TEST_DATA"]
fn the_public_data_files() {
    let folder = outside_data("files");
    let file = |name: &str| read(std::fs::read(folder.join(name)).unwrap());
    for (name, rows, cols) in [
        ("LFAT5.mtx", 14, 14),
        ("Ragusa16.mtx", 24, 24),
        ("ash219.mtx", 219, 85),
        ("bcspwr01.mtx", 39, 39),
        ("full.mtx", 3, 3),
        ("full_symmetric.mtx", 4, 4),
        ("lp_afiro.mtx", 27, 51),
        ("skew_int32.mtx", 6, 6),
        ("basic_endmember_library.csv", 5, 224),
        ("minkdiet.csv", 2, 8),
    ] {
        assert_eq!((file(name).rows, file(name).cols), (rows, cols), "{name}");
    }
    let refusal =
        read_matrix(&std::fs::read(folder.join("skew_fp64.mtx")).unwrap(), Layout::default())
            .unwrap_err();
    assert!(refusal.message.contains("entry (5, 1), “inf”"), "{refusal}");

    for name in ["well1033", "illc1033"] {
        let (a, b) = (file(&format!("{name}.mtx")), file(&format!("{name}_rhs1.mtx")).data);
        let direct = direct_solution(
            a.data.chunks(a.cols).zip(&b).map(|(row, &b)| [row, &[b]].concat()).collect(),
        );
        let state = solve(&scenario(&least_squares(&a, &b)));
        assert!(
            distance(&state.x, &direct) <= 1e-6 * dot(&direct, &direct).sqrt(),
            "{name}: {:?} after {}",
            state.status,
            state.gradients
        );
    }

    // The column of y makes way for the intercept's ones.
    let (mut longley, certified) = (file("longley.csv"), file("longley_certified.csv").data);
    let y: Vec<f64> =
        longley.data.iter_mut().step_by(7).map(|y| std::mem::replace(y, 1.0)).collect();
    let problem = with(&least_squares(&longley, &y), json!({ "method": "exact" }));
    let state = solve(&scenario(&problem));
    assert_eq!((state.status, state.rank, state.x.len()), (Status::Settled, Some(7), 7));
    for (x, certified) in state.x.iter().zip(certified) {
        assert!((x / certified - 1.0).abs() < 1e-11, "{x} is not {certified}");
    }
}
