// Playwright drives only its own build of Firefox, so the system's is driven by Puppeteer.

import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { expect, test } from "../app.js";

test("Firefox edits, steps, draws each formalism, exports, and runs mildly.html", { tag: "@all" }, async ({ site }, info) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.MILDLY_FIREFOX, defaultViewport: { width: 1440, height: 900 } });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    const shows = (selector, pattern) =>
      expect.poll(() => page.evaluate((own) => document.querySelector(own)?.textContent ?? "", selector)).toMatch(pattern);
    const press = (name) => page.locator(`::-p-xpath(//button[normalize-space() = '${name}'])`).click();

    await page.goto(`${site.url}#example=wcw.lig&step=11`);
    await shows(".step h2", /^Step 11/);
    await page.keyboard.press("ArrowRight");
    await shows(".step h2", /^Step 12/);
    await page.click(".figure .chip.terminator");
    await shows(".inspector", /Selected entry/);
    await page.screenshot({ path: info.outputPath("chart.png") });
    await page.type("[aria-label=Sentence]", " a ");
    await shows("[role=status]", /^Rejected/);
    await page.type(".cm-content", "S -> [");
    await shows("[role=alert]", /never closed/);
    await page.reload();
    await shows(".cm-content", /S -> \[/);

    for (const [example, view, part] of [
      ["telescope.ccg", "derivations", ".ladder"],
      ["abcd.tag", "replay", ".grafts"],
      ["who.lambek", "derivations", ".net"],
      ["guess.lig", "compare", ".series.naive"],
    ]) {
      await page.goto(`${site.url}#example=${example}&view=${view}`);
      await shows(part, /\w/);
      await page.screenshot({ path: info.outputPath(`${example}.png`) });
    }
    await press("Export");
    await press("PNG");
    await page.waitForSelector("#export img");
    await press("Copy");
    await shows("#export", /Copied/);

    await page.goto(`${pathToFileURL("dist/mildly.html")}#lesson=cky.md`);
    await shows(".lesson", /CKY/);
    await shows("[role=status]", /^Accepted/);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
