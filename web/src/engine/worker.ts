/** Runs the sim program in a Web Worker. The other end is client.ts. */
import "go-runtime";

export type Request = { program: WebAssembly.Module; lock: string } | Call;
export type Call = { name: string; args: string; bytes?: Uint8Array };
export type Answer = { json: string; bytes?: Uint8Array | null };
/** Calls are answered in order. */
export type Notice = Answer | { locked: true } | { died: string };

declare const spilloverCall: (name: string, args: string, bytes?: Uint8Array) => Answer;

const tell = (notice: Notice, transfer: Transferable[] = []) => postMessage(notice, { transfer });
const die = (cause: unknown) => tell({ died: String(cause) });

let started: Promise<void>;

async function start(program: WebAssembly.Module, lock: string): Promise<void> {
  // A worker that the browser ends fires no event, but it does let go of its locks.
  navigator.locks?.request(lock, () => new Promise(() => tell({ locked: true }))).catch(() => {});
  const go = new Go();
  go.run(await WebAssembly.instantiate(program, go.importObject)).then(() => die("exit"), die);
}

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  try {
    if ("program" in data) started = start(data.program, data.lock);
    await started;
    if ("program" in data) return;
    const { json, bytes } = data.bytes
      ? spilloverCall(data.name, data.args, data.bytes)
      : spilloverCall(data.name, data.args);
    tell({ json, bytes }, bytes ? [bytes.buffer] : []);
  } catch (cause) {
    die(cause);
  }
});
