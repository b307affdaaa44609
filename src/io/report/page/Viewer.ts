import type { Chapter, Item, Slice, Structure } from '../data.js';
import { format, largestOf } from '../values.js';
import { type Ramp, rampOf, signedRamp } from './colours.js';
import type { Drawing } from './Drawing.js';
import { diagramOf } from './diagram.js';
import { type Child, field, fill, html, setChoices } from './dom.js';
import { Pose } from './Pose.js';
import { legendOf } from './panels.js';
import { Stage } from './Stage.js';
import { isDeformed, rangeOf, type View, valuesOf, viewsOf } from './views.js';

const AT_REST: View = { kind: 'model', key: '', name: 'Model at rest' };

/** The picture of a slide, with the controls that choose what it shows and the caption that says so. */
export class Viewer {
  /** The controls. */
  readonly tools: HTMLElement[];
  /** The picture and its caption. */
  readonly element: HTMLElement;
  /** The points of each slide. */
  poses: Pose[] = [];
  private readonly stage: Stage | undefined;
  private readonly choice = html('select');
  private readonly slices = html('select');
  private readonly factor = html('input', { type: 'number', min: 0, step: 'any' });
  private readonly ids = html('input', { type: 'checkbox' });
  private readonly caption = html('figcaption', { class: 'caption' });
  private kind: Chapter['kind'] = 'state';
  private views: View[] = [];
  private range: [number, number] | undefined;
  private index = 0;
  private selected: Item | undefined;

  constructor(
    private readonly structure: Structure,
    onPick: (item: Item | undefined) => void,
  ) {
    this.stage = Stage.open(structure, onPick);
    setChoices(this.slices, ['All', ...structure.slices.map(({ name }) => name)], 0);
    const controls = [
      field('Show', this.choice),
      ...(structure.slices.length > 0 ? [field('Plane', this.slices)] : []),
      field('Magnification', this.factor),
      html('label', { class: 'check' }, this.ids, 'Ids'),
    ];
    this.tools = this.stage ? controls : [];
    this.element = this.stage
      ? html('figure', {}, this.stage.element, this.caption)
      : html(
          'p',
          { class: 'banner' },
          'This browser has no WebGL, so the model is not drawn. The tables and curves are complete.',
        );
    for (const control of [this.choice, this.slices, this.factor, this.ids]) {
      control.addEventListener(control === this.factor ? 'input' : 'change', () => {
        this.range = undefined;
        this.draw();
        if (control === this.slices) this.stage?.face(this.slice?.axis);
      });
    }
  }

  /** Takes up a chapter, in the same view if it has that. */
  open(chapter: Chapter): void {
    const before =
      this.kind === chapter.kind && this.choice.selectedIndex > 0 ? this.views[this.choice.selectedIndex] : undefined;
    this.kind = chapter.kind;
    this.poses = chapter.slides.map(({ picture }) => new Pose(this.structure, picture));
    this.views = viewsOf(chapter, this.structure);
    this.choice.replaceChildren();
    let group: HTMLOptGroupElement | undefined;
    for (const view of this.views) {
      if (view.group !== group?.label)
        group = view.group ? this.choice.appendChild(html('optgroup', { label: view.group })) : undefined;
      (group ?? this.choice).append(html('option', {}, view.name));
    }
    this.choice.selectedIndex = Math.max(
      0,
      this.views.findIndex(({ name }) => name === before?.name),
    );
    this.factor.value = '';
    this.range = undefined;
  }

  /** Shows a slide, with an item picked out. */
  show(index: number, selected: Item | undefined): void {
    if (this.kind !== 'steps' && index !== this.index) this.range = undefined;
    Object.assign(this, { index, selected });
    this.draw();
  }

  /** Shows a share of the deformation. */
  swing(share: number): void {
    this.stage?.swing(share);
  }

  private get slice(): Slice | undefined {
    return this.structure.slices[this.slices.selectedIndex - 1];
  }

  private draw(): void {
    if (!this.stage) return;
    const pose = this.poses[this.index];
    const chosen = this.views[this.choice.selectedIndex];
    const view = pose.picture ? chosen : AT_REST;
    const auto = pose.picture?.factor ?? 1;
    const deformed = isDeformed(view) && this.views[0].kind === 'motion';
    const asked = this.factor.valueAsNumber;
    const factor = deformed ? (asked >= 0 && asked <= 1e6 * auto ? asked : auto) : 0;
    this.factor.disabled = !deformed;
    this.factor.placeholder = deformed ? `auto: ${format(auto)}` : 'at rest';
    // Steps share one scale and one window, so that they can be compared.
    const together = this.kind === 'steps' ? this.poses : [pose];
    const fresh = !this.range;
    this.range ??= rangeOf(together, chosen);
    const { slice } = this;
    const shown = pose.within(slice);
    const values = valuesOf(pose, view).map((value, point) => (shown[point] ? value : NaN));
    const size = largestOf(this.range);
    const diagram = view.kind === 'diagram' ? diagramOf(pose, view.key, values, size) : undefined;
    const ramp = this.rampFor(view, this.range);
    const drawing: Drawing = {
      pose,
      view,
      values,
      slice,
      shown,
      factor,
      ramp,
      diagram,
      marked: this.kind !== 'modes',
      ids: this.ids.checked,
      selected: this.selected,
    };
    this.stage.show(drawing);
    if (fresh) {
      const stride = Math.ceil(together.length / 50);
      const some = together.filter((other, i) => i % stride === 0 || other === pose);
      const swung = this.kind === 'modes' ? [pose.at(-factor)] : [];
      this.stage.frame([pose.rest, ...some.map((other) => other.at(factor)), ...swung, ...(diagram?.outlines ?? [])]);
    }
    fill(this.caption, html('div', {}, ...this.describe(drawing)), ramp && legendOf(ramp));
  }

  /** The colour bar of a view. Springs are symbols, and take no colour. */
  private rampFor(view: View, range: [number, number]): Ramp | undefined {
    const lines = this.structure.triangles.length === 0;
    if (!isDeformed(view) || (lines && this.structure.bars.every(({ kind }) => kind === 'spring'))) return undefined;
    return view.kind === 'force' ? signedRamp(largestOf(range)) : rampOf(...range, lines);
  }

  private describe({ view, ramp, slice, factor, pose: { picture }, values }: Drawing): Child[] {
    const key = (kind: string, text: string): HTMLElement => html('span', { class: `key ${kind}` }, text);
    const facts: Child[] = [];
    if (view.kind === 'diagram') {
      facts.push(
        key('positive', view.key === 'Fx' ? 'tension' : 'positive'),
        key('negative', view.key === 'Fx' ? 'compression' : 'negative'),
      );
      facts.push(/M[yz]/.test(view.key) ? 'Local axes; drawn on the tension side.' : 'Local axes.');
      if (picture?.envelope) facts.push(' An envelope, straight between stations.');
      if (!values.some(Boolean)) facts.push(' Zero everywhere.');
    } else if (view.kind === 'model') {
      if (picture?.arrows.length) facts.push(key('load', 'loads'), key('reaction', 'reactions'));
      if (picture?.unseen.length) facts.push(`Acting but not drawn: ${picture.unseen.join(', ')}.`);
    } else {
      facts.push(
        factor === 0
          ? 'Drawn at rest.'
          : factor === 1
            ? 'Displacements to true scale.'
            : `Displacements × ${format(factor)}.`,
      );
      if (view.key === 'u' && ramp)
        facts.push(this.kind === 'modes' ? ' A mode’s size is arbitrary.' : ' Colour is their length.');
      if (view.kind === 'field' && view.key !== 'T') facts.push(' Values are averaged at the nodes.');
    }
    return [html('strong', {}, slice ? `${view.name} in the plane ${slice.name}` : view.name), html('p', {}, ...facts)];
  }
}
