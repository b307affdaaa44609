import type { Chapter } from '../data.js';
import { button, html, setChoices } from './dom.js';

/** The seconds that a mode takes to swing to and fro. */
const PERIOD = 1.8;

/** The choice of mode or step, and the button that sets it in motion. */
export class Player {
  readonly element: HTMLElement;
  /** The slide that is shown. */
  index = 0;
  private chapter: Chapter | undefined;
  private request: number | undefined;
  private readonly toggle = button('Play', () => (this.playing ? this.pause() : this.play()), { class: 'play' });
  private readonly slider = html('input', { type: 'range', min: 0, 'aria-label': 'Step' });
  private readonly marks = html('div', { class: 'marks', 'aria-hidden': 'true' });
  private readonly track = html('div', { class: 'track' }, this.marks, this.slider);
  private readonly modes = html('select', { 'aria-label': 'Mode' });
  private readonly label = html('span', { class: 'step' });

  constructor(
    private readonly onSlide: () => void,
    private readonly onSwing: (share: number) => void,
  ) {
    this.element = html('div', { class: 'player' }, this.toggle, this.track, this.modes, this.label);
    this.slider.addEventListener('input', () => this.seek(this.slider.valueAsNumber));
    this.modes.addEventListener('change', () => this.go(this.modes.selectedIndex));
  }

  /** Whether it is in motion. */
  get playing(): boolean {
    return this.request !== undefined;
  }

  /** Takes up a chapter. Its modes start to swing, unless the reader prefers stillness. */
  open(chapter: Chapter): void {
    const { kind, slides, curves, first } = chapter;
    this.stop();
    this.chapter = chapter;
    this.element.hidden = kind === 'state';
    this.modes.hidden = kind !== 'modes';
    this.track.hidden = this.label.hidden = kind !== 'steps';
    this.slider.max = String(slides.length - 1);
    setChoices(this.modes, kind === 'modes' ? slides.map(({ label }) => label) : [], first);
    this.marks.replaceChildren();
    for (const { point, kind } of curves?.critical ?? []) {
      const mark = this.marks.appendChild(html('i', { class: kind === 'limit' ? 'limit' : 'bifurcation' }));
      mark.style.left = `${(100 * slides.findIndex((slide) => slide.point === point)) / (slides.length - 1)}%`;
    }
    this.set(first);
    if (kind === 'modes' && !matchMedia('(prefers-reduced-motion: reduce)').matches) this.play();
  }

  /** Stops at a slide. */
  seek(index: number): void {
    this.stop();
    this.go(index);
  }

  private go(index: number): void {
    this.set(index);
    this.onSlide();
  }

  private set(index: number): void {
    this.index = index;
    this.slider.value = String(index);
    this.label.textContent = this.chapter?.slides[index].label ?? '';
    this.slider.setAttribute('aria-valuetext', this.label.textContent);
  }

  private play(): void {
    if (!this.chapter) return;
    const { kind, slides } = this.chapter;
    const last = slides.length - 1;
    const from = this.index === last ? 0 : this.index;
    const rate = slides.length / Math.max(2, Math.min(20, slides.length / 15));
    let began: number | undefined;
    const tick = (now: number): void => {
      began ??= now;
      const seconds = (now - began) / 1000;
      this.request = requestAnimationFrame(tick);
      const index = Math.min(last, from + Math.floor(seconds * rate));
      if (kind === 'modes') this.onSwing(Math.cos((2 * Math.PI * seconds) / PERIOD));
      else if (index === last) this.seek(last);
      else if (index !== this.index) this.go(index);
    };
    this.request = requestAnimationFrame(tick);
    this.toggle.textContent = 'Pause';
  }

  private pause(): void {
    this.seek(this.index);
  }

  private stop(): void {
    if (this.request !== undefined) cancelAnimationFrame(this.request);
    this.request = undefined;
    this.toggle.textContent = 'Play';
  }
}
