//! The engine's goals for time and memory, each beside its baseline. `docs/performance.md` has the method.

use std::alloc::System;
use std::hint::black_box;
use std::time::{Duration, Instant};

use cap::Cap;
use mildly::internal::app::gallery;
use mildly::internal::app::lesson::{Lesson, Task};
use mildly::internal::base::deduce::Limits;
use mildly::internal::base::order::Order;
use mildly::internal::run::Run;
use mildly::internal::run::document::Document;
use mildly::internal::run::language::{Difference, Language, MAX_WORK};
use rustc_hash::FxHashSet;

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

const FEW_STEPS: u32 = 20_000;
/// The `u32`s in an entry's key under `terminators`.
const KEY_WORDS: usize = 7;
/// As in `benches/webassembly.js`.
const WARM_UP: Duration = Duration::from_secs(1);

/// The median of some runs, in seconds.
fn time<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    let mut once = |_| {
        let start = Instant::now();
        let result = black_box(work());
        (start.elapsed().as_secs_f64(), result).0
    };
    let mut times: Vec<f64> = (0..runs).map(&mut once).collect();
    times.order_by(f64::total_cmp);
    times[runs / 2]
}

fn read(grammar: &str) -> Document {
    Document::read(gallery::find(grammar).map_or(grammar, |example| example.grammar)).document.unwrap()
}

/// The chart and the trace, without the count. `watch` is called between slices.
fn fill(document: &Document, sentence: &str, algorithm: &str, mut watch: impl FnMut()) -> Run {
    let mut run = document.start(sentence, Some(algorithm), Limits::COMMAND_LINE).unwrap();
    while run.is_deducing() {
        run.advance(10_000);
        watch();
    }
    run
}

/// The family's first sentence that takes at least this many steps, with its steps. n grows by a tenth at a time.
fn reaching(document: &Document, family: &str, algorithm: &str, least: u32) -> (String, u32) {
    let sizes = std::iter::successors(Some(2_u32), |n| Some(n + n.div_ceil(10)));
    let sentences = sizes.map(|n| family.replace("^n", &format!("^{n}")).replace("(n)", &format!("({n})")));
    let steps = |sentence: &String| fill(document, sentence, algorithm, || ()).trace().step_count();
    sentences.map(|sentence| (steps(&sentence), sentence)).find(|own| own.0 >= least).map(|own| (own.1, own.0)).unwrap()
}

fn nanoseconds_per_step(document: &Document, (sentence, steps): &(String, u32), algorithm: &str) -> f64 {
    let runs = if *steps < 1_000_000 { 21 } else { 3 };
    time(runs, || fill(document, sentence, algorithm, || ())) * 1e9 / f64::from(*steps)
}

/// Inserts `steps` keys, of which `distinct` differ.
fn nanoseconds_per_insertion(steps: u32, distinct: u32) -> f64 {
    let insert = || {
        let mut set = FxHashSet::default();
        for step in 0..u64::from(steps) {
            let own = (step * 2_654_435_761 % u64::from(distinct)) as u32;
            set.insert(black_box(std::array::from_fn::<u32, KEY_WORDS, _>(|word| own >> (4 * word) & 15)));
        }
        set
    };
    time(3, insert) * 1e9 / f64::from(steps)
}

fn a_step_on_the_dense_grammars() {
    for (grammar, family) in [("dense.lig", "a a^n a^n"), ("dense.tag", "a^n")] {
        let document = read(grammar);
        let case = reaching(&document, family, "terminators", 100 * FEW_STEPS);
        let before = ALLOCATOR.allocated();
        let mut peak = 0;
        let run = fill(&document, &case.0, "terminators", || peak = peak.max(ALLOCATOR.allocated()));
        let steps = case.1;
        let entries = run.trace().entry_count();
        let own = nanoseconds_per_step(&document, &case, "terminators");
        let [same, all] = [entries, steps].map(|distinct| nanoseconds_per_insertion(steps, distinct));
        println!(
            "{grammar} on {}, {entries} entries, {steps} steps: {own:.0} ns a step. That is {:.1} times a set with as many \
             keys as entries ({same:.0} ns), and {:.1} times one with as many as steps ({all:.0} ns). {:.1} bytes a step.",
            case.0,
            own / same,
            own / all,
            (peak - before) as f64 / f64::from(steps)
        );
    }
}

fn a_step_at_a_hundred_times_the_steps() {
    let stacked = ["terminators", "terminators-direct", "links", "naive"];
    let attachments = "%rules <, >, >B, <B\nx => S/S\nx => S\\S\nx => S";
    for (name, grammar, family, algorithms) in [
        ("LIG", "dense.lig", "a a^n a^n", &stacked[..]),
        ("CCG", attachments, "x^n", &stacked),
        ("TAG", "dense.tag", "a^n", &["terminators", "earley", "naive"]),
        ("Lambek", "modifiers.lambek", "old^n house here^n", &["naive"]),
        ("Lambek", "%lambek\n%start N\nx => N\nx => N/N\nx => N\\N", "x^n", &["term-graphs"]),
    ] {
        let document = read(grammar);
        for algorithm in algorithms {
            let few = reaching(&document, family, algorithm, FEW_STEPS / if name == "Lambek" { 4 } else { 1 });
            let many = reaching(&document, family, algorithm, 100 * few.1);
            let [small, large] = [&few, &many].map(|case| nanoseconds_per_step(&document, case, algorithm));
            println!(
                "{name} {algorithm}: {small:.0} ns at {} steps, {large:.0} ns at {}: {:.1} times",
                few.1,
                many.1,
                large / small
            );
        }
    }
    // The baseline: what leaving the processor's cache costs, for a cell that holds most of a run's entries.
    let [small, large] = [FEW_STEPS, 1_000 * FEW_STEPS].map(|keys| nanoseconds_per_insertion(keys, keys));
    println!("a bare hash set: {small:.0} ns at {FEW_STEPS} keys, {large:.0} ns at a thousand times as many");
}

/// From the texts to the verdict, for the page's wrong start and for the reference itself.
fn judging_the_problem_set() {
    let lesson = Lesson::read(include_str!("../static/lessons/problems.md")).unwrap();
    for page in &lesson.pages {
        let Some(Task::Grammar(reference)) = page.task() else { continue };
        let [wrong, right] =
            [&page.scene.link.grammar, &reference.grammar].map(|answer| judge(answer, &reference.grammar));
        println!("judging “{}”: {wrong} for the start, {right} for a solution", page.title);
    }
    for name in ["wcw.ccg", "english.tag", "telescope.cfg", "dutch.ccg", "relative.ccg", "who.lambek", "powers.lig"] {
        println!("judging {name} by itself: {}", judge(name, name));
    }
}

fn judge(answer: &str, reference: &str) -> String {
    let compare = || {
        let mut difference = Difference::new(Language::new(read(answer), MAX_WORK), 10);
        difference.finish(&mut Language::new(read(reference), MAX_WORK));
        difference.agreement.up_to.unwrap_or(0)
    };
    format!("{:.1} ms up to {} words", time(3, compare) * 1e3, compare())
}

/// For `benches/webassembly.js`, which does the same in a browser.
fn time_one(grammar: &str, sentence: &str) {
    let whole = || mildly::Grammar::read(grammar).unwrap().parse(sentence).unwrap().count();
    let start = Instant::now();
    while start.elapsed() < WARM_UP {
        whole();
    }
    println!("{}", time(9, whole) * 1e3);
}

fn main() {
    match &std::env::args().skip(1).filter(|own| own != "--bench").collect::<Vec<_>>()[..] {
        [grammar, sentence] => time_one(grammar, sentence),
        [only] if only == "judging" => judging_the_problem_set(),
        _ => {
            judging_the_problem_set();
            a_step_on_the_dense_grammars();
            a_step_at_a_hundred_times_the_steps();
        }
    }
}
