// Builds the site as Trunk would from `web/index.html`, without needing Trunk. As a script, it writes `dist/`.

import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { installWasmBindgen, wasmBindgen } from "../lib/bindgen.js";
import { cargoBuild, fail } from "../lib/cargo.js";
import { finishSite } from "./finish.js";

/**
 * `folder` keeps its old site until the new one is whole.
 * @param {string} folder
 * @param {{profile: string, reloader?: string}} options Cargo's profile, and HTML that reloads the page after a build
 */
export async function buildSite(folder, { profile, reloader = "" }) {
  const selection = ["--package", "mildly-web", "--target", "wasm32-unknown-unknown"];
  // Most of the page's build keeps only one core busy, so the tool is built beside it.
  const [files] = await Promise.all([cargoBuild("the page", selection, ["--profile", profile]), installWasmBindgen()]);
  const wasm = String(files.find((file) => file.endsWith("mildly-web.wasm")));

  const staging = `${folder}.new`;
  rmSync(staging, { recursive: true, force: true });
  mkdirSync(staging, { recursive: true });
  await wasmBindgen("--target=no-modules", `--out-dir=${staging}`, "--out-name=mildly-web", "--no-typescript", wasm);
  const template = readFileSync("web/index.html", "utf8");
  for (const [, copied] of template.matchAll(/rel="copy-dir" href="(.*?)"/g)) {
    cpSync(join("web", copied), join(staging, basename(copied)), { recursive: true });
  }
  writeFileSync(join(staging, "index.html"), template.replace("</body>", `${reloader}</body>`));
  finishSite(staging);
  rmSync(folder, { recursive: true, force: true });
  renameSync(staging, folder);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildSite("dist", { profile: "site" }).catch(fail);
