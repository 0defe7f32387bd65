import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./app.js";

/** Each tab, followed by its second view if it has one. */
const TABS = ["Chart", "Steps", "Derivations", "Forest", "Compare", "n⁷ against n⁶", "Convert"];
const show = (app, name) => app.tab(name).or(app.button(name)).click();

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in any tab, ${colorScheme}`, async ({ app }) => {
    await app.page.emulateMedia({ colorScheme });
    await app.open("#example=wcw.lig&step=12");
    for (const tab of TABS) {
      await show(app, tab);
      await expect(app.page.getByRole("tabpanel").locator(".chip, pre").first()).toBeVisible();
      const { violations } = await new AxeBuilder({ page: app.page }).analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(serious.map(({ id, nodes }) => `${tab}: ${id} in ${nodes[0].html}`)).toEqual([]);
    }
  });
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
      const overflowing = await app.page
        .locator("html, header, .sidebar, .inspector, .transport, .toolbar")
        .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.className || one.tagName));
      expect(overflowing).toEqual([]);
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
