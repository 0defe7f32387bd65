// Gathers the licences of all that a build bundles, from the libraries' own files. As a script, it prints a crate's.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {{title: string, folder: string}} Library */

const TARGET = "wasm32-unknown-unknown";

/** @type {(...flags: string[]) => string} */
const cargo = (...flags) => execFileSync("cargo", [...flags, "--locked", "--quiet"], { encoding: "utf8", maxBuffer: 1e8 });

/**
 * Those that are linked into a crate's WebAssembly.
 * @param {string} crate
 * @returns {Library[]}
 */
function crates(crate) {
  const tree = cargo("tree", "--package", crate, "--target", TARGET, "--edges", "normal,no-proc-macro", "--prefix", "none");
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  /** @type {{name: string, version: string, license: string, source: string | null, manifest_path: string}[]} */
  const packages = JSON.parse(cargo("metadata", "--format-version", "1", "--filter-platform", TARGET)).packages;
  return packages
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map(({ name, version, license, manifest_path }) => ({ title: `${name} ${version} (${license})`, folder: dirname(manifest_path) }));
}

/**
 * @param {string[]} sources the paths of the bundled scripts
 * @returns {Library[]}
 */
function npmPackages(sources) {
  const folders = new Set(sources.flatMap((path) => path.match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return { title: `${name} ${version} (${license})`, folder };
  });
}

/** @param {string} folder */
function licenceTexts(folder) {
  const files = readdirSync(folder, { withFileTypes: true }).filter((file) => file.isFile() && /^(licen[cs]e|copying|copyright|notice|ofl)/i.test(file.name));
  const texts = files.map(({ name }) => name).sort().map((name) => readFileSync(join(folder, name), "utf8").trim());
  return texts.length > 0 ? texts : ["These come with no licence file. The terms are the usual ones of the licence that each names."];
}

/** @type {(crate: string, sources?: string[]) => string} */
export function notices(crate, sources = []) {
  const own = [
    { title: "Mildly, and Rust's standard library (MIT OR Apache-2.0)", folder: "." },
    { title: "The fonts Inter and JetBrains Mono (OFL-1.1)", folder: "static/fonts" },
  ];
  /** Many have the same text but for its spaces. @type {Map<string, {text: string, titles: string[]}>} */
  const shared = new Map();
  for (const { title, folder } of [...own, ...crates(crate), ...npmPackages(sources)]) {
    for (const text of licenceTexts(folder)) {
      const key = text.replace(/\s+/g, " ");
      shared.set(key, { text, titles: [...(shared.get(key)?.titles ?? []), title] });
    }
  }
  const parts = [...shared.values()].map(({ text, titles }) => `${titles.join("\n")}\n\n${text}\n`);
  return ["The licences of Mildly and of what it bundles\n", ...parts].join(`\n${"=".repeat(80)}\n`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.stdout.write(notices(process.argv[2]));
