/** Natural Earth's land, fetched when it is first wanted. */
import type { MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import { loadAsset } from "../assets";
import type { View } from "../engine/protocol";
import { t } from "../i18n";

export const kmPerDegree = 111.2;
/** Narrower than this, a map shows the corners of data that was drawn for a scale of 1:10 million. */
export const finestKm = 100;

type Ring = number[][];

export interface Landmass {
  /** Unwrapped: a ring runs on past ±180°, and one around a pole is closed through it. */
  rings: Ring[];
  west: number;
  east: number;
  south: number;
  north: number;
}

function unwrap(ring: Ring): Ring {
  let last = ring[0][0];
  const flat = ring.map(([lon, lat]) => {
    last = lon + 360 * Math.round((last - lon) / 360);
    return [last, lat];
  });
  const pole = 90 * Math.sign(ring[0][1]);
  return Math.abs(last - ring[0][0]) < 180 ? flat : [...flat, [last, pole], [ring[0][0], pole]];
}

function landmass(polygon: Ring[]): Landmass {
  const mass = { rings: polygon.map(unwrap), west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  for (const [lon, lat] of mass.rings.flat()) {
    [mass.west, mass.east] = [Math.min(mass.west, lon), Math.max(mass.east, lon)];
    [mass.south, mass.north] = [Math.min(mass.south, lat), Math.max(mass.north, lat)];
  }
  return mass;
}

async function fetchLand(): Promise<Landmass[]> {
  const topology = await (await loadAsset("land")).json();
  const { features } = feature(topology, topology.objects.land) as unknown as {
    features: { geometry: Polygon | MultiPolygon }[];
  };
  return features
    .flatMap(({ geometry }) => (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates))
    .map(landmass);
}

let world: Promise<Landmass[]> | undefined;

export function loadLand(): Promise<Landmass[]> {
  world ??= fetchLand().catch(() => {
    world = undefined;
    throw new Error(t("The world map could not be loaded. It needs the network the first time."));
  });
  return world;
}

/** The multiples of 360° by which a landmass must move to meet a range of longitudes. */
export function turnsToMeet({ west, east }: Landmass, from: number, to: number): number[] {
  const first = Math.ceil((from - east) / 360);
  return Array.from({ length: Math.max(0, Math.floor((to - west) / 360) - first + 1) }, (_, n) => 360 * (first + n));
}

/** The land that may lie in a view, as GeoJSON for the engine to clip and project. Undefined if there is none. */
export async function landAround({ lon, lat, width, height }: View): Promise<Uint8Array | undefined> {
  const reach = (0.6 * Math.hypot(width, height)) / kmPerDegree;
  const across = Math.min(180, reach / Math.cos((Math.min(90, Math.abs(lat) + reach) * Math.PI) / 180));
  const coordinates = (await loadLand())
    .filter((mass) => mass.north > lat - reach && mass.south < lat + reach)
    .filter((mass) => turnsToMeet(mass, lon - across, lon + across).length > 0)
    .map(({ rings }) =>
      rings.map((ring) => {
        const isFar = ([x, y]: number[]) =>
          Math.abs(y - lat) > reach + 2 || Math.abs(((x - lon + 900) % 360) - 180) > across + 2;
        let last = ring[0];
        // A continent's far shores only have to stay far away, so a point a degree is enough for them.
        return ring.filter((point, n) => {
          const isNeeded =
            n === 0 ||
            n >= ring.length - 3 ||
            !isFar(point) ||
            Math.hypot(point[0] - last[0], point[1] - last[1]) > 0.5;
          if (isNeeded) last = point;
          return isNeeded;
        });
      }),
    );
  return coordinates.length > 0
    ? new TextEncoder().encode(JSON.stringify({ type: "MultiPolygon", coordinates }))
    : undefined;
}
