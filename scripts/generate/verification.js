// Writes docs/verification.md from the cases that the tests hold. It needs a build.
import { writeFileSync } from 'node:fs';
import { CASES } from '../../test/verification/cases.js';

console.log = () => {}; // the examples print as they run
const rows = [];
for (const [problem, source, expected, , find] of CASES) {
  const found = await find();
  const error = Math.abs(found / expected - 1);
  const cells = [
    problem,
    source,
    ...[expected, found].map((x) => Number(x.toPrecision(6))),
    error < 1e-9 ? '< 1e-9' : error.toExponential(0),
  ];
  rows.push(`| ${cells.join(' | ')} |`);
}
writeFileSync(
  'docs/verification.md',
  `# Verification

\`npm run generate\` writes this page from \`test/verification/cases.js\`, whose cases \`npm test\` holds to their tolerances.
The error is relative, and includes the rounding of a published value. The two values from papers are quoted at second hand.

| problem | source | expected | found | error |
| --- | --- | --- | --- | --- |
${rows.join('\n')}
`,
);
