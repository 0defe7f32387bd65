/** From `scripts/site/finish.js`. The page has the same version in it. */
declare const RELEASE: { version: string; files: string[] };
