/** The first script. It is small, so that the programs are on their way before the rest of the page. */
import "./styles/index.css";
import { fetchProgram, isSingleFile, loadProgram } from "./assets";
import type { ScriptInterface } from "./script-interface";

// A chart library hands the browser's language to Intl, which throws for one such as "C" or "en_US@posix".
try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, "language", { value: "en" });
}

// Tells the service worker that this release is in use, for as long as the tab is open.
const ownScript = document.querySelector<HTMLScriptElement>("script[type=module]")?.src;
if (ownScript) navigator.locks?.request(ownScript, { mode: "shared" }, () => new Promise(() => {})).catch(() => {});

// Whoever needs a program reports its failure.
loadProgram("sim").catch(() => {});
if (!isSingleFile) fetchProgram("view").catch(() => {});

const started = import("./main").then((main) => main.start());

let loaded: ScriptInterface | undefined;
const ready = started.then((script) => {
  loaded = script;
});
// Once the rest of the page is there, it gives its own reason.
ready.catch((error) => dispatchEvent(new ErrorEvent("error", { error, filename: ownScript })));

/** Before the page is ready a call waits for it. */
function forward<Name extends keyof ScriptInterface>(name: Name) {
  return (argument?: never) => {
    const invoke = (script: ScriptInterface): unknown => script[name](argument as never);
    return loaded ? invoke(loaded) : started.then(invoke);
  };
}

const names = ["load", "play", "pause", "runTo", "totals", "scenario", "link", "verdict"] as const;
Object.assign(window, { spillover: { ready, ...Object.fromEntries(names.map((name) => [name, forward(name)])) } });
