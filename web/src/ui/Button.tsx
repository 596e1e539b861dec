import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "./Icon";

interface ButtonProps {
  children?: ComponentChildren;
  icon?: IconName;
  /** The name and tooltip of a button that shows no text. */
  label?: string;
  kind?: "plain" | "primary" | "quiet";
  /** Of a toggle. */
  pressed?: boolean;
  disabled?: boolean;
  type?: "button" | "submit";
  class?: string;
  onClick?(event: MouseEvent): void;
}

export function Button({ children, icon, label, kind = "plain", pressed, type = "button", ...rest }: ButtonProps) {
  return (
    <button
      {...rest}
      type={type}
      class={`button ${kind} ${children ? "" : "icon-only"} ${rest.class ?? ""}`}
      aria-label={label}
      title={label}
      aria-pressed={pressed}
    >
      {icon && <Icon name={icon} />}
      {children && <span>{children}</span>}
    </button>
  );
}

interface SegmentedProps<Value> {
  label: string;
  value: Value;
  options: { value: Value; label: string }[];
  onChange(value: Value): void;
}

/** A choice among a few, all in view. */
export function Segmented<Value>({ label, value, options, onChange }: SegmentedProps<Value>) {
  return (
    <fieldset class="segmented" aria-label={label}>
      {options.map((option) => (
        <Button key={option.label} kind="quiet" pressed={option.value === value} onClick={() => onChange(option.value)}>
          {option.label}
        </Button>
      ))}
    </fieldset>
  );
}
