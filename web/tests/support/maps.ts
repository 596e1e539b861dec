/** Map files with the quirks of real ones, made here so that none has to be kept. */
import { strToU8, zipSync } from "fflate";

type Ring = number[][];

export const box = (west: number, south: number, east: number, north: number): Ring => [
  [west, south],
  [west, north],
  [east, north],
  [east, south],
  [west, south],
];

/** An outline of many points, about 60 km across. */
export function flower(lon: number, lat: number, points: number) {
  const ring = Array.from({ length: points + 1 }, (_, n) => {
    const angle = (2 * Math.PI * (n % points)) / points;
    const radius = 0.25 + 0.06 * Math.sin(7 * angle) + 0.0003 * Math.sin(3000 * angle);
    return [lon + radius * Math.cos(angle), lat + radius * Math.sin(angle)];
  });
  return { type: "Polygon", coordinates: [ring] };
}

/** A polygon with heights, and a label point beside it. */
export const kml = (name: string, ring: Ring) => `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Placemark><name>${name}</name><MultiGeometry>
<Point><coordinates>${ring[0]},0</coordinates></Point>
<Polygon><outerBoundaryIs><LinearRing><coordinates>${ring.map((point) => `${point},12`).join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon>
</MultiGeometry></Placemark></Document></kml>`;

/** The main file of a shapefile with one polygon. */
export function shp(ring: Ring): Buffer {
  const file = Buffer.alloc(156 + 16 * ring.length);
  file.writeInt32BE(9994, 0);
  file.writeInt32BE(file.length / 2, 24);
  file.writeInt32BE(1, 100);
  file.writeInt32BE((file.length - 108) / 2, 104);
  for (const [at, value] of [
    [28, 1000],
    [32, 5],
    [108, 5],
    [144, 1],
    [148, ring.length],
  ])
    file.writeInt32LE(value, at);
  for (const [n, value] of ring.flat().entries()) file.writeDoubleLE(value, 156 + 8 * n);
  return file;
}

export const utm28 =
  'PROJCS["WGS_1984_UTM_Zone_28N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-15.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';

export function zip(files: Record<string, string | Uint8Array>): Buffer {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === "string" ? strToU8(content) : content,
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries)));
}
