// Whole commands as they are typed, from the start of the process to its end, each beside a peer's.
// MILDLY_LARGE_GRAMMARS names NLTK's folder `large_grammars`, whose licence does not let it be copied here.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { MILDLY, file, measure, megabytes } from "./processes.js";

/** @type {(grammar: string, sentences: string, ...flags: string[]) => string[]} */
const batch = (grammar, sentences, ...flags) => [MILDLY, "parse", grammar, "--batch", sentences, "--json", ...flags];

/** @type {(title: string, kind: string, grammar: string, sentences: string[], ...flags: string[]) => void} */
function besideNltk(title, kind, grammar, sentences, ...flags) {
  const lines = file("sentences.txt", sentences.join("\n"));
  const own = measure(batch(grammar, lines, ...flags), 9).milliseconds;
  const peer = measure([String(process.env.MILDLY_PYTHON), "benches/nltk_peer.py", kind, grammar, lines], sentences.length > 1 ? 1 : 3);
  /** @type {(other: number) => string} */
  const ratio = (other) => `${other.toFixed(0)} ms, or ${(other / own).toFixed(0)} times`;
  console.log(`${title}: ${own.toFixed(1)} ms. NLTK: ${ratio(peer.milliseconds)}; its parsing alone: ${ratio(Number(peer.stdout))}`);
}

const telescope = readFileSync("static/examples/telescope.ccg", "utf8").replace(/ \{.*|^%.*/gm, "");
besideNltk("telescope.ccg, 64 words", "ccg", file("telescope.ccg", telescope), [`I saw the star${" with the telescope".repeat(20)}`]);

const weighted = `S -> NP VP [1.0]
VP -> V NP [0.6] | VP PP [0.4]
NP -> NP PP [0.2] | 'owls' [0.3] | 'mice' [0.2] | 'dusk' [0.2] | A NP [0.1]
PP -> P NP [1.0]
A -> 'grey' [1.0]
V -> 'hunt' [1.0]
P -> 'at' [1.0]`;
const likely = file("likely.pcfg", weighted);
besideNltk("the best tree of 30 words", "viterbi", likely, [`grey owls hunt mice${" at dusk".repeat(13)}`], "--best", "1");
const long = file("long.txt", `owls hunt mice${" at dusk".repeat(150)}`);
const [plain, weighed] = [file("plain.cfg", weighted.replace(/ \[.*?\]/g, "")), likely].map((own) => measure(batch(own, long), 9).milliseconds);
console.log(`303 words: ${plain.toFixed(0)} ms, and ${weighed.toFixed(0)} ms with weights, which add ${(100 * (weighed / plain - 1)).toFixed(0)}%`);

// dense.tag, in Alto's format.
const trees = { seed: "S { A+ }", left: "S { S { A+ S* } }", right: "S { S { S* A+ } }" };
const dense = file("dense.tag", Object.entries(trees).map(([name, tree]) => `tree ${name}: ${tree}\nword a: ${name}\n`).join(""));
const words = `${"a ".repeat(16)}\n`;
const commands = [batch(dense, "-"), [String(process.env.MILDLY_ALTO), dense]];
const [own, alto] = commands.map((command) => measure(command, 5, words).milliseconds);
const [ownMemory, altoMemory] = commands.map((command) => megabytes(command, words));
console.log(`a dense TAG, 16 words: ${own.toFixed(0)} ms, ${ownMemory} MB, of which ${megabytes([MILDLY, "--version"])} are the program's.`);
console.log(`  rusty-alto: ${alto.toFixed(0)} ms, or ${(alto / own).toFixed(0)} times, and ${altoMemory} MB`);

const large = process.env.MILDLY_LARGE_GRAMMARS;
if (large) {
  /** @type {(name: string) => string[]} */
  const sentencesOf = (name) => [...readFileSync(join(large, `${name}_sentences.txt`), "latin1").matchAll(/^\d+ *: *(.*)/gm)].map((match) => match[1]);
  besideNltk("ATIS, 98 sentences", "left-corner", join(large, "atis.cfg"), sentencesOf("atis"));
  besideNltk("Alvey, 20 sentences", "features", join(large, "alvey.fcfg"), sentencesOf("alvey").slice(0, 20));
} else {
  console.log("ATIS and Alvey are left out, since MILDLY_LARGE_GRAMMARS is not set.");
}
