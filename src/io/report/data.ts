// What the library hands to the report's page: plain data, with vectors laid end to end in flat lists.
import type { Vec3 } from '../../math/vec3.js';
import type { ForceKey } from '../../plot/scene/deformation.js';
import type { Bar, Support } from '../../plot/scene/geometry.js';

/** The two kinds of thing that can be selected. */
export type About = 'node' | 'element';

/** A node or an element. */
export interface Item {
  about: About;
  id: string;
}

/** An entry of a table; `null` is a gap. */
export type Cell = string | number | null;

/** A table. If it is `about` nodes or elements, its first column holds their ids. */
export interface Table {
  title: string;
  about?: About;
  columns: string[];
  rows: Cell[][];
  /** How to read it, and what was left out. */
  note?: string;
}

/** A coordinate plane in which many bars lie, such as a storey. */
export interface Slice {
  name: string;
  axis: number;
  /** Its place along that axis, measured as {@link Structure.nodes} are. */
  at: number;
}

/** The model at rest. */
export interface Structure {
  dimension: number;
  extent: number;
  /** Three coordinates for each node, measured from the middle of the model, since a GPU has few digits. */
  nodes: number[];
  /** The ids of the model's own nodes, which come first. */
  nodeIds: string[];
  elementIds: string[];
  bars: Bar[];
  supports: Support[];
  /** Three nodes for each triangle of the surface. */
  triangles: number[];
  /** The element of each triangle. */
  owners: number[];
  /** Two nodes for each straight piece of the mesh's edges. */
  edges: number[];
  /** Whether the surface is that of a solid. */
  solid: boolean;
  slices: Slice[];
  tables: Table[];
}

/** A load or a reaction. A spread load has an arrow at each of its two ends. */
export interface Arrow {
  kind: 'force' | 'moment' | 'line' | 'face' | 'heat';
  reaction?: boolean;
  /** Whether it points away from the structure, and so is drawn from its point, not to it. */
  pulls?: boolean;
  /** The normal of the face that it acts on, which hides it from behind. */
  outward?: Vec3;
  at: Vec3[];
  vectors: Vec3[];
}

/** The unit of {@link Picture.bends} is the largest translation over this. */
export const BEND_STEPS = 2000;

/** One state, ready to draw. */
export interface Picture {
  /** Whether its forces are the two bounds of an envelope, one after the other along each bar. */
  envelope?: boolean;
  /** The longest translation. */
  largest: number;
  /** The magnification to begin with. */
  factor: number;
  /** The translation of each node. */
  moved: number[];
  /** How many points each bar has. */
  counts: number[];
  /** Each point's place on its bar, from 0 to 1. */
  along: number[];
  /** Each point's translation from the line between its bar's displaced nodes. */
  bends: number[];
  /** The section forces at each point. Those that are zero everywhere are left out. */
  forces: Partial<Record<ForceKey, (number | null)[]>>;
  /** Values at each node, for contours. */
  fields: Record<string, (number | null)[]>;
  arrows: Arrow[];
  /** The kinds of load that act but have no arrows. */
  unseen: string[];
}

/** A state, a mode, a step or a critical point. */
export interface Slide {
  label: string;
  /** Its place on the curves. */
  point: number;
  picture?: Picture;
  tables: Table[];
}

/** The histories of one node or element, with a value for each point. */
export interface History extends Item {
  values: [name: string, values: (number | null)[]][];
}

/** All points of a path or a time history, whether or not they have slides. */
export interface Curves {
  /** What `at` measures. */
  axis: 'Load factor' | 'Time' | 'Step';
  at: number[];
  critical: { point: number; kind: string }[];
  /** Those that move most come first, each with its liveliest value first. */
  histories: History[];
}

/** The greatest {@link Balance.error} that counts as none. */
export const BALANCED = 1e-6;

/** The equilibrium check. */
export interface Balance {
  table: Table;
  /** What is left over, relative to the largest force. */
  error: number;
}

/** One analysis. */
export interface Chapter {
  /** `modes` swing to and fro; `steps` follow each other. */
  kind: 'state' | 'modes' | 'steps';
  slides: Slide[];
  /** The slide to open at. */
  first: number;
  /** The tables that belong to no one slide. */
  tables: Table[];
  curves?: Curves;
  balance?: Balance;
  /** What is not shown, and why. */
  notes: string[];
}

/** All but the chapters, which are unpacked one at a time. */
export interface Contents {
  title: string;
  warnings: string[];
  error?: { code: string; message: string };
  structure: Structure;
  /** The name of each chapter. */
  names: string[];
  /** The chapter to open at. */
  first: number;
}
