/** Unpacks a gzipped file, unless the host has already done so on the way. WebKit's workers cannot read a Blob under file://. */
export function unpack(file: ArrayBuffer): Response {
  const [first, second] = new Uint8Array(file);
  const plain = new Response(file);
  return first === 0x1f && second === 0x8b
    ? new Response(plain.body?.pipeThrough(new DecompressionStream("gzip")))
    : plain;
}

/** Fetches a file of the site. A browser may have kept a bad answer from while the site was being uploaded. */
export async function fetchFile(name: string, cache: RequestCache = "default"): Promise<Response> {
  const response = await fetch(name, { cache });
  // Some hosts answer for a missing file with a page.
  if (response.ok && !response.headers.get("Content-Type")?.startsWith("text/html")) return response;
  if (cache === "reload") throw new Error(`${name} is missing`);
  return fetchFile(name, "reload");
}
