// What the export, the page and the worker agree on.

export const NOTEBOOK_ID = "live-notebook";

/** The packages that cells can import. */
export const PACKAGES = ["movable-antenna", "mathjs"] as const;
export type Program = "worker" | (typeof PACKAGES)[number];

/** The name of the asset that holds a program's text. */
export function scriptOf(program: string): string {
  return `live-${program}`;
}
