import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function findChromium(): string {
  const names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    process.env.CHROMIUM ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (found) return found;
  throw new Error(
    "The browser tests need Chromium. Install it (on Debian: apt-get install chromium), or set CHROMIUM to the path of Chromium or Chrome.",
  );
}

/** This list replaces Playwright's own. It keeps Chromium off the network, and spares a second in each new window. */
const disabledFeatures = [
  "AimEnabled",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsUpgrades",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "SuppressFullscreenFromUnfocusedView",
  "Translate",
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxPopup",
];

/** The system's Chromium, with software WebGL so that every machine draws the same. */
export const launchOptions = (...flags: string[]) => ({
  executablePath: findChromium(),
  args: [
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-quic",
    `--disable-features=${disabledFeatures}`,
    ...flags,
  ],
});
