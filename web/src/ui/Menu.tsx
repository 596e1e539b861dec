import { useId, useRef, useState } from "preact/hooks";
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

export function Menu({ label, icon, text, active, groups }: MenuProps) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  const items = () => [...(list.current?.querySelectorAll<HTMLElement>("button:enabled") ?? [])];

  function place(): void {
    if (!button.current || !list.current?.matches(":popover-open")) return;
    const anchor = button.current.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height, style } = list.current;
    const { clientWidth, clientHeight } = document.documentElement;
    const left = anchor.left + width < clientWidth - margin ? anchor.left : anchor.right - width;
    const top = anchor.bottom + height < clientHeight - margin ? anchor.bottom + 4 : anchor.top - height - 4;
    style.left = `${Math.max(margin, left)}px`;
    style.top = `${Math.max(margin, top)}px`;
    items()[0]?.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const all = items();
    const at = all.indexOf(document.activeElement as HTMLElement);
    const next = { ArrowDown: (at + 1) % all.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (event.key === "Tab") list.current?.hidePopover();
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
        popovertarget={id}
      >
        {icon && <Icon name={icon} />}
        {text && <span>{text}</span>}
        {text && <Icon name="down" />}
      </button>
      <div
        ref={list}
        id={id}
        class="menu"
        popover="auto"
        role="menu"
        aria-label={label}
        onBeforeToggle={(event) => {
          setOpen(event.newState === "open");
          requestAnimationFrame(place);
        }}
        onKeyDown={onKeyDown}
      >
        {isOpen &&
          groups()
            .filter((group) => group.length > 0)
            .map((group, index) => [
              index > 0 && <hr key={group[0].label} />,
              group.map((item) => <Item key={item.label} item={item} close={() => list.current?.hidePopover()} />),
            ])}
      </div>
    </>
  );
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
