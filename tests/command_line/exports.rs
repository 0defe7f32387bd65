//! What the command exports. The tests that need pdflatex or Graphviz run under `scripts/test --all`.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use mildly::internal::app::gallery::{self, EXAMPLES};

const AWKWARD: [&str; 16] = [
    "<b>", "R&D", "9%_up", r"\input", "\"", "=1+1", "$$", "[x]", "*", "a--b", "(", r"end\", "&lt;", "né~^", "猫",
    "@x,y",
];

/// A grammar with its sentence.
type Input = (String, String);

fn example(name: &str) -> Input {
    let example = gallery::find(name).unwrap();
    (example.grammar.into(), example.sentence.into())
}

fn on(name: &str, sentence: &str) -> Input {
    (example(name).0, sentence.into())
}

/// A grammar of each formalism whose sentence is the awkward words.
fn awkward(formalism: &str) -> Input {
    let quoted = |word: &str| if word == "\"" { "'\"'".into() } else { format!("\"{word}\"") };
    let lexical = |word: &str| format!("{word} => S/S\n");
    let grammar = match formalism {
        "lig" => format!(
            "S[..] -> W S[.. x] | \"=1+1\" T[..]\nT[.. x] -> T[..]\nT[] -> ε\nW -> {}",
            AWKWARD.map(quoted).join(" | ")
        ),
        "tag" => format!("(S \"=1+1\")\n{}", AWKWARD.map(|word| format!("(S {} S*[NA])\n", quoted(word))).concat()),
        _ => format!("%{formalism}\n=1+1 => S\n{}", AWKWARD.map(lexical).concat()),
    };
    (grammar, AWKWARD.join(" ") + " =1+1")
}

fn run(command: &[&str], grammar: &str, flags: &str) -> Output {
    let mut mildly = assert_cmd::Command::new(env!("CARGO_BIN_EXE_mildly"));
    mildly.args(command).args(flags.split(' ')).write_stdin(grammar).output().unwrap()
}

fn attempt((grammar, sentence): &Input, flags: &str) -> (i32, String, String) {
    let output = run(&["parse", "-", sentence], grammar, flags);
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    (output.status.code().unwrap(), text(&output.stdout), text(&output.stderr))
}

fn export(input: &Input, flags: &str) -> String {
    let (status, output, errors) = attempt(input, flags);
    assert_eq!(status, 0, "{flags} on {}: {errors}", input.1);
    output
}

/// Checks that it is XML that needs nothing from the page.
fn texts_in(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    for node in document.descendants().filter(|node| node.is_element()) {
        let name = node.tag_name().name();
        assert!(["svg", "title", "style", "g", "rect", "path", "circle", "text"].contains(&name), "{name}");
        assert!(node.attributes().all(|own| own.name() != "style" && !own.value().contains("var(")), "{node:?}");
        assert!(name != "text" || node.attribute("fill").is_some_and(|fill| fill.starts_with('#')), "{node:?}");
    }
    document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| Some(node.text()?.into()))
        .collect()
}

#[test]
fn every_examples_figures_are_svg_that_stands_alone() {
    for own in EXAMPLES.iter().filter(|own| attempt(&example(own.name), "--json").0 == 0) {
        for view in ["chart", "derivations", "forest"] {
            let svg = export(&example(own.name), &format!("--format svg --part --view {view}"));
            assert!(texts_in(&svg).len() >= 2, "{} in {view}", own.name);
            assert_eq!(svg.matches("data:font/woff2").count(), 3);
        }
    }
    let plot = run(&["compare", "-"], &example("guess.lig").0, "--up-to 5 --format svg --plot steps").stdout;
    assert!(texts_in(&String::from_utf8(plot).unwrap()).contains(&"Steps".into()));
}

#[test]
fn awkward_words_stay_text() {
    for formalism in ["lig", "ccg", "tag", "lambek"] {
        let input = awkward(formalism);
        let texts = texts_in(&export(&input, "--format svg --trees 1"));
        assert_eq!(AWKWARD.iter().find(|word| !texts.contains(&word.to_string())), None, "{formalism}");
        let pages = export(&input, "--format pages --steps 1-3");
        assert_eq!((pages.matches("<section>").count(), pages.contains("<b>")), (3, false));
        let latex = export(&input, "--format latex --part");
        assert!(!latex.contains(r"\input") && !latex.contains("R&D") && !latex.contains("9%"));
    }
    let csv = export(&(r#"S -> "=1+1" "@x,y" '"'"#.into(), r#"=1+1 @x,y ""#.into()), "--format csv");
    assert!(csv.contains(",'=1+1,") && csv.contains(",\"'@x,y\",") && csv.contains(",\"\"\"\","), "{csv}");
    assert!(![",=", ",\"=", ",@", ",\"@"].iter().any(|start| csv.contains(start)));
    let brackets = export(&awkward("ccg"), "--format brackets");
    assert!(brackets.contains("(S/S -LRB-)") && brackets.contains(r"(S/S end\ )"), "{brackets}");
}

#[test]
fn the_text_formats_look_like_this() {
    let lig = on("wcw.lig", "aca");
    let ccg = on("telescope.ccg", "I saw the star");
    let tag = on("abcd.tag", "abcd");
    let all = [
        export(&lig, "--format latex --standalone"),
        export(&lig, "--format latex --steps 7-"),
        export(&lig, "--format csv --steps 7-8"),
        export(&lig, "--format brackets"),
        export(&ccg, "--format latex --meanings"),
        export(&ccg, "--format brackets"),
        export(&tag, "--format latex"),
        export(&example("who.lambek"), "--format latex"),
        export(&("S -> S S | a".into(), "a a a".into()), "--format brackets --trees 9"),
        export(&("S -> S S | a".into(), "a a a".into()), "--format dot --derivation 2"),
    ];
    insta::assert_snapshot!(all.join("\n"));
}

#[test]
fn a_png_has_twice_the_figures_pixels() {
    let (grammar, sentence) = example("wcw.lig");
    let png = run(&["parse", "-", &sentence], &grammar, "--format png --step 12").stdout;
    let svg = export(&example("wcw.lig"), "--format svg --step 12");
    let width: u32 =
        roxmltree::Document::parse(&svg).unwrap().root_element().attribute("width").unwrap().parse().unwrap();
    assert_eq!((&png[1..4], &png[16..20]), (&b"PNG"[..], &(2 * width).to_be_bytes()[..]));
}

#[test]
fn what_is_too_large_says_so_and_offers_a_part() {
    let long = on("wcw.lig", "a^200 c a^200");
    let wide = on("telescope.ccg", "I saw the star (with the telescope)^70");
    for (input, flags) in [
        (&long, "--format svg"),
        (&long, "--format latex"),
        (&long, "--format latex --trace"),
        (&long, "--format pages --steps 1-101"),
        (&wide, "--format latex"),
        (&wide, "--format dot"),
    ] {
        let (status, output, errors) = attempt(input, flags);
        assert!(status == 3 && output.is_empty() && errors.contains("Add --part for "), "{flags}: {errors}");
        assert!(export(input, &format!("{flags} --part")).len() > 500);
    }
}

#[test]
fn what_cannot_be_exported_says_why() {
    let accepted = example("wcw.lig");
    let rejected = on("wcw.lig", "acb");
    for (input, flags, expected, reason) in [
        (&rejected, "--format latex", 1, "Rejected"),
        (&accepted, "--format svg --step 99", 2, "The last is 14"),
        (&accepted, "--format svg --derivation 2", 2, "not that many"),
        (&accepted, "--format csv --steps 20-", 2, "14 steps"),
        (&accepted, "--format csv --steps x", 2, "like 10-14"),
        (&accepted, "--step 3", 2, "--step needs --format svg or png"),
        (&accepted, "--json --format dot", 2, "different things"),
    ] {
        let (status, output, errors) = attempt(input, flags);
        assert!(status == expected && output.is_empty() && errors.contains(reason), "{flags}: {status} {errors}");
    }
    let (status, chart, _) = attempt(&rejected, "--format svg");
    assert!(status == 1 && texts_in(&chart).contains(&"b".into()));
}

#[test]
fn the_shell_completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(String::from_utf8(run(&["completions"], "", shell).stdout).unwrap().contains("standalone"));
    }
}

/// The results stay in Cargo's `tmp/`, to be looked at.
fn run_tool(tool: &[&str], file: &str, content: &str) -> String {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR"));
    fs::write(folder.join(file), content).unwrap();
    let output = Command::new(tool[0]).args(&tool[1..]).arg(file).current_dir(folder).output().expect(tool[0]);
    let said = String::from_utf8_lossy(&output.stdout);
    let complained = String::from_utf8_lossy(&output.stderr);
    // TeX reports there each font that it makes.
    let is_quiet = complained.is_empty() || file.ends_with(".tex");
    assert!(output.status.success() && is_quiet, "{file}: {said}{complained}");
    said.into()
}

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_compiles_every_kind_of_latex() {
    let compile = |name: &str, document: &str| {
        let log = run_tool(&["pdflatex", "-halt-on-error", "-no-shell-escape"], &format!("{name}.tex"), document);
        assert!(log.contains("Output written"), "{log}");
    };
    for (name, input, flags) in [
        ("lig", awkward("lig"), ""),
        ("lig-steps", awkward("lig"), " --trace"),
        ("lig-part", on("wcw.lig", "a^200 c a^200"), " --part"),
        ("ccg", awkward("ccg"), ""),
        ("ccg-meanings", on("telescope.ccg", "I saw the star with the telescope"), " --meanings --trees 2"),
        ("ccg-tree", example("relative.ccg"), " --view tree"),
        ("ccg-part", on("telescope.ccg", "I saw the star (with the telescope)^70"), " --part"),
        ("tag", awkward("tag"), ""),
        ("tag-steps", on("abcd.tag", "abcd"), " --trace --algorithm earley"),
        ("lambek", example("relative.lambek"), ""),
        ("lambek-part", on("modifiers.lambek", "old^24 house here^24"), " --part"),
        ("lambek-steps", example("who.lambek"), " --trace"),
        ("features", example("agreement.fcfg"), ""),
        ("tag-features", example("forced.tag"), ""),
    ] {
        compile(name, &export(&input, &format!("--format latex --standalone{flags}")));
    }
    // A fragment needs just what its first line says.
    let fragments = ["english.tag", "dutch.ccg", "who.lambek"].map(|name| export(&example(name), "--format latex"));
    let needs: String =
        fragments.iter().filter_map(|own| own.lines().next()?.strip_prefix("% The preamble needs ")).collect();
    let body = fragments.join("\n");
    compile("fragments", &format!("\\documentclass{{article}}{needs}\\begin{{document}}\n{body}\\end{{document}}"));
}

/// The letters of Latin-1, Latin Extended-A, Romanian and modern Greek, as words of one sentence.
fn alphabets() -> Input {
    let ranges = ['À'..='ſ', 'Ș'..='ț', 'Ά'..='ώ'];
    let letters: Vec<char> = ranges.into_iter().flatten().filter(|letter| letter.is_alphabetic()).collect();
    let words: Vec<String> = letters.chunks(20).map(String::from_iter).collect();
    (format!("S -> {}", words.iter().map(|word| format!("'{word}' ")).collect::<String>()), words.join(" "))
}

#[test]
fn latex_has_a_letter_and_no_code_for_all_of_latin_and_greek() {
    let latex = export(&alphabets(), "--format latex");
    assert!(!latex.contains("U+"), "{latex}");
}

#[test]
#[ignore = "needs pdflatex, xelatex and lualatex"]
fn each_engine_has_the_glyphs_for_those_letters() {
    for engine in ["pdflatex", "xelatex", "lualatex"] {
        let document = export(&alphabets(), "--format latex --standalone");
        let document = document.replace("\\begin{document}", "\\tracinglostchars=3 \\begin{document}");
        let log = run_tool(&[engine, "-halt-on-error", "-no-shell-escape"], &format!("{engine}.tex"), &document);
        assert!(log.contains("Output written"), "{log}");
    }
}

#[test]
fn a_halo_lies_under_its_text_without_paint_order() {
    let svg = export(&example("telescope.ccg"), "--format svg --view forest");
    assert!(svg.contains("<g class=\"halo\"") && !svg.contains("paint-order"));
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_renders_the_forest() {
    let svg = run_tool(&["dot", "-Tsvg"], "awkward.dot", &export(&awkward("lig"), "--format dot"));
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(&svg, options).unwrap();
    let texts: Vec<_> = document.descendants().filter_map(|node| node.text()).collect();
    assert_eq!(AWKWARD.iter().find(|word| !texts.contains(word)), None);
    for name in ["guess.lig", "brackets.lig", "telescope.ccg", "abcd.tag", "scope.lambek"] {
        let svg = run_tool(&["dot", "-Tsvg"], &format!("{name}.dot"), &export(&example(name), "--format dot"));
        assert!(svg.contains("class=\"edge\""));
    }
}

#[test]
fn a_flag_that_the_view_ignores_is_warned_of() {
    let (grammar, sentence) = example("wcw.lig");
    for (flags, warning) in [
        ("--view derivations --step 2", "warning: --step is ignored"),
        ("--view forest --trees 2", "warning: --trees is ignored"),
        ("--view chart --step 2", ""),
        ("--trees 2", ""),
    ] {
        let output = run(&["parse", "-", &sentence, "--format", "svg"], &grammar, flags);
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() && output.stdout.starts_with(b"<svg"), "{flags}");
        assert_eq!(said.split('.').next().unwrap(), warning);
    }
}
