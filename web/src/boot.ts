/** The first script. It is small, so that the programs are on their way before the rest of the page. */
import "./styles/index.css";
import { fetchProgram, isSingleFile, loadProgram } from "./assets";
import type { ScriptInterface } from "./script-interface";

// Whoever needs a program reports its failure.
loadProgram("sim").catch(() => {});
if (!isSingleFile) fetchProgram("view").catch(() => {});

const started = import("./main").then((main) => main.start());

let loaded: ScriptInterface | undefined;
const ready = started.then((script) => {
  loaded = script;
});
// Once the rest of the page is there, it gives its own reason.
ready.catch(() => document.getElementById("unreachable")?.removeAttribute("hidden"));

/** Before the page is ready a call waits for it. */
function forward<Name extends keyof ScriptInterface>(name: Name) {
  return (argument?: never) => {
    const invoke = (script: ScriptInterface): unknown => script[name](argument as never);
    return loaded ? invoke(loaded) : started.then(invoke);
  };
}

const names = ["load", "play", "pause", "runTo", "totals", "scenario", "link", "verdict"] as const;
Object.assign(window, { spillover: { ready, ...Object.fromEntries(names.map((name) => [name, forward(name)])) } });
