// Takes the manual's pictures from dist/:   MILDLY_BROWSER=$(which chromium) node scripts/screenshot.js

import { chromium } from "@playwright/test";
import { serveSite } from "./lib/test-server.js";

const site = await serveSite();
const browser = await chromium.launch({ executablePath: process.env.MILDLY_BROWSER });
const CROSSING = `# a^n b^m c^n d^m
S[..] -> a S[.. x]
S[..] -> T[..]
T[..] -> b T[..] d
T[..] -> U[..]
U[.. x] -> U[..] c
U[] -> ε

%accept a a b b b c c d d d
%reject a b b c c d d
`;
const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
await page.goto(`${site.url}#grammar=${encodeURIComponent(CROSSING)}&sentence=a a b b b c c d d d&only=derivation&step=67`);
await page.locator(".figure .chip.terminator").waitFor();
await page.evaluate(() => document.fonts.ready);
await page.screenshot({ path: "docs/chart.png" });
await page.goto(`${site.url}#example=guess.lig&view=compare&n=5`);
await page.getByTitle("S[● y x] 0–6").click();
await page.mouse.move(0, 0);
await page.locator(".whole-stack.lit").first().waitFor();
await page.locator(".series.naive [data-n='12']").waitFor();
await page.screenshot({ path: "docs/compare.png" });
await browser.close();
site.close();
