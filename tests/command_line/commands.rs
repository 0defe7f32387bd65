//! Each command's output and exit status.

use std::io::Write;
use std::process::Stdio;

use mildly::internal::app::share_link::ShareLink;
use serde_json::{Value, json};

use crate::{TELESCOPE, WCW, mildly, objects};

#[test]
fn parse_prints_the_verdict_the_trace_and_trees() {
    let (status, output, errors) = mildly(&["parse", WCW, "abcab", "--trace", "--trees", "5", "--format", "text"], "");
    assert_eq!((status, errors.as_str()), (0, ""));
    insta::assert_snapshot!(output);
}

#[test]
fn json_has_the_promised_fields() {
    let (status, output, _) = mildly(&["parse", WCW, "abcab", "--json"], "");
    let expected = json!({"outcome": "accepted", "algorithm": "terminators", "derivations": "1", "entries": 14,
        "steps": 14, "unknown_words": [], "error_position": null, "words": ["a", "b", "c", "a", "b"]});
    assert_eq!((status, objects(&output)), (0, vec![expected]));

    let result = objects(&mildly(&["parse", WCW, "aca", "--json", "--trees", "2", "--trace"], "").1).remove(0);
    let node = json!({"kind": "nonterminal", "label": "S", "start": 1, "end": 3, "stack": ["A"], "children": [3],
        "terminator": 4, "line": 5});
    assert_eq!((result["trees"].as_array().unwrap().len(), &result["trees"][0][2]), (1, &node));
    let step = json!({"step": 8, "line": 3, "start": 0, "end": 3, "entry": 7, "antecedents": [6, 1],
        "text": "Pop through the pointer, line 3: a 0–1, S[● ⊥ A] 1–3, T[⊥] 1–2 ⊢ S[⊥] 0–3"});
    assert_eq!(result["trace"][7], step);
}

#[test]
fn each_outcome_has_its_exit_status() {
    for (arguments, expected, outcome, derivations) in [
        (&["parse", WCW, "abcba"][..], 1, "rejected", json!("0")),
        (&["parse", WCW, "a d"], 1, "rejected", json!("0")),
        (&["parse", WCW, "abcab", "--max-steps", "5"], 3, "stopped", json!(null)),
        (&["parse", "static/examples/brackets.lig", ""], 0, "accepted", json!("infinite")),
        (&["parse", "static/examples/guess.lig", "c a^9 b^9", "--algorithm", "naive"], 0, "accepted", json!("512")),
    ] {
        let (status, output, _) = mildly(&[arguments, &["--json"]].concat(), "");
        let result = objects(&output).remove(0);
        assert_eq!((status, &result["outcome"], &result["derivations"]), (expected, &json!(outcome), &derivations));
    }
}

#[test]
fn a_batch_has_a_result_for_each_line_and_exits_0() {
    let (status, output, _) = mildly(&["parse", WCW, "--batch", "-", "--json"], "\u{feff}c\r\n\r\nx c\r\naca");
    let results: Vec<_> = objects(&output).iter().map(|r| json!([r["outcome"], r["unknown_words"]])).collect();
    let expected = json!([["accepted", []], ["rejected", []], ["rejected", ["x"]], ["accepted", []]]);
    assert_eq!((status, json!(results)), (0, expected));
}

#[test]
fn bad_input_exits_2_and_says_where_and_why() {
    let indexed = "S[..] -> S[..] S[..]\nS[] -> a";
    for (arguments, input, expected) in [
        (
            &["parse", "-", "a"][..],
            "S -> a\nS[ -> b\nT",
            &["<stdin>:2:2: error: This `[`", "<stdin>:3:1: error", "fix: "][..],
        ),
        (&["parse", "-", "a", "--algorithm", "terminators"], indexed, &["<stdin>:1:10: error:", "`naive`"]),
        (&["parse", WCW, "c", "--algorithm", "quick"], "", &["no algorithm `quick`", "`terminators`"]),
        (&["parse", WCW, "a^5001"], "", &["5,000 words"]),
        (&["parse", WCW, "--batch", "-"], "c\na^5001", &["<stdin>:2:1: error:"]),
        (&["parse", "-", "--batch", "-"], "", &["both"]),
        (&["parse", WCW], "", &["SENTENCE"]),
        (&["compare", WCW, "--family", "a c a"], "", &["has no n"]),
        (&["compare", WCW, "--family", "x^n"], "", &["no word “x”"]),
        (&["compare", WCW, "--up-to", "3000"], "", &["5,000 words"]),
        (&["compare", "-"], "S -> a", &["no `%family` line"]),
        (&["parse", TELESCOPE, "I", "--rules", ">, B>"], "", &["--rules:1:4: error:", "Write `>B`"]),
        (&["parse", WCW, "c", "--rules", ">"], "", &["--rules is for a CCG"]),
        (&["convert", "static/examples/coordination.ccg", "--to", "lig"], "", &["coordination.ccg:3:"]),
        (&["check", "no-such-file.lig"], "", &["no-such-file.lig: error: cannot read"]),
        (&["check", "-"], &"#".repeat(9_000_000), &["8 MB"]),
    ] {
        let (status, output, errors) = mildly(arguments, input);
        assert_eq!((status, output.as_str()), (2, ""), "{arguments:?}");
        assert!(expected.iter().all(|part| errors.contains(part)), "{errors}");
    }
}

#[test]
fn check_reports_warnings_then_each_check() {
    assert_eq!(mildly(&["check", WCW], "").0, 0);
    assert_eq!(mildly(&["check", WCW, "--max-steps", "3"], "").0, 3);
    let (status, output, errors) = mildly(&["check", "-"], "S -> a | a\n%accept a\n%accept a a\n%reject b");
    assert_eq!(status, 1);
    insta::assert_snapshot!(errors + &output);
}

#[test]
fn the_normal_form_is_a_grammar_whose_checks_hold() {
    let (status, normal, _) = mildly(&["convert", "static/examples/abcd.lig", "--to", "normal-form"], "");
    let (check_status, checked, warnings) = mildly(&["check", "-"], normal.as_str());
    assert_eq!((status, check_status, warnings.as_str()), (0, 0, ""));
    assert!(checked.contains("3 held"));
    insta::assert_snapshot!(normal);
}

#[test]
fn a_link_holds_the_grammar_and_the_sentence() {
    let (status, output, _) = mildly(&["link", WCW, "a c a", "--base", "https://example.edu/mildly/#old"], "");
    assert!(status == 0 && output.starts_with("https://example.edu/mildly/#v=1&z="));
    let link = ShareLink::read(&output).unwrap().unwrap();
    assert_eq!((link.grammar, link.sentence.as_str()), (std::fs::read_to_string(WCW).unwrap(), "a c a"));
    assert_eq!(ShareLink::read(&mildly(&["link", WCW], "").1).unwrap().unwrap().sentence, "abcab");
}

#[test]
fn compare_prints_a_row_for_each_run_and_no_figures_for_a_stop() {
    let (status, output, errors) =
        mildly(&["compare", "static/examples/guess.lig", "--up-to", "5", "--max-steps", "90"], "");
    assert_eq!((status, errors.as_str()), (0, ""));
    insta::assert_snapshot!(output);
}

#[test]
fn compare_suggests_a_family_and_leaves_out_what_cannot_run() {
    let (status, output, errors) =
        mildly(&["compare", "-", "--up-to", "2"], "S[..] -> S[..] S[..]\nS[] -> a\n%accept a a");
    assert_eq!((status, output.lines().count()), (0, 3));
    assert!(errors.contains("“a^n”") && errors.contains("<stdin>:1:10: warning: `links` is left out"));
}

#[test]
fn a_ccg_has_readings_and_trees_with_rules_and_meanings() {
    let sentence = "I saw the star with the telescope";
    insta::assert_snapshot!(mildly(&["parse", TELESCOPE, sentence, "--readings", "9", "--trees", "1"], "").1);
    let arguments = ["parse", TELESCOPE, "I saw I", "--json", "--readings", "9", "--trees", "1"];
    let result = objects(&mildly(&arguments, "").1).remove(0);
    let meaning = "see(speaker,speaker)";
    let root = &result["trees"][0][0];
    assert_eq!(json!([result["readings"], result["readings_exact"]]), json!(["1", true]));
    assert_eq!(result["meanings"], json!([{"meaning": meaning, "derivations": "1"}]));
    assert_eq!(json!([root["category"], root["rule"], root["meaning"]]), json!(["S", "<", meaning]));
}

#[test]
fn the_flag_rules_takes_the_place_of_the_line() {
    let file = "static/examples/coordination.ccg";
    let sentence = "Ada cooks and Bo eats beans";
    let (status, output, _) = mildly(&["parse", file, sentence, "--rules", "standard, conj"], "");
    assert!(status == 1 && output.contains("one more rule: >T"), "{output}");
    let link = ShareLink::read(&mildly(&["link", file, "--rules", "application"], "").1).unwrap().unwrap();
    assert_eq!(mildly(&["parse", "-", sentence], link.grammar).0, 1);
}

#[test]
fn a_ccgs_lig_and_its_forest_are_grammars_whose_checks_hold() {
    let sentence = "I saw the star with the telescope";
    for arguments in [&["convert", TELESCOPE, "--to", "lig"][..], &["forest", TELESCOPE, sentence]] {
        let (status, lig, _) = mildly(arguments, "");
        let (check_status, checked, _) = mildly(&["check", "-"], lig.as_str());
        assert!((status, check_status) == (0, 0) && checked.contains(" held, 0 failed"), "{lig}");
    }
    assert_eq!(mildly(&["forest", TELESCOPE, "I saw"], "").0, 1);
    assert_eq!(mildly(&["convert", TELESCOPE, "--to", "lig", "--rules", ">, <, >B40, <B40"], "").0, 3);
}

#[test]
fn a_tag_has_an_error_position_and_two_kinds_of_tree() {
    let parse =
        |sentence, more: &[&str]| mildly(&[&["parse", "static/examples/abcd.tag", sentence], more].concat(), "");
    let json = |sentence, more: &[&str]| {
        serde_json::from_str::<Value>(&parse(sentence, &[more, &["--json"]].concat()).1).unwrap()
    };
    let rejected = json("aabccdd", &["--algorithm", "earley"]);
    assert_eq!((&rejected["error_position"], &rejected["expected_words"]), (&json!(4), &json!(["b"])));
    assert_eq!(json("aabccdd", &[])["error_position"], Value::Null);
    let accepted = json("abcd", &["--trees", "1"]);
    let adjoined =
        json!({"tree": "grow", "operation": "adjunction", "host": {"instance": 0, "address": "0"}, "line": 7});
    assert_eq!(accepted["derivation_trees"][0][1], adjoined);
    assert_eq!(accepted["trees"][0][1]["origin"], json!({"instance": 1, "address": "1"}));
    insta::assert_snapshot!(parse("aabbccdd", &["--trees", "1"]).1);
}

#[test]
fn a_lambek_proof_has_its_net_its_term_and_its_sequents() {
    let file = "static/examples/who.lambek";
    let sentence = "who loves him";
    insta::assert_snapshot!(mildly(&["parse", file, sentence, "--trees", "1"], "").1);
    let result = objects(&mildly(&["parse", file, sentence, "--trees", "1", "--json"], "").1).remove(0);
    assert_eq!(json!([result["order"], result["graphs"], result["trees"][0][0]["rule"]]), json!([2, 6, "/L"]));
    let net = &result["nets"][0];
    assert_eq!(
        (&net["links"], &net["term"]),
        (&json!([[0, 7], [1, 4], [2, 3], [5, 6]]), &json!("who(λc.loves(him,c))"))
    );
    assert_eq!(net["atoms"][7], json!({"name": "S", "positive": true, "word": null}));
    let (status, _, error) = mildly(&["parse", file, "A•B |- A"], "");
    assert!(status == 2 && error.contains("the product"), "{error}");
}

#[test]
fn generate_prints_the_shortest_sentences_and_says_when_they_are_all() {
    assert_eq!(
        mildly(&["generate", "static/examples/abcd.tag", "--count", "3"], ""),
        (0, "ε\na b c d\na a b b c c d d\n".into(), String::new())
    );
    assert_eq!(mildly(&["generate", "-"], "S -> b | a"), (0, "a\nb\n".into(), "That is the whole language.\n".into()));
    assert_eq!(mildly(&["generate", "static/examples/powers.lig"], "").0, 3);
}

#[test]
fn only_keeps_the_steps_that_matter_with_their_numbers() {
    let run = |more: &[&str]| mildly(&[&["parse", "static/examples/guess.lig", "c a a b b"], more].concat(), "");
    let rows = |more: &[&str]| {
        run(&[&["--format", "csv"], more].concat()).1.lines().skip(1).map(String::from).collect::<Vec<_>>()
    };
    let all = rows(&[]);
    let useful = rows(&["--only", "useful"]);
    let [first, last] = ["1", "4"].map(|number| rows(&["--only", "derivation", "--derivation", number]));
    assert!(first != last && first.len() < useful.len() && useful.len() < all.len());
    assert!(first.iter().all(|row| useful.contains(row)) && useful.iter().all(|row| all.contains(row)));
    assert_eq!(run(&["--format", "pages", "--only", "derivation"]).1.matches("<section>").count(), first.len());
    assert_eq!(run(&["--format", "pages", "--useful"]), run(&["--format", "pages", "--only", "useful"]));
    assert_eq!(run(&["--only", "derivation"]).1.lines().count(), first.len() + 3);
    let (status, _, errors) = run(&["--only", "derivation", "--derivation", "5"]);
    assert!(status == 2 && errors.contains("not that many"), "{errors}");
}

#[test]
fn the_chart_is_a_pyramid_unless_shelves_are_asked_for() {
    let run = |more: &[&str]| mildly(&[&["parse", "static/examples/abcd.lig", "a^3 b^3 c^3 d^3"], more].concat(), "");
    let svg = |more: &[&str]| run(&[&["--format", "svg"], more].concat()).1;
    assert!(svg(&[]) == svg(&["--layout", "pyramid"]) && !svg(&[]).contains("shelf"));
    assert!(svg(&["--layout", "shelves"]).contains("shelf filled"));
    assert!(
        run(&["--format", "pages", "--layout", "shelves", "--steps", "20", "--trees", "2"])
            .1
            .starts_with("<!doctype html>")
    );
    assert_eq!(run(&["--layout", "shelves"]).0, 2);
}

#[test]
fn altos_included_files_are_read_from_the_grammars_folder_and_keep_their_places() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("included");
    std::fs::create_dir_all(folder.join("parts")).unwrap();
    let parse = |main: &str, trees: &str| {
        std::fs::write(folder.join("main.tag"), main).unwrap();
        std::fs::write(folder.join("parts/trees.tag"), trees).unwrap();
        mildly(&["parse", folder.join("main.tag").to_str().unwrap(), "a", "--json", "--trees", "1"], "")
    };
    let main = "#include \"parts/trees.tag\"\nword 'a': t [f=x]";
    let (status, output, _) = parse(main, "#include 'main.tag'\n#include 'parts/trees.tag'\ntree t: S+");
    assert_eq!((status, &objects(&output)[0]["trees"][0][0]["features"]), (0, &json!("[f=x]")));
    let (status, _, errors) = parse(main, "\ntree t: S { V+ W+ }");
    assert!(status == 2 && errors.contains("trees.tag:2:16: error: A tree has one anchor"), "{errors}");
    let (status, _, errors) = parse("#include '../included/parts/trees.tag'\nword 'a': t", "tree t: S+");
    assert!(status == 2 && errors.contains("main.tag:1:1: error: There is no file"), "{errors}");
}

#[test]
fn best_lists_derivations_by_weight_and_json_has_the_weights() {
    let grammar = "S -> a a [0.125] | S S [0.5] | a [0.75]";
    let result = objects(&mildly(&["parse", "-", "a a", "--json", "--best", "5"], grammar).1).remove(0);
    assert_eq!(result["weight"], json!({"best": "2.812500000e-1", "total": "4.062500000e-1"}));
    assert_eq!(result["tree_weights"][1], json!({"weight": "1.250000000e-1", "share": "3.076923077e-1"}));
    assert_eq!(
        mildly(&["parse", "-", "a a", "--best", "5", "--format", "brackets"], grammar).1,
        "(S (S a) (S a))\n(S a a)\n"
    );
    let (status, output, errors) = mildly(&["parse", "-", "a", "--json", "--best", "1"], "S -> S [2] | a");
    assert_eq!((status, &objects(&output)[0]["weight"]), (0, &json!({"best": "infinite", "total": "infinite"})));
    assert!(errors.contains("No derivation is the best"), "{errors}");
}

#[test]
fn the_status_does_not_depend_on_the_reader() {
    let checks = format!("S -> a\n{}%accept b\n", "%accept a\n".repeat(2_000));
    let dense = std::fs::read_to_string("static/examples/dense.lig").unwrap();
    for (arguments, grammar, expected) in [
        (&["parse", "-", "a^9 b", "--trace"][..], dense.as_str(), 1),
        (&["parse", "-", "a^9 b", "--format", "csv"], &dense, 1),
        (&["parse", "-", "b"], &dense, 1),
        (&["parse", "-", "a^9", "--trace", "--max-steps", "900"], &dense, 3),
        (&["parse", "-", "a^60", "--trees", "1000000000000"], "S -> S S | a", 0),
        (&["check", "-"], &checks, 1),
        (&["check", "-", "--like", WCW], "S -> c", 1),
        (&["compare", "-", "--up-to", "3"], &dense, 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_mildly"));
        let mut child =
            command.args(arguments).stdin(Stdio::piped()).stdout(writer).stderr(Stdio::null()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(grammar.as_bytes()).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(expected), "{arguments:?}");
    }
}

#[test]
fn the_number_of_readings_is_the_same_whether_they_are_listed_or_not() {
    let bare: String = std::fs::read_to_string(TELESCOPE)
        .unwrap()
        .lines()
        .flat_map(|line| [line.split('{').next().unwrap(), "\n"])
        .collect();
    for (phrases, expected) in [(5, json!(["132", true])), (20, json!(["1000", false]))] {
        for listed in ["0", "1"] {
            let sentence = format!("I saw the star (with the telescope)^{phrases}");
            let result =
                objects(&mildly(&["parse", "-", &sentence, "--json", "--readings", listed], bare.clone()).1).remove(0);
            assert_eq!(json!([result["readings"], result["readings_exact"]]), expected);
        }
    }
    // Many derivations, but one reading.
    let result = objects(&mildly(&["parse", "-", "f^30 s", "--json"], "f => S/S\ns => S").1).remove(0);
    assert_eq!(json!([result["readings"], result["readings_exact"]]), json!(["1", true]));
}
