/** A whole page for the teacher, which prints well. */
import "./paper.css";
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { t } from "../i18n";
import { pause } from "../store";
import { Button } from "../ui";

export function Paper({ title, onBack, children }: { title: string; onBack(): void; children: ComponentChildren }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    pause();
    heading.current?.focus();
  }, []);
  return (
    <main class="paper">
      <div class="row spread no-print">
        <Button icon="left" onClick={onBack}>
          {t("Back to the sea")}
        </Button>
        <Button icon="print" onClick={() => print()}>
          {t("Print")}
        </Button>
      </div>
      <h1 ref={heading} tabIndex={-1}>
        {title}
      </h1>
      {children}
    </main>
  );
}
