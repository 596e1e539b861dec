import { isSingleFile, loadProgram } from "../assets";
import { t } from "../i18n";
import { embed } from "../store";
import { notify } from "../ui";

/** Installs the service worker, once the programs are in the browser's cache, from where it takes them. */
export async function keepOffline(): Promise<void> {
  if (isSingleFile || embed.peek()) return;
  try {
    await loadProgram("view");
    const workers = navigator.serviceWorker;
    const registration = await workers.register("sw.js");
    const offer = () => {
      const { waiting } = registration;
      if (!waiting || !workers.controller) return;
      const run = () => {
        workers.addEventListener("controllerchange", () => location.reload());
        waiting.postMessage("take over");
      };
      notify(t("A new version of Spillover is ready."), { action: { label: t("Reload"), run } });
    };
    const watch = () => registration.installing?.addEventListener("statechange", offer);
    registration.addEventListener("updatefound", watch);
    watch();
    offer();
  } catch {
    // Plain HTTP and private windows have no service workers. The page works all the same, online.
  }
}
