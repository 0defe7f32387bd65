// Accessibility, as far as a program can judge it.

import axe from "axe-core";

/** What axe finds serious or critical in the page as it is now, or in a part of it. */
export async function seriousFaults(page, part = "html") {
  // Loading it takes as long as a check, so it stays in the page.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  return page.evaluate(async (part) => {
    const { violations } = await window.axe.run(part, { resultTypes: ["violations"], rules: { "label-content-name-mismatch": { enabled: true } } });
    return violations.filter(({ impact }) => impact === "serious" || impact === "critical").map(({ id, nodes }) => `${id} in ${nodes[0].html}`);
  }, part);
}
