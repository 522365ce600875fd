//! Tables among remarks, summaries and other tables, and columns that are no measurements.

use crate::forms::{form, read, try_with};
use crate::support::outside_data;
use proptest::prelude::*;
use tikhonov_lab::{Choices, MatrixFile, read_matrix_with};

const NUMBERS: [f64; 9] = [1.0, 5.0, 11.0, 4.0, 2.0, 8.0, 7.0, 3.0, 13.0];

fn table(text: impl AsRef<[u8]>, name: &str) -> MatrixFile {
    try_with(text, |choices| choices.table = Some(name.into())).unwrap()
}

#[test]
fn a_table_keeps_its_rows_and_names_whatever_stands_beside_it() {
    for text in [
        "p,q,y,,,\n1,5,11,,slope,1.5\n4,2,8,,,\n7,3,13,,,\n",
        "p,q,y\n1,5,11\n4,2,8\n7,3,13,,slope,1.5\n",
        "p,q,y\n1,5,11\n4,2,8,check this\n7,3,13\n",
        "p q y\n1 5 11\n4 2 8 # looks odd\n7 3 13\n",
        "p,q,y,,Summary\n1,5,11,,mean,5.2\n4,2,8,,sd,1.1\n7,3,13\n",
        "Summary,,,p,q,y\nmean,5.2,,1,5,11\n,,,4,2,8\n,,,7,3,13\n",
        "Inputs,,y\np,q,\n1,5,11\n4,2,8\n7,3,13\n",
        "Inputs,,Output\np,q,y\n1,5,11\n4,2,8\n7,3,13\n",
        "order,p,q,y\n#1001,1,5,11\n#1002,4,2,8\n#1003,7,3,13\n",
        "patientId,p,q,y\n3597,1,5,11\n4707,4,2,8\n3102,7,3,13\n",
        "MATLAB results\np,q,y\n1,5,11\n4,2,8\n7,3,13\n",
    ] {
        for text in
            [text.into(), text.replace(',', "\t"), text.replace(',', ";").replace('\n', "\r\n")]
        {
            let file = read(&text);
            assert_eq!(
                (&file.data[..], file.column_names.join(" ")),
                (&NUMBERS[..], "p q y".into()),
                "{text}"
            );
        }
    }
    assert_eq!(read(",p,q\nday,,\n4,1,5\n9,4,2\n").row_names, ["4", "9"]);
    let groups = read("left,,right,\nmean,sd,mean,sd\n1,2,3,4\n5,6,7,9\n");
    assert_eq!(groups.column_names, ["left mean", "left sd", "right mean", "right sd"]);
    assert_eq!(read("1,5,,11\n4,2,,8\n7,3,,13\n").data, NUMBERS);
}

#[test]
fn several_tables_are_offered_by_name_and_size() {
    let stacked = "Gain,2\nMode,3\n\nFirst\np,q,y\n1,5,11\n4,2,8\n7,3,13\n\nSecond\nt,v\n1,2\n3,4\n\nThird\n9,8,7\n6,5,4\n";
    let message = try_with(stacked, |_| ()).unwrap_err().message;
    assert!(
        message.contains("3 tables, “First” (3×3), “Second” (2×2), “Third” (2×3)"),
        "{message}"
    );
    assert_eq!(table(stacked, "First").data, NUMBERS);
    assert_eq!(table(stacked, "Second").column_names, ["t", "v"]);
    assert_eq!(table(stacked, "Third").data, [9.0, 8.0, 7.0, 6.0, 5.0, 4.0]);
    let missing = try_with(stacked, |choices| choices.table = Some("Fourth".into()));
    assert_eq!(missing.unwrap_err().field, "layout.table");

    let abreast = "p,q,y,,t,v\n1,5,11,,1,2\n4,2,8,,3,4\n7,3,13,,,\n";
    assert!(try_with(abreast, |_| ()).unwrap_err().message.contains("2 tables"));
    assert_eq!(table(abreast, "p, q, y").data, NUMBERS);
    assert_eq!(table(abreast, "t, v").data, [1.0, 2.0, 3.0, 4.0]);
    assert!(
        read("1,2\n3,4\n\nNext\n1,5,11\n4,2,8\n7,3,13\n").notes.concat().contains("holds 2 tables")
    );
}

#[test]
#[ignore = "needs TIKHONOV_TEST_DATA"]
fn a_correlator_offers_its_three_tables() {
    let bytes = std::fs::read(outside_data("measured/light-scattering.ASC")).unwrap();
    assert!(try_with(&bytes, |_| ()).unwrap_err().message.contains("3 tables"));
    let size = |name| Some(table(&bytes, name)).map(|file| (file.rows, file.cols)).unwrap();
    assert_eq!(
        ["Correlation", "Count Rate", "StandardDeviation"].map(size),
        [(199, 5), (253, 5), (199, 2)]
    );
}

#[test]
fn what_programs_print_keeps_its_shape() {
    for (name, rows, cols) in [
        ("numpy-printed-vector.txt", 1, 12),
        ("numpy2-list.txt", 1, 3),
        ("matlab-wide-display.txt", 3, 16),
        ("pandas-numeric-names.csv", 3, 3),
        ("hash-identifiers.csv", 12, 3),
        ("title-MATLAB.csv", 2, 2),
    ] {
        let file = read(form(name));
        assert_eq!((file.rows, file.cols), (rows, cols), "{name}");
    }
    assert_eq!(read(form("matlab-wide-display.txt")).data[9..11], [1.5458, 0.5451]);
    assert_eq!(read(" Columns 1 and 2:\n1 5\n4 2\n7 3\n Column 3:\n11\n8\n13\n").data, NUMBERS);
    assert_eq!(read("[1 2 3\n 4 5 6]").rows, 2);
    assert_eq!(read("a,b\n(3.25),3.25-\n($1),2\n").data, [-3.25, -3.25, -1.0, 2.0]);
}

#[test]
fn a_column_or_a_row_that_may_be_no_data_is_pointed_out() {
    for (bytes, fragment) in [
        (form("pandas-series-no-index.csv"), "0 could be a header"),
        (b"day,y\n45292,1.5\n45293,2\n45299,4\n".into(), "like a spreadsheet's dates"),
        (b"u,order no.,y\n1.5,77,1\n2,12,2\n1,40,4\n".into(), "like an identifier"),
    ] {
        assert!(read(bytes).notes.concat().contains(fragment), "{fragment}");
    }
    assert!(read("0\n0.5\n1.0\n1.5\n").notes.is_empty());
    let patients =
        try_with(form("numeric-identifier.csv"), |choices| choices.drop_incomplete = true).unwrap();
    assert_eq!((&patients.row_names[0][..], patients.cols), ("3597", 5));
}

#[test]
fn any_word_can_be_taken_as_missing_on_request() {
    for word in ["<0.1", "ND", "n.d.", "missing"] {
        let text = String::from_utf8(form("word-for-missing.csv")).unwrap().replace("<0.1", word);
        assert_eq!(try_with(&text, |_| ()).unwrap_err().place, Some([5, 3]));
        let file = try_with(&text, |choices| choices.drop_unreadable = true).unwrap();
        assert_eq!((file.rows, file.dropped_rows, file.column_names.len()), (11, vec![3], 3));
    }
}

#[test]
fn any_grid_is_read_or_refused() {
    let pieces = vec![
        "1,",
        "2.5,",
        "7",
        "(3),",
        "a,",
        "#1,",
        "NA,",
        ",",
        "\n",
        "\n",
        "\n\n",
        "\"",
        "Columns 1 and 2\n",
        "Column 3\n",
        "[np.int8(1)",
        "]",
        " ",
    ];
    let texts =
        prop::collection::vec(prop::sample::select(pieces), 0..60).prop_map(|all| all.concat());
    let cases = std::env::var("FUZZ_CASES").map_or(5_000, |cases| cases.parse().unwrap());
    let config = ProptestConfig { cases, failure_persistence: None, ..ProptestConfig::default() };
    let random =
        prop::test_runner::TestRng::deterministic_rng(prop::test_runner::RngAlgorithm::ChaCha);
    // In an array that is written as code, each row counts as a line.
    let check = |(text, drops, table): (String, bool, Option<&str>)| {
        let mut choices = Choices::default();
        (choices.drop_unreadable, choices.table) = (drops, table.map(Into::into));
        match read_matrix_with(text.as_bytes(), &choices) {
            Ok(file) => prop_assert!(file.rows > 0 && file.data.len() == file.rows * file.cols),
            Err(error) => {
                prop_assert!(
                    error
                        .place
                        .is_none_or(|place| place[0] <= text.lines().count() || text.contains('['))
                )
            }
        }
        Ok(())
    };
    let tables = prop::option::of(prop::sample::select(vec!["a", "From line 1"]));
    prop::test_runner::TestRunner::new_with_rng(config, random)
        .run(&(texts, any::<bool>(), tables), check)
        .unwrap();
}
