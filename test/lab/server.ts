import path from "node:path";
import { vi } from "vitest";
import { folderWith } from "../support/files";
import { start } from "../support/processes";

/** Starts `lab` as a user would, with a home of its own for Jupyter's trust, workspaces and settings. */
export async function startLab(main: string, cwd: string, env = {}, { inTerminal = false } = {}) {
  const home = folderWith();
  const jupyter = {
    JUPYTER_DATA_DIR: home,
    JUPYTERLAB_WORKSPACES_DIR: `${home}/spaces`,
    JUPYTERLAB_SETTINGS_DIR: `${home}/settings`,
  };
  const args = [main, "lab", "--no-browser", "--LabApp.expose_app_in_browser=True"];
  const [program, ...rest] = [
    ...(inTerminal ? ["python3", path.join(__dirname, "terminal.py")] : []),
    process.execPath,
  ];
  const { child, done, printed } = start(program, [...rest, ...args], cwd, { ...jupyter, ...env });
  const address = () => /(http:\/\/127\.0\.0\.1:\d+)\/\S*token=(\w+)/.exec(printed());
  await vi.waitUntil(() => address() || child.exitCode !== null, { timeout: 800_000, interval: 200 });
  if (!address()) throw new Error(`JupyterLab did not start:\n${printed()}`);
  const [link, origin, token] = address();
  return { link, origin, token, stop: () => (child.kill(), done) };
}
