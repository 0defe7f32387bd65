// The first screen, starting a grammar of one's own, and the panes round the stage.

import { expect, test } from "../app.js";

test("the first screen offers three ways on", async ({ app }) => {
  await app.open();
  await expect(app.page.getByRole("region", { name: "Welcome" })).toContainText("CCG, TAG and Lambek");
  await expect(app.inspector).toContainText("Push, and make a pointer");
  await app.button("Watch this parse").click();
  await expect(app.button("Pause")).toBeVisible();
  await app.button("Write a grammar").click();
  await expect(app.page.locator("#new")).toBeVisible();
  await app.page.keyboard.press("Escape");
  await app.button("See why stacks blow up").click();
  await expect(app.page.locator(".cards")).toContainText("32 entries");
});

test("each start has checks that hold, and an empty editor is no error", async ({ app }) => {
  await app.open();
  for (const title of ["Context-free", "Linear indexed", "Combinatory categorial", "Tree adjoining", "Lambek"]) {
    await app.button("New").click();
    await app.page.locator("#new").getByRole("button", { name: title }).click();
    await expect(app.page.locator(".kind")).toContainText(title);
    await expect(app.status).toHaveText(/^Accepted · 1 derivation/);
    await expect(app.page.locator(".check.holds")).toHaveCount(2);
    await expect(app.page.locator(".problems")).toHaveCount(0);
  }
  await app.grammar.fill("");
  await expect(app.status).toHaveText("No grammar yet");
  await expect(app.page.locator(".cm-placeholder")).toContainText("Type or paste a grammar");
  await expect(app.alert).toHaveCount(0);
});

test("the editor completes symbols and directives, leaves Enter alone, and matches brackets", async ({ app }) => {
  await app.open(`#grammar=${encodeURIComponent("Start[] -> Subject[] sleeps\nSubject[] -> Ada\n")}`);
  await expect(app.grammar.locator(".token-word")).toHaveCount(2);
  const offered = app.page.locator(".cm-tooltip-autocomplete li");
  await app.grammar.press("ControlOrMeta+End");
  await app.page.keyboard.type("Su");
  await expect(offered).toHaveText(["Subject"]);
  await app.page.keyboard.press("Tab");
  await app.page.keyboard.type("[]");
  await expect(app.grammar.locator(".cm-matchingBracket")).toHaveCount(2);
  await app.page.keyboard.type(" -> Ad");
  await expect(offered).toHaveText(["Ada"]);
  await app.page.keyboard.type("\n%rej");
  await expect(offered).toHaveText(["%reject"]);
  await app.page.keyboard.press("Tab");
  await expect(app.grammar).toContainText("Subject[] -> Ad%reject");
});

test("a draft is named, copied and deleted, and its files take the name", async ({ app }) => {
  const menu = app.page.locator("button.name");
  const stored = () => app.page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("draft")).map((key) => JSON.parse(localStorage[key]).file_name).sort());
  await app.open("#example=wcw.lig&step=12");
  await menu.click();
  await app.page.getByLabel("Name", { exact: true }).fill("Week 3/copy");
  await app.page.keyboard.press("Enter");
  await expect.poll(stored).toEqual(["Week 3 copy.lig"]);
  await expect(app.slider).toHaveValue("12");
  await app.button("Make a copy").click();
  await expect.poll(stored).toEqual(["Week 3 copy copy.lig", "Week 3 copy.lig"]);
  await menu.click();
  app.page.once("dialog", (dialog) => dialog.accept());
  await app.button("Delete").click();
  await expect(menu).toHaveText("Week 3 copy");
  expect(await stored()).toEqual(["Week 3 copy.lig"]);
  const download = async (name) => (await Promise.all([app.page.waitForEvent("download"), app.button(name).click()]))[0].suggestedFilename();
  expect(await download("Save")).toBe("Week 3 copy.lig");
  await app.button("Export").click();
  expect(await download("Download")).toBe("Week 3 copy-chart-14.svg");
});

test("the borders are dragged and remembered, and either side folds away", async ({ app }) => {
  const width = async (selector) => Math.round((await app.page.locator(selector).boundingBox()).width);
  await app.open("#example=english.tag");
  const inspector = await width(".inspector");
  await app.page.getByRole("separator", { name: "left column" }).hover();
  await app.page.mouse.down();
  await app.page.mouse.move(450, 400, { steps: 3 });
  await app.page.mouse.up();
  await app.page.getByRole("separator", { name: "inspector" }).press("ArrowLeft");
  await app.page.getByText("More about this step").click();
  await expect(app.page.locator(".more .source")).toBeVisible();
  await app.page.reload();
  await expect(app.page.locator(".more .source")).toBeVisible();
  expect(await width(".left")).toBe(450);
  expect(Math.abs((await width(".inspector")) - inspector - 20)).toBeLessThanOrEqual(1);
  await app.button("Show large").click();
  await expect(app.page.locator(".view .elementaries figure")).toHaveCount(10);
  await app.tab("Chart").click();
  await app.button("Hide the left column").click();
  await app.button("Hide the inspector").click();
  await expect(app.page.locator(".told")).toBeVisible();
  expect(await width(".stage")).toBe(1440);
});

test("a lesson keeps what it points at in view on a phone, and the step's explanation in Present", async ({ app }) => {
  await app.page.setViewportSize({ width: 390, height: 844 });
  await app.open("#lesson=terminators.md&page=2");
  const pointed = app.page.locator(".stage .chip > .ring.selected");
  await expect(pointed).toBeInViewport();
  await expect(app.page.locator(".lesson h3")).toBeInViewport();
  const lesson = await app.page.locator(".lesson").boundingBox();
  expect((await pointed.boundingBox()).y).toBeGreaterThan(lesson.y + lesson.height);
  await app.page.setViewportSize({ width: 1024, height: 768 });
  await app.button("Present").click();
  await expect(app.page.locator(".told")).toContainText("pointer");
});
