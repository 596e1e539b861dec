/** What tools/build supplies. */

/** Where the site keeps each asset. Null in the single file, which holds them itself. */
declare const ASSETS: Record<string, { file: string; size: number }> | null;
declare const COMPILER_SCRIPT: string;
declare const WORKER_SCRIPT: string;
declare const FRAME_SCRIPT: string;

declare module "*.css";

/** Go's wasm_exec.js, which defines the global `Go`. */
declare module "go-runtime";
declare class Go {
  env: Record<string, string>;
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
