/** Lengths, areas and coordinates of a sea that is tied to the Earth. */
import type { Earth, Point } from "../../engine/scenario";
import { formatFixed, formatNumber, t } from "../../i18n";

const radiusKm = 6371.0072;
const degree = Math.PI / 180;

/** Undoes the Lambert azimuthal equal-area projection, on the sphere that has the Earth's area. */
function toDegrees([x, y]: Point, { lon, lat }: Earth): Point {
  const distance = Math.hypot(x, y);
  if (distance === 0) return [lon, lat];
  const arc = 2 * Math.asin(Math.min(1, distance / (2 * radiusKm)));
  const [sin, cos] = [Math.sin(lat * degree), Math.cos(lat * degree)];
  const north = Math.asin(Math.cos(arc) * sin + (y * Math.sin(arc) * cos) / distance);
  const east = Math.atan2(x * Math.sin(arc), distance * cos * Math.cos(arc) - y * sin * Math.sin(arc));
  return [((lon + east / degree + 540) % 360) - 180, north / degree];
}

export function formatPlace(at: Point, earth: Earth): string {
  const [lon, lat] = toDegrees(at, earth);
  const gaps = (angle: number) => ({ angle: formatFixed(Math.abs(angle), 2) });
  const north = lat < 0 ? t("{angle}° S", gaps(lat)) : t("{angle}° N", gaps(lat));
  return `${north} ${lon < 0 ? t("{angle}° W", gaps(lon)) : t("{angle}° E", gaps(lon))}`;
}

export const formatArea = (km2: number): string => `${formatNumber(km2)} km²`;

/** The longest round length that fits in so many pixels. */
export function scaleBar(pixelsPerKm: number, maxPixels = 110): { label: string; pixels: number } {
  const decade = 10 ** Math.floor(Math.log10(maxPixels / pixelsPerKm));
  const km = decade * ([5, 2].find((step) => step * decade * pixelsPerKm <= maxPixels) ?? 1);
  return { label: `${formatNumber(km)} km`, pixels: km * pixelsPerKm };
}
