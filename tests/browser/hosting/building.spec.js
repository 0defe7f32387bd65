// `scripts/serve` serves what `scripts/build` builds, and Trunk makes the same of both.

import { execFile, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@playwright/test";
import { drive, freePort } from "../app.js";

const run = promisify(execFile);

/** Each file's hash, by its path. */
function contents(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((file) => join(file.parentPath, file.name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), createHash("sha256").update(readFileSync(path)).digest("hex")]));
}

/** Runs `scripts/serve` until its page has parsed. Returns that page without its reloader, which each server has its own of. */
async function served(page, ...flags) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/`;
  const server = spawn("scripts/serve", ["--port", String(port), ...flags], { stdio: "ignore", env: { ...process.env, NO_COLOR: "1", CDPATH: "." } });
  try {
    await expect.poll(() => fetch(url).then((answer) => answer.ok, () => false), { timeout: 90_000 }).toBe(true);
    const app = drive(page, url);
    await app.open();
    await expect(app.status).toHaveText(/^Accepted/);
    const second = await run("scripts/serve", ["--port", String(port)]).catch((error) => error);
    expect(second.stderr).toContain(`cannot serve on port ${port}`);
    const html = await (await fetch(url)).text();
    return html.replace(/<script(?! src)[^]*?<\/script>|<meta name="version"[^>]*>/g, "").replace(/\s+/g, " ");
  } finally {
    server.kill();
  }
}

test("trunk build writes the same files as scripts/build", { tag: "@all" }, async () => {
  const folder = test.info().outputPath("dist");
  await run("scripts/build", ["--dist", folder]);
  expect(contents(folder)).toEqual(contents("dist"));
  expect(Object.keys(contents(folder))).toContain("mildly.html");
});

test("trunk serve gives the same page as scripts/serve", { tag: "@all" }, async ({ page }) => {
  const own = await served(page);
  // The page names its script and its engine by their hashes, so those are the same too.
  expect(own).toMatch(/engine-\w+\.wasm.*page-\w+\.js/);
  // Any flag of Trunk's hands the work to Trunk.
  expect(await served(page, "--address", "127.0.0.1")).toBe(own);
});
