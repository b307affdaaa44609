import type { Chapter, Contents, Item } from '../data.js';
import { Chart } from './Chart.js';
import { field, fill, html, setChoices } from './dom.js';
import { Player } from './Player.js';
import { balancePanel, headerOf, itemPanel } from './panels.js';
import { Tables } from './Tables.js';
import { Viewer } from './Viewer.js';

/** The whole page. It keeps its parts at the same analysis, slide and item. */
export class Report {
  readonly elements: HTMLElement[];
  private chapter: Chapter | undefined;
  private selected: Item | undefined;
  private readonly viewer: Viewer;
  private readonly choice = html('select');
  private readonly notes = html('ul', { class: 'notes' });
  private readonly values = html('section', { class: 'card values' });
  private readonly balance = html('section', { class: 'card balance' });
  private readonly main = html('main');
  private readonly chart = new Chart((point) => this.seek(point));
  private readonly player = new Player(
    () => this.show(false),
    (share) => this.viewer.swing(share),
  );
  private readonly tables = new Tables((item) => {
    this.select(item);
    this.values.scrollIntoView({ block: 'nearest' });
  });

  /** `load` unpacks a chapter. */
  constructor(
    private readonly contents: Contents,
    private readonly load: (index: number) => Promise<Chapter>,
  ) {
    this.viewer = new Viewer(contents.structure, (item) => this.select(item));
    setChoices(this.choice, contents.names, contents.first);
    this.choice.addEventListener('change', () => this.open());
    const tools = html('div', { class: 'tools' }, field('Analysis', this.choice), ...this.viewer.tools);
    fill(
      this.main,
      html(
        'section',
        { class: 'card viewer', 'aria-label': 'Picture' },
        tools,
        this.viewer.element,
        this.player.element,
        this.notes,
      ),
      html('aside', {}, this.chart.element, this.values, this.balance),
      this.tables.element,
    );
    this.elements = [
      headerOf(contents),
      this.main,
      html('footer', {}, 'Made with purlin. Values are in the model’s own units; angles are radians.'),
    ];
  }

  /** Opens the analysis that is chosen. */
  async open(): Promise<void> {
    const index = this.choice.selectedIndex;
    this.main.setAttribute('aria-busy', 'true');
    const chapter = await this.load(index);
    if (index !== this.choice.selectedIndex) return;
    this.chapter = chapter;
    this.viewer.open(chapter);
    this.chart.open(chapter.curves);
    this.player.open(chapter);
    fill(this.notes, ...chapter.notes.map((note) => html('li', {}, note)));
    fill(this.balance, ...balancePanel(chapter));
    this.show(true);
    this.main.setAttribute('aria-busy', 'false');
  }

  private select(item: Item | undefined): void {
    this.selected = item;
    if (item) this.chart.follow(item);
    this.inspect();
  }

  /** Goes to the slide nearest a point of the curves. */
  private seek(point: number): void {
    const gaps = this.chapter?.slides.map((slide) => Math.abs(slide.point - point)) ?? [];
    this.player.seek(gaps.indexOf(Math.min(...gaps)));
  }

  private show(afresh: boolean): void {
    if (!this.chapter) return;
    const { kind, slides, tables } = this.chapter;
    const slide = slides[this.player.index];
    const results =
      kind === 'modes' ? [...tables.slice(0, 1), ...slide.tables, ...tables.slice(1)] : [...slide.tables, ...tables];
    this.tables.show([...results, ...this.contents.structure.tables], afresh);
    this.chart.mark(slide.point);
    this.inspect();
  }

  private inspect(): void {
    const { index } = this.player;
    const tables = [...this.contents.structure.tables, ...(this.chapter?.slides[index].tables ?? [])];
    this.viewer.show(index, this.selected);
    fill(this.values, ...itemPanel(this.selected, tables, this.viewer.poses[index]));
  }
}
