import type { Item, Structure } from '../data.js';
import { Bodies } from './Bodies.js';
import { Camera, STANDPOINTS } from './Camera.js';
import type { Drawing } from './Drawing.js';
import { button, html } from './dom.js';
import { drawOverlay } from './overlay.js';
import { Pen } from './Pen.js';
import { Screen } from './Screen.js';

/** The picture of the model, with its camera and its buttons. */
export class Stage {
  readonly element: HTMLElement;
  private readonly camera: Camera;
  private readonly bodies: Bodies;
  private readonly pen: Pen;
  private drawing: Drawing | undefined;
  private places: Float32Array = new Float32Array();
  private screen: Screen | undefined;
  /** The points that a fit brings into view. */
  private reach: ArrayLike<number>[] = [];
  private waiting = false;

  /** A stage, unless the browser has no WebGL. */
  static open(structure: Structure, onPick: (item: Item | undefined) => void): Stage | undefined {
    const context = html('canvas').getContext('webgl2', { antialias: true });
    return context ? new Stage(structure, context, onPick) : undefined;
  }

  private constructor(structure: Structure, context: WebGL2RenderingContext, onPick: (item: Item | undefined) => void) {
    const keys = structure.dimension < 3 ? 'Arrow keys pan' : 'Arrow keys orbit, and pan with Shift';
    const sheet = html('canvas', {
      tabindex: 0,
      role: 'application',
      'aria-label': `Model view. ${keys}; plus and minus zoom; 0 fits.`,
    });
    this.pen = new Pen(sheet.getContext('2d') as CanvasRenderingContext2D);
    this.bodies = new Bodies(structure, context);
    this.camera = new Camera(structure, sheet, () => this.redraw());
    const standpoints = Object.entries(this.camera.plane ? {} : STANDPOINTS).map(([name, direction]) =>
      button(name, () => {
        this.camera.lookFrom(direction);
        this.fit();
      }),
    );
    const buttons = html(
      'div',
      { class: 'standpoints' },
      ...standpoints,
      button('Fit', () => this.fit()),
    );
    const hint = html('p', { class: 'keys', 'aria-hidden': 'true' }, `${keys} · + − zoom · 0 fits`);
    const canvas = context.canvas as HTMLCanvasElement;
    this.element = html('div', { class: 'stage' }, canvas, sheet, hint, buttons);
    canvas.addEventListener('webglcontextrestored', () => this.redraw());
    this.listen(sheet, onPick);
    new ResizeObserver(() => {
      const { clientWidth, clientHeight } = this.element;
      if (clientWidth * clientHeight === 0) return;
      this.bodies.resize(clientWidth, clientHeight);
      this.camera.resize(clientWidth, clientHeight);
      if (!this.camera.touched) this.fit();
      this.draw();
    }).observe(this.element);
  }

  /** Shows a drawing. */
  show(drawing: Drawing): void {
    this.drawing = drawing;
    this.bodies.build(drawing);
    this.swing(1);
  }

  /** Shows a share of the deformation, from −1 to 1. */
  swing(share: number): void {
    if (!this.drawing) return;
    this.places = this.drawing.pose.at(share * this.drawing.factor);
    this.bodies.move(this.places);
    this.redraw();
  }

  /** Keeps these points in view, unless the reader has chosen where to look. */
  frame(reach: ArrayLike<number>[]): void {
    this.reach = reach;
    if (!this.camera.touched) this.fit();
  }

  /** Looks squarely at the planes across an axis; without one, from the usual corner. */
  face(axis: number | undefined): void {
    this.camera.lookFrom(
      axis === undefined ? STANDPOINTS['3D'] : [STANDPOINTS.Side, STANDPOINTS.Front, STANDPOINTS.Top][axis],
    );
    this.fit();
  }

  private fit(): void {
    const arrows = this.drawing?.view.kind === 'model' ? (this.drawing.pose.picture?.arrows.length ?? 0) : 0;
    this.camera.fit(this.reach, arrows > 0 && arrows < 60 ? 94 : 52);
    this.redraw();
  }

  private listen(sheet: HTMLCanvasElement, onPick: (item: Item | undefined) => void): void {
    let pressed = [0, 0];
    sheet.addEventListener('pointerdown', ({ offsetX, offsetY }) => {
      pressed = [offsetX, offsetY];
    });
    sheet.addEventListener('click', ({ offsetX, offsetY }) => {
      if (Math.hypot(offsetX - pressed[0], offsetY - pressed[1]) < 4) onPick(this.screen?.pick([offsetX, offsetY]));
    });
    sheet.addEventListener('keydown', ({ key }) => {
      if (key === '0') this.fit();
      if (key === 'Escape') onPick(undefined);
    });
  }

  private redraw(): void {
    if (this.waiting) return;
    this.waiting = true;
    requestAnimationFrame(() => {
      this.waiting = false;
      this.draw();
    });
  }

  private draw(): void {
    if (!this.drawing) return;
    this.bodies.render(this.camera.lens);
    this.screen = new Screen(this.drawing, this.places, this.camera);
    drawOverlay(this.pen, this.screen, this.drawing);
  }
}
