import { drive, expect, test } from "./app.js";

const standing = (app, name) => app.inspector.getByRole("row").filter({ has: app.page.getByText(name, { exact: true }) });
const sliderN = (app) => app.page.getByRole("slider", { name: "n", exact: true });

test("an entry lights its stacks, and a stack its entry", async ({ app }) => {
  await app.open("#example=guess.lig&view=compare&n=5");
  await expect(app.page.locator(".card-head b")).toHaveText(["32 entries for S", "4 entries for S"]);
  await app.button("S ● y x over 0–6").click();
  await expect(app.page.locator(".whole-stack.lit")).toHaveCount(8);
  await expect(app.page.locator(".whole-stack.lit").first()).toHaveAccessibleName(/^From the top: x y/);
  await app.button("From the top: y y x x x").click();
  await expect(app.page.locator(".lit > .chip")).toHaveAccessibleName("S ● y y over 0–6");
});

test("the slider shows the blow-up, and then naive stopped while the others finish", async ({ app }) => {
  await app.open("#example=guess.lig&view=compare");
  await expect(sliderN(app)).toHaveValue("2");
  await sliderN(app).fill("14");
  await expect(app.sentence).toHaveValue("c a^14 b^14");
  await expect(standing(app, "naive")).toContainText("81,945");
  await expect(standing(app, "terminators")).toContainText("216");
  await expect(app.inspector).toContainText("doubles with each n");

  await sliderN(app).fill("30");
  await expect(standing(app, "terminators")).toContainText("472");
  await expect(app.page.locator(".series.terminators .point")).toHaveCount(33);
  await expect(standing(app, "naive")).toContainText("stopped", { timeout: 100_000 });
  await expect(app.page.locator(".card").first()).toContainText("1,073,741,824 entries");
  await expect(app.page.locator(".series.naive .stop")).toHaveAttribute("data-n", "19", { timeout: 100_000 });
  await expect(app.page.locator(".series.naive .point")).toHaveCount(18);
});

test("a sweep is cancelled, resumed, and dropped by an edit", async ({ app }) => {
  await app.open("#example=dense.lig&view=compare&family=a^n%20a^n%20a^n%20a^n");
  await app.button("Cancel").click();
  await expect(app.page.getByText("Cancelled")).toBeVisible();
  await app.button("Resume").click();
  await expect(app.page.getByText("Measuring…")).toBeVisible();
  await app.grammar.fill("S -> a");
  await expect(app.page.locator(".series.links .point")).toHaveCount(12);
  await expect(app.page.locator(".series.links .point").last()).toHaveText("links, n = 12: 48");
  await expect(app.button("Cancel")).toHaveCount(0);
});

test("a family is suggested, can be edited, and says what is wrong with it", async ({ app }) => {
  const family = app.page.getByRole("textbox", { name: "Family" });
  await app.open(`#grammar=${encodeURIComponent("S -> a S b | c")}&sentence=acb&view=compare`);
  await expect(family).toHaveValue("a^n c b^n");
  await sliderN(app).fill("3");
  await expect(app.status).toHaveText(/^Accepted/);
  await family.fill("a c b");
  await expect(app.alert).toContainText("has no n");
  await family.fill("a^n d");
  await expect(app.alert).toContainText("no word “d”");
});

test("a link restores the algorithms, the cell and n", async ({ app, browser }) => {
  await app.open("#example=guess.lig&view=compare");
  await sliderN(app).fill("5");
  await app.page.getByLabel("Left side").selectOption("links");
  await app.page.getByLabel("Right side").selectOption("terminators-direct");
  await expect(app.page.getByLabel("End of the cell")).toHaveValue("6");
  await app.page.getByLabel("End of the cell").fill("4");
  await app.page.getByLabel("Log scale").check();
  await expect(app.page.locator(".target").first()).toContainText("over 0–3");
  await app.page.locator(".card .chip").first().click();
  await expect(app.page.locator(".lit")).toHaveCount(1);
  await app.button("Share").click();

  const student = drive(await (await browser.newContext()).newPage(), app.page.url());
  await student.open();
  for (const [label, value] of [["Left side", "links"], ["Right side", "terminators-direct"], ["End of the cell", "4"]]) {
    await expect(student.page.getByLabel(label)).toHaveValue(value);
  }
  await expect(student.page.locator(".lit")).toHaveCount(1);
  await expect(sliderN(student)).toHaveValue("5");
  await expect(student.page.getByLabel("Log scale")).toBeChecked();
});

test("the seven positions are drawn, with what TEMP saves", async ({ app }) => {
  await app.open("#example=dense.lig&view=compare&n=4");
  await app.button("n⁷ against n⁶").click();
  await expect(app.page.locator(".letter")).toHaveCount(7 + 5 + 7);
  await expect(app.page.locator(".letter.forgotten")).toHaveText("k");
  await expect(app.page.locator(".saving")).toContainText(/That saves \d+ steps/);
});

test("changing the algorithm keeps the selected cell", async ({ app }) => {
  await app.open("#example=guess.lig");
  await app.page.locator(".figure .chip[data-span='0 3']").first().click();
  await expect(app.inspector).toContainText("Selected entry");
  for (const [algorithm, entry] of [["naive", "S ⊥ x y over"], ["links", "S ● y over"]]) {
    await app.page.getByLabel("Algorithm").selectOption(algorithm);
    await expect(app.inspector).toContainText("Selected cell“c a a”, 0–3");
    await expect(app.inspector.locator(".cell").getByRole("button", { name: entry }).first()).toBeVisible();
  }
});

test("choosing an alternative in the forest changes the tree", async ({ app }) => {
  await app.open("#example=telescope.cfg&view=forest");
  const longPhrase = app.page.locator(".side [data-span='2 5']");
  const before = (await app.page.locator(".side [data-span]").first().waitFor(), await longPhrase.count());
  await app.page.locator(".alternative:not(.taken)").click();
  await expect(app.page.getByLabel("Derivation number")).toHaveValue("2");
  await expect(longPhrase).toHaveCount(1 - before);
  await app.page.locator(".forest .chip[data-span='1 5']").click();
  await app.button("Take alternative 1").click();
  await expect(app.page.getByLabel("Derivation number")).toHaveValue("1");
});

test("a large forest opens level by level", async ({ app }) => {
  await app.open("#example=guess.lig&view=forest&n=40");
  await expect(app.page.getByText(/^\d+ levels$/)).toBeVisible();
  const size = async () => Number((await app.page.locator(".canvas svg").getAttribute("aria-label")).match(/\d+/)[0]);
  const first = await size();
  expect(first).toBeLessThanOrEqual(24);
  await app.button("Open a level").click();
  await expect.poll(size).toBeGreaterThan(first);
  await app.button("Close a level").click();
  await expect.poll(size).toBe(first);
  await app.button("Fit").click();
  await expect(app.page.locator(".canvas.whole")).toBeVisible();
  await app.page.locator("[data-open]").first().click();
  await expect.poll(size).toBeGreaterThan(first);
});

test("a tree that does not fit beside the forest offers all of itself", async ({ app }) => {
  await app.open("#example=wcw.lig&sentence=c&view=forest");
  await expect(app.page.locator(".side [data-span]").first()).toBeVisible();
  await expect(app.button("Show all of this tree")).toBeHidden();
  await app.sentence.fill("a^40 c a^40");
  await app.button("Show all of this tree").click();
  await expect(app.page.locator(".canvas .tree")).toBeVisible();
});
