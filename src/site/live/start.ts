import type { Output } from "../../runner/notebook";
import "./live.css";

/** What the page lends to its live cells. */
export interface Host {
  loadScript(name: string): Promise<void>;
  showOutputs(container: HTMLElement, outputs: Output[]): unknown;
}

/** Lets the reader edit and run the page's code cells. */
export function startLiveCells(host: Host): void {
  void host;
}
