import { solveBridge } from './bridge.js';

const MAGNIFICATION = 50;
const METRES_PER_MOMENT = 2.5e-6;

const byId = (id) => document.getElementById(id);
const line = (points) => `M${points.map(([x, y]) => `${x} ${-y}`).join('L')}`;
const draw = (id, lines) => byId(id).setAttribute('d', lines.map(line).join(''));
const write = (id, value, unit, digits = 0) => {
  byId(id).textContent = `${Number(value.toFixed(digits))} ${unit}`;
};

function update() {
  const [position, rise] = ['position', 'rise'].map((id) => byId(id).valueAsNumber);
  const { deck, arch, hangers, nodes, elements } = solveBridge(position, rise);

  const moved = ({ id, position: [x, y] }) => {
    const { ux, uy } = nodes[id].disp;
    return [x + MAGNIFICATION * ux, y + MAGNIFICATION * uy];
  };
  // A member's stations are in its local axes.
  const bent = (frame) => {
    const [[x0, y0], [c, s]] = [frame.nodes[0].position, frame.localAxes()[0]];
    return elements[frame.id].along.map(({ x, ux, uy }) => {
      const [along, across] = [x + MAGNIFICATION * ux, MAGNIFICATION * uy];
      return [x0 + c * along - s * across, y0 + s * along + c * across];
    });
  };
  const stations = deck.flatMap(({ id, nodes: [start] }) =>
    elements[id].along.map((station) => ({ ...station, x: start.position[0] + station.x })),
  );

  draw(
    'rest',
    [...deck, ...arch].map((frame) => frame.nodes.map((node) => node.position)),
  );
  draw('bent', [...deck, ...arch].map(bent));
  draw(
    'hangers',
    hangers.map((hanger) => hanger.nodes.map(moved)),
  );
  draw('moment', [[[0, 0], ...stations.map(({ x, Mz }) => [x, -METRES_PER_MOMENT * Mz]), [stations.at(-1).x, 0]]]);
  const under = stations.find(({ x }) => x >= position - 1e-9);
  byId('load').setAttribute('transform', `translate(${position} ${-MAGNIFICATION * under.uy})`);

  const largest = (key) => Math.max(...stations.map((station) => Math.abs(station[key])));
  write('position-value', position, 'm', 2);
  write('rise-value', rise, 'm', 2);
  write('reaction', nodes[deck[0].nodes[0].id].reaction.uy / 1e3, 'kN');
  write('tie', stations[0].Fx / 1e3, 'kN');
  write('peak', largest('Mz') / 1e3, 'kN·m');
  write('sag', largest('uy') * 1e3, 'mm', 1);
}

document.forms[0].addEventListener('input', update);
update();
