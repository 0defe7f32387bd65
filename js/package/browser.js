// The file that pages without a bundler import.

export * from "./index.js";
