//! Marking a class's grammars against checks or a reference.

use assert_cmd::Command;
use serde_json::json;

use crate::{WCW, keeps, mildly, objects};

#[test]
fn homework_has_a_row_for_each_file_whatever_is_wrong_with_it() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("homework");
    std::fs::create_dir_all(&folder).unwrap();
    let files = [
        ("=right.lig", "S -> a S b | ε"),
        ("broken.lig", "S[ -> a"),
        ("endless.lig", "S[..] -> T[..] T[..]\nT[.. x] -> T[..]\nT[] -> a | b"),
        ("wrong, too.ccg", ":- S, B\na => S/B\nb => B"),
    ];
    for (name, text) in &files {
        std::fs::write(folder.join(name), text).unwrap();
    }
    let check = |more: &[&str], checks: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mildly"));
        command.current_dir(&folder).args(["check", "--against", "-", "--max-steps", "999"]).args(more);
        let output = command.write_stdin(checks).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    };
    let checks = "# Sheet 3\n%accept a b\n%accept aabb\n%reject b a";
    let (status, table) = check(&files.map(|file| file.0), checks);
    insta::assert_snapshot!(table);
    assert_eq!(
        [
            status,
            check(&["=right.lig"], checks).0,
            check(&["endless.lig"], checks).0,
            check(&["=right.lig"], "%acept a").0
        ],
        [1, 0, 3, 2]
    );
    let rows = objects(&check(&["missing", "=right.lig", "--json"], checks).1);
    assert_eq!(json!([rows[0]["result"], rows[1]["file"], rows[1]["held"]]), json!(["error", "=right.lig", 3]));
    assert_eq!(
        rows[1]["checks"][2],
        json!({"line": 4, "sentence": "b a", "expected": "rejected", "outcome": "rejected"})
    );
}

#[test]
fn check_like_gives_each_file_its_shortest_counterexamples() {
    let like =
        |file: &str, more: &[&str], input: &str| mildly(&[&["check", file, "--like", WCW], more].concat(), input);
    let mirror = "S -> a S a | b S b | c | ε";
    let (status, output, _) = like("-", &["--json", "static/examples/wcw.tag", "missing"], mirror);
    let rows = objects(&output);
    let expected = json!({"file": "<stdin>", "result": "failed", "up_to": 10, "wrongly_accepted": "", "derivation": "(S)",
        "wrongly_rejected": "a b c a b", "error": null});
    assert!(status == 1 && keeps(&expected, &rows[0]), "{output}");
    assert!(rows[0]["why"].as_str().unwrap().contains("nothing spans the whole sentence"));
    assert!(keeps(
        &json!({"result": "passed", "up_to": 10, "wrongly_accepted": null, "wrongly_rejected": null}),
        &rows[1]
    ));
    assert_eq!(rows[2]["result"], "error");
    let (status, table, _) = like("-", &["--up-to", "4"], "S -> a S a | b S b | c");
    assert_eq!((status, table.lines().nth(1)), (0, Some("<stdin>,passed,4,,,It agrees up to 4 words.")));
    let (status, output, _) = like(WCW, &["--json", "--up-to", "40", "--max-steps", "5000"], "");
    assert!(status == 3 && (4..40).contains(&objects(&output)[0]["up_to"].as_u64().unwrap()), "{output}");
    let (status, output, errors) = mildly(&["check", WCW, "--like", "-"], "S -> ]");
    assert!(status == 2 && output.is_empty() && errors.contains("the reference cannot be used"), "{errors}");
}

#[test]
fn a_check_with_letters_names_the_instance_that_fails() {
    let (status, output, _) = mildly(&["check", "-"], "%accept a^n b^m\nS -> a S b | a b");
    assert_eq!(status, 1);
    assert!(output.contains("FAILED: %accept a^n b^m (it is rejected for n = 1, m = 2: a^1 b^2)"), "{output}");
    let (status, output, _) = mildly(&["check", WCW, "--against", "-", "--json"], "%reject a^n c a^m where n >= m");
    assert_eq!((status, &objects(&output)[0]["checks"][0]["instance"]), (1, &json!("a^1 c a^1")));
}

#[test]
fn homework_has_a_byte_order_mark_only_on_request() {
    for rows in ["--like", "--against"] {
        let table = |more: &[&str]| mildly(&[&["check", "-", rows, WCW], more].concat(), "S -> ε | ü").1;
        assert!(table(&[]).starts_with("file,"));
        assert_eq!(table(&["--bom"]), format!("\u{feff}{}", table(&[])));
    }
}
