// Which steps are gone through, and the chart's two layouts.

import { expect, test } from "../app.js";
import { REAL, link } from "./real-sentences.js";

const filter = (app) => app.page.getByLabel("Which to go through");

for (const name of ["lig", "tag", "swiss"]) {
  test(`a lecturer goes through a derivation in Present with the clicker alone: ${name}`, async ({ app }) => {
    await app.page.setViewportSize({ width: 1024, height: 768 });
    await app.open(link(REAL[name].grammar, REAL[name].long));
    await expect(app.status).toHaveText(/^Accepted/);
    await app.button("Present").click();
    await filter(app).selectOption("derivation");
    await app.button("Rewind").click();
    await app.tab("Steps").click();
    const all = Number(await app.slider.getAttribute("max"));
    const total = async () => Number.parseInt(await app.page.locator(".toolbar .aside").textContent());
    await expect.poll(total).toBeLessThan(all);
    const steps = (await app.page.locator("tbody tr td:first-child").allTextContents()).slice(0, 25);
    await app.tab("Chart").click();
    for (const step of steps) {
      await app.page.keyboard.press("PageDown");
      await expect(app.slider).toHaveValue(step);
      await expect(app.page.locator(".step h2")).toHaveText(`Step ${step}`);
      await expect(app.page.locator(".canvas .chip.new")).toBeInViewport({ ratio: 0.9 });
      const explanation = app.page.locator(".told, .step > p").filter({ visible: true }).first();
      await expect(explanation).toBeInViewport({ ratio: 0.99 });
      expect(await explanation.evaluate((own) => own.scrollHeight - own.clientHeight), `the end of step ${step}'s explanation`).toBeLessThanOrEqual(2);
    }
  });
}

test("the filter drives Practice and links, and gives way on a rejection", async ({ app }) => {
  await app.open(`${link(REAL.lig.grammar, REAL.lig.short)}&only=useful&step=0`);
  await expect(filter(app)).toHaveValue("useful");
  await expect(app.inspector).toContainText("The empty chart");
  await app.button("Practice").click();
  await app.page.getByLabel("Kind of question").selectOption("ask for cells");
  await expect(app.inspector).toContainText(/Step 13:.*Into which cell/);
  await app.page.locator(".shelf[data-cell='4 4']").click();
  await expect(app.page.locator(".feedback .right")).toBeVisible();
  await app.button("Share").click();
  const shared = await app.page.locator("#share input").first().inputValue();
  await app.page.keyboard.press("Escape");
  await app.sentence.fill("a b");
  await expect(filter(app)).toBeDisabled();
  await expect(app.chips.first()).toBeVisible();
  await app.page.goto("about:blank");
  await app.open(new URL(shared).hash);
  await expect(filter(app)).toHaveValue("useful");
  await expect(app.slider).toHaveValue("13");
});

test("on shelves, a short entry is whole under the mouse, and is selected by keyboard", async ({ app }) => {
  await app.open("#example=english.tag");
  await expect(app.page.getByLabel("Layout")).toHaveValue("Shelves");
  await app.page.locator(".chip.short").first().hover();
  await expect(app.page.locator(".hovered .chip text.top")).toContainText("@");
  await app.page.mouse.move(0, 0);
  await expect(app.page.locator(".hovered")).toHaveCount(0);
  await app.page.locator(".canvas").press("ArrowDown");
  await app.page.keyboard.press("Enter");
  await expect(app.page.locator(".chip:not(.short) > .ring.selected")).toHaveCount(1);
  await app.page.getByLabel("Layout").selectOption("Pyramid");
  await expect(app.page.locator(".figure .cell").first()).toBeVisible();
  await expect(app.page.locator(".chip > .ring.selected")).toHaveCount(1);
});

test("a new entry comes in with a motion, unless motion is reduced", async ({ app }) => {
  for (const layout of ["shelves", "pyramid"]) {
    await app.page.emulateMedia({ reducedMotion: "no-preference" });
    await app.open(`#example=telescope.cfg&sentence=I%20saw%20stars&step=3&layout=${layout}`);
    await expect(app.slider).toHaveValue("3");
    await app.button("Next step").click();
    await expect(app.page.locator(".entering:has(.chip.new)")).toHaveCSS("animation-name", /move/);
    await app.page.emulateMedia({ reducedMotion: "reduce" });
    await expect(app.page.locator(".entering")).toHaveCSS("animation-name", "none");
  }
});

test("a derivation is built as far as the step, and says so", async ({ app }) => {
  await app.open("#example=wcw.lig&step=7&view=derivations");
  await expect(app.page.locator(".figure g.later")).toHaveCount(4);
  await app.button("Next step").click();
  await expect(app.page.locator(".figure g.later")).toHaveCount(3);
  await app.button("Show all of it").click();
  await expect(app.page.locator(".figure .later")).toHaveCount(0);
});

test("Compare has its curve in view, and explains a flat result", async ({ app }) => {
  await app.page.setViewportSize({ width: 1366, height: 768 });
  await app.open("#example=abcd.lig&view=compare");
  await expect(app.page.locator(".why")).toContainText("Why nothing blows up");
  await app.page.getByRole("link", { name: "See a grammar where they do" }).click();
  await expect(app.page.locator(".why li")).toHaveText([/T\[\.\. x\]/, /T\[\.\. y\]/]);
  await expect(app.page.locator(".growth svg.figure")).toBeInViewport({ ratio: 1 });
});
