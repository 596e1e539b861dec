import { loadPart } from "../part";
import "temml/dist/Temml-Local.css";
import { useEffect, useRef } from "preact/hooks";

/** Typesets TeX from a model's declaration. The typesetter is loaded when first needed. */
export function Tex({ tex, block }: { tex: string; block?: boolean }) {
  const element = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    loadPart(import("temml")).then(
      ({ default: temml }) => element.current && temml.render(tex, element.current, { wrap: "tex" }),
      () => element.current?.replaceChildren(tex),
    );
  }, [tex]);
  return <span ref={element} class={block ? "tex block" : "tex"} />;
}
