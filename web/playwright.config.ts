import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/support/browser";
import { siteAddress } from "./tests/support/server";

export default defineConfig({
  testDir: "tests",
  testIgnore: "unit/*",
  outputDir: process.env.RESULTS ?? "test-results",
  globalSetup: "./tests/support/setup.ts",
  // Software WebGL takes every core it can get, so a second browser gains nothing.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  reporter: "list",
  use: {
    baseURL: siteAddress(),
    viewport: { width: 1024, height: 768 },
    locale: "en-GB",
    serviceWorkers: "block",
    // A test's page is short-lived: optimising all of its WebAssembly would cost more than it saves.
    launchOptions: launchOptions("--disable-gpu-compositing", "--js-flags=--wasm-tiering-budget=200000000"),
  },
});
