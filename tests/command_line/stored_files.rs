//! What users have stored gives the results that it gave.

use serde_json::json;

use crate::{keeps, mildly, objects};

#[test]
fn stored_grammar_files_give_their_stored_json() {
    for name in [
        "course.lig",
        "course.ccg",
        "course.tag",
        "course.lambek",
        "course.fcfg",
        "features.tag",
        "weights.ccg",
        "textbook.cfg",
    ] {
        let path = format!("tests/fixtures/grammars/{name}");
        let old = objects(&std::fs::read_to_string(format!("{path}.json")).unwrap()).remove(0);
        let sentence =
            old["words"].as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect::<Vec<_>>().join(" ");
        let algorithm = old["algorithm"].as_str().unwrap();
        let flags = [
            "parse",
            &path,
            &sentence,
            "--algorithm",
            algorithm,
            "--json",
            "--trace",
            "--trees",
            "1",
            "--readings",
            "2",
        ];
        let (status, output, errors) = mildly(&flags, "");
        assert!(
            status == 0 && !errors.contains("warning") && keeps(&old, &objects(&output)[0]),
            "{name}: {errors}{output}"
        );
    }
}

#[test]
fn each_stored_dialect_has_its_outcome_and_its_message() {
    for row in include_str!("../fixtures/dialects/cases.tsv").lines().skip(1) {
        let [file, sentence, outcome, message] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let path = format!("tests/fixtures/dialects/{file}");
        let (status, output, errors) = mildly(&["parse", &path, sentence], "");
        assert_eq!(["accepted", "rejected", "error"][status as usize], outcome, "{file}");
        assert!((output + &errors).contains(message), "{file}");
        if outcome != "error" {
            let rewritten = mildly(&["convert", &path, "--to", "mildly"], "").1;
            let (own_status, _, errors) = mildly(&["parse", "-", sentence], rewritten);
            assert!(own_status == status && !errors.contains("note:"), "{file}");
        }
    }
}

#[test]
fn a_stored_comparison_with_a_reference_has_its_stored_json() {
    let old = objects(include_str!("../fixtures/like.json"));
    let files = ["tests/fixtures/grammars/textbook.cfg", "tests/fixtures/grammars/course.lig"];
    let new = objects(&mildly(&["check", files[0], files[1], "--like", files[1], "--json"], "").1);
    assert!(new.len() == 2 && keeps(&json!(old), &json!(new)), "{new:?}");
}
