// How the time to read a grammar grows with its lines, in each notation and beside NLTK.

import { MILDLY, file, measure, megabytes } from "./processes.js";

/** @typedef {[string, (n: number) => string]} Growing A grammar's head, and the lines that it has for each number. */

/** @type {Record<string, Growing>} */
const GRAMMARS = {
  "a CFG": ["", (n) => `S -> N${n} N${n >> 1}\nN${n} -> 'w${n}'\nN${n} -> 'x${n}' N${n >> 2} S\n`],
  "a LIG": ["S -> T[z]\n", (n) => `T[..] -> w${n} N${n}[.. x${n}]\nN${n}[.. x${n}] -> T[..] | v${n} N${n >> 1}[..]\nT[z] -> u${n}\n`],
  "a feature grammar": ["S -> NP[n=?n] VP[n=?n]\n", (n) => `NP[n=sg] -> 'w${n}'\nVP[n=?n] -> V${n}[n=?n] NP\nV${n}[n=sg] -> 'v${n}'\n`],
  "a CCG": ["%ccg\n", (n) => `w${n} => (S\\NP)/N${n % 50} {\\y x.r${n}(x,y)}\nv${n} => NP\nu${n} => N${n % 50}\n`],
  "a TAG": ["%tag\n", (n) => `a${n}: (S (N${n} w${n}))\nb${n}: (N${n} v${n} N${n}*)\n`],
  "a TAG of Alto's": ["tree iv: S { NP! VP { V+ } }\ntree np: NP { N+ }\n", (n) => `word 'v${n}': iv\nword 'n${n}': np\n`],
  "a Lambek grammar": ["%lambek\n", (n) => `w${n} => (NP\\S)/N${n % 50} {r${n}}\nv${n} => NP\nu${n} => N${n % 50}\n`],
};

/** @type {(grammar: Growing, length: number) => string} */
const written = ([head, lines], length) => file(`${length}.txt`, head + Array.from({ length }, (_, n) => lines(n)).join(""));

/** @type {(numbers: number[]) => number} */
const median = (numbers) => numbers.toSorted((first, second) => first - second)[numbers.length >> 1];

/**
 * A machine's speed changes from moment to moment. So each round sets one large run against ten small ones, which take
 * about as long. The start of the process would flatter the ratio, so the time for a tiny grammar is taken off both.
 * @param {string} title
 * @param {Growing} grammar
 * @param {(path: string) => string[]} command
 * @param {number} roundCount
 */
function reading(title, grammar, command, roundCount) {
  const [tiny, small, large] = [1, 1_000, 10_000].map((count) => command(written(grammar, count)));
  /** @type {(own: string[], runs: number) => number} */
  const mean = (own, runs) => Array.from({ length: runs }, () => measure(own, 1).milliseconds).reduce((sum, time) => sum + time) / runs;
  const rounds = Array.from({ length: roundCount }, () => {
    const start = mean(tiny, 10);
    return { small: mean(small, 10) - start, large: mean(large, 1) - start };
  });
  const time = median(rounds.map((round) => round.large)).toFixed(0);
  const ratio = median(rounds.map((round) => round.large / round.small)).toFixed(1);
  console.log(`${title}: 10 times the lines in ${time} ms and ${megabytes(large)} MB, which is ${ratio} times as long`);
}

for (const [title, grammar] of Object.entries(GRAMMARS)) {
  reading(`reading ${title}`, grammar, (path) => [MILDLY, "check", path], 31);
  console.log(`  70 times the lines in ${measure([MILDLY, "check", written(grammar, 70_000)], 3).milliseconds.toFixed(0)} ms`);
}
const nltkReads = "import nltk, sys; nltk.CFG.fromstring(open(sys.argv[1]).read())";
reading("NLTK reading the CFG", GRAMMARS["a CFG"], (path) => [String(process.env.MILDLY_PYTHON), "-c", nltkReads, path], 5);
