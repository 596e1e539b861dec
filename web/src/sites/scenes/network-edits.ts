/** Adding and removing the sites of a network. Sites count from 0 here, and from 1 in a route. */
import type { Point, Route, Scenario } from "../../engine/scenario";
import { withSiteLists } from "../edits";

const routesOf = ({ params }: Scenario) => params.routes as Route[];

function withSites(before: Scenario, change: (list: number[]) => number[], routes: Route[], layout: Point[]): Scenario {
  const changed = withSiteLists(before, change);
  return { ...changed, params: { ...changed.params, routes }, layout };
}

/** The middle one of the rates in use. */
export function usualRate(scenario: Scenario): number {
  const rates = routesOf(scenario).flatMap(({ rate }) => (rate > 0 ? [rate] : []));
  return rates.sort((a, b) => a - b)[rates.length >> 1] ?? 1;
}

/** Adds a site like its neighbour, with a route each way between them. */
export function withSite(before: Scenario, layout: Point[], place: Point, neighbour: number): Scenario {
  const [old, added, rate] = [neighbour + 1, layout.length + 1, usualRate(before)];
  const routes = [...routesOf(before), { from: old, to: added, rate }, { from: added, to: old, rate }];
  return withSites(before, (list) => [...list, list[neighbour]], routes, [...layout, place]);
}

/** Boats that passed through the site now sail straight on, so the network stays connected. */
export function withoutSite(before: Scenario, layout: Point[], index: number): Scenario {
  const gone = index + 1;
  const leaving = routesOf(before).filter(({ from, rate }) => from === gone && rate > 0);
  const total = leaving.reduce((sum, { rate }) => sum + rate, 0);
  const renumber = (site: number) => (site > gone ? site - 1 : site);
  const merged = new Map<string, Route>();
  for (const route of routesOf(before).filter(({ from }) => from !== gone)) {
    const onward =
      route.to === gone ? leaving.map(({ to, rate }) => ({ to, rate: (route.rate * rate) / total })) : [route];
    for (const { to, rate } of onward.filter(({ to }) => to !== route.from)) {
      const sum = rate + (merged.get(`${route.from} ${to}`)?.rate ?? 0);
      merged.set(`${route.from} ${to}`, {
        from: renumber(route.from),
        to: renumber(to),
        rate: Number(sum.toPrecision(7)),
      });
    }
  }
  return withSites(before, (list) => list.toSpliced(index, 1), [...merged.values()], layout.toSpliced(index, 1));
}
