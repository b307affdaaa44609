import * as z from 'zod/mini';
import { FIXITY_NAMES } from '../../domain/dofs.js';
import { SHAPE_DIMENSIONS } from '../../domain/sectionShapes.js';
import * as f from './fields.js';
import type { LinesOf, Problems } from './Problems.js';

const varying = f.either('a number, or a curve of [temperature, value] points', [f.number, f.points]);
const dimensions = [...new Set(Object.values(SHAPE_DIMENSIONS).flat())];

/** A material. */
export const materialSchema = f.strict(
  f.optional({
    E: varying,
    nu: varying,
    G: varying,
    alpha: varying,
    rho: f.number,
    k: f.number,
    fy: f.number,
    H: f.number,
  }),
);

/** A section by its properties. */
export const sectionSchema = f.strict(
  f.optional({ A: f.number, Iy: f.number, Iz: f.number, J: f.number, Ip: f.number, Asy: f.number, Asz: f.number }),
);

/** A section by its dimensions. */
export const shapeSchema = f.strict({
  shape: z.enum(Object.keys(SHAPE_DIMENSIONS)),
  ...f.optional({ shear: f.flag, ...Object.fromEntries(dimensions.map((name) => [name, f.number])) }),
});

/** A node. */
export const nodeSchema = f.strict({
  id: f.id,
  at: f.vector,
  ...f.optional({
    tag: f.text,
    fix: f.either('a name or a list of dofs', [z.enum(FIXITY_NAMES), f.dofs]),
    fixAt: f.dofValues,
    axes: f.list(f.list(f.number, 2, 3), 1, 2),
    mass: f.either('a number, or a mass for each dof', [f.number, f.dofValues]),
    inertia: f.list(f.number, 3, 3),
    follows: f.id,
    dofNumbers: f.dofValues,
  }),
});

/** A combination: a factor for each load case. */
export const combinationSchema = z.record(f.text, f.number);

/** The schemas of the items in a model's tables and lists. */
export type ItemSchemas = Record<
  'material' | 'section' | 'node' | 'element' | 'constraint' | 'loadCase' | 'combination' | 'analysis',
  z.ZodMiniType
>;

/** The whole model. Without schemas for its items, just the outline: the builder checks the items one by one. */
export function modelSchema(items?: ItemSchemas): z.ZodMiniType {
  const of = (name: keyof ItemSchemas): z.ZodMiniType => items?.[name] ?? z.unknown();
  return f.strict(
    f.optional({
      $schema: f.text,
      version: z.literal(1),
      title: f.text,
      notes: z.array(f.text),
      materials: z.record(f.text, of('material')),
      sections: z.record(f.text, of('section')),
      nodes: z.array(of('node')),
      elements: z.array(of('element')),
      constraints: z.array(of('constraint')),
      loadCases: z.record(f.text, of('loadCase')),
      combinations: z.record(f.text, of('combination')),
      analyses: z.array(of('analysis')),
    }),
  );
}

/** A model as plain data, in the form of the JSON model file. Every reader yields one. */
export interface ModelDescription {
  version?: 1;
  title?: string;
  notes?: readonly string[];
  materials?: Record<string, f.Fields>;
  sections?: Record<string, f.Fields>;
  nodes?: f.Fields[];
  elements?: f.Fields[];
  constraints?: f.Fields[];
  loadCases?: Record<string, f.Fields[]>;
  combinations?: Record<string, Record<string, number>>;
  analyses?: f.Fields[];
}

/** What a reader makes of a file. */
export interface Reading {
  /** The model, not yet checked. */
  description: ModelDescription;
  linesOf: LinesOf;
  /** What the reader itself found wrong with the model. The builder adds to it. */
  problems: Problems;
  /** What the user should know about the file. */
  warnings: string[];
}
