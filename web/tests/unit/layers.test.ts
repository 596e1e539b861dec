import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { violations } from "./layers";

test("every file of src imports only from its own part and from lower layers", () => {
  const files = (readdirSync("src", { recursive: true }) as string[]).filter((path) => /\.tsx?$/.test(path));
  assert.ok(files.length > 100);
  assert.deepEqual(
    files.flatMap((path) => violations(path.replaceAll("\\", "/"), readFileSync(`src/${path}`, "utf8"))),
    [],
  );
});

test("each rule can fail", () => {
  const broken = [
    ["ui/Chart.tsx", 'import { locks } from "../store/shell";'],
    ["i18n/index.ts", 'import type { Message } from "../engine/protocol";'],
    ["classroom/Authoring.tsx", 'import { Share } from "../page/Share";'],
    ["sites/feature.tsx", 'import { score } from "../assess/scores";'],
    ["map/geometry/layout.ts", 'export * from "../drawing/scales";'],
    ["map/drawing/mask.ts", 'import { toScreen } from "..";'],
    ["store/run.ts", 'const later = () => import("../page/App");'],
    ["store/run.ts", 'import "../unlisted";'],
    ["unlisted/index.ts", ""],
  ];
  for (const [path, source] of broken) assert.equal(violations(path, source).length, 1, `${path}: ${source}`);
});
