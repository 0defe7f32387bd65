//! Which rule of its paper a step cites. Steps are numbered as `mildly parse --trace` prints them.

use mildly::internal::base::deduce::{Span, StepId};
use mildly::internal::view::Refused;

use crate::{example, parse};

const DUTCH: &str = "omdat ik Cecilia Henk^3 de nijlpaarden zag helpen^3 voeren";

#[track_caller]
fn assert_cites(grammar: &str, sentence: &str, algorithm: &str, prefix: &str, steps: &[(u32, &str)]) {
    let run = parse(grammar, sentence, algorithm);
    for &(number, rule) in steps {
        let cited = run.step_view(StepId::numbered(number).unwrap(), 9).explanation.rule;
        assert_eq!(cited, format!("{prefix}{rule}"), "step {number} of “{sentence}” with {algorithm}");
    }
}

const OF_1989: &str = "Vijay-Shanker and Weir 1989, ";
const OF_1990: &str = "Vijay-Shanker and Weir 1990, ";
const OF_1993: &str = "Vijay-Shanker and Weir 1993, ";

#[test]
fn a_push_is_rule_8_on_a_pointer_and_else_rule_9_or_10() {
    assert_cites(example("wcw.lig"), "abcab", "terminators", OF_1993, &[(7, "Rule 10.ps.L"), (9, "Rule 8.ps.L")]);
    assert_cites(example("abcd.lig"), "aabbccdd", "terminators", OF_1993, &[(9, "Rule 9.ps.L"), (12, "Rule 10.sp.L")]);
    assert_cites(example("endless.lig"), "aab", "terminators", OF_1993, &[(5, "Rule 10.u.L"), (7, "Rule 8.u.L")]);
}

#[test]
fn a_ligs_other_rules_say_where_the_secondary_stands() {
    let steps = [
        (1, "Rule 1.L"),
        (10, "Rule 6.u.L"),
        (11, "Rule 6.ps.L"),
        (13, "Rule 7.u.L"),
        (14, "Rule 7.ps.L"),
        (18, "Rule 2.sp.L"),
    ];
    assert_cites(example("abcd.lig"), "aabbccdd", "terminators", OF_1993, &steps);
    assert_cites(example("ww.lig"), "aa", "terminators", OF_1993, &[(1, "Rule 1.ε.L")]);
}

#[test]
fn only_the_binary_rule_5_has_halves_in_the_paper() {
    let steps = [(11, "Rule 5.sp.L"), (12, "Rule 4.sp.L")];
    assert_cites(example("wcw.lig"), "abcab", "terminators-direct", OF_1993, &steps);
    let steps = [(11, "Rule 5.i.sp.L"), (12, "Rule 5.ii.sp.L"), (14, "as Rule 4.sp.L, second half")];
    assert_cites(example("wcw.lig"), "abcab", "terminators", OF_1993, &steps);
    let steps = [(19, "Rule 5.i.ps.L"), (23, "Rule 5.ii.ps.L"), (27, "as Rule 4.ps.L, second half")];
    assert_cites(example("guess.lig"), "caabb", "terminators", OF_1993, &steps);
}

/// No example of the gallery pushes enough at once.
#[test]
fn a_pop_within_a_long_middle_is_rule_3() {
    let lig = "S[..] -> S[.. x]\nS[..] -> S[.. y] b\nS[.. x x y] -> T[..] a\nS[.. y x x] -> T[..] a\nT[] -> c";
    let steps = [(6, "as Rule 3.ps.L, without a secondary"), (8, "Rule 3.ps.L"), (11, "as Rule 5.u.L, first half")];
    assert_cites(lig, "cab", "terminators", OF_1993, &steps);
    let ccg = "%ccg\n%rules >, >B3\n:- S\ns => S\nf => S/S/S/S";
    assert_cites(ccg, "f f s", "terminators", OF_1993, &[(6, "Rule 3.ps.C")]);
}

#[test]
fn links_for_lig_cite_step_a_for_a_secondary_on_the_left() {
    let steps = [(1, "initialization"), (7, "Step 1a"), (8, "Step 1b"), (19, "Step 2b"), (21, "Step 2a")];
    assert_cites(example("dense.lig"), "aaa", "links", OF_1989, &steps);
    assert_cites(example("endless.lig"), "aab", "links", OF_1989, &[(5, "as Step 1a, without a secondary")]);
    assert_cites(example("ww.lig"), "", "links", OF_1989, &[(1, "as the initialization, for ε")]);
}

#[test]
fn a_ccg_cites_the_forward_rules_for_ccg() {
    let steps = [
        (1, "Rule 1.C"),
        (20, "Rule 9.ps.C"),
        (21, "Rule 6.ps.C"),
        (23, "Rule 10.ps.C"),
        (24, "as Rule 2.ps.C, mirrored"),
        (25, "Rule 7.ps.C"),
        (26, "Rule 8.ps.C"),
        (27, "as Rule 5.ps.C, mirrored, first half"),
        (28, "as Rule 4.ps.C, mirrored, second half"),
    ];
    assert_cites(example("wcw.ccg"), "abbcabb", "terminators", OF_1993, &steps);
    let steps = [(29, "as Rule 5.ps.C, mirrored, second half"), (37, "Rule 2.ps.C")];
    assert_cites(example("dutch.ccg"), DUTCH, "terminators", OF_1993, &steps);
    let steps = [(28, "as Rule 5.ps.C, mirrored"), (30, "as Rule 4.ps.C, mirrored")];
    assert_cites(example("dutch.ccg"), DUTCH, "terminators-direct", OF_1993, &steps);
}

#[test]
fn links_for_ccg_cite_the_cases_of_1990() {
    let steps = [
        (1, "section 2.1, before the numbered cases"),
        (29, "case 1a"),
        (32, "case 1b"),
        (34, "case 3"),
        (35, "case 2a"),
        (37, "as case 4a, mirrored"),
        (38, "as case 4b, mirrored"),
    ];
    assert_cites(example("wcw.ccg"), "abbbcabbb", "links", OF_1990, &steps);
    // No example of the gallery composes onto a piece of one argument.
    let grammar = "%ccg\n%rules >, >B2\n:- S\ns => S\nf => S/S/S";
    assert_cites(grammar, "f f f s f", "links", OF_1990, &[(12, "case 4a"), (17, "case 2b")]);
}

#[test]
fn a_tags_rules_differ_on_and_off_the_spine() {
    let steps = [
        (7, "Rule 1.T"),
        (8, "Rule 6.ii.u.T"),
        (9, "Rule 7.i.u.T"),
        (10, "Rule 10.u.T"),
        (12, "Rule 6.i.u.T"),
        (22, "Rule 7.ps.T"),
        (24, "Rule 8.u.T"),
        (38, "Rule 7.sp.T"),
        (40, "Rule 5.u.T"),
        (43, "Rule 4.u.T"),
    ];
    assert_cites(example("wcw.tag"), "abcab", "terminators", OF_1993, &steps);
    let steps = [(1, "Rule 1.ε.T"), (53, "Rule 6.ps.T")];
    assert_cites(example("english.tag"), "Ada really likes Bo", "terminators", OF_1993, &steps);
    assert_cites(example("dense.tag"), "aa", "terminators", OF_1993, &[(31, "Rule 7.ii.u.T")]);
}

#[test]
fn a_tags_steps_beyond_the_paper_say_so() {
    let steps =
        [(30, "as Rule 7.sp.T, for more than two children"), (33, "as Rule 7.ps.T, for more than two children")];
    assert_cites(example("abcd.tag"), "abcd", "terminators", OF_1993, &steps);
    let steps = [(19, "which has no substitution"), (22, "which takes a node's two children in one step")];
    assert_cites(example("english.tag"), "Ada really likes Bo", "terminators", "Not in the 1993 paper, ", &steps);
    assert_cites(example("wcw.tag"), "abcab", "naive", "CKY on the equivalent LIG: ", &[(10, "predict")]);
}

#[test]
fn earley_cites_nederhofs_steps() {
    let cites = |name, sentence, steps: &[(u32, &str)]| {
        assert_cites(example(name), sentence, "earley", "Nederhof 1999, ", steps);
    };
    cites("wcw.tag", "abcab", &[(2, "Pred 2"), (3, "Pred 1"), (7, "Scan 1"), (14, "Pred 3"), (26, "Comp 1")]);
    cites("wcw.tag", "abcab", &[(27, "Comp 2"), (34, "Adj 0"), (35, "Adj 1"), (38, "Adj 2")]);
    cites("abcd.tag", "", &[(4, "Scan 2"), (6, "Comp 3")]);
    cites("english.tag", "Ada likes Bo", &[(7, "as Pred 1, for substitution")]);
}

#[test]
fn only_term_graphs_are_fowlers_own() {
    let steps = [(3, "Bracketing"), (5, "Adjoining")];
    assert_cites(example("who.lambek"), "who loves him", "term-graphs", "Fowler 2008, ", &steps);
    let steps = [(6, "as Adjoining, keeping every link")];
    assert_cites(example("modifiers.lambek"), "old house here", "naive", "Fowler 2008, ", &steps);
}

#[test]
fn fowler_names_a_cycle_only_in_bracketing() {
    let run = parse("%lambek", "A/(A/(A\\A)) |- A/A", "term-graphs");
    let linked = run.parser().linked().unwrap();
    let cited = |start, end| linked.refused(Refused { cell: Span::new(start, end), place: 0 }).unwrap().rule;
    assert_eq!(cited(1, 3), "Fowler 2008, the violation “Cycle Exists”");
    assert_eq!(cited(0, 4), "Fowler 2008, as the violation “Cycle Exists”, in Adjoining");
}
