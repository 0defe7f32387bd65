// What the first chart can do without, by the functions' names. That chart is a LIG's, on the tab Chart.
// `tests/browser/hosting/loading.spec.js` fails if this list goes too far.

const LATER = [
  "mildly::formalism::(ccg|tag|lambek|fcfg|lexicon|by_hand)",
  "mildly::formalism::lig::(by_hand|convert|show::derivations|algorithms::(links|naive))",
  "mildly::formalism::lig::read::rewrite",
  "mildly::formalism::stacked::(terminators_direct|show::holes)",
  "mildly::base::(meaning|feature)",
  "mildly::base::deduce::(rank_by_size|rank_by_weight|proof|semirings::(best|total))",
  "mildly::run::(compare|generate|language)",
  "mildly::run::parse::(by_hand|forest|forest_grammar|practice|worksheet)",
  "mildly::output::export",
  "mildly::output::draw::(derivation|plot|positions)",
  "mildly::app::shown_run::(by_hand|content|derivation|export|forest|search)",
  "mildly::app::session::(comparison|marking|lesson_queries|shortest_sentences)",
  "roxmltree",
];
const PATTERN = new RegExp(`(${LATER.join("|")})::`);

/** @type {(name: string) => boolean} */
export const canWait = (name) => PATTERN.test(name) && !name.includes("drop_in_place");

/**
 * Nothing that the page calls directly can wait: the worker may block until the rest has come, but the page would freeze.
 * @type {(name: string) => boolean}
 */
export const isOfPage = (name) => /yew::|mildly_web::(components|state|effects|browser|page)::/.test(name);
