const flags = 'ux:f uy:f uz:f rx:f ry:f rz:f';
const six = 'ux uy uz rx ry rz';

/**
 * The fields of each record, in the order in which records are written. After a colon: `i` an id, `w` a whole number,
 * `f` a flag, `t` text, `v` a number or a curve, `p` a curve's point. `?` marks an optional field, `+` a repeated one.
 */
const LAYOUTS = {
  Doc: 'Text:t',
  StaticParams: 'Shear:f Geom:f Tol Temp',
  ModalParams: 'NumModes:w ModalMethod:w LumpFlag:f ModalTol ModalFreqShift',
  CondensationParams: 'Method:w',
  NewmarkBetaParams: 'Dt Alpha Beta TerminationTime',
  Curve: 'ID:i Point:p+',
  Material: 'ID:i Label:t Rho Youngs:v ThermCoef:v Poisson:v',
  Node: 'ID:i X Y Z Rad',
  Reaction: `NID:i ${flags}`,
  Element: 'ID:i NID1:i NID2:i NID3:w MID:i Ax Asy Asz Jx Iy Iz Temp:n?',
  NodalMass: 'NID:i Mass InertiaX InertiaY InertiaZ',
  ElementMass: 'EID:i Mass',
  BodyLoad: 'ID:t Gx Gy Gz',
  NodalLoad: `ID:t NID:i ${six}`,
  UniformLoad: 'ID:t EID:i Ux Uy Uz',
  TrapezoidLoad: 'ID:t EID:i X1 X2 Wx1 Wx2 Y1 Y2 Wy1 Wy2 Z1 Z2 Wz1 Wz2',
  ElementPointLoad: 'ID:t EID:i X Y Z Pos',
  TemperatureLoad: 'ID:t EID:i Hy Hz DtyPos DtyNeg DtzPos DtzNeg',
  NodalDisplacement: `ID:t NID:i ${six}`,
  NodalVelocity: `ID:t NID:i ${six}`,
  NodalAcceleration: `ID:t NID:i ${six}`,
  CondensedNode: `NID:i ${flags}`,
  CondensedModes: 'Mode:i+',
};

/** The name of a record. */
export type RecordName = keyof typeof LAYOUTS;

/** All record names. */
export const RECORD_NAMES = Object.keys(LAYOUTS) as RecordName[];

/** The records that a file may have only one of. */
export const SINGLE: readonly RecordName[] = [
  'StaticParams',
  'ModalParams',
  'CondensationParams',
  'NewmarkBetaParams',
  'BodyLoad',
  'CondensedModes',
];

/** A record's fields, each with its name and its kind. */
export function fieldsOf(record: RecordName): { name: string; kind: string }[] {
  return LAYOUTS[record].split(' ').map((field) => {
    const [name, kind = 'n'] = field.split(':');
    return { name, kind };
  });
}
