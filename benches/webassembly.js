// The same parses natively and in Chromium's WebAssembly: from the grammar's text to the count.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { serveSite } from "../scripts/lib/test-server.js";

/** @type {(name: string) => string} */
const example = (name) => readFileSync(`static/examples/${name}`, "utf8");
/** @type {(command: string, ...flags: string[]) => number} */
const printed = (command, ...flags) => Number(execFileSync(command, flags));

const site = await serveSite("js/package");
const browser = await chromium.launch({ executablePath: process.env.MILDLY_BROWSER });
const page = await browser.newPage();
await page.goto(`${site.url}package.json`);

for (const [name, grammar, sentence] of [
  ["telescope.ccg", example("telescope.ccg").replace(/ \{.*|^%.*/gm, ""), `I saw the star${" with the telescope".repeat(20)}`],
  ["dense.lig", example("dense.lig"), "a^21"],
  ["dense.tag", example("dense.tag"), "a^18"],
  ["wcw.lig", example("wcw.lig"), "a^500 c a^500"],
  ["modifiers.lambek", example("modifiers.lambek"), "old^24 house here^24"],
]) {
  const native = printed("cargo", "bench", "--quiet", "--locked", "--no-default-features", "--bench", "goals", "--", grammar, sentence);
  const [cold, wasm] = await page.evaluate(
    async ([url, grammar, sentence]) => {
      const { parse } = await import(url);
      const once = () => {
        const start = performance.now();
        parse(grammar, sentence).free();
        return performance.now() - start;
      };
      const median = () => Array.from({ length: 9 }, once).sort((first, second) => first - second)[4];
      const cold = median();
      // The browser optimises the code that has run for a while.
      for (let spent = 0; spent < 1000; ) spent += once();
      return [cold, median()];
    },
    [`${site.url}browser.js`, grammar, sentence],
  );
  console.log(`${name}: ${native.toFixed(1)} ms natively, ${wasm.toFixed(1)} ms in the browser: ${(wasm / native).toFixed(1)} times`);
  console.log(`  before warming up: ${cold.toFixed(1)} ms, or ${(cold / native).toFixed(1)} times`);
}

await browser.close();
site.close();
