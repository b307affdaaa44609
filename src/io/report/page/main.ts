import type { Chapter, Contents } from '../data.js';
import { unpack } from '../packing.js';
import { html } from './dom.js';
import { Report } from './Report.js';

async function start(): Promise<void> {
  const [contents, ...chapters] = [...document.querySelectorAll('script[type="application/gzip"]')].map(
    ({ textContent }) => textContent ?? '',
  );
  const report = new Report(await unpack<Contents>(contents), (index) => unpack<Chapter>(chapters[index]));
  await report.open();
  document.body.append(...report.elements);
}

start().catch((error) => {
  document.body.append(html('p', { class: 'banner failure', role: 'alert' }, `This report cannot be shown: ${error}`));
  throw error;
});
