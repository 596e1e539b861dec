/** KML, KMZ and zipped shapefiles become GeoJSON here. The engine does all the rest. */
import type { Feature } from "geojson";
import { t } from "../i18n";
import { decode, isShp, isXml, isZip } from "./decode";

export const largestFile = 50 * 1024 * 1024;
const deepestZip = 4;
const mostEntries = 2000;

/** Files by their path, in lower case. */
type Folder = Map<string, Uint8Array>;

/** Unpacks what may hold shapes, zips within zips too. It refuses by the sizes that the zip declares, before any work. */
async function unzip(bytes: Uint8Array): Promise<Folder> {
  const { unzipSync } = await import("fflate");
  const folder: Folder = new Map();
  let [total, entries] = [0, 0];
  const tooLarge = new Error(t("An imported file may be at most 50 MB, also once it is unzipped."));
  function filter({ name, size, originalSize }: { name: string; size: number; originalSize: number }): boolean {
    if (!/\.(zip|km[lz]|shp|prj|dbf|cpg|(geo)?json)$/i.test(name) || /(^|\/)(__MACOSX|\._)/.test(name)) return false;
    total += Math.max(size, originalSize);
    if (total > largestFile || ++entries > mostEntries) throw tooLarge;
    return true;
  }
  function open(zip: Uint8Array, path: string, depth: number): void {
    if (depth > deepestZip) throw new Error(t("The zips within this zip are more than four deep."));
    let files: Record<string, Uint8Array>;
    try {
      files = unzipSync(zip, { filter });
    } catch (error) {
      throw error === tooLarge ? error : new Error(t("The zip is damaged, cut off or locked with a password."));
    }
    for (const [name, content] of Object.entries(files)) {
      if (!isZip(content)) folder.set(path + name.toLowerCase(), content);
      else open(content, `${path}${name.toLowerCase()}/`, depth + 1);
    }
  }
  open(bytes, "", 1);
  return folder;
}

async function readKml(bytes: Uint8Array): Promise<{ features: Feature[]; isLink: boolean }> {
  const { kml } = await import("@tmcw/togeojson");
  // Descriptions are not used, and are where stray markup most often breaks the XML.
  const source = decode(bytes)
    .trimStart()
    .replace(/<description>[\s\S]*?<\/description>/g, "");
  const tree = new DOMParser().parseFromString(source, "text/xml");
  const fault = tree.querySelector("parsererror");
  if (fault)
    throw new Error(
      t("The KML is not valid XML, near line {line}.", {
        line: /line\D*(\d+)/i.exec(fault.textContent ?? "")?.[1] ?? "1",
      }),
    );
  if (tree.documentElement.localName !== "kml" && !tree.querySelector("Placemark")) {
    throw new Error(t("This is XML, but not KML. Convert it to GeoJSON first, in QGIS or with ogr2ogr."));
  }
  // A picture laid on the ground has a box, which is no zone.
  for (const overlay of tree.querySelectorAll("GroundOverlay, NetworkLink Region")) overlay.remove();
  const isLink = tree.querySelector("NetworkLink") !== null;
  for (const link of tree.querySelectorAll("NetworkLink")) link.remove();
  return { features: kml(tree).features as Feature[], isLink };
}

async function readShapefile(folder: Folder, stem: string): Promise<Feature[]> {
  const { parseShp, parseDbf } = await import("shpjs");
  const [shp, dbf, prj, cpg] = ["shp", "dbf", "prj", "cpg"].map((ending) => folder.get(`${stem}.${ending}`));
  let shapes: ReturnType<typeof parseShp>;
  try {
    if (!shp || !isShp(shp)) throw new Error();
    shapes = parseShp(shp, prj && decode(prj));
  } catch {
    throw new Error(t("The shapefile {name} is damaged.", { name: `${stem}.shp` }));
  }
  let table: ReturnType<typeof parseDbf> = [];
  try {
    if (dbf) table = parseDbf(dbf, cpg && decode(cpg));
  } catch {
    // The table only has the names, and the shapes are of use without them.
  }
  return shapes.map((geometry, row) => ({ type: "Feature", geometry, properties: table[row] ?? null }) as Feature);
}

/** Returns a map file as GeoJSON. One that is GeoJSON already is left for the engine to decode. */
export async function toGeoJson(bytes: Uint8Array): Promise<Uint8Array> {
  if (isShp(bytes))
    throw new Error(t("A shapefile comes in several parts. Put its .shp, .prj and .dbf in one zip, and open that."));
  if (!isZip(bytes) && !isXml(bytes)) return bytes;
  const folder: Folder = isZip(bytes) ? await unzip(bytes) : new Map([["file.kml", bytes]]);
  const layers: Feature[][] = [];
  const texts: Uint8Array[] = [];
  let hasLink = false;
  for (const [name, content] of folder) {
    if (name.endsWith(".shp")) layers.push(await readShapefile(folder, name.slice(0, -4)));
    else if (name.endsWith("json") && /"coordinates"/.test(decode(content))) texts.push(content);
    else if (name.endsWith(".kml")) {
      const { features, isLink } = await readKml(content);
      layers.push(features);
      hasLink ||= isLink;
    }
  }
  const features = layers.flat();
  if (features.length === 0 && texts.length === 0 && hasLink) {
    throw new Error(
      t(
        "This KML holds only a link to another file, which Spillover never fetches. Download that file and open it instead.",
      ),
    );
  }
  if (layers.length === 0 && texts.length === 0) throw new Error(t("The zip holds no shapefile, KML or GeoJSON."));
  // Seven decimals are about a centimetre, and halve the text.
  const short = (_: string, value: unknown) => (typeof value === "number" ? Math.round(value * 1e7) / 1e7 : value);
  const collections = [JSON.stringify({ type: "FeatureCollection", features }, short), ...texts.map(decode)];
  return new TextEncoder().encode(`[${collections.join(",")}]`);
}
