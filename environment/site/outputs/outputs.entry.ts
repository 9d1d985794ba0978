// Loaded when a cell first runs in the page.
import { renderOutput } from "./outputs";

globalThis.siteRenderOutput = renderOutput;
