import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/browser",
  forbidOnly: true,
  // Generous, since a busy machine must not fail a test. Speed is measured in the benchmarks.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // A third keeps two cores busy while the others wait.
  workers: 3,
  fullyParallel: true,
  reporter: "list",
  use: {
    // They would get round the tests' routes. The tests of offline use allow them.
    serviceWorkers: "block",
    // Each test still begins with empty storage. A new context for each would make the short ones a quarter slower.
    reuseContext: true,
    // Painting motion takes time from the other tests. Those that are about it turn it on.
    reducedMotion: "reduce",
    viewport: { width: 1440, height: 900 },
    // Without a graphics card, imitating one costs more than it saves.
    launchOptions: { executablePath: process.env.MILDLY_BROWSER, args: ["--disable-gpu", "--disable-software-rasterizer"] },
  },
});
