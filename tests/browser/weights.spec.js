// Weights on the page.

import { expect, test } from "./app.js";

test("a weighted grammar shows its best, its arithmetic and its derivations from the best down", async ({ app }) => {
  await app.open("#example=likely.cfg");
  await expect(app.status).toContainText("best 0.00432, total 0.00648");
  await expect(app.page.getByRole("group", { name: "Weights" })).toContainText("0.3 × 0.0216 = 0.00648");
  await app.page.getByLabel("Entries show").selectOption("their total");
  await expect(app.page.locator("#view")).toContainText("0.0216");
  await app.tab("Derivations").click();
  await app.page.getByLabel("Most likely first").click();
  const line = app.page.locator(".weight-line");
  await expect(app.page.getByLabel("Most likely first")).toBeChecked();
  await expect(line).toContainText("weight 0.00432, 66.7% of the total");
  await app.button("Next derivation").click();
  await expect(line).toContainText("weight 0.00216, 33.3% of the total");
  await app.button("Forest").click();
  await expect(app.page.locator(".forest circle.best")).toHaveCount(1);
});

test("a grammar without weights shows none of that", async ({ app }) => {
  await app.open("#example=telescope.cfg&view=derivations&weights=best");
  await expect(app.status).toHaveText(/^Accepted · 2 derivations · \d+ entries$/);
  await expect(app.page.locator(".weight-line, .arithmetic")).toHaveCount(0);
});
