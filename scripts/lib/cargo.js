// Runs `cargo build`, and says how far it has come in the place of its line for each crate.

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { promisify } from "node:util";

/** A terminal has one line rewritten. A log gets a new one, and so gets it less often. */
const SECONDS_BETWEEN_REPORTS = process.stderr.isTTY ? 1 : 20;

/** What each running build has to say. @type {Set<() => string>} */
const running = new Set();
/** @type {NodeJS.Timeout | undefined} */
let clock;

/** @param {string} text */
export function say(text) {
  clearReport();
  process.stderr.write(`mildly: ${text}\n`);
}

function clearReport() {
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
}

/** @param {number} start */
function report(start) {
  const seconds = Math.round((Date.now() - start) / 1000);
  const time = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
  const text = `[${time}] ${[...running].map((describe) => describe()).join("; ")}`;
  if (!process.stderr.isTTY) return say(text);
  clearReport();
  process.stderr.write(`mildly: ${text}`.slice(0, (process.stderr.columns || 80) - 1));
}

/**
 * The crates that a build needs, each as `name@version`. Asking also downloads them.
 * @param {string[]} selection
 */
async function cratesIn(selection) {
  const tree = ["tree", "--quiet", "--locked", "--edges", "no-dev", "--prefix", "none", ...selection];
  const { stdout } = await promisify(execFile)("cargo", tree);
  return new Set(stdout.match(/^\S+ v\S+/gm));
}

/**
 * Returns the paths of the files that were built. The compiler's errors and warnings go to standard error.
 * @param {string} label what is being built
 * @param {string[]} selection Cargo's flags that choose the packages and the target
 * @param {string[]} options its other flags
 * @returns {Promise<string[]>}
 */
export async function cargoBuild(label, selection, options) {
  let status = "downloading crates";
  const describe = () => `${label}: ${status}`;
  running.add(describe);
  clock ??= setInterval(report, 1000 * SECONDS_BETWEEN_REPORTS, Date.now());
  try {
    const total = (await cratesIn(selection)).size;
    const flags = ["--quiet", "--locked", "--message-format=json-render-diagnostics", ...selection, ...options];
    const cargo = spawn("cargo", ["build", ...flags], { stdio: ["ignore", "pipe", "inherit"] });
    const closed = once(cargo, "close");
    const built = new Set();
    const files = [];
    status = `0 of ${total} crates`;
    for await (const line of createInterface({ input: cargo.stdout })) {
      const message = JSON.parse(line);
      if (message.reason !== "compiler-artifact" || message.target.kind.includes("custom-build")) continue;
      built.add(message.package_id);
      files.push(...message.filenames);
      status = built.size + 1 < total ? `${built.size} of ${total} crates` : "the last crate, which takes longest";
    }
    const [exitStatus] = await closed;
    if (exitStatus !== 0) throw new Error(`could not compile ${label}. The compiler's message is above.`);
    return files;
  } finally {
    running.delete(describe);
    if (running.size === 0) {
      clearInterval(clock);
      clock = undefined;
      clearReport();
    }
  }
}

/**
 * Ends the script with a failure's message, and without a trace of the stack.
 * @param {Error} error
 * @returns {never}
 */
export function fail(error) {
  say(error.message);
  process.exit(1);
}
