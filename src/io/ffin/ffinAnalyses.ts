import { type DofValues, MOTIONS } from '../../domain/dofs.js';
import { FrameLoads } from '../frames/FrameLoads.js';
import type { FrameModel, Row } from '../frames/FrameModel.js';
import { addCondensation, dynamicFields } from '../frames/frameDynamics.js';
import type { Fields } from '../model/fields.js';
import type { FfinRecords } from './parseFfin.js';
import type { RecordName } from './records.js';

const LOAD_CASE = 'loads';
const LOADS: readonly RecordName[] = [
  'BodyLoad',
  'NodalLoad',
  'UniformLoad',
  'TrapezoidLoad',
  'ElementPointLoad',
  'TemperatureLoad',
  'NodalDisplacement',
];

/** Adds the loads of a `.ffin` file, and the analyses that its records select. */
export function addAnalyses(model: FrameModel, records: FfinRecords): void {
  const [[settings], [modal], [newmark]] = [records.StaticParams, records.ModalParams, records.NewmarkBetaParams];
  const condensation = records.CondensationParams.find(({ values }) => values[0] !== 0);
  const load = LOADS.some((name) => records[name].length > 0) ? LOAD_CASE : undefined;
  if (load) addLoads(model, records, newmark !== undefined);
  if (newmark && condensation)
    model.fault(newmark.line, 'NewmarkBetaParams and CondensationParams cannot run together. Remove one.');
  if (!modal && newmark) model.fault(newmark.line, 'NewmarkBetaParams needs ModalParams, to pick the mass. Add it.');
  if (!modal && condensation) model.fault(condensation.line, 'CondensationParams needs ModalParams. Add it.');
  if (!modal && !load && !newmark && !condensation)
    model.fault(undefined, 'There is nothing to run. Add a load record, such as NodalLoad, or ModalParams.');

  const geom = settings?.values[1] === 1;
  const shared = dynamicFields(modal?.values[2] === 1, geom ? load : undefined);
  const add = (row: Row | undefined, fields: Fields): number =>
    model.description.analyses.push(row ? model.at(row.line, fields) : fields);
  if (newmark) {
    add(newmark, { id: 'newmark', type: 'newmark', ...newmarkFields(model, records, newmark), load, ...shared });
    return;
  }
  if (load) add(settings, { id: 'static', type: geom ? 'pDelta' : 'linear', load });
  if (modal) add(modal, { id: 'modal', type: 'modal', modes: modal.values[0], ...shared });
  if (modal && condensation)
    addCondensation(model, condensation, records.CondensedNode, records.CondensedModes[0]?.values ?? [], shared);
  for (const name of ['NodalVelocity', 'NodalAcceleration'] as const) {
    for (const { line, values } of records[name]) model.joint(line, values[0]);
    if (records[name].length > 0) model.warnings.push(`${name} has no effect without NewmarkBetaParams.`);
  }
}

function addLoads(model: FrameModel, records: FfinRecords, newmark: boolean): void {
  const loads = new FrameLoads(model, LOAD_CASE);
  for (const row of records.BodyLoad) loads.gravity(row);
  for (const row of records.NodalLoad) loads.onNode('nodal', row);
  for (const row of records.UniformLoad) loads.uniform(row);
  for (const row of records.TrapezoidLoad) loads.trapezoid(row);
  for (const row of records.ElementPointLoad) loads.point(row);
  for (const row of records.TemperatureLoad) loads.temperature(row);
  for (const { line, values } of records.NodalDisplacement) {
    const fix = model.joint(line, values[0])?.item.fix;
    const held = values.map((value, i) => (i === 0 || !newmark || fix?.includes(MOTIONS[i - 1]) ? value : 0));
    loads.onNode('prescribed', { line, values: held });
  }
}

function newmarkFields(model: FrameModel, records: FfinRecords, { line, values }: Row): Fields {
  const [dt, gamma, beta, end] = values;
  if (end < 0) model.fault(line, `NewmarkBetaParams has the TerminationTime ${end}. Give one of zero or more.`);
  // Stepping ends once the time exceeds the termination time.
  const steps = dt > 0 ? Math.floor(Math.max(end, 0) / dt + 1e-9) + 1 : 1;
  const start = (name: RecordName): Record<string, DofValues> | undefined => {
    const found: Record<string, DofValues> = {};
    for (const { line, values } of records[name]) {
      const node = model.connected(line, values[0], `a ${name}`);
      MOTIONS.forEach((dof, i) => {
        const value = values[i + 1];
        if (node?.fix?.includes(dof)) {
          if (value && name !== 'NodalDisplacement')
            model.fault(line, `Node ${node.id} has a ${name} in ${dof}, which it fixes. Give 0 there.`);
        } else if (node && (value || name === 'NodalAcceleration'))
          found[node.id] = { ...found[node.id], [dof]: (found[node.id]?.[dof] ?? 0) + value };
      });
    }
    return Object.keys(found).length > 0 ? found : undefined;
  };
  const [disp, vel, acc] = (['NodalDisplacement', 'NodalVelocity', 'NodalAcceleration'] as const).map(start);
  const initial = (disp || vel || acc) && { ...(disp && { disp }), ...(vel && { vel }), ...(acc && { acc }) };
  return { dt, duration: Math.min(steps * Math.abs(dt), Number.MAX_VALUE), gamma, beta, initial };
}
