import { expect, test } from "./app.js";

test("an example opens parsed, and steps both ways", async ({ app }) => {
  await app.open("#example=wcw.lig");
  await expect(app.status).toHaveText("Accepted · 1 derivation · 14 entries");
  await expect(app.chips).toHaveCount(12);
  await app.button("Previous step").click();
  await app.button("Previous step").click();
  await expect(app.slider).toHaveValue("12");
  await expect(app.inspector.getByRole("heading", { name: "Pop through the pointer", exact: true })).toBeVisible();
  await expect(app.inspector).toContainText("Its pointer leads to the terminator, T over “c a”");
  await expect(app.page.locator(".figure .chip.terminator")).toHaveAttribute("data-span", "2 4");
  await expect(app.page.locator(".figure .arrow.pointer:not(.further, .idle)")).toHaveAttribute("data-from", "9");
  await expect(app.page.locator(".line-of-step")).toHaveText("S[..] -> b S[.. B]");
  await app.button("Rewind").click();
  await expect(app.chips).toHaveCount(0);
  await app.button("Next step").click();
  await expect(app.chips).toHaveCount(1);
});

test("keys, strides and play move the step, but typing does not", async ({ app }) => {
  await app.open();
  for (const [key, step] of [["Home", 0], ["ArrowRight", 1], ["PageDown", 2], ["PageUp", 1], ["End", 14], ["ArrowLeft", 13]]) {
    await app.page.keyboard.press(key);
    await expect(app.slider).toHaveValue(String(step));
  }
  await app.sentence.press("Home");
  await expect(app.slider).toHaveValue("13");

  await app.slider.fill("0");
  await expect(app.inspector).toContainText("The empty chart");
  await app.page.getByLabel("Stride").selectOption("by pointer");
  await app.button("Next step").click();
  await expect(app.inspector).toContainText("Push, and make a pointer");
  await app.page.getByLabel("Speed").selectOption("30×");
  await app.slider.press("Space");
  await expect(app.slider).toHaveValue("14");
  await expect(app.button("Play")).toBeVisible();
});

test("a pointer is followed from the chart to its terminator, and on into the tree", async ({ app }) => {
  await app.open("#example=wcw.lig");
  await app.page.locator(".figure [data-entry='9']").click();
  await expect(app.inspector).toContainText("Selected entry“c a b”, 2–5");
  await expect(app.inspector.locator(".stack li")).toHaveText([/^BAstored in this entry/, /^⊥shared: read from T/]);
  await app.inspector.locator(".uses").getByRole("button", { name: "T ● ⊥ A over 2–4" }).click();
  await expect(app.inspector).toContainText("Selected entry“c a”, 2–4");
  await app.button("Show in tree").click();
  await expect(app.tab("Derivations")).toHaveAttribute("aria-selected", "true");
  await expect(app.inspector).toContainText("Selected node“c a”, 2–4");
  await expect(app.page.locator(".figure .chip.terminator")).toHaveAttribute("data-span", "2 3");
});

test("the legends speak of terminators only if the grammar has stacks", async ({ app }) => {
  for (const [example, hasStacks] of [["telescope.cfg", false], ["wcw.lig", true]]) {
    for (const [view, title] of [["derivations", "Reading the tree"], ["forest", "Reading the forest"]]) {
      await app.open(`#example=${example}&view=${view}`);
      const legend = await app.inspector.locator("section", { hasText: title }).innerText();
      expect(legend.includes("terminator"), legend).toBe(hasStacks);
    }
  }
});

test("hovering lights up an entry's line, words and pointer, and a line's entries", async ({ app }) => {
  const lit = (selector) =>
    app.page.locator(selector).evaluateAll((all) => all.map((one) => Number(getComputedStyle(one).getPropertyValue("--lit"))));
  await app.open("#example=wcw.lig");
  await app.page.locator(".figure [data-entry='6']").hover();
  await expect.poll(() => lit("[data-word]")).toEqual([0, 0, 1, 1, 0]);
  expect(await lit(".cm-line[data-line='5'], .cm-line[data-line='6']")).toEqual([0, 1]);
  await expect(app.page.locator(".arrow.idle[data-from='6']")).toHaveCSS("opacity", "1");
  await app.page.locator(".cm-line[data-line='5']").hover();
  await expect.poll(async () => (await lit(".figure .chip")).filter(Boolean).length).toBe(3);
});

test("the steps can be searched, and the normal form opens in the editor", async ({ app }) => {
  await app.open("#example=wcw.lig&view=steps");
  await app.page.getByRole("searchbox").fill("line 4");
  await expect(app.page.locator("tbody tr")).toHaveCount(2);
  await app.page.locator("tbody").getByRole("button", { name: "11", exact: true }).click();
  await expect(app.slider).toHaveValue("11");
  await app.tab("Convert").click();
  await app.button("Open in the editor").click();
  await expect(app.grammar).toContainText("S0[] -> S[bottom]");
  await expect(app.status).toHaveText(/^Accepted · 1 derivation/);
  await app.page.goBack();
  await expect(app.grammar).toContainText("S[..] -> a S[.. A]");
});

test("any of 2^130 derivations is drawn", async ({ app }) => {
  const total = (2n ** 130n).toLocaleString("en");
  await app.open("#example=guess.lig&sentence=c%20a^130%20b^130&view=derivations");
  await expect(app.status).toContainText(`${total} derivations`);
  const second = app.page.locator(".figure [data-node='1'] text.top");
  const first = await second.textContent();
  await app.page.getByLabel("Derivation number").fill(total);
  await expect(second).toHaveText(first === "x" ? "y" : "x");
});

test("a long sentence is a heat map that zooms to its entries and pans", async ({ app }) => {
  await app.open("#example=wcw.lig&sentence=a^500%20c%20a^500&step=120000");
  await expect(app.status).toHaveText(/^Accepted/);
  await expect(app.page.locator(".figure .heat").first()).toBeVisible();
  await expect(app.chips).toHaveCount(4);
  await app.button("Zoom to step").click();
  await expect(app.page.locator(".figure .heat")).toHaveCount(0);
  const result = app.page.locator(".figure .chip.new");
  await expect(result).toBeInViewport();
  const { x, y } = await result.boundingBox();
  await app.page.mouse.move(x, y);
  await app.page.mouse.down();
  await app.page.mouse.move(x - 100, y + 50, { steps: 4 });
  await app.page.mouse.up();
  await expect.poll(async () => Math.round((await result.boundingBox())?.x - x)).toBe(-100);
  await app.slider.fill("200000");
  await expect(app.inspector).toContainText("Step 200,000");
  await expect(result).toBeInViewport();
});

test("a figure that is patched from step to step is the one that the step's link draws", async ({ app }) => {
  const sheet = app.page.locator(".sheet");
  for (const example of ["wcw.lig", "english.tag", "modifiers.lambek"]) {
    await app.open(`#example=${example}`);
    for (const step of [9, 2, 3, 11, 5]) {
      await app.slider.fill(String(step));
      await expect(app.page.locator(".step h2")).toHaveText(`Step ${step}`);
    }
    const patched = await sheet.evaluate(spell);
    await app.page.goto("about:blank");
    await app.open(`#example=${example}&step=5`);
    await expect.poll(() => sheet.evaluate(spell)).toEqual(patched);
  }

  /** Each element with its text and attributes, whose order does not matter. */
  function spell(sheet) {
    const attributes = (element) => [...element.attributes].map(({ name, value }) => `${name}=${value}`).sort();
    return [...sheet.querySelectorAll("svg *")].map((element) => [element.tagName, element.textContent, ...attributes(element)].join(" "));
  }
});
