import { format } from '../values.js';
import { INK } from './colours.js';
import type { Drawing } from './Drawing.js';
import { drawArrows } from './loads.js';
import { heading, type Pen, type Pixel, step } from './Pen.js';
import type { Screen } from './Screen.js';
import { drawSymbols, drawTriad } from './symbols.js';
import { extremesOf } from './views.js';

/** The most labels of one kind to try. */
const MOST_LABELS = 400;

/** All that is drawn over the model: symbols, loads, the selection and labels. */
export function drawOverlay(pen: Pen, screen: Screen, drawing: Drawing): void {
  const { camera, pose } = screen;
  const { view, diagram, values } = drawing;
  pen.clear(camera.width, camera.height);
  drawSymbols(pen, screen);
  drawSelection(pen, screen, drawing);
  drawTriad(pen, screen);
  if (view.kind === 'model')
    drawArrows(
      pen,
      camera,
      pose.picture?.arrows.filter(({ at }) => at.every((place) => pose.lies(place, drawing.slice))) ?? [],
    );
  if (diagram) {
    const { tags } = diagram;
    const extremes = [tags.find(({ value }) => value > 0), tags.find(({ value }) => value < 0)].flatMap(
      (tag) => tag ?? [],
    );
    const few = tags.length <= (camera.plane || drawing.slice ? 150 : 50);
    const written: [Pixel, number][] = [];
    for (const tag of new Set([...extremes, ...(few ? tags : [])])) {
      const at = camera.project(tag.at);
      if (written.some(([[x, y], value]) => value === tag.value && Math.hypot(x - at[0], y - at[1]) < 40)) continue;
      written.push([at, tag.value]);
      const ink = tag.value > 0 ? '#005a8e' : '#a84700';
      if (!few) pen.circle(at, 3, ink, '#fff');
      pen.label(format(tag.value), at, heading(step(at, camera.project(tag.from), -1)), ink, extremes.includes(tag));
    }
  } else if (drawing.marked) {
    const [low, high] = extremesOf(values);
    const length = view.kind === 'motion' && view.key === 'u';
    for (const [name, point] of values[low] < values[high]
      ? Object.entries({ max: high, ...(!length && { min: low }) })
      : []) {
      const value = length && !drawing.slice ? (pose.picture?.largest ?? 0) : values[point];
      pen.circle(screen.at(point), 3.5, INK.text, '#fff');
      pen.label(
        `${name} ${format(value)}${screen.sees(point) ? '' : ' (hidden)'}`,
        screen.at(point),
        [0.7, -0.7],
        INK.text,
        true,
      );
    }
  }
  if (drawing.ids) drawIds(pen, screen);
}

function drawSelection(pen: Pen, screen: Screen, { selected }: Drawing): void {
  if (!selected) return;
  const { pose } = screen;
  const { nodeIds, elementIds, bars, owners, triangles } = pose.structure;
  const place = (selected.about === 'node' ? nodeIds : elementIds).indexOf(selected.id);
  if (place < 0) return;
  if (selected.about === 'node') {
    pen.circle(screen.at(place), 7.5, '#fff', undefined, 5);
    pen.circle(screen.at(place), 7.5, INK.selected, undefined, 2.5);
    return;
  }
  const points = pose.pieces((bar) => bars[bar].element === place);
  pen.line(
    points.map((point) => screen.at(point)),
    `${INK.selected}99`,
    7,
  );
  owners.forEach((owner, i) => {
    const corners = triangles.slice(3 * i, 3 * i + 3);
    if (owner === place)
      pen.line(
        corners.map((node) => screen.at(node)),
        '#0000',
        1,
        `${INK.selected}99`,
      );
  });
}

function drawIds(pen: Pen, screen: Screen): void {
  const { camera, pose } = screen;
  const { nodeIds, elementIds, bars } = pose.structure;
  const write = (places: [string, Pixel][], side: Pixel, ink: string): void => {
    const inside = places.filter(([, [x, y]]) => x > 0 && y > 0 && x < camera.width && y < camera.height);
    const stride = Math.ceil(inside.length / MOST_LABELS);
    for (let i = 0; i < inside.length; i += stride) pen.label(...inside[i], side, ink, inside.length < 60);
  };
  write(
    nodeIds.flatMap((id, node): [string, Pixel][] => (screen.sees(node) ? [[id, screen.at(node)]] : [])),
    [-0.7, -0.7],
    INK.text,
  );
  const middles = bars.map(({ element }, bar): [string, Pixel] => {
    const middle = (pose.starts[bar] + pose.starts[bar + 1] - 1) / 2;
    // An envelope's points run along the bar twice, so their middle is at its ends.
    const [a, b] = pose.picture?.envelope
      ? [pose.starts[bar], pose.starts[bar + 1] - 1]
      : [Math.floor(middle), Math.ceil(middle)];
    return [elementIds[element], step(step([0, 0], screen.at(a), 0.5), screen.at(b), 0.5)];
  });
  write(
    middles.filter((_, bar) => screen.sees(pose.starts[bar])),
    [0.7, 0.7],
    '#7a4bb0',
  );
}
