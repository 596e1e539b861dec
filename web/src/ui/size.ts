import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** In CSS pixels. It grows in projector mode. */
export const remSize = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);

/** Reports an element's size in CSS pixels, at once and whenever it changes. */
export function useSize(element: RefObject<HTMLElement | null>, onSize: (size: DOMRect) => void): void {
  useLayoutEffect(() => {
    const update = () => element.current && onSize(element.current.getBoundingClientRect());
    // In the next frame, since a new size inside the observer's own call would call it again.
    const observer = new ResizeObserver(() => requestAnimationFrame(update));
    if (element.current) observer.observe(element.current);
    update();
    return () => observer.disconnect();
  }, []);
}
