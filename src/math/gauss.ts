const two = Math.sqrt(1 / 3);
const three = Math.sqrt(3 / 5);
const [inner, outer] = [-1, 1].map((sign) => Math.sqrt(3 / 7 + ((sign * 2) / 7) * Math.sqrt(6 / 5)));
const [heavy, light] = [1, -1].map((sign) => (18 + sign * Math.sqrt(30)) / 36);

/** Gauss–Legendre rules on −1 to 1, by their number of points. `n` points integrate degree `2n − 1` exactly. */
export const GAUSS: Record<1 | 2 | 3 | 4, readonly (readonly [point: number, weight: number])[]> = {
  1: [[0, 2]],
  2: [
    [-two, 1],
    [two, 1],
  ],
  3: [
    [-three, 5 / 9],
    [0, 8 / 9],
    [three, 5 / 9],
  ],
  4: [
    [-outer, light],
    [-inner, heavy],
    [inner, heavy],
    [outer, light],
  ],
};
