/** Fields for values that are more than one number. */
import type { Boats, Point, Route } from "../engine/scenario";
import { formatNumber, t } from "../i18n";
import { type FieldProps, NumberField, requireNumber, TextField } from "../ui";

/** Numbers are parted by semicolons or spaces, since a comma may be a decimal mark. */
const readList = (text: string): number[] =>
  text
    .split(/\s*;\s*|,?\s+/)
    .filter(Boolean)
    .map(requireNumber);

export function ListField({ value, onChange, ...rest }: FieldProps<number[]>) {
  return (
    <TextField
      {...rest}
      value={value.map((each) => formatNumber(each, 7)).join("; ")}
      onChange={(text) => onChange(readList(text))}
    />
  );
}

export function PairField({ value, onChange, ...rest }: FieldProps<Point>) {
  function change(numbers: number[]): unknown {
    if (numbers.length !== 2) throw new Error(t("Give two numbers, as in “1; 2”."));
    return onChange([numbers[0], numbers[1]]);
  }
  return <ListField {...rest} value={value} onChange={change} />;
}

function readRoute(line: string): Route {
  const [, from, to, rate] = /^(\d+)\s*(?:→|-?>|\s)\s*(\d+)\s*[:\s]\s*(\S+)$/.exec(line) ?? [];
  if (!rate) throw new Error(t("Write each route as “1 > 2: 0.5”, not “{text}”.", { text: line.slice(0, 40) }));
  return { from: Number(from), to: Number(to), rate: requireNumber(rate) };
}

export function RoutesField({ value, onChange, ...rest }: FieldProps<Route[]>) {
  const lines = value.map(({ from, to, rate }) => `${from} > ${to}: ${formatNumber(rate, 7)}`);
  const read = (text: string) =>
    text
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean)
      .map(readRoute);
  return <TextField {...rest} multiline value={lines.join("\n")} onChange={(text) => onChange(read(text))} />;
}

export function BoatsField({ value, onChange, disabled }: FieldProps<Boats>) {
  const part = <Key extends keyof Boats>(key: Key, label: string) => ({
    label,
    disabled,
    value: value[key],
    onChange: (next: Boats[Key]) => onChange({ ...value, [key]: next }),
  });
  return (
    <>
      <NumberField {...part("count", t("Number of boats"))} />
      <NumberField {...part("effort", t("Effort of each boat"))} />
      <PairField {...part("at", t("Where the boats start (x; y)"))} />
      <PairField {...part("spread", t("How widely they start (x; y)"))} />
    </>
  );
}
