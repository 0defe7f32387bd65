// Finds wasm-bindgen, which turns Cargo's WebAssembly into a module and its loader. As a script, it only installs it.

import { execFile } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { cargoBuild, fail, say } from "./cargo.js";

/** The command must have the crate's version. */
const VERSION = readFileSync("Cargo.lock", "utf8").match(/name = "wasm-bindgen"\r?\nversion = "(.*)"/)?.[1];

/** @type {(...flags: string[]) => Promise<{stdout: string}>} */
export const wasmBindgen = (...flags) => promisify(execFile)("wasm-bindgen", flags);

async function isInstalled() {
  const answer = await wasmBindgen("--version").catch(() => undefined);
  return answer?.stdout.trim().split(" ")[1] === VERSION;
}

/** Takes the one on the PATH, or else builds `scripts/bindgen` into the cache, which `tools.sh` has put on the PATH. */
export async function installWasmBindgen() {
  if (await isInstalled()) return;
  const cache = String(process.env.MILDLY_CACHE);
  say(`building wasm-bindgen ${VERSION} into ${cache}, once`);
  const selection = ["--manifest-path", "scripts/bindgen/Cargo.toml"];
  const files = await cargoBuild("wasm-bindgen", selection, ["--target-dir", join(cache, "bindgen-target")]);
  mkdirSync(join(cache, "bin"), { recursive: true });
  copyFileSync(String(files.find((file) => file.endsWith("/mildly-bindgen"))), join(cache, "bin/wasm-bindgen"));
  if (!(await isInstalled())) throw new Error(`scripts/bindgen/Cargo.toml must ask for version ${VERSION}.`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await installWasmBindgen().catch(fail);
