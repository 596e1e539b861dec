/** The large files: fetched from the site when first wanted, or read from within the single file. */
import { signal } from "@preact/signals";
import { unpack } from "./unpack";

type ProgramName = "sim" | "view";

export const isSingleFile = ASSETS === null;

/** How much of the two programs has arrived, from 0 to 1. */
export const downloaded = signal(isSingleFile ? 1 : 0);

function readInline(name: string): Blob {
  const letters = atob(document.getElementById(`asset-${name}`)?.textContent ?? "");
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
  return new Blob([bytes]);
}

async function download(name: string, onBytes?: (count: number) => void): Promise<Blob> {
  if (!ASSETS) return readInline(name);
  const response = await fetch(ASSETS[name].file);
  if (!response.ok || !response.body) throw new Error(`${response.status} ${response.url}`);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      onBytes?.(chunk.length);
      stream.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(counter)).blob();
}

/** "land" is world-atlas's land-10m.json. Rejects if the site cannot be reached. */
export async function loadAsset(name: "land"): Promise<Response> {
  return unpack(await download(name));
}

const programs = new Map<ProgramName, Promise<WebAssembly.Module>>();

async function compile(name: ProgramName): Promise<WebAssembly.Module> {
  const file = await download(name, (count) => {
    if (ASSETS) downloaded.value = Math.min(1, downloaded.value + count / (ASSETS.sim.size + ASSETS.view.size));
  });
  const { body } = await unpack(file);
  return WebAssembly.compileStreaming(new Response(body, { headers: { "Content-Type": "application/wasm" } }));
}

/** A program is compiled once, however many workers or frames run it. */
export function loadProgram(name: ProgramName): Promise<WebAssembly.Module> {
  const program = programs.get(name) ?? compile(name);
  programs.set(name, program);
  return program;
}
