// What the export, the page and the worker agree on.

/** The packages that cells can import. */
export const PACKAGES = ["movable-antenna", "mathjs"];

/** The name of the asset that holds a program's text. */
export function scriptOf(program: string): string {
  return `live-${program}`;
}

export type Request =
  /** `assets` is the address of the folder where the worker finds the programs whose text it is not given. */
  | { type: "start"; programs: typeof siteTexts; assets: string }
  /** The next is sent only when this one has finished. Errors name the cell by its label. */
  | { type: "run"; label: string; source: string };

export type Report =
  /** A message of Jupyter's, such as "stream", from the worker's `count`th run. That may have finished long ago. */
  { type: "output"; count: number; kind: string; json: string } | { type: "finished" };

/** The content of an output of the kind "file", which is ours and not Jupyter's. */
export interface WrittenFile {
  file: string;
  /** Text, or bytes. */
  content: string | number[];
}
