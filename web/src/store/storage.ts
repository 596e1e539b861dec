/** What the browser remembers between visits. Storage may be full or forbidden, and the page works without it. */

const version = 1;

export function recall<T>(name: string): T | undefined {
  try {
    const stored = JSON.parse(localStorage.getItem(`spillover.${name}`) ?? "null");
    return stored?.version === version ? stored.value : undefined;
  } catch {
    return undefined;
  }
}

/** Reports whether it could. */
export function remember(name: string, value: unknown): boolean {
  try {
    localStorage.setItem(`spillover.${name}`, JSON.stringify({ version, value }));
    return true;
  } catch {
    return false;
  }
}
