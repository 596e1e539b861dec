import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon, type IconName } from "./Icon";

export interface MenuItem {
  /** Already translated. */
  label: string;
  icon?: IconName;
  /** Of an item that is on or off. */
  checked?: boolean;
  disabled?: boolean;
  lang?: string;
  run(): void;
}

interface MenuProps {
  label: string;
  icon?: IconName;
  /** Shown on the button, which otherwise has only its icon. */
  text?: string;
  /** Marks the button as holding the present choice. */
  active?: boolean;
  /** Groups of items, with a rule between them. */
  groups(): MenuItem[][];
}

const margin = 8;

/** It opens and closes by its own means: Safari 16 has no popovers, and iPadOS 17 does not close one at a tap outside. */
export function Menu({ label, icon, text, active, groups }: MenuProps) {
  const button = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  const items = () => [...(list.current?.querySelectorAll<HTMLElement>("button:enabled") ?? [])];

  function close(): void {
    if (list.current?.contains(document.activeElement)) button.current?.focus();
    setOpen(false);
  }

  useLayoutEffect(() => {
    if (!button.current || !list.current) return;
    list.current.showPopover?.(); // Where there is a top layer, nothing can cover or clip it.
    place(list.current, button.current.getBoundingClientRect());
    items()[0]?.focus();
    const closeFromOutside = ({ target }: Event) => {
      if (![list, button].some((part) => part.current?.contains(target as Node))) close();
    };
    const closeAtEscape = (event: KeyboardEvent) => {
      if (event.key !== "Escape") return;
      event.preventDefault();
      event.stopPropagation();
      close();
    };
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    for (const type of ["pointerdown", "touchstart", "focusin"]) addEventListener(type, closeFromOutside, options);
    addEventListener("keydown", closeAtEscape, options);
    return () => listening.abort();
  }, [isOpen]);

  function onKeyDown(event: KeyboardEvent): void {
    const all = items();
    const at = all.indexOf(document.activeElement as HTMLElement);
    const next = { ArrowDown: (at + 1) % all.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (event.key === "Tab") close();
    if (next === undefined) return;
    event.preventDefault();
    all.at(next)?.focus();
  }

  return (
    <>
      <button
        ref={button}
        type="button"
        class={`button quiet ${text ? "" : "icon-only"} ${active ? "active" : ""}`}
        aria-label={text ? `${label}: ${text}` : label}
        title={label}
        aria-haspopup="menu"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {icon && <Icon name={icon} />}
        {text && <span>{text}</span>}
        {text && <Icon name="down" />}
      </button>
      {isOpen && (
        <div ref={list} class="menu" popover="manual" role="menu" aria-label={label} onKeyDown={onKeyDown}>
          {groups()
            .filter((group) => group.length > 0)
            .map((group, index) => [
              index > 0 && <hr key={group[0].label} />,
              group.map((item) => <Item key={item.label} item={item} close={close} />),
            ])}
        </div>
      )}
    </>
  );
}

function place(list: HTMLElement, anchor: DOMRect): void {
  // Outside the top layer, an ancestor may be what `left` and `top` count from.
  list.style.left = list.style.top = "0";
  const { x, y, width, height } = list.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const left = anchor.left + width < clientWidth - margin ? anchor.left : anchor.right - width;
  const top = anchor.bottom + height < clientHeight - margin ? anchor.bottom + 4 : anchor.top - height - 4;
  list.style.left = `${Math.max(margin, left) - x}px`;
  list.style.top = `${Math.max(margin, top) - y}px`;
}

function Item({ item, close }: { item: MenuItem; close(): void }) {
  const role =
    item.checked === undefined
      ? ({ role: "menuitem" } as const)
      : ({ role: "menuitemcheckbox", "aria-checked": item.checked } as const);
  const choose = () => {
    close();
    item.run();
  };
  return (
    <button {...role} type="button" tabIndex={-1} lang={item.lang} disabled={item.disabled} onClick={choose}>
      {item.icon && <Icon name={item.icon} />}
      <span>{item.label}</span>
      {item.checked && <Icon name="check" />}
    </button>
  );
}
