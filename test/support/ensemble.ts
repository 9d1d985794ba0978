// Notebook 11's ensemble of random scenarios, as code to run without the rest of the lesson.
import { injectParameters } from "../../environment/runner/parameters";
import { codeCells, load, textOf } from "./course";

/** The ids of the cells that define the contest, and of those that make up the ensemble. */
const SETUP = /^(imports|layouts|contest)$/;
const ENSEMBLE = /^(ensemble-|injected-parameters)/;

/** The notebook's own cells, with these values given as `--param` gives them. */
export function ensembleCode(values: Record<string, unknown> = {}) {
  const notebook = injectParameters(load("11-designs-that-survive.ipynb"), new Map(Object.entries(values)));
  const sourcesOf = (ids: RegExp): string[] =>
    codeCells(notebook).flatMap(({ id, source }) => (ids.test(id) ? [textOf(source)] : []));
  return { setup: sourcesOf(SETUP), ensemble: sourcesOf(ENSEMBLE) };
}
