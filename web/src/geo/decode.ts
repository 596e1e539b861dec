/** Text as people save it. */

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

/** Goes by the byte-order mark, then by the encoding that XML declares. */
export function decode(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  const declared = /^<\?xml[^>]*encoding=["'](iso-8859-\d+|windows-\d+)/i.exec(text)?.[1];
  return declared && text.includes("\ufffd") ? new TextDecoder(declared).decode(bytes) : text;
}

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
export const isShp = (bytes: Uint8Array): boolean => `${bytes.subarray(0, 4)}` === "0,0,39,10";
export const isXml = (bytes: Uint8Array): boolean => /^\s*</.test(decode(bytes.subarray(0, 200)));

const geoJsonType =
  /"type"\s*:\s*"(Feature|Geometry|Multi|Polygon|Point|LineString|Topology)|"(features|coordinates)"\s*:/;

/** Whether a file that begins with these bytes is a map rather than a scenario. Names are not trusted. */
export const isMap = (start: Uint8Array): boolean =>
  isZip(start) || isShp(start) || isXml(start) || geoJsonType.test(decode(start).replaceAll("\0", ""));
