// At any step the viewer sees the whole sentence, and the step's entries whole and large.

import { readFileSync } from "node:fs";
import { expect, test, until } from "../app.js";
import { SCREENS, faultsOf, missingEntries } from "./measure.js";
import { REAL, link } from "./real-sentences.js";

const GALLERY = [...readFileSync("src/app/gallery.rs", "utf8").matchAll(/example!\(\s*"(.*?)",\s*".*?",\s*"(.*?)",/g)];

/** The figure has its size only once the worker has heard of the canvas's. */
const settled = (app, frame = ".canvas") =>
  until(app.page, (frame) => {
    const { clientWidth, clientHeight } = document.querySelector(frame);
    return document.querySelector(`${frame} svg[width="${clientWidth}"][height="${clientHeight}"]`) !== null;
  }, frame);

/** Runs in the page, which saves several round trips at each of hundreds of steps. */
async function goToStep(step) {
  Object.assign(document.querySelector("[aria-label=Step]"), { value: step }).dispatchEvent(new Event("input", { bubbles: true }));
  // With a filter, the slider goes to the nearest step that it keeps.
  do await new Promise((resolve) => setTimeout(resolve, 5));
  while (document.querySelector(".step h2").textContent !== `Step ${document.querySelector(".readout").textContent.split(" ")[0]}`);
}

async function enter(app, screen) {
  await app.page.setViewportSize(SCREENS[screen].viewport);
  await app.open("#example=wcw.lig");
  if (screen === "present") await app.button("Present").click();
}

async function show(app, fragment, sentence) {
  await app.page.evaluate((own) => (location.hash = own), fragment);
  await expect(app.page.locator(".sentence textarea")).toHaveValue(sentence);
  await until(app.page, () => /^Accepted|^Rejected/.test(document.querySelector(".verdict").textContent) && !document.querySelector(".stage[aria-busy=true]"));
}

/** The faults at a third of the run, at two thirds, and at its last two steps. */
async function faultsOfChart(app, screen, fragment, sentence) {
  await show(app, fragment, sentence);
  const words = /\|-|^U\(/.test(sentence) ? [] : sentence.split(" ");
  const last = await app.page.evaluate(() => Number(document.querySelector("[aria-label=Step]").max));
  const faults = [];
  for (const step of new Set([Math.ceil(last / 3), Math.ceil((2 * last) / 3), last - 1 || last, last])) {
    await app.page.evaluate(goToStep, step);
    await settled(app);
    const own = [...(await faultsOf(app.page, SCREENS[screen], words)), ...(await app.page.evaluate(missingEntries))];
    faults.push(...own.map((fault) => `${fragment.slice(0, 40)}, step ${step}: ${fault}`));
  }
  const transport = await app.page.evaluate(() => document.querySelector(".transport").getBoundingClientRect().bottom);
  if (transport > SCREENS[screen].viewport.height + 1) faults.push(`${fragment.slice(0, 40)}: the transport is out of view`);
  return faults;
}

for (const [screen, { maxWords }] of Object.entries(SCREENS)) {
  test(`every example's chart is whole and legible: ${screen}`, async ({ app }) => {
    expect(GALLERY).toHaveLength(35);
    await enter(app, screen);
    const faults = [];
    for (const [, name, written] of GALLERY.filter(([, , sentence]) => sentence.split(" ").length <= maxWords)) {
      faults.push(...(await faultsOfChart(app, screen, `#example=${name}`, written.replaceAll("\\\\", "\\"))));
    }
    expect(faults).toEqual([]);
  });

  test(`so is that of a real sentence, in each formalism: ${screen}`, async ({ app }) => {
    await enter(app, screen);
    const faults = [];
    for (const [name, { grammar, long, short }] of Object.entries(REAL)) {
      const sentence = screen === "phone" ? short : long;
      for (const more of ["", "&only=derivation", ...(name === "tag" ? ["&algorithm=earley"] : [])]) {
        const own = await faultsOfChart(app, screen, link(grammar, sentence) + more, sentence);
        faults.push(...own.map((fault) => `${name}${more}: ${fault}`));
      }
    }
    expect(faults).toEqual([]);
  });
}

for (const screen of Object.keys(SCREENS)) {
  test(`a real sentence's derivation opens whole and legible: ${screen}`, async ({ app }) => {
    await enter(app, screen);
    const faults = [];
    for (const [name, view] of [["lig", "derivations"], ["cfg", "derivations"], ["ccg", "derivations"], ["ccg", "derivations&meanings=1"], ["tag", "derivations"], ["tag", "replay&replay=99"], ["lambek", "derivations"], ["lambek", "sequents"]]) {
      const sentence = screen === "phone" ? REAL[name].short : REAL[name].long;
      await show(app, `${link(REAL[name].grammar, sentence)}&view=${view}`, sentence);
      await settled(app);
      faults.push(...(await faultsOf(app.page, SCREENS[screen], view === "sequents" ? [] : sentence.split(" "))).map((fault) => `${name}, ${view}: ${fault}`));
    }
    expect(faults).toEqual([]);
  });

  test(`its forest opens whole and legible, with all the words of the chosen derivation: ${screen}`, async ({ app }) => {
    await enter(app, screen);
    const faults = [];
    for (const name of ["lig", "cfg", "ccg", "tag", "lambek"]) {
      const sentence = screen === "phone" ? REAL[name].short : REAL[name].long;
      await show(app, `${link(REAL[name].grammar, sentence)}&view=forest`, sentence);
      await settled(app, ".canvas");
      await settled(app, ".side");
      const own = [...(await faultsOf(app.page, SCREENS[screen], [])), ...(await faultsOf(app.page, SCREENS[screen], sentence.split(" "), ".side"))];
      faults.push(...own.map((fault) => `${name}: ${fault}`));
    }
    expect(faults).toEqual([]);
  });
}

test("on a phone, a sentence of two lines leaves the step's title above the transport", async ({ app }) => {
  await enter(app, "phone");
  await show(app, link(REAL.cfg.grammar, REAL.cfg.long), REAL.cfg.long);
  await settled(app);
  const [title, transport] = await Promise.all([".teaser", ".transport"].map((part) => app.page.locator(part).boundingBox()));
  expect(title.y + title.height).toBeLessThanOrEqual(transport.y + 1);
  await expect(app.button("Next step")).toBeInViewport({ ratio: 1 });
});
