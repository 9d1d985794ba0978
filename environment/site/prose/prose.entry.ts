// Loaded when a cell that runs in the page first shows Markdown or LaTeX.
import { Prose } from "./markdown";

globalThis.siteProse = new Prose();
