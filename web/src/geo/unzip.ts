/** Unpacks the parts of a zip that may hold shapes, zips within it too, and never more than an import may be. */
import { Unzip, type UnzipFileInfo, UnzipInflate, unzipSync } from "fflate";
import { t } from "../i18n";
import { isZip } from "./decode";
import { largestFile, tooLarge } from "./limit";

/** Files by their path, in lower case. */
export type Folder = Map<string, Uint8Array>;

const deepestZip = 4;
const mostEntries = 2000;
/** This much unpacks to 17 MB at most. */
const sliceBytes = 16_384;

const isWanted = (name: string) =>
  /\.(zip|km[lz]|shp|prj|dbf|cpg|(geo)?json)$/i.test(name) && !/(^|\/)(__MACOSX|\._)/.test(name);

/** A zip may understate its sizes, and `unzipSync` would then work through all of it and keep only the start. */
function unpacksToTooMuch(zip: Uint8Array): boolean {
  let total = 0;
  const stream = new Unzip((file) => {
    if (!isWanted(file.name)) return;
    file.ondata = (_, chunk) => {
      total += chunk?.length ?? 0;
    };
    file.start();
  });
  stream.register(UnzipInflate);
  try {
    for (let at = 0; at < zip.length && total <= largestFile; at += sliceBytes)
      stream.push(zip.subarray(at, at + sliceBytes));
  } catch {
    // Some sound zips cannot be read as a stream, and `unzipSync` reports the damaged ones.
  }
  return total > largestFile;
}

function read(zip: Uint8Array, filter: (file: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(zip, { filter });
  } catch {
    throw new Error(t("The zip is damaged, cut off or locked with a password."));
  }
}

export function unzip(bytes: Uint8Array): Folder {
  const folder: Folder = new Map();
  let [total, entries] = [0, 0];
  function tally({ name, size, originalSize }: UnzipFileInfo): false {
    if (isWanted(name)) [total, entries] = [total + Math.max(size, originalSize), entries + 1];
    return false;
  }
  function open(zip: Uint8Array, path: string, depth: number): void {
    if (depth > deepestZip) throw new Error(t("The zips within this zip are more than four deep."));
    read(zip, tally);
    if (entries > mostEntries) throw new Error(t("A zip may hold at most 2,000 map files."));
    if (total > largestFile || unpacksToTooMuch(zip)) throw tooLarge();
    for (const [name, content] of Object.entries(read(zip, (file) => isWanted(file.name)))) {
      if (!isZip(content)) folder.set(path + name.toLowerCase(), content);
      else open(content, `${path}${name.toLowerCase()}/`, depth + 1);
    }
  }
  open(bytes, "", 1);
  return folder;
}
