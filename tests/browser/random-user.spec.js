import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { COMMAND, expect, test } from "./app.js";

const ROUNDS = 20;
const ACTIONS_PER_ROUND = 50;

/** Runs in the page, which is several times quicker than driving each action from outside. */
async function act({ seed, actions, examples }) {
  let state = seed * 2654435761;
  const random = (below) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
  const pick = (all) => all[random(all.length)];
  const any = (selector) => pick([...document.querySelectorAll(selector)].filter((own) => own.checkVisibility() && !own.disabled));
  const set = (control, value, kind = "input") => control && Object.assign(control, { value }).dispatchEvent(new Event(kind, { bubbles: true }));
  const sentence = () => document.querySelector("[aria-label=Sentence]");
  const moves = [
    [2, () => (location.hash = `example=${pick(examples)}&x=${random(1e6)}`)],
    [3, () => set(sentence(), sentence().value.split(" ").toSpliced(random(6), random(2), ...(random(2) ? [pick(sentence().value.split(" "))] : [])).join(" "))],
    [2, () => {
      const line = any(".cm-line");
      line?.closest(".cm-content").focus();
      if (line) getSelection().collapse(line, random(line.childNodes.length + 1));
      document.dispatchEvent(new Event("selectionchange"));
      // Not by typing, after which Chromium's own undo list keeps up to a thousand old nodes.
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pick([" ", "a", "#", "["]));
      const options = { bubbles: true, cancelable: true, clipboardData, key: "Backspace" };
      line?.dispatchEvent(random(2) ? new ClipboardEvent("paste", options) : new KeyboardEvent("keydown", options));
    }],
    [1, () => (location.hash = `example=${pick(examples)}&view=${pick(["try", "fill"])}&x=${random(1e6)}`)],
    [1, () => (location.hash = `lesson=${pick(["problems", "features", "weights"])}.md&page=${1 + random(random(2) ? 4 : 15)}`)],
    [3, () => any(".lesson button:not([popovertarget], [data-term]), .sentence button, .problems button")?.click()],
    [3, () => any(".offers > button, .pieces button, .worksheet button")?.click()],
    [1, () => any(".border")?.dispatchEvent(new KeyboardEvent("keydown", { key: pick(["ArrowRight", "ArrowLeft", "Enter"]), bubbles: true }))],
    [6, () => any("[role=tab]")?.click()],
    [10, () => any(".stage button:not(.fold *), .inspector button:not([data-term]), .stage [type=checkbox]")?.click()],
    [5, () => set(any("[aria-label=Step]"), random(40))],
    [2, () => {
      const list = any("select");
      set(list, pick([...(list?.options ?? [])])?.value, "change");
    }],
    [5, () => {
      const part = any(".canvas :is([data-entry], [data-cell], [data-node], [data-word])");
      const canvas = part?.closest(".canvas");
      part?.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true, pointerId: 9 }));
      canvas?.dispatchEvent(new PointerEvent("pointerup", { bubbles: true, pointerId: 9 }));
    }],
    [2, () => any(".canvas")?.dispatchEvent(new WheelEvent("wheel", { deltaY: random(600) - 300, bubbles: true }))],
    [3, () => document.body.dispatchEvent(new KeyboardEvent("keydown", { key: pick(["ArrowRight", "ArrowLeft", "Home", "End", "Escape"]), bubbles: true }))],
  ].flatMap(([weight, move]) => Array(weight).fill(move));
  for (let action = 0; action < actions; action++) {
    pick(moves)();
    // Often the next action comes before the worker has answered.
    await new Promise(random(3) ? (resolve) => setTimeout(resolve) : requestAnimationFrame);
  }
}

/** What the command says of the same input, or nothing if it refuses that or stops. */
function verdictOf(input) {
  const flags = ["parse", "-", "--json", "--max-steps", "100000", "--algorithm", input.algorithm, "--", input.sentence];
  try {
    return JSON.parse(execFileSync(COMMAND, flags, { input: input.grammar, stdio: "pipe" }));
  } catch (error) {
    return error.status === 1 ? JSON.parse(error.stdout) : undefined;
  }
}

test("a thousand random actions leave no error, no stale chart and no growth in memory", async ({ app, context }) => {
  const errors = [];
  app.page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await app.page.addInitScript(() => {
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = (...all) => instantiate(...all).then((instance) => ((window.instance ??= instance), instance));
  });
  // `naive` would run these to its limit, which is another test's business.
  const examples = readdirSync("static/examples").filter((name) => !/^(endless|dense|fowler|powers)/.test(name));
  await app.open();
  const devTools = await context.newCDPSession(app.page);
  const readings = [];
  let compared = 0;
  for (let seed = 1; seed <= ROUNDS; seed++) {
    await app.page.evaluate(act, { seed, actions: ACTIONS_PER_ROUND, examples });
    // An exercise hides the tabs.
    if (await app.page.locator(".lesson").isVisible()) await app.open(`#example=${examples[seed]}`);
    await app.tab("Chart").click();
    const input = await app.page.evaluate(() => ({
      grammar: [...document.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n"),
      sentence: document.querySelector("[aria-label=Sentence]").value,
    }));
    await expect(async () => {
      const verdict = verdictOf({ ...input, algorithm: await app.page.getByLabel("Algorithm").inputValue() });
      if (!verdict) return;
      expect((await app.status.textContent()).toLowerCase()).toContain(verdict.outcome);
      expect(await app.slider.getAttribute("max")).toBe(String(verdict.steps));
      if (!verdict.order) expect(await app.page.locator(".canvas .figure").getAttribute("aria-label")).toContain(`over ${verdict.words.length} word`);
      compared++;
    }).toPass({ timeout: 20_000 });
    await expect(app.page.getByText("The parser stopped")).toBeHidden();

    if (seed % (ROUNDS / 2) === 0) {
      await app.open(`#example=wcw.lig&x=${seed}`);
      await expect(app.chips).toHaveCount(12);
      // The first collection frees the scripts' objects, and the second the nodes that those held.
      await devTools.send("HeapProfiler.collectGarbage");
      await devTools.send("HeapProfiler.collectGarbage");
      const { nodes, jsEventListeners } = await devTools.send("Memory.getDOMCounters");
      const { usedSize } = await devTools.send("Runtime.getHeapUsage");
      // The drafts that the edits have made are rightly in the menu. What must not pile up is nodes that have left the page.
      const attached = await app.page.evaluate(() => document.evaluate("count(//node())", document).numberValue);
      readings.push({ detached: nodes - attached, jsEventListeners, usedSize, wasm: await app.page.evaluate(() => window.instance.exports.memory.buffer.byteLength) });
    }
  }
  expect(errors).toEqual([]);
  expect(compared).toBeGreaterThan(ROUNDS / 2);
  const [half, end] = readings;
  for (const measure of Object.keys(half)) expect(end[measure], measure).toBeLessThan(1.3 * half[measure]);
});
