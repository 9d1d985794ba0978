import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { KERNEL_NAME } from "../kernel/kernelspec";
import { makeSocketFolder, TRANSPORT } from "../kernel/socket-folder";
import { writeWhole } from "../runner/write-whole";
import { init } from "./init";
import { prepareEnvironment } from "./python-environment";

/** JupyterLab can hang on a worker thread after it has shut down. */
const STOP_SECONDS = 15;

/** Opens a folder of notebooks in JupyterLab, and returns JupyterLab's exit code. */
export async function lab(jupyterArguments: string[], { dir }: { dir: string }): Promise<number> {
  const { folder, python } = prepareEnvironment();
  if (!existsSync(dir)) init(dir);
  const [first] = readdirSync(dir)
    .filter((name) => name.endsWith(".ipynb"))
    .sort();

  // In a file and not on the command line, so that the user's arguments can override them.
  const config = {
    ServerApp: { ip: "127.0.0.1", allow_root: process.getuid?.() === 0 },
    KernelManager: { transport: TRANSPORT },
    MappingKernelManager: { default_kernel_name: KERNEL_NAME },
    ...(first && { LabApp: { default_url: `/lab/tree/${encodeURIComponent(first)}` } }),
  };
  // A config folder of our own, so that no setting made for another Jupyter turns the token off.
  const configFolder = path.join(folder, "config");
  writeWhole(path.join(configFolder, "jupyter_server_config.json"), JSON.stringify(config, null, 2));

  // Jupyter puts the kernels' sockets in its runtime folder.
  const sockets = makeSocketFolder();
  process.on("exit", () => rmSync(sockets, { recursive: true, force: true }));

  console.log(`Starting JupyterLab on ${path.resolve(dir)}. If no browser opens, use the link below. Ctrl-C stops it.`);
  const jupyter = spawn(python, ["-m", "jupyterlab", ...jupyterArguments], {
    cwd: dir,
    env: {
      ...process.env,
      JUPYTER_CONFIG_DIR: configFolder,
      JUPYTER_RUNTIME_DIR: sockets,
      JUPYTER_PREFER_ENV_PATH: "1",
    },
    stdio: "inherit",
  });
  const stop = (): void => {
    jupyter.kill();
    setTimeout(() => jupyter.kill("SIGKILL"), STOP_SECONDS * 1000).unref();
  };
  // A terminal sends Ctrl-C to JupyterLab too, which then asks before it stops.
  process.on("SIGINT", () => process.stdin.isTTY || stop());
  for (const signal of ["SIGTERM", "SIGHUP"]) process.on(signal, stop);
  const [code] = (await once(jupyter, "exit")) as [number | null];
  return code ?? 1;
}
