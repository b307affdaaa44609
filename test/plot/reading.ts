import type { Figure } from 'purlin';
import { Continuum, LineLoad, Node } from 'purlin';
import { build, span, steel } from '../support/index.js';

/** The attributes of all elements of one name, with their content as `text`. */
export function elements(figure: Figure, name: string): Record<string, string>[] {
  return [...figure.svg.matchAll(new RegExp(`<${name} ([^>]*?)(?:/>|>([^<]*))`, 'g'))].map(
    ([, attributes, text = '']) => ({
      ...Object.fromEntries([...attributes.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, key, value]) => [key, value])),
      text: text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
    }),
  );
}

/** What a figure says, in one colour or in all. */
export function texts(figure: Figure, fill?: string): string[] {
  return elements(figure, 'text')
    .filter((text) => !fill || text.fill === fill)
    .map(({ text }) => text);
}

/** The outlines of the paths that have some attributes. */
export function outlines(figure: Figure, wanted: Record<string, string>): number[][][] {
  return elements(figure, 'path')
    .filter((path) => Object.entries(wanted).every(([key, value]) => path[key] === value))
    .flatMap(({ d }) => d.split('M').slice(1))
    .map((line) =>
      line
        .replace('Z', '')
        .split('L')
        .map((point) => point.split(' ').map(Number)),
    );
}

/** A span of 8 under a load of 10 a metre, solved. */
export function loadedBeam(fixA = 'fixed', fixB = ['uy']) {
  const model = span([8, 0], fixA, fixB);
  model.system.addLoad(new LineLoad(model.frame, { w: [0, -10] }));
  model.system.solve();
  return model;
}

/** A block of unit bricks or squares, held at x = 0. */
export function block(...counts: number[]) {
  const nodes = new Map<string, Node>();
  const at = (position: number[]) => {
    if (!nodes.has(position.join()))
      nodes.set(position.join(), new Node(position, { fix: position[0] ? 'free' : 'pinned' }));
    return nodes.get(position.join());
  };
  const corners = ['000', '100', '110', '010', '001', '101', '111', '011'].slice(0, 2 ** counts.length);
  const origins = counts.reduce(
    (all, count) => all.flatMap((origin) => [...Array(count).keys()].map((i) => [...origin, i])),
    [[]],
  );
  const options = counts.length === 2 ? { material: steel, thickness: 1 } : { material: steel };
  return build(
    ...origins.map(
      (origin) =>
        new Continuum(
          corners.map((corner) => at(origin.map((x, k) => x + Number(corner[k])))),
          options,
        ),
    ),
  );
}
