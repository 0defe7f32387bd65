// Accessibility, as far as a program can judge it.

import axe from "axe-core";

/** What axe finds serious or critical in the page as it is now. */
export async function seriousFaults(page) {
  // Loading it takes as long as a check, so it stays in the page.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ["violations"], rules: { "label-content-name-mismatch": { enabled: true } } });
    return violations.filter(({ impact }) => impact === "serious" || impact === "critical").map(({ id, nodes }) => `${id} in ${nodes[0].html}`);
  });
}
