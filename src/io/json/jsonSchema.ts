import * as z from 'zod/mini';
import { analysisKinds } from '../model/analysisKinds.js';
import { constraintKinds } from '../model/constraintKinds.js';
import {
  combinationSchema,
  materialSchema,
  modelSchema,
  nodeSchema,
  sectionSchema,
  shapeSchema,
} from '../model/description.js';
import { elementKinds } from '../model/elementKinds.js';
import { loadKinds } from '../model/loadKinds.js';

/** The JSON Schema of the model file, for editors, from the very schemas that the builder checks items with. */
export function jsonSchema(): object {
  const schema = modelSchema({
    material: materialSchema,
    section: z.union([sectionSchema, shapeSchema]),
    node: nodeSchema,
    element: elementKinds.schema,
    constraint: constraintKinds.schema,
    loadCase: z.array(loadKinds.schema),
    combination: combinationSchema,
    analysis: analysisKinds.schema,
  });
  return { title: 'purlin model file', ...z.toJSONSchema(schema, { target: 'draft-7' }) };
}
