/** Unpacks a gzipped file, unless the host has already done so on the way. */
export async function unpack(file: Blob): Promise<Response> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const packed = first === 0x1f && second === 0x8b;
  return new Response(packed ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file);
}
