//! Known values for CCG, its readings, its hints and its limits.

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::base::deduce::Limits;
use mildly::internal::base::text::Setting;
use mildly::internal::formalism::{Conversion, ConversionError};
use mildly::internal::view::{Outcome, plain};

use crate::common::{applied, check_forest};
use crate::{ALGORITHMS, count, example, parse, parse_fully, read};

fn telescopes(k: u32) -> String {
    format!("I saw the star (with the telescope)^{k}")
}

fn readings(grammar: &str, sentence: &str) -> Vec<String> {
    parse_fully(grammar, sentence).first_readings(100).map(|reading| reading.text).collect()
}

fn notes(grammar: &str, sentence: &str) -> String {
    parse_fully(grammar, sentence).summary().notes.iter().map(|note| plain(&note.text) + "\n").collect()
}

#[test]
fn guessing_doubles_whole_categories_but_not_shared_ones() {
    for (algorithm, entries) in [("naive", 8_188), ("links", 196), ("terminators", 210)] {
        let summary = parse(example("guess.ccg"), "m^11 v^10 w", algorithm).summary();
        assert_eq!((summary.derivations.unwrap().as_str(), summary.entries), ("2048", entries), "{algorithm}");
    }
    let summary = parse(example("guess.ccg"), "m^21 v^20 w", "terminators").summary();
    assert_eq!((summary.derivations.unwrap().as_str(), summary.entries), ("2097152", 620));
}

#[test]
fn restrictions_close_the_leak_in_the_copy_grammar() {
    assert_ne!(count(example("copy-too-generous.ccg"), "ababbb"), "0");
    for bits in 0..64_u32 {
        let half = |bits: u32| (0..3).map(|at| if bits >> at & 1 == 0 { 'a' } else { 'b' }).collect::<String>();
        let sentence = format!("{}c{}", half(bits), half(bits >> 3));
        assert_eq!(count(example("wcw.ccg"), &sentence) != "0", bits & 7 == bits >> 3, "{sentence}");
    }
}

#[test]
fn the_telescope_has_a_catalan_number_of_readings() {
    for (k, derivations, readings) in [(1, "6", 2), (2, "34", 5), (6, "135490", 429)] {
        let summary = parse_fully(example("telescope.ccg"), &telescopes(k)).summary();
        assert_eq!(summary.derivations.unwrap(), derivations);
        assert_eq!(summary.readings.unwrap().to_string(), format!("{readings} readings"));
    }
    let mut both = readings(example("telescope.ccg"), &telescopes(1));
    both.sort();
    assert_eq!(both, ["see(speaker,with(the(star),the(telescope)))", "using(see(speaker,the(star)),the(telescope))"]);
}

#[test]
fn too_many_readings_give_a_lower_bound() {
    let summary = parse_fully(example("telescope.ccg"), &telescopes(20)).summary();
    assert_eq!(summary.derivations.unwrap(), "10788532748880319298");
    let readings = summary.readings.unwrap();
    assert!(readings.to_string().starts_with("at least") && readings.found >= 1_000, "{readings}");
}

#[test]
fn meanings_are_read_normalised_and_printed() {
    for (written, printed) in [
        (r"(\x y.f(y,x))(a)(b)", "f(b,a)"),
        (r"λP.exists x.(P(x) & -Q(x))", "λP.exists x.(P(x) & -Q(x))"),
        (r"all x.P(x) -> Q(x)", "all x.(P(x) -> Q(x))"),
        (r"all x.P(x) -> rain", "((all x.P(x)) -> rain)"),
        (r"some x y.R(x,y) or a = b and not c", "((exists x.exists y.R(x,y)) | ((a = b) & -c))"),
        (r"\\x.'@And'(x, 'a b', 3.5)", "λx.'@And'(x,'a b',3.5)"),
        (r"and(some(x), not, all)", "and(some(x),not,all)"),
        // No variable is captured, and an argument that is thrown away need have no normal form.
        (r"(\x y.f(x,y))(y)", "λy1.f(y,y1)"),
        (r"\y.(\x y.f(x,y))(y)", "λy y1.f(y,y1)"),
        (r"(\x.a)((\x.x(x))(\x.x(x)))", "a"),
    ] {
        assert_eq!(readings(&format!("w => S {{{written}}}"), "w"), [printed]);
        assert_eq!(readings(&format!("w => S {{{printed}}}"), "w"), [printed]);
    }
}

#[test]
fn meanings_are_compared_up_to_renaming() {
    let grammar = "a => S/A {\\x.x} | S/B {\\x.x}\nb => A {\\y.f(y)} | B {\\z.f(z)} | B {\\z.f(y)}";
    let summary = parse_fully(grammar, "a b").summary();
    assert_eq!((summary.derivations.unwrap().as_str(), summary.readings.unwrap().found), ("3", 2));
}

#[test]
fn a_meaning_without_a_normal_form_runs_out_of_fuel() {
    for endless in [r"\x.x(x)", r"\x.x(x)(x)", r"\x.f(x(x))"] {
        let grammar = format!("a => S/A {{{endless}}}\nb => A {{{endless}}} | A {{fine}}");
        let mut run = parse_fully(&grammar, "a b");
        assert_eq!(run.summary().readings.unwrap().to_string(), "at least 1 reading");
        assert!(notes(&grammar, "a b").contains("“a b” ran out of fuel"));
        assert_eq!(run.tree(&0_u8.into()).unwrap().nodes[0].meaning, None);
    }
}

#[test]
fn a_meaning_that_doubles_with_each_word_is_cut_off() {
    let all = readings("a => S/S {\\x.f(x,x)}\nb => S\n%rules >", "a^200 b");
    assert!(all[0].starts_with("f(f(f(") && all[0].ends_with('…') && all.len() == 1);
}

#[test]
fn a_rejection_names_what_would_help_and_the_offer_works() {
    let lexicon =
        ":- S, NP, N\nAda => NP\nsees => S\\NP/NP\ncat => N\nthe => NP/N\nthat => N\\N/(S/NP)\nruns => S\\NP\n";
    for (rules, sentence, hint) in [
        ("", "the cat that Ada sees runs", "one more rule: >T, forward type raising"),
        ("%rules >\n", "Ada runs", "one more rule: <, backward application"),
        ("%rules >, < target=N # why\n", "Ada runs", "if < had no restriction"),
        ("%rules application\n", "the cat that Ada sees runs", "with >B and >T"),
        ("%ccg\n", "the cat", "with the goal NP"),
    ] {
        let grammar = format!("{rules}{lexicon}");
        assert!(notes(&grammar, sentence).contains(hint), "{}", notes(&grammar, sentence));
        for offer in parse_fully(&grammar, sentence).summary().notes.into_iter().filter_map(|note| note.offer) {
            assert_eq!(parse_fully(&applied(&offer, &grammar), sentence).outcome(), Outcome::Accepted);
        }
    }
    assert!(notes("Ada => NP\nsees => (NP\\S)/NP", "Ada sees Ada").contains("Lambek's order"));
    for (grammar, sentence, hint) in [
        ("Ada => NP[sg]\nrun => S\\NP[pl]", "Ada run", "without the features"),
        ("a => S/.A\nb => A\\B\nc => B", "c a b", "without the marks"),
        ("Ada => NP\nsees => (S/NP)/NP", "Ada sees Ada", "a slash of “sees”"),
    ] {
        assert!(notes(grammar, sentence).contains(hint), "{}", notes(grammar, sentence));
    }
    assert!(!notes(lexicon, "cat the Ada").contains("would be accepted"));
}

#[test]
fn each_control_switches_its_own_rule_and_no_other() {
    let grammar = "%ccg\n%rules standard, >B3 target=S # kept\na => S\n%rules >T*\n";
    let states = |text: &str| {
        read(text).switches().into_iter().filter(|own| own.is_on).map(|own| (own.name, own.limits)).collect::<Vec<_>>()
    };
    for control in read(grammar).switches() {
        let changed = control.setting.apply(grammar);
        let before = states(grammar);
        let after = states(&changed);
        let differ: Vec<_> =
            before.iter().chain(&after).filter(|own| before.contains(own) != after.contains(own)).collect();
        assert_eq!(differ, [&(control.name, control.limits)], "{changed}");
        assert!(changed.contains(" # kept\n") && changed.matches("%rules").count() == 1);
    }
    let start = Setting::new("start", "A");
    assert_eq!(start.apply("a => A"), "%start A\na => A");
}

#[test]
fn naive_is_the_default_only_where_the_sentence_needs_it() {
    let grammar = "%rules nltk, conj\nI => NP\nrun => S\\NP\nsee => S\\NP/NP\nand => var\\.,var/.,var\nor => conj";
    for (sentence, cause) in
        [("I run", None), ("I see I", Some("`>T`")), ("run and run", Some("`var`")), ("I or I", Some("`conj`"))]
    {
        let document = read(grammar);
        let refusal = document.algorithms(sentence)[0].refusal.clone();
        assert_eq!(refusal.is_some_and(|own| own.fault.cause.contains(cause.unwrap())), cause.is_some(), "{sentence}");
        assert_eq!(
            document.choose(None, sentence).unwrap().1.name,
            if cause.is_some() { "naive" } else { "terminators" }
        );
    }
}

#[test]
fn a_category_that_var_doubles_stops_the_run() {
    let run = read("%rules >\nx => var\\var/var\ns => S").start("x^30 s", None, Limits::PAGE).unwrap().finish();
    let summary = run.summary();
    assert_eq!((summary.outcome, summary.can_go_on), (Outcome::Stopped, false));
    assert!(plain(&summary.notes[0].text).contains("var can double"));
}

#[test]
fn deep_derivations_need_no_recursion() {
    for algorithm in ALGORITHMS {
        let mut run = parse(
            "%rules <, >B2 target=S\nm => A\nv => S\\A/T\nu => T\\A/T\nw => T\n%rules >",
            "m^601 v u^600 w",
            algorithm,
        );
        let tree = run.tree(&0_u8.into()).unwrap();
        assert_eq!((0..tree.nodes.len()).map(|node| tree.height(node)).max(), Some(602), "{algorithm}");
        run.finish_readings_or_hints();
        assert_eq!(run.summary().readings.unwrap().found, 1);
    }
}

#[test]
fn a_conversion_that_would_explode_stops_with_its_size() {
    let lexicon: String = (0..100).map(|number| format!("w => S/S\\A{number}\n")).collect();
    let why = read(&format!("%rules >B3\n{lexicon}")).convert(Conversion::Lig).unwrap_err();
    // 101 arguments in each of three places, the lexicon, and the goal.
    assert!(why.to_string().contains("up to 1,030,402 productions"), "{why}");
    assert!(
        matches!(read("%rules >T\na => S").convert(Conversion::Lig), Err(ConversionError::Impossible(at)) if at.line == 1)
    );
}

#[test]
fn odd_words_and_features_survive_the_conversions() {
    let grammar = ":- S, N\n\"hi\" => S[a,b]/.,N[x]\ndon't => N[x,y]\nε => N[x]\n| => N[x]\nC# => N[x]\n% => N[x]";
    for word in ["don't", "ε", "|", "C#", "%"] {
        let sentence = format!("\"hi\" {word}");
        for conversion in [Conversion::Lig, Conversion::NormalForm] {
            assert_eq!(count(&read(grammar).convert(conversion).unwrap().text, &sentence), "1", "{word}");
        }
        let (forest, first) = parse_fully(grammar, &sentence).forest_grammar().unwrap();
        assert_eq!(count(&forest, &first.unwrap()), "1", "{forest}");
    }
}

#[test]
fn the_forest_of_every_example_is_a_lig() {
    for example in EXAMPLES.iter().filter(|example| example.name != "brackets.lig") {
        for algorithm in ALGORITHMS.iter().filter(|&&name| (example.name, name) != ("endless.lig", "naive")) {
            if let Ok(run) = read(example.grammar).start(example.sentence, Some(algorithm), Limits::PAGE) {
                check_forest(&mut run.finish(), example.name);
            }
        }
    }
}

#[test]
fn a_restricted_rule_that_is_switched_off_and_on_keeps_its_restriction() {
    let press = |grammar: &str, name: &str| {
        read(grammar).switches().iter().find(|own| own.name == name).unwrap().setting.apply(grammar)
    };
    let limits = |grammar: &str, name: &str| {
        read(grammar).switches().into_iter().find(|own| own.name == name).map(|own| (own.is_on, own.limits))
    };
    // The second has no switch unless it is listed.
    for name in [">B", ">B3"] {
        let grammar = format!(
            "%rules >, <, <B, >Bx, <Bx, {name} target=S, {name} argument=NP # mine\n:- S, NP\nI => NP\nrun => S\\NP"
        );
        let off = press(&grammar, name);
        assert_eq!(limits(&off, name), Some((false, None)));
        let on = press(&press(&press(&off, "<T"), name), "<T");
        assert_eq!(limits(&on, name), Some((true, Some("target=S or argument=NP".into()))));
        assert_eq!(on, grammar);
    }
}
