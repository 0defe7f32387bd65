// Times whole commands, and writes the files that they read.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const MILDLY = join(process.env.CARGO_TARGET_DIR ?? "target", "release/mildly");
const folder = mkdtempSync(join(tmpdir(), "mildly-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** @type {(name: string, text: string) => string} */
export function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/**
 * The median run of several.
 * @param {string[]} command
 * @param {number} runs
 */
export function measure([program, ...flags], runs, input = "") {
  const once = () => {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(program, flags, { input, encoding: "utf8", maxBuffer: 1e9 });
    if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
    return { milliseconds: performance.now() - start, stdout, stderr };
  };
  return Array.from({ length: runs }, once).sort((first, second) => first.milliseconds - second.milliseconds)[runs >> 1];
}

/** @type {(command: string[], input?: string) => string} */
export function megabytes(command, input) {
  const { stderr } = measure(["/usr/bin/time", "--format=%M", ...command], 1, input);
  return (Number(stderr.trim().split("\n").at(-1)) / 1000).toFixed(0);
}
