// Whole commands as they are typed, from the start of the process to its end, each beside a peer's.
// MILDLY_LARGE_GRAMMARS names NLTK's folder `large_grammars`, whose licence does not let it be copied here.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MILDLY = join(process.env.CARGO_TARGET_DIR ?? "target", "release/mildly");
const folder = mkdtempSync(join(tmpdir(), "mildly-"));

/** @type {(name: string, text: string) => string} */
function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/**
 * The median run of several.
 * @param {string[]} command
 * @param {number} runs
 */
function measure([program, ...flags], runs, input = "") {
  const once = () => {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(program, flags, { input, encoding: "utf8", maxBuffer: 1e9 });
    if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
    return { milliseconds: performance.now() - start, stdout, stderr };
  };
  return Array.from({ length: runs }, once).sort((first, second) => first.milliseconds - second.milliseconds)[runs >> 1];
}

/** @type {(command: string[], input?: string) => string} */
function megabytes(command, input) {
  const { stderr } = measure(["/usr/bin/time", "--format=%M", ...command], 1, input);
  return (Number(stderr.trim().split("\n").at(-1)) / 1000).toFixed(0);
}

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

/**
 * For each notation, the head of a grammar, and the lines that it has once for each number.
 * @type {Record<string, [string, (n: number) => string]>}
 */
const GRAMMARS = {
  "a CFG": ["", (n) => `S -> N${n} N${n >> 1}\nN${n} -> 'w${n}'\nN${n} -> 'x${n}' N${n >> 2} S\n`],
  "a LIG": ["S -> T[z]\n", (n) => `T[..] -> w${n} N${n}[.. x${n}]\nN${n}[.. x${n}] -> T[..] | v${n} N${n >> 1}[..]\nT[z] -> u${n}\n`],
  "a feature grammar": ["S -> NP[n=?n] VP[n=?n]\n", (n) => `NP[n=sg] -> 'w${n}'\nVP[n=?n] -> V${n}[n=?n] NP\nV${n}[n=sg] -> 'v${n}'\n`],
  "a CCG": ["%ccg\n", (n) => `w${n} => (S\\NP)/N${n % 50} {\\y x.r${n}(x,y)}\nv${n} => NP\nu${n} => N${n % 50}\n`],
  "a TAG": ["%tag\n", (n) => `a${n}: (S (N${n} w${n}))\nb${n}: (N${n} v${n} N${n}*)\n`],
  "a TAG of Alto's": ["tree iv: S { NP! VP { V+ } }\ntree np: NP { N+ }\n", (n) => `word 'v${n}': iv\nword 'n${n}': np\n`],
  "a Lambek grammar": ["%lambek\n", (n) => `w${n} => (NP\\S)/N${n % 50} {r${n}}\nv${n} => NP\nu${n} => N${n % 50}\n`],
};

/**
 * Reads a grammar at several sizes, which take turns. Waiting for memory varies with the machine's other work, so the
 * fastest run counts. The start of the process would flatter the ratios, and the time for one number is taken off.
 * @param {string} title
 * @param {[string, (n: number) => string]} grammar
 * @param {number[]} counts
 * @param {(path: string) => string[]} command
 */
function reading(title, [head, lines], counts, command, runs = 11) {
  const commands = [1, ...counts].map((count) => command(file(`${count}.txt`, head + Array.from({ length: count }, (_, n) => lines(n)).join(""))));
  const rounds = Array.from({ length: runs }, () => commands.map((own) => measure(own, 1).milliseconds));
  const [one, ...fastest] = commands.map((_, size) => Math.min(...rounds.map((round) => round[size])));
  const times = fastest.map((time) => time - one);
  const ratios = times.slice(1).map((time, before) => `${(time / times[before]).toFixed(1)} times for ${counts[before + 1] / counts[before]} times the lines`);
  console.log(`${title}: ${times.map((time) => time.toFixed(0)).join(", ")} ms: ${ratios.join(", ")}; ${megabytes(commands[2])} MB for the second`);
}

for (const [title, grammar] of Object.entries(GRAMMARS)) {
  reading(`reading ${title}`, grammar, [1_000, 10_000, 70_000], (path) => [MILDLY, "check", path]);
}
const nltkReads = "import nltk, sys; nltk.CFG.fromstring(open(sys.argv[1]).read())";
reading("  NLTK on the CFG", GRAMMARS["a CFG"], [1_000, 10_000], (path) => [String(process.env.MILDLY_PYTHON), "-c", nltkReads, path], 5);

const large = process.env.MILDLY_LARGE_GRAMMARS;
if (large) {
  /** @type {(name: string) => string[]} */
  const sentencesOf = (name) => [...readFileSync(join(large, `${name}_sentences.txt`), "latin1").matchAll(/^\d+ *: *(.*)/gm)].map((match) => match[1]);
  besideNltk("ATIS, 98 sentences", "left-corner", join(large, "atis.cfg"), sentencesOf("atis"));
  besideNltk("Alvey, 20 sentences", "features", join(large, "alvey.fcfg"), sentencesOf("alvey").slice(0, 20));
} else {
  console.log("ATIS and Alvey are left out, since MILDLY_LARGE_GRAMMARS is not set.");
}
rmSync(folder, { recursive: true });
