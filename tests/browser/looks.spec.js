import { expect, test } from "./app.js";
import { seriousFaults } from "./axe.js";

/** Each tab, followed by its second view if it has one. */
const TABS = ["Chart", "Steps", "Derivations", "Forest", "Compare", "n⁷ against n⁶", "Convert"];
const VIEWS = {
  "wcw.lig&step=12": TABS,
  "wcw.ccg": ["Chart", "Steps", "Derivations", "Tree", "Forest", "Compare", "Convert"],
  "english.tag&algorithm=earley": ["Chart", "Steps", "Derivations", "Replay", "Forest", "Compare", "Convert"],
  "scope.lambek&step=5": ["Chart", "Graphs", "Steps", "Derivations", "Sequents", "Forest", "Try it", "Compare", "Convert"],
};
const show = (app, name) => (name === "Graphs" ? app.page.getByLabel("Layout").selectOption(name) : app.tab(name).or(app.button(name)).click());
const overflowing = (app) =>
  app.page
    .locator("html, header, .sidebar, .inspector, .transport, .toolbar, .lesson")
    .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.className || one.tagName));

for (const [colorScheme, width] of [["light", 1440], ["dark", 390]]) {
  for (const [example, views] of Object.entries(VIEWS)) {
    test(`in no view of ${example} does anything overflow, or axe find anything serious; ${colorScheme}, ${width} pixels`, async ({ app }) => {
      await app.page.emulateMedia({ colorScheme });
      await app.page.setViewportSize({ width, height: 900 });
      await app.open(`#example=${example}`);
      for (const view of views) {
        await show(app, view);
        await expect(app.page.getByRole("tabpanel").locator(".chip, .figure, pre").filter({ visible: true }).first()).toBeVisible();
        // The header and the editor are the same in every view.
        const part = view === views[0] ? "html" : ".stage, .inspector";
        expect([...(await seriousFaults(app.page, part)), ...(await overflowing(app))], view).toEqual([]);
      }
    });
  }
}

for (const [width, height] of [[390, 844], [1024, 768]]) {
  test(`at ${width} pixels nothing overflows, and the chart shows its entries`, async ({ app }) => {
    await app.page.setViewportSize({ width, height });
    await app.open("#example=wcw.lig&step=12");
    await expect(app.chips).toHaveCount(11);
    await app.open("#example=guess.lig&sentence=c%20a^130%20b^130");
    for (const tab of TABS) {
      await show(app, tab);
      await expect(app.page.getByRole("tabpanel").locator(".heat, .chip, pre").filter({ visible: true }).first()).toBeVisible();
      expect(await overflowing(app)).toEqual([]);
    }
  });
}

test("the theme is switched, and remembered", async ({ app }) => {
  await app.open();
  await expect(app.page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await app.button("Switch between light and dark").click();
  await app.page.reload();
  await expect(app.page.locator("body")).toHaveCSS("background-color", "rgb(25, 28, 37)");
});
