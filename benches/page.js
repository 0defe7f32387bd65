// Times the release site in Chromium: from an event until the frame in which its result is on the page.

import { readdirSync } from "node:fs";
import { chromium } from "@playwright/test";
import { serveSite } from "../scripts/lib/test-server.js";

/** @import { Page } from "@playwright/test" */

/**
 * Gives a control a value, and waits until an element's text has a pattern, and the frame with that is painted.
 * The change comes just after a frame, and the wait for the screen's next refresh is left out: it is up to 17 ms
 * however little there is to do.
 * @param {Page} page
 * @param {{label: string, value: string, selector: string, pattern: string}} change
 * @returns {Promise<number>} milliseconds
 */
function time(page, change) {
  return page.evaluate(async ({ label, value, selector, pattern }) => {
    const control = /** @type {HTMLInputElement} */ (document.querySelector(`[aria-label="${label}"]`));
    const paint = async () => {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      await scheduler.postTask(() => {}, { priority: "user-blocking" });
      return performance.now() - start;
    };
    await paint();
    const start = performance.now();
    control.value = value;
    control.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise((resolve) => {
      const check = () => {
        if (new RegExp(pattern).test(document.querySelector(selector)?.textContent ?? "")) resolve(observer.disconnect());
      };
      const observer = new MutationObserver(check);
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
      check();
    });
    return performance.now() - start + (await paint());
  }, change);
}

/** @type {(page: Page, value: string, pattern: string) => Promise<number>} */
const type = (page, value, pattern) => time(page, { label: "Sentence", value, selector: "[role=status]", pattern });

/**
 * Goes to 60 steps.
 * @param {Page} page
 * @param {(round: number, last: number) => number} [choose] by default, they are spread over the trace
 */
async function scrub(page, choose = (round, last) => 1 + Math.floor(((round * 0.618) % 1) * last)) {
  const last = Number(await page.getByRole("slider", { name: "Step" }).getAttribute("max"));
  const times = [];
  for (let round = 1; round <= 60; round++) {
    const step = choose(round, last);
    const pattern = `^Step ${step.toLocaleString("en")}$`;
    times.push(await time(page, { label: "Step", value: String(step), selector: ".step h2", pattern }));
  }
  return summarise(times);
}

/** @param {number[]} times */
function summarise(times) {
  const sorted = times.toSorted((first, second) => first - second);
  /** @type {(share: number) => string} */
  const at = (share) => sorted[Math.floor(share * times.length)].toFixed(0);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms`;
}

/**
 * Runs `work`, and gives its result with the longest wait between two frames meanwhile.
 * @param {Page} page
 * @param {() => Promise<number>} work
 */
async function watchFrames(page, work) {
  const watch = await page.evaluateHandle(() => {
    const watch = { longest: 0, last: performance.now(), longTasks: 0 };
    new PerformanceObserver((list) => (watch.longTasks += list.getEntries().length)).observe({ type: "longtask" });
    const tick = () => {
      watch.longest = Math.max(watch.longest, performance.now() - watch.last);
      watch.last = performance.now();
      requestAnimationFrame(tick);
    };
    tick();
    return watch;
  });
  const taken = await work();
  const { longest, longTasks } = await watch.jsonValue();
  return `${taken.toFixed(0)} ms, longest frame ${longest.toFixed(0)} ms, ${longTasks} tasks over 50 ms`;
}

const site = await serveSite();
// Without a graphics card, imitating one would take a core from the page.
const browser = await chromium.launch({ executablePath: process.env.MILDLY_BROWSER, args: ["--disable-gpu", "--disable-software-rasterizer"] });

/** @param {string} fragment */
async function open(fragment) {
  await Promise.all(browser.contexts().map((context) => context.close()));
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(site.url + fragment);
  await page.getByRole("status").getByText(/^(Accepted|Rejected)/).waitFor();
  return page;
}

let page = await open("#example=wcw.lig");
console.log("w c w, 5 words (baseline): scrub:", await scrub(page));
console.log("w c w, 1,001 words: parse:", await watchFrames(page, () => type(page, "a^500 c a^500", "^Accepted.*,\\d{3} entries")));
console.log("w c w, 1,001 words: scrub the heat map:", await scrub(page));
await page.getByRole("button", { name: "Zoom to step" }).click();
console.log("w c w, 1,001 words: scrub zoomed in:", await scrub(page));

for (const [name, sentence] of [
  ["abcd.lig", "a^3 b^3 c^3 d^3"],
  ["telescope.ccg", "I saw the star (with the telescope)^2"],
  ["english.tag", "who does Ada think Bo says Ada really really likes"],
  ["modifiers.lambek", "old^5 house here^4"],
]) {
  page = await open(`#example=${name}&layout=shelves&sentence=${sentence}`);
  console.log(`${name}, ${sentence}, on shelves: a step:`, await scrub(page, (round, last) => 1 + ((Math.floor(last / 2) + round) % last)), "; a scrub:", await scrub(page));
}

page = await open("#example=dense.lig&sentence=a^21");
console.log(`dense.lig, ${await page.getByRole("slider", { name: "Step" }).getAttribute("max")} steps: scrub:`, await scrub(page));

/** @type {[number, string][]} */
const keystrokes = [];
for (const name of readdirSync("static/examples")) {
  page = await open(`#example=${name}`);
  const sentence = await page.getByRole("textbox", { name: "Sentence" }).inputValue();
  const [verdict] = String(await page.getByRole("status").textContent()).split(" ");
  const times = [];
  for (let round = 0; round < 5; round++) {
    await type(page, verdict === "Accepted" ? "zzz" : "", "^(Rejected|Not parsed)");
    times.push(await type(page, sentence, `^${verdict}`));
  }
  keystrokes.push([times.toSorted((first, second) => first - second)[2], name]);
}
const slowest = keystrokes.toSorted(([first], [second]) => second - first).slice(0, 3);
console.log("a keystroke, over the gallery:", summarise(keystrokes.map(([taken]) => taken)), "; slowest:", String(slowest.map(([taken, name]) => ` ${name} ${taken.toFixed(0)} ms`)));

page = await open("#example=guess.lig&algorithm=naive");
await type(page, "c a^30 b^30", "^Parsing.*\\d,\\d{3},\\d{3} steps");
console.log("naive: an edit during the run:", (await type(page, "c a b", "^Accepted")).toFixed(0), "ms");
console.log("naive: run to the limit:", await watchFrames(page, () => type(page, "c a^30 b^30", "^Stopped")));
console.log("naive: scrub 5 million steps:", await scrub(page));
console.log("naive: single steps among them:", await scrub(page, (round) => 1_000_000 + round));

page = await open("#example=guess.lig");
const firstPoints = await page.getByRole("tab", { name: "Compare" }).evaluate(async (/** @type {HTMLElement} */ tab) => {
  const start = performance.now();
  tab.click();
  do await new Promise(requestAnimationFrame);
  while (!document.querySelector(".series .point"));
  return `${(performance.now() - start).toFixed(0)} ms, with ${document.querySelectorAll(".series .point").length} points`;
});
console.log("Compare: the plot's first points:", firstPoints);
/** @type {number[]} */
const moves = [];
const drag = await watchFrames(page, async () => {
  for (let n = 3; n <= 40; n++) {
    moves.push(await time(page, { label: "n", value: String(n), selector: ".inspector .remark", pattern: `^${2 * n + 1} words` }));
  }
  return Math.max(...moves);
});
console.log("Compare: the slowest move of the slider from 3 to 40:", drag);

page = await open("#example=telescope.ccg&view=derivations");
/** @type {(phrases: number) => Promise<number>} */
const attach = (phrases) =>
  time(page, {
    label: "Sentence",
    value: `I saw the star (with the telescope)^${phrases}`,
    selector: ".stage:has(.ladder) .pager .total",
    pattern: phrases === 20 ? "^of 10,788,532,748,880,319,298$" : "^of 34$",
  });
/** @type {number[][]} */
const [short, long] = [[], []];
for (let round = 0; round < 9; round++) {
  long.push(await attach(20));
  await page.getByRole("status").getByText("readings").waitFor();
  short.push(await attach(2));
}
console.log("CCG, 10 words (baseline): count and first tree:", summarise(short));
console.log(`CCG, 64 words: count and first tree: first ${long[0].toFixed(0)} ms,`, summarise(long));

const lexicon = Array.from({ length: 12_000 }, (_, word) => `word${word} => (S\\NP)/NP {\\y x.relation${word}(x,y)}\n`).join("");
for (const grammar of ["", lexicon].map((verbs) => `I => NP\nsaw => (S\\NP)/NP\n${verbs}`)) {
  page = await open(`#grammar=${encodeURIComponent(grammar)}&sentence=I%20saw%20I`);
  await page.getByRole("textbox", { name: "Grammar" }).press("Control+Home");
  const keys = await page.evaluate(async () => {
    /** @type {number[][]} */
    const [shown, parsed] = [[], []];
    for (let round = 0; round < 20; round++) {
      const [start, verdict] = [performance.now(), round % 2 ? "Accepted" : "Rejected"];
      document.execCommand(round % 2 ? "delete" : "insertText", false, "x");
      await new Promise(requestAnimationFrame);
      shown.push(performance.now() - start);
      while (!document.querySelector("[role=status]")?.textContent?.startsWith(verdict)) await new Promise(requestAnimationFrame);
      parsed.push(performance.now() - start);
    }
    return [shown, parsed];
  });
  console.log(`CCG, ${(grammar.length / 1000).toFixed(0)} kB: a key is shown:`, summarise(keys[0]), "; its verdict:", summarise(keys[1]));
}

await browser.close();
site.close();
