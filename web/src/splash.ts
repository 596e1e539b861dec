/** Stands in index.html itself, and says why the page does not start when its first scripts cannot. */
type Reason = "folder" | "sandbox" | "type" | "stale" | "unreachable" | "browser";

async function diagnose(event: Event): Promise<Reason> {
  const script = document.querySelector<HTMLScriptElement>("script[type=module]")?.src;
  if (!script) return "browser"; // The single file has all that it needs.
  if (location.protocol === "file:") return "folder";
  if (origin === "null") return "sandbox";
  try {
    const response = await fetch(script, { cache: "reload" });
    const type = response.headers.get("Content-Type") ?? "";
    if (response.status >= 500) return "unreachable";
    if (!response.ok || (await response.text()).trimStart().startsWith("<")) return "stale";
    if (!/(java|ecma)script/.test(type)) return "type";
  } catch {
    return "unreachable";
  }
  // An error that is not about loading comes from a script that this browser cannot run.
  const { error } = event as ErrorEvent;
  return error && !/import|fetch|load/i.test(String(error)) ? "browser" : "stale";
}

async function explain(event: Event): Promise<void> {
  const splash = document.getElementById("splash");
  const { filename } = event as ErrorEvent;
  const isOurs =
    event.target instanceof HTMLScriptElement || filename?.startsWith(location.protocol) || filename === "";
  if (!splash || !isOurs) return;
  const reason = await diagnose(event);
  const language = /^(fr|es)\b/i.exec(String(navigator.language))?.[1].toLowerCase() ?? "en";
  for (const line of splash.querySelectorAll<HTMLElement>("[data-reasons]"))
    line.hidden = line.lang !== language || !line.dataset.reasons?.includes(reason);
  splash.querySelector(".still")?.remove(); // It would promise a sea, and push the words out of sight.
  for (const button of splash.querySelectorAll("button")) button.onclick = () => location.reload();
}

// A script may fail before the splash has been parsed.
addEventListener(
  "error",
  (event) => {
    const target = event.target;
    const again = () => explain(Object.defineProperty(event, "target", { value: target }));
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", again);
    else void explain(event);
  },
  true,
);
