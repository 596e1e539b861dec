/** Numbers between two bounds, the same ones on every run. */
export function seeded(seed: number) {
  let state = seed;
  return (low = 0, high = 1): number => {
    state = (state * 48271) % 2147483647;
    return low + ((high - low) * state) / 2147483647;
  };
}
