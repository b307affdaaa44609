/** The keys whose values are tables or lists of items, which get a line each. */
const TABLES = new Set([
  'nodes',
  'elements',
  'materials',
  'sections',
  'constraints',
  'combinations',
  'warnings',
  'notes',
  'K',
  'M',
  'dofs',
  'loadCase',
]);

/**
 * A model or a result as JSON, piece by piece, so that no string as large as the whole is ever made. Each node,
 * element and load is one line.
 */
export function* jsonChunks(value: object): Generator<string> {
  yield* container(value, '', '');
  yield '\n';
}

function* container(value: object, name: string, indent: string): Generator<string> {
  const isList = Array.isArray(value);
  const keys = Object.keys(value);
  if (!TABLES.has(name) && keys.indexOf('type') > 0) keys.unshift(...keys.splice(keys.indexOf('type'), 1));
  const inner = `${indent}  `;
  let separator = '';
  yield isList ? '[' : '{';
  for (const key of keys) {
    const item: unknown = Reflect.get(value, key);
    if (item === undefined) continue;
    const head = `${separator}\n${inner}${isList ? '' : `${JSON.stringify(key)}: `}`;
    const role = name === 'loadCases' ? 'loadCase' : isList || name === 'analyses' ? '' : key;
    const inline = TABLES.has(name) || (name === 'analyses' && isList) || typeof item !== 'object' || item === null;
    if (inline || (Array.isArray(item) && typeof item[0] === 'number')) yield head + JSON.stringify(item);
    else {
      yield head;
      yield* container(item, role, inner);
    }
    separator = ',';
  }
  yield `${separator && `\n${indent}`}${isList ? ']' : '}'}`;
}
