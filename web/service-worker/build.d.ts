/** From `scripts/lib/finish-site.js`. The page has the same version in it. */
declare const RELEASE: { version: string; files: string[] };
