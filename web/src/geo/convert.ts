/** KML, KMZ and zipped shapefiles become GeoJSON here. The engine does all the rest. */
import type { Feature } from "geojson";
import { t } from "../i18n";
import { decode, isShp, isXml, isZip, requireLegible } from "./decode";
import type { Folder } from "./unzip";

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
  const folder: Folder = isZip(bytes) ? (await import("./unzip")).unzip(bytes) : new Map([["file.kml", bytes]]);
  const layers: Feature[][] = [];
  const texts: string[] = [];
  let hasLink = false;
  for (const [name, content] of folder) {
    if (name.endsWith(".shp")) layers.push(await readShapefile(folder, name.slice(0, -4)));
    else if (name.endsWith("json")) {
      const text = decode(content);
      if (text.includes('"coordinates"')) texts.push(requireLegible(text, content));
    } else if (name.endsWith(".kml")) {
      const { features, isLink } = (await import("./kml")).readKml(content);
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
  const collections = [JSON.stringify({ type: "FeatureCollection", features }, short), ...texts];
  return new TextEncoder().encode(`[${collections.join(",")}]`);
}
