// Takes the manual's pictures from dist/:   MILDLY_BROWSER=$(which chromium) node scripts/screenshot.js

import { chromium } from "@playwright/test";
import { serveSite } from "./lib/test-server.js";

const site = await serveSite();
const browser = await chromium.launch({ executablePath: process.env.MILDLY_BROWSER });
const page = await browser.newPage({ viewport: { width: 1440, height: 930 } });
await page.goto(`${site.url}#example=wcw.lig&step=12`);
await page.locator(".figure .chip.terminator").waitFor();
await page.evaluate(() => document.fonts.ready);
await page.screenshot({ path: "docs/chart.png" });
await page.goto(`${site.url}#example=guess.lig&view=compare&n=6`);
await page.getByRole("button", { name: "S[● y x] over 0–7" }).click();
await page.mouse.move(0, 0);
await page.locator(".whole-stack.lit").first().waitFor();
await page.locator(".series.naive [data-n='12']").waitFor();
await page.screenshot({ path: "docs/compare.png" });
await browser.close();
site.close();
