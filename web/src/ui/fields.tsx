/** Inputs with their label, help and error. */
import type { ComponentChildren } from "preact";
import { useId, useState } from "preact/hooks";
import { errorText, formatNumber, isAmbiguous, parseNumber, t } from "../i18n";

export interface FieldProps<Value> {
  label: string;
  /** Shown after the label, such as a symbol or a unit. */
  aside?: ComponentChildren;
  help?: string;
  disabled?: boolean;
  value: Value;
  /** If it throws or rejects, the field shows the message and keeps what was typed. */
  onChange(value: Value): unknown;
}

interface TextFieldProps extends FieldProps<string> {
  multiline?: boolean;
  placeholder?: string;
  /** Puts a narrow input on the label's line. */
  compact?: boolean;
  /** Between the input and the help. */
  children?: ComponentChildren;
}

/** Reports its text on Enter or on leaving it. Escape takes the typing back. */
export function TextField({
  label,
  aside,
  help,
  value,
  onChange,
  multiline,
  compact,
  children,
  ...rest
}: TextFieldProps) {
  const id = useId();
  // Uncommitted text lapses when the value changes by other means, such as undo.
  const [uncommitted, setUncommitted] = useState<{ text: string; of: string; error?: string }>();
  const typed = uncommitted?.of === value ? uncommitted : undefined;
  async function submit(text: string): Promise<void> {
    try {
      if (text !== value) await onChange(text);
      setUncommitted((now) => (now?.text === text ? undefined : now));
    } catch (error) {
      setUncommitted({ text, of: value, error: errorText(error) });
    }
  }
  type Typing = { currentTarget: { value: string } };
  const input = {
    ...rest,
    id,
    value: typed?.text ?? value,
    autocomplete: "off",
    spellcheck: false,
    "aria-invalid": typed?.error ? true : undefined,
    "aria-describedby": help || typed?.error ? `${id}-help` : undefined,
    onInput: (event: Typing) => setUncommitted({ text: event.currentTarget.value, of: value }),
    onChange: (event: Typing) => submit(event.currentTarget.value),
    onKeyDown(event: KeyboardEvent) {
      if (event.key !== "Escape" || !typed) return;
      event.preventDefault();
      setUncommitted(undefined);
    },
  };
  return (
    <div class={compact ? "field compact" : "field"}>
      <div class="field-name">
        <label for={id}>{label}</label> {aside}
      </div>
      {multiline ? <textarea rows={3} {...input} /> : <input type="text" {...input} />}
      {children}
      {(typed?.error || help) && (
        <p
          id={`${id}-help`}
          key={typed?.error}
          class={typed?.error ? "error" : "help"}
          role={typed?.error ? "alert" : undefined}
        >
          {typed?.error ?? help}
        </p>
      )}
    </div>
  );
}

/** Reads a typed number, or throws a message for the user. */
export function requireNumber(typed: string): number {
  if (isAmbiguous(typed)) {
    const [whole, decimal] = ["", "."].map((mark) => typed.trim().replace(",", mark));
    throw new Error(t("Write {whole} or {decimal}, whichever you mean.", { whole, decimal }));
  }
  const value = parseNumber(typed);
  if (value === undefined) throw new Error(t("“{text}” is not a number.", { text: typed.slice(0, 40) }));
  return value;
}

export function NumberField({ value, onChange, ...rest }: FieldProps<number>) {
  return (
    <TextField {...rest} compact value={formatNumber(value, 7)} onChange={(text) => onChange(requireNumber(text))} />
  );
}

export function Checkbox({ label, help, disabled, value, onChange }: FieldProps<boolean>) {
  const id = useId();
  return (
    <div class="field">
      <label class="checkbox">
        <input
          type="checkbox"
          checked={value}
          disabled={disabled}
          aria-describedby={help && id}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
        {label}
      </label>
      {help && (
        <p id={id} class="help">
          {help}
        </p>
      )}
    </div>
  );
}

interface SelectProps<Value> extends FieldProps<Value> {
  options: { value: Value; label: string }[];
}

export function Select<Value extends string>({ label, help, disabled, value, options, onChange }: SelectProps<Value>) {
  const id = useId();
  return (
    <div class="field">
      <label class="field-name" for={id}>
        {label}
      </label>
      <select
        id={id}
        value={value}
        disabled={disabled}
        aria-describedby={help && `${id}-help`}
        onChange={(event) => onChange(event.currentTarget.value as Value)}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
      {help && (
        <p id={`${id}-help`} class="help">
          {help}
        </p>
      )}
    </div>
  );
}
