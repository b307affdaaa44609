import * as z from 'zod/mini';
import { suggest } from '../../domain/checks.js';

/** The fields of one item of a model description. */
export type Fields = Record<string, unknown>;

/** The keys and indices that lead from the top of a description to a value. */
export type Path = readonly (string | number)[];

/** An object whose unknown keys are errors that suggest the near match. */
export function strict<Shape extends z.core.$ZodLooseShape>(shape: Shape): z.ZodMiniObject<Shape, z.core.$strict> {
  const unknown = (key: string): string => `has an unknown key "${key}". ${suggest(key, Object.keys(shape))}`;
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? unknown(issue.keys[0]) : undefined),
  });
}

/** The same fields, each of which may be left out. */
export function optional<Shape extends Record<string, z.ZodMiniType>>(
  shape: Shape,
): { [Key in keyof Shape]: z.ZodMiniOptional<Shape[Key]> } {
  return Object.fromEntries(Object.entries(shape).map(([key, field]) => [key, z.optional(field)])) as never;
}

/** One of several forms; `wanted` says which in words. */
export function either<const Forms extends readonly z.ZodMiniType[]>(
  wanted: string,
  forms: Forms,
): z.ZodMiniUnion<Forms> {
  return z.union(forms, { error: (issue) => mustBe(wanted, issue.input) });
}

/** A list of `least` to `most` items. */
export function list<Item extends z.ZodMiniType>(item: Item, least: number, most?: number): z.ZodMiniArray<Item> {
  return z.array(item).check(z.minLength(least), ...(most === undefined ? [] : [z.maxLength(most)]));
}

/** A finite number. */
export const number = z.number();
/** A number above zero. */
export const positive = z.number().check(z.gt(0));
/** A number of zero or more. */
export const notNegative = z.number().check(z.gte(0));
/** A whole number of one or more. How large it may be is a matter of the limits. */
export const count = z.number().check(z.gte(1), z.multipleOf(1));
/** True or false. */
export const flag = z.boolean();
/** Any text. */
export const text = z.string();
/** A name. A number stands for its digits, as long as they are exact. */
export const id = either('a text or a number', [
  z.string().check(z.minLength(1)),
  z.number().check(z.gte(Number.MIN_SAFE_INTEGER), z.lte(Number.MAX_SAFE_INTEGER)),
]);
/** A list of names. */
export const ids = z.array(id);
/** One to three components. */
export const vector = list(number, 1, 3);
/** A list of dof codes. */
export const dofs = z.array(text);
/** Numbers by dof code. */
export const dofValues = z.record(text, number);
/** A list of `[x, y]` points. */
export const points = list(list(number, 2, 2), 1);

const NOUNS: Record<string, string> = {
  number: 'a finite number',
  string: 'a text',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

function mustBe(wanted: string, value: unknown): string {
  if (value === undefined) return `is missing. Give ${wanted}.`;
  const shown = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return `must be ${wanted}, but is ${shown.length > 60 ? `${shown.slice(0, 60)}…` : shown}.`;
}

function wording(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return mustBe(NOUNS[issue.expected] ?? issue.expected, issue.input);
    case 'invalid_value':
      return typeof issue.input === 'string' && typeof issue.values[0] === 'string'
        ? `cannot be "${issue.input}". ${suggest(issue.input, issue.values.map(String))}`
        : mustBe(issue.values.map((value) => JSON.stringify(value)).join(' or '), issue.input);
    case 'not_multiple_of':
      return mustBe('a whole number', issue.input);
    case 'too_small':
      if (issue.origin === 'string') return 'is empty. Give it a name.';
      if (issue.origin === 'array') return mustBe(`a list of at least ${issue.minimum}`, issue.input);
      return mustBe(issue.inclusive ? `${issue.minimum} or more` : `above ${issue.minimum}`, issue.input);
    case 'too_big':
      return mustBe(`${issue.origin === 'array' ? 'a list of ' : ''}at most ${issue.maximum}`, issue.input);
    default:
      return undefined;
  }
}

/** What is wrong at one place within an item. */
export interface Fault {
  path: Path;
  message: string;
}

function faultsOf(issue: z.core.$ZodIssue, above: Path): Fault[] {
  const path = [...above, ...(issue.path as Path)];
  if (issue.code === 'invalid_union') {
    // Of the forms, speak of the one that the value's own type selects, and that it comes nearest to.
    const [meant] = issue.errors
      .filter((form) => !form.some((inner) => inner.code === 'invalid_type' && inner.path.length === 0))
      .filter((form) => !form.some((inner) => inner.code === 'invalid_value' && typeof inner.input !== 'string'))
      .sort((a, b) => a.length - b.length);
    if (meant) return meant.flatMap((inner) => faultsOf(inner, path));
  }
  const name = path.reduce<string>((all, key) => (typeof key === 'number' ? `${all}[${key}]` : `${all}.${key}`), '');
  return [
    {
      path: issue.code === 'unrecognized_keys' ? [...path, issue.keys[0]] : path,
      message: `${name.replace(/^\./, '') || 'It'} ${issue.message}`,
    },
  ];
}

/** How a value departs from a schema. A misspelt key comes first, since it explains a missing one. */
export function faultsIn(schema: z.ZodMiniType, value: unknown): Fault[] {
  if (z.safeParse(schema, value).success) return [];
  const issues = z.safeParse(schema, value, { error: wording, reportInput: true }).error?.issues ?? [];
  const misspelt = issues.filter(({ code }) => code === 'unrecognized_keys');
  const others = issues.filter((issue) => !misspelt.includes(issue) && !(misspelt.length && issue.input === undefined));
  return [...misspelt, ...others].slice(0, 20).flatMap((issue) => faultsOf(issue, []));
}
