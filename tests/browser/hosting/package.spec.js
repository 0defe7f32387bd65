// The JavaScript package, from the tarball that `scripts/package` writes.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as vite from "vite";
import { serveSite } from "../../../scripts/lib/test-server.js";
import { COMMAND, expect, freePort, test } from "../app.js";

let project, parse;

test.beforeAll(async () => {
  project = mkdtempSync(join(tmpdir(), "mildly-"));
  const { version } = JSON.parse(readFileSync("js/package/package.json"));
  writeFileSync(join(project, "package.json"), "{}");
  execFileSync("npm", ["install", "--offline", "--no-audit", resolve(`target/mildly-${version}.tgz`)], { cwd: project });
  writeFileSync(join(project, "main.mjs"), 'export * from "mildly";');
  ({ parse } = await import(pathToFileURL(join(project, "main.mjs"))));
});
test.afterAll(() => rmSync(project, { recursive: true }));

test("in Node it counts, steps, and gives any derivation and its figure", () => {
  const result = parse("S -> S S | a", "a^40");
  expect(result).toMatchObject({ outcome: "accepted", derivations: "680425371729975800390", errorPosition: null, warnings: [] });
  expect(result.derivation(BigInt(result.derivations)).nodes).toHaveLength(119);
  expect(result.step(result.steps)).toMatchObject({ start: 0, end: 40, line: 1 });
  const small = parse("S -> S S | a", "a a", { algorithm: "naive" });
  expect(small.derivation().brackets).toBe("(S (S a) (S a))");
  expect(small.derivationSvg()).toContain("A derivation tree with 5 nodes");
  expect(small.chartSvg(0)).toContain("The chart over 2 words");
  expect([undefined, { layout: "shelves" }].map((options) => small.chartSvg(2, options).includes("shelf filled"))).toEqual([false, true]);
  expect(() => small.chartSvg(2, { layout: "shelf" })).toThrow(RangeError);
  expect(parse("S -> S S | a", "a^9", { maxSteps: 5 })).toMatchObject({ outcome: "stopped", derivations: null });
});

test("bad arguments throw, and leave it working", () => {
  expect(() => parse("S[.. -> a", "a")).toThrow(expect.objectContaining({ diagnostics: [expect.objectContaining({ line: 1, column: 2 })] }));
  expect(() => parse("S -> a")).toThrow("sentence must be a string");
  expect(() => parse("S -> a", "a", { algorithm: "cky" })).toThrow("no algorithm");
  const result = parse("S -> a", "a");
  [0, -1, 1.5, 2 ** 32 + 1].forEach((number) => expect(() => result.step(number)).toThrow(RangeError));
  expect(() => result.derivation(2)).toThrow("not that many");
  expect(result.derivation(1).brackets).toBe("(S a)");
  result.free();
  expect(() => result.step(1)).toThrow("freed");
});

test("WebAssembly and the native command give the same traces on the whole gallery", () => {
  let compared = 0;
  for (const file of readdirSync("static/examples").map((name) => `static/examples/${name}`)) {
    const grammar = readFileSync(file, "utf8");
    const sentences = [...grammar.matchAll(/^%(?:accept|reject) *(.*)/gm)].map((match) => match[1]);
    for (const algorithm of ["terminators", "terminators-direct", "links", "naive", "earley", "term-graphs"]) {
      const able = sentences.flatMap((sentence) => {
        try {
          return [[sentence, parse(grammar, sentence, { algorithm, maxSteps: 2000 })]];
        } catch (error) {
          return error.diagnostics ? [] : expect(error).toBeUndefined();
        }
      });
      if (able.length === 0) continue;
      const flags = ["parse", file, "--batch", "-", "--json", "--trace", "--algorithm", algorithm, "--max-steps", "2000"];
      const input = able.map(([sentence]) => `${sentence}\n`).join("");
      const lines = String(execFileSync(COMMAND, flags, { input, maxBuffer: 1e9, stdio: "pipe" })).trim().split("\n");
      able.forEach(([sentence, own], index) => {
        const { derivations, steps, trace } = JSON.parse(lines[index]);
        const row = ({ entry, antecedents, text }) => `${entry} ${antecedents} ${text}`;
        const differing = trace.filter((step) => row(step) !== row(own.step(step.step)));
        expect([own.derivations, own.steps, differing], `${file}, ${algorithm}: ${sentence}`).toEqual([derivations, steps, []]);
        compared += steps;
      });
    }
  }
  expect(compared).toBeGreaterThan(10_000);
});

test("in a browser it needs no bundler", async ({ page }) => {
  writeFileSync(join(project, "index.html"), "<!doctype html>");
  const site = await serveSite(project);
  await page.goto(site.url);
  const count = await page.evaluate(async (url) => (await import(url)).parse("S -> S S | a", "a^5").derivations, `${site.url}node_modules/mildly/browser.js`);
  site.close();
  expect(count).toBe("14");
});

test("it works in a Vite project, in development and built for older browsers", async ({ page }) => {
  const script = 'import { parse } from "mildly"; document.body.textContent = parse("S -> S S | a", "a^5").derivations;';
  writeFileSync(join(project, "app.js"), script);
  writeFileSync(join(project, "vite.html"), '<!doctype html><script type="module" src="./app.js"></script>');
  const options = { root: project, base: "./", logLevel: "silent" };
  const port = await freePort();
  const server = await (await vite.createServer({ ...options, server: { host: "127.0.0.1", port } })).listen();
  await page.goto(`http://127.0.0.1:${port}/vite.html`);
  await expect(page.locator("body")).toHaveText("14");
  await server.close();

  // Older versions of Vite refuse a top-level `await` for this target. This one does so only in the format `iife`.
  const rolldownOptions = { input: join(project, "vite.html"), output: { format: "iife" } };
  await vite.build({ ...options, build: { target: "es2020", rolldownOptions } });
  const site = await serveSite(join(project, "dist"));
  await page.goto(`${site.url}vite.html`);
  await expect(page.locator("body")).toHaveText("14");
  site.close();
});

test("it carries its licences, and those of what it bundles", () => {
  expect(readdirSync(join(project, "node_modules/mildly"))).toEqual(expect.arrayContaining(["LICENSE-APACHE", "LICENSE-MIT"]));
  expect(readFileSync(join(project, "node_modules/mildly/notices.txt"), "utf8")).toMatch(/SIL OPEN FONT[^]*\nnum-bigint \d/i);
});
