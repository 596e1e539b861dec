import { formatNumber } from "../i18n";
import { type FieldProps, requireNumber, TextField } from "./fields";

interface Range {
  min: number;
  max: number;
  log?: boolean;
  integer?: boolean;
}

interface RangeProps extends Range {
  label: string;
  value: number;
  disabled?: boolean;
  onChange(value: number): unknown;
}

const notches = 100;

/** The bare track of a slider. Its values are round numbers. */
export function RangeInput({ label, value, min, max, log, integer, disabled, onChange }: RangeProps) {
  const isLog = log && min > 0;
  const share = isLog ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  const filled = Math.min(1, Math.max(0, share || 0));
  const step = integer ? 1 : 10 ** Math.floor(Math.log10((max - min) / notches));
  const track = isLog
    ? { min: 0, max: notches, step: 1, value: Math.round(filled * notches) }
    : { min: Math.ceil(min / step) * step, max, step, value };
  function onInput(position: number): void {
    if (!isLog) return void onChange(Number(position.toPrecision(10)));
    const exact = min * (max / min) ** (position / notches);
    // Rounding must not hold an arrow key at the same whole number.
    const whole = position > track.value ? Math.ceil(exact - 1e-9) : Math.floor(exact + 1e-9);
    onChange(integer ? whole : Number(exact.toPrecision(3)));
  }
  return (
    <input
      type="range"
      {...track}
      style={{ "--filled": `${filled * 100}%` }}
      disabled={disabled}
      aria-label={label}
      aria-valuetext={formatNumber(value, 4)}
      onInput={(event) => onInput(event.currentTarget.valueAsNumber)}
    />
  );
}

interface SliderProps extends FieldProps<number>, Range {
  /** Takes what is typed, instead of `onChange`. A typed number may lie outside the range. */
  onType?(text: string): unknown;
}

/** A slider with a number field. */
export function Slider({ aside, help, onType, ...range }: SliderProps) {
  const { label, value, disabled, onChange } = range;
  return (
    <TextField
      compact
      {...{ label, aside, help, disabled }}
      value={formatNumber(value, 6)}
      onChange={onType ?? ((text) => onChange(requireNumber(text)))}
    >
      <RangeInput {...range} />
    </TextField>
  );
}
