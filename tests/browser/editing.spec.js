import { readFile } from "node:fs/promises";
import { delayAnswers, expect, test } from "./app.js";

test("a typed grammar is highlighted, parsed and checked", async ({ app }) => {
  await app.open();
  await app.grammar.fill("S -> a S b | ε\n%accept ab\n%accept ba");
  await app.sentence.fill("a^3 b^3");
  await expect(app.status).toHaveText(/^Accepted · 1 derivation/);
  await expect(app.grammar.locator(".token-word")).toHaveText(["a", "b", "ε"]);
  await expect(app.page.locator(".cm-line[data-line='2'] .check")).toHaveAccessibleName("✓: ab");
  await expect(app.page.locator(".tally")).toHaveText("✗ 1 check fails");
  await app.button("✗ rejected: ba").click();
  await expect(app.status).toHaveText(/^Rejected/);
  await expect(app.page.locator(".reason")).toContainText("The longest pieces found");
});

test("every error is shown in place, the last good chart stays, and a fix is one click", async ({ app }) => {
  await app.open("#example=wcw.lig");
  await app.grammar.fill("S -> a ]\nT = b");
  await expect(app.alert).toContainText(/line 1, column 8.*closes nothing.*line 2, column 3.*Write ->/);
  await expect(app.grammar.locator(".cm-lintRange-error")).toHaveText(["]", "="]);
  await expect(app.status).toHaveText(/^Not parsed/);
  await expect(app.chips).toHaveCount(12);
  await expect(app.page.locator(".canvas-frame")).toHaveCSS("opacity", "0.4");
  await app.button("Fix it").first().click();
  await expect(app.button("Fix it")).toHaveCount(1);
  await app.button("Fix it").click();
  await expect(app.alert).toHaveCount(0);
  await expect(app.status).toHaveText(/^Rejected/);
});

test("an unknown word is named, and a sentence past the limit is refused", async ({ app }) => {
  await app.open("#example=telescope.cfg");
  await app.sentence.fill("I saw strs");
  await expect(app.status).toHaveText(/^Rejected/);
  await expect(app.page.locator(".reason")).toHaveText("The grammar has no word “strs”. The nearest known word is “stars”.");
  await app.sentence.fill("I^5001");
  await expect(app.alert).toContainText("limit of 5,000 words");
});

test("an indexed grammar runs under naive, and sharing says why it cannot", async ({ app }) => {
  await app.open(`#grammar=${encodeURIComponent("S[..] -> S[..] S[..]\nS[] -> a")}&sentence=aaa`);
  await expect(app.status).toHaveText(/^Accepted · 2 derivations/);
  await expect(app.page.getByLabel("Algorithm")).toHaveValue("naive");
  await app.page.getByLabel("Algorithm").selectOption("terminators");
  await expect(app.alert).toContainText(/line 1, column 10.*hands its stack to several children/);
  await expect(app.grammar.locator(".cm-lintRange-error")).toHaveText(["S[..] S[..]"]);
});

test("users' text stays text", async ({ app }) => {
  const word = "<img/src=x/onerror=alert(1)>";
  await app.open(`#grammar=${encodeURIComponent(`<b> -> ${word} &amp;`)}&sentence=${encodeURIComponent(`${word} &amp;`)}`);
  for (const tab of ["Chart", "Steps", "Derivations", "Compare", "Convert"]) {
    await app.tab(tab).click();
    await expect(app.page.getByRole("tabpanel", { name: tab })).toContainText(tab === "Compare" ? "for <b>" : word);
    await expect(app.page.locator("img:not(.cm-widgetBuffer), image")).toHaveCount(0);
  }
});

test("naive shows progress, lets one type, stops at the limit, and can go on", async ({ app }) => {
  await app.open("#example=guess.lig&layout=pyramid&algorithm=naive&sentence=c%20a^30%20b^30");
  await expect(app.page.getByRole("progressbar")).toBeVisible();
  await app.sentence.fill("c a b");
  await expect(app.status).toHaveText(/^Accepted · 2 derivations/);
  await app.sentence.fill("c a^30 b^30");
  await expect(app.status).toHaveText(/^Stopped.*5,000,000 steps/, { timeout: 100_000 });
  await app.slider.fill("4000000");
  await app.button("Zoom to step").click();
  await expect(app.page.locator(".figure .chip.new")).toBeVisible();
  await expect(app.page.locator(".figure .cell.current")).toContainText(/\+ [\d,]{9} more/);
  await app.button("Go on past the limit").click();
  await expect.poll(async () => Number(await app.slider.getAttribute("max"))).toBeGreaterThan(5_000_000);
});

test("a worker that dies, loudly or silently, is restarted with the text still there", async ({ app }) => {
  const loudly = () => void setTimeout(() => { throw new Error("on purpose"); });
  const silently = () => void setTimeout(() => globalThis.close());
  await app.open();
  for (const [die, sentence, entries] of [[loudly, "a c a", 8], [silently, "c", 2]]) {
    await app.page.workers().at(-1).evaluate(die);
    await expect.poll(() => app.page.workers().length === 0 || app.alert.isVisible()).toBe(true);
    await app.sentence.fill(sentence);
    await expect(app.alert).toContainText("was restarted");
    await expect(app.status).toHaveText(`Accepted · 1 derivation · ${entries} entries`);
    await expect(app.grammar).toContainText("T[] -> c");
    await app.button("Dismiss").click();
  }
});

test("a worker that dies during an export leaves a message in the dialog", async ({ app }) => {
  await app.open();
  await app.page.workers().at(-1).evaluate(() => {
    const post = globalThis.postMessage;
    globalThis.postMessage = (answer) =>
      answer[1].some((reply) => reply.Exported) ? reportError(new Error("on purpose")) : post(answer);
  });
  await app.button("Export").click();
  await expect(app.page.locator("#export")).toContainText("stopped while it made this export");
});

test("a file is opened, saved and dropped, and one that is no grammar is refused", async ({ app }) => {
  const text = "S -> café\n%accept café\n";
  const choose = (name, buffer) => app.page.locator("[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer });
  await app.open();
  await choose("mine.lig", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"));
  await expect(app.sentence).toHaveValue("café");
  await expect(app.status).toHaveText(/^Accepted/);

  const [download] = await Promise.all([app.page.waitForEvent("download"), app.button("Save").click()]);
  expect([download.suggestedFilename(), await readFile(await download.path(), "utf8")]).toEqual(["mine.lig", text]);

  await choose("huge.lig", Buffer.alloc(9_000_000, "#"));
  await expect(app.alert).toContainText("limit of 8 MB");
  await expect(app.grammar).toContainText("S -> café");

  const dataTransfer = await app.page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(new File(["S -> tea\n%accept tea"], "dropped.lig"));
    return data;
  });
  await app.grammar.dispatchEvent("drop", { dataTransfer });
  await expect(app.grammar).toHaveText("S -> tea%accept tea");
});

test("an answer that comes just after text is selected does not move the selection", async ({ app }) => {
  await app.page.addInitScript(delayAnswers, 0);
  await app.open();
  await app.page.evaluate(() => {
    const released = new Promise((resolve) => (window.release = resolve));
    window.beforeAnswer = () => ((window.isHolding = true), released);
  });
  await app.grammar.fill("S -> a b\nS -> c");
  await app.page.waitForFunction(() => window.isHolding);
  // In one task, so that the answer comes before the browser's `selectionchange`.
  await app.grammar.evaluate((editor) => {
    getSelection().selectAllChildren(editor);
    window.release();
  });
  await app.page.keyboard.insertText("S -> other");
  await expect(app.grammar).toHaveText("S -> other");
});
