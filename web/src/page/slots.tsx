/** Where features appear. */
import { computed } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { features } from "../features";
import { t } from "../i18n";
import { isUnderWay } from "../map/drawing/render-loop";
import { running } from "../store";
import { Button } from "../ui";

export const hasStarted = computed(() => running.value !== undefined && isUnderWay.value);

/** Keeps a fault in one part from taking the page, and the user's plan, with it. */
export function Guarded({ children }: { children: ComponentChildren }) {
  const [error, retry] = useErrorBoundary((fault) => reportError(fault));
  if (!error) return <>{children}</>;
  return (
    <p class="row error">
      {t("This part of the page has failed. Your plan is kept.")}
      <Button onClick={retry}>{t("Try again")}</Button>
    </p>
  );
}

export function Slot({ name }: { name: "Banner" | "Card" | "Header" | "Tools" | "Overlay" | "Share" | "Gallery" }) {
  if (!hasStarted.value) return null;
  return features.map(
    ({ [name]: Part }, index) =>
      Part && (
        <Guarded key={index}>
          <Part />
        </Guarded>
      ),
  );
}
