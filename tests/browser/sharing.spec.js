import { readFileSync } from "node:fs";
import { delayAnswers, drive, expect, inCleanProfile, test } from "./app.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const clipboard = (app) => app.page.evaluate(() => navigator.clipboard.readText());

test("a link that is shared before the worker has answered keeps its step", async ({ app, browser }) => {
  await app.page.addInitScript(`(${delayAnswers})(0); window.beforeAnswer = () => new Promise(() => {});`);
  await app.page.goto(`${app.url}#example=wcw.lig&step=7`);
  const student = await inCleanProfile(browser, await app.share());
  await expect(student.slider).toHaveValue("7");
});

test("a shared link opens the same step and selection in a clean profile", async ({ app, browser }) => {
  await app.open();
  await app.slider.fill("12");
  await app.page.locator(".figure .chip.terminator[data-span='2 4']").click();
  await expect(app.inspector).toContainText("Selected entry");
  const link = await app.share();
  expect(link).toMatch(/#v=1&z=[\w-]+$/);

  const student = await inCleanProfile(browser, link);
  await expect(student.slider).toHaveValue("12");
  await expect(student.inspector).toHaveText(await app.inspector.textContent());
});

test("a shared link keeps the algorithm, the tab, the derivation and its node", async ({ app, browser }) => {
  await app.open("#example=guess.lig&algorithm=naive&view=derivations&derivation=3");
  await app.page.locator(".figure [data-node='3']").click();
  await expect(app.inspector).toContainText("Selected node");
  const student = await inCleanProfile(browser, await app.share());
  await expect(student.page.getByLabel("Algorithm")).toHaveValue("naive");
  await expect(student.page.getByLabel("Derivation number")).toHaveValue("3");
  await expect(student.inspector).toHaveText(await app.inspector.textContent());
});

test("on a local address Share warns and takes a public one, whose links open when pasted", async ({ app }) => {
  await app.open("#example=abcd.lig&step=5");
  await app.button("Share").click();
  await expect(app.page.getByText("Link copied.")).toBeVisible();
  await expect.poll(async () => (await clipboard(app)) === app.page.url()).toBe(true);
  await expect(app.page.getByText("others cannot open the link")).toBeVisible();
  await app.page.getByLabel("Address of a public copy").fill("https://example.edu/mildly/");
  await expect.poll(() => clipboard(app)).toMatch(/^https:\/\/example\.edu\/mildly\/#v=1&z=/);
  await app.page.keyboard.press("Escape");
  await app.chooseExample("Dutch verbs Nouns");
  await app.sentence.press("ControlOrMeta+v");
  await expect(app.sentence).toHaveValue("a a b b c c d d");
  await expect(app.slider).toHaveValue("5");
});

test("a draft survives a reload, a link that is then edited, and a damaged link", async ({ app }) => {
  await app.open();
  await app.grammar.fill("S -> mine");
  await app.sentence.fill("mine");
  await app.page.reload();
  await expect(app.grammar).toHaveText("S -> mine");
  await expect(app.status).toHaveText(/^Accepted/);

  await app.page.goto("about:blank");
  await app.open("#v=1&z=AAAAbroken");
  await expect(app.alert).toContainText("This link is damaged");
  await expect(app.grammar).toHaveText("S -> mine");

  await app.open("#example=abcd.lig");
  await expect(app.sentence).toHaveValue("a a b b c c d d");
  await app.sentence.fill("abcd");
  await app.chooseDraft(/^wcw\.lig.*mine/);
  await expect(app.grammar).toHaveText("S -> mine");
  await app.page.goBack();
  await expect(app.sentence).toHaveValue("abcd");
});

test("two tabs do not overwrite each other's draft", async ({ app, context }) => {
  await app.open();
  await app.grammar.fill("S -> both");
  const other = drive(await context.newPage(), app.url);
  await other.open();
  await other.grammar.fill("S -> second");
  await app.grammar.fill("S -> first");
  for (const [tab, text] of [[other, "S -> second"], [app, "S -> first"]]) {
    await tab.page.reload();
    await expect(tab.grammar).toHaveText(text);
  }
});

test("a draft that an earlier release stored opens whole", async ({ app }) => {
  const stored = JSON.parse(readFileSync("tests/fixtures/storage.json", "utf8"));
  await app.page.addInitScript((items) => Object.assign(localStorage, items), stored);
  await app.open();
  await expect(app.grammar).toHaveText("# né 猫S[..] -> a S[.. x] | T[..]T[.. x] -> T[..] bT[] -> ε");
  await expect(app.sentence).toHaveValue("a^2 b^2");
  await expect(app.page.getByLabel("Algorithm")).toHaveValue("naive");
  await expect(app.page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("storage that refuses gets a message, and the text stays", async ({ app }) => {
  await app.page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await app.open();
  await app.sentence.fill("a c a");
  await expect(app.alert).toContainText("will not survive a reload");
  await expect(app.status).toHaveText(/^Accepted · 1 derivation · 8 entries/);
});

test("an embedded link shows only the view and its controls", async ({ app }) => {
  await app.page.goto(`${app.url}#example=wcw.lig&step=12&embed=1`);
  await expect(app.slider).toHaveValue("12");
  await expect(app.chips).toHaveCount(11);
  await expect(app.grammar).toBeHidden();
  await expect(app.button("Share")).toBeHidden();
});

for (const { title, link, shows } of JSON.parse(readFileSync("tests/fixtures/views.json", "utf8"))) {
  test(`a stored link opens on ${title}`, async ({ app }) => {
    await app.open(link);
    for (const [selector, text] of Object.entries(shows)) await expect(app.page.locator(selector).first()).toContainText(text);
  });
}

test("a stored lesson of the user's own opens, with the work on its exercise", async ({ app }) => {
  await app.page.addInitScript((items) => Object.assign(localStorage, items), JSON.parse(readFileSync("tests/fixtures/lessons.json", "utf8")));
  await app.open("#example=wcw.lig");
  await app.button("Lessons").click();
  await app.page.locator("#lessons button.choice").filter({ hasText: "Week 3" }).click();
  await app.button("Next page").click();
  await expect(app.grammar).toHaveText("S -> a S b | a b");
  await expect(app.page.getByRole("region", { name: "Lesson", exact: true })).toContainText("solved");
});
