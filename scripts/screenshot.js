// Takes the README's picture from dist/:   MILDLY_BROWSER=$(which chromium) node scripts/screenshot.js

import { chromium } from "@playwright/test";
import { serveSite } from "./lib/site.js";

const site = await serveSite();
const browser = await chromium.launch({ executablePath: process.env.MILDLY_BROWSER });
const page = await browser.newPage({ viewport: { width: 1440, height: 930 } });
await page.goto(`${site.url}#example=wcw.lig&step=12`);
await page.locator(".figure .chip.terminator").waitFor();
await page.evaluate(() => document.fonts.ready);
await page.screenshot({ path: "docs/chart.png" });
await browser.close();
site.close();
