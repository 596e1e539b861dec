/** Text as people save it. */
import { t } from "../i18n";

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Goes by the byte-order mark, then by the encoding that XML declares. What fits neither becomes U+FFFD. */
export function decode(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(text)?.[1];
  return (declared && text.includes("\ufffd") && tryDecode(bytes, declared)) || text;
}

/** Refuses text in which `decode` met a byte that it could not read, as the engine does. */
export function requireLegible(text: string, bytes: Uint8Array): string {
  const at = text.indexOf("\ufffd");
  if (at < 0 || tryDecode(bytes, encodingOf(bytes)) !== undefined) return text;
  const line = `${text.slice(0, at).split(/\r\n?|\n/).length}`;
  throw new Error(t("Line {line} is not in UTF-8 or UTF-16. Save the file again as UTF-8.", { line }));
}

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
export const isShp = (bytes: Uint8Array): boolean => `${bytes.subarray(0, 4)}` === "0,0,39,10";
export const isXml = (bytes: Uint8Array): boolean => /^\s*</.test(decode(bytes.subarray(0, 200)));

const geoJsonType =
  /"type"\s*:\s*"(Feature|Geometry|Multi|Polygon|Point|LineString|Topology)|"(features|coordinates)"\s*:/;

/** Whether a file that begins with these bytes is a map rather than a scenario. Names are not trusted. */
export const isMap = (start: Uint8Array): boolean =>
  isZip(start) || isShp(start) || isXml(start) || geoJsonType.test(decode(start).replaceAll("\0", ""));
