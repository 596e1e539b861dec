/** KML, as programs write it and as people edit it. */
import { kml } from "@tmcw/togeojson";
import type { Feature } from "geojson";
import { t } from "../i18n";
import { decode, requireLegible } from "./decode";

const number = String.raw`[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?`;
const position = new RegExp(`^${number},${number}(,[^,]*)?,?$`, "i");

/** togeojson drops whatever it cannot read of a ring, which would silently give another shape. */
function checkedRing(text: string): string {
  const firstFault = (ring: string) => ring.split(/\s+/).find((word) => word && !position.test(word));
  if (firstFault(text) === undefined) return text;
  const closedUp = text.replace(/\s+/g, " ").replace(/ ?, ?/g, ","); // Google Earth allows "1, 2".
  const fault = firstFault(closedUp);
  if (fault === undefined) return closedUp;
  throw new Error(
    t("“{text}” in the KML is not a longitude and a latitude, as in “-17.8,14.2”.", { text: fault.slice(0, 40) }),
  );
}

function parse(bytes: Uint8Array): Document {
  let source = decode(bytes);
  // togeojson knows a tag only without a prefix.
  const prefix = /<(\w+:)kml\b/.exec(source)?.[1];
  if (prefix) source = source.replaceAll(`<${prefix}`, "<").replaceAll(`</${prefix}`, "</");
  // Descriptions are not used, and are where stray markup most often breaks the XML. Their lines still count.
  source = source.replace(/<description>[\s\S]*?<\/description>/g, (text) => text.replace(/[^\r\n]+/g, " "));
  requireLegible(source, bytes);
  const tree = new DOMParser().parseFromString(source.trimStart(), "text/xml");
  const fault = tree.querySelector("parsererror");
  if (!fault) return tree;
  const line = /line\D*(\d+)/i.exec(fault.textContent ?? "")?.[1] ?? "1";
  throw new Error(t("The KML is not valid XML, near line {line}.", { line }));
}

export function readKml(bytes: Uint8Array): { features: Feature[]; isLink: boolean } {
  const tree = parse(bytes);
  if (tree.documentElement.localName !== "kml" && !tree.querySelector("Placemark")) {
    throw new Error(t("This is XML, but not KML. Convert it to GeoJSON first, in QGIS or with ogr2ogr."));
  }
  const isLink = tree.querySelector("NetworkLink") !== null;
  // A picture laid on the ground has a box, and so may a link, but neither is a zone.
  for (const boxed of tree.querySelectorAll("GroundOverlay, NetworkLink")) boxed.remove();
  for (const ring of tree.querySelectorAll("LinearRing > coordinates"))
    ring.textContent = checkedRing(ring.textContent);
  return { features: kml(tree).features as Feature[], isLink };
}
