/** Unpacks and compiles one program in a worker of its own, since that would hold up the page. See assets.ts. */
import { unpack } from "./unpack";

export type Compiled = { program: WebAssembly.Module } | { failure: string };

async function compile(file: ArrayBuffer): Promise<Compiled> {
  const { body } = unpack(file);
  const headers = { "Content-Type": "application/wasm" };
  return { program: await WebAssembly.compileStreaming(new Response(body, { headers })) };
}

addEventListener("message", ({ data }: MessageEvent<ArrayBuffer>) => {
  compile(data)
    .then((compiled) => postMessage(compiled))
    .catch((cause) => postMessage({ failure: String(cause) } satisfies Compiled));
});
