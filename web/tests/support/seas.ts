/** Small scenarios that run in no time. */

export const smallSea = {
  model: "sea",
  title: "A small sea",
  domain: { x: [0, 6], y: [0, 2], cells: [60, 20] },
  params: { r: 1, K: 1, q: 1, c: 1, A: 20, beta: 1, nu: 0.02, kappa: 0.1 },
  initial: { fish: 1, effort: 0.5 },
  until: 20,
};

export const smallCoast = { ...smallSea, model: "coast", domain: { x: [0, 6], cells: [60] } };
