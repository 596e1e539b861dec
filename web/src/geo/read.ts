/** Hands map files to an engine, which reads them and keeps them in hand. */
import type { Engine } from "../engine/client";
import type { Inspection } from "../engine/protocol";
import { t } from "../i18n";
import { scenario } from "../store";

const mostBytes = 50 * 1024 * 1024;

export type Reading = Inspection & { swap: boolean };

export async function readFiles(engine: Engine, files: File[], swap: boolean): Promise<Reading> {
  const all = new Blob(files);
  if (all.size > mostBytes) throw new Error(t("An imported file may be at most 50 MB, also once it is unzipped."));
  const args = { scenario: scenario.peek(), files: files.map(({ name, size }) => ({ name, size })), swap };
  return { ...(await engine.call("map.read", args, new Uint8Array(await all.arrayBuffer()))), swap };
}

/** Swaps the axes of files that make sense only so. */
export const readEitherWay = (engine: Engine, files: File[]): Promise<Reading> =>
  readFiles(engine, files, false).catch((error) => readFiles(engine, files, true).catch(() => Promise.reject(error)));
