import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { launchBrowser } from "../lab/browser";
import { whenOpen } from "../lab/lab-page";
import { median, report, ROOT } from "./measure";

/** The same output from each kernel. Python keeps the order of its two streams only if it flushes them. */
const OUTPUTS = {
  "rounds of a line and a warning": {
    sizes: [150, 1200],
    ours: (n) => `for (let i = 0; i < ${n}; i++) { console.log(i); console.warn(i); }`,
    python: (n) => `import sys\nfor i in range(${n}): print(i, flush=True); print(i, file=sys.stderr, flush=True)`,
  },
  "lines of 50 characters": {
    sizes: [2000, 20_000],
    ours: (n) => `for (let i = 0; i < ${n}; i++) console.log(String(i).padEnd(49, " x"))`,
    python: (n) => `for i in range(${n}): print((str(i) + " x" * 25)[:49])`,
  },
  "characters in one line": {
    sizes: [1e5, 1e6],
    ours: (n) => `console.log("word ".repeat(${n / 5}))`,
    python: (n) => `print("word " * ${n / 5})`,
  },
  displays: {
    sizes: [200, 2000],
    ours: (n) => `for (let i = 0; i < ${n}; i++) display(i)`,
    python: (n) => `for i in range(${n}): display(i)`,
  },
  "rows of an HTML table": {
    sizes: [500, 5000],
    ours: (n) =>
      `({ [Symbol.for("Jupyter.display")]: () => ({ "text/html": "<table>" + "<tr><td>1<td>2".repeat(${n}) }) })`,
    python: (n) => `display({"text/html": "<table>" + "<tr><td>1<td>2" * ${n}}, raw=True)`,
  },
};

const ENDLESS = [
  "for (let i = 0; ; i++) console.log(i)",
  "for (let i = 0; ; i++) { console.log(i); console.warn(i); }",
  "for (let i = 0; ; i++) display(i)",
];

/** Seconds from running a cell, or from interrupting it after some seconds, to the frame after its end. */
const timeCell = (page, code, interruptAfter = 0) =>
  page.evaluate(`(async () => {
    const { content, sessionContext } = jupyterapp.shell.currentWidget;
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    content.activeCell.model.sharedModel.setSource(${JSON.stringify(code)});
    await frame();
    const started = performance.now() + ${1000 * interruptAfter};
    if (${interruptAfter}) setTimeout(() => sessionContext.session.kernel.interrupt(), ${1000 * interruptAfter});
    await jupyterapp.commands.execute("notebook:run-cell");
    await frame();
    const seconds = (performance.now() - started) / 1000;
    const outputs = JSON.stringify(content.activeCell.model.outputs.toJSON());
    content.activeCell.model.clearExecution();
    return { seconds, isWhole: !outputs.includes("rate exceeded") };
  })()`);

/** Large outputs in one JupyterLab, from our kernel and from ipykernel. */
export async function printing() {
  const home = mkdtempSync(path.join(os.tmpdir(), "antenna-bench-"));
  mkdirSync(path.join(home, "notebooks"));
  const lab = spawn(
    process.execPath,
    [path.join(ROOT, "dist/cli/main.js"), "lab", "--no-browser", "--LabApp.expose_app_in_browser=True"],
    { cwd: home, env: { ...process.env, JUPYTER_DATA_DIR: home, JUPYTERLAB_WORKSPACES_DIR: home } },
  );
  const [, origin, token] = await new Promise<string[]>((resolve) =>
    lab.stderr.on("data", (text) => {
      const link = /(http:\/\/127\.0\.0\.1:\d+)\/\S*token=(\w+)/.exec(text);
      if (link) resolve(link);
    }),
  );
  const browser = await launchBrowser();
  const open = async (name) => {
    const cells = [{ cell_type: "code", source: "", metadata: {}, outputs: [], execution_count: null }];
    const notebook = { nbformat: 4, nbformat_minor: 4, metadata: { kernelspec: { name, display_name: name } }, cells };
    writeFileSync(path.join(home, "notebooks", `${name}.ipynb`), JSON.stringify(notebook));
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    page.setDefaultTimeout(120_000);
    await page.goto(`${origin}/lab/workspaces/${name}/tree/${name}.ipynb?token=${token}`);
    await whenOpen(page);
    await timeCell(page, "1");
    return page;
  };
  try {
    const [ourPage, pythonPage] = [await open("movable-antenna"), await open("python3")];
    for (const [name, { sizes, ours, python }] of Object.entries(OUTPUTS)) {
      for (const size of sizes) {
        const rounds = [];
        for (let round = 0; round < 3; round++) {
          rounds.push([await timeCell(ourPage, ours(size)), await timeCell(pythonPage, python(size))]);
        }
        const [mine, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side].seconds)));
        const measured = `${mine.toFixed(2)} s against ipykernel's ${theirs.toFixed(2)} s`;
        const isMet = mine <= 2 * theirs && rounds.every(([{ isWhole }]) => isWhole);
        report(`${size} ${name}`, measured, "whole, within 2 times", isMet);
      }
    }
    for (const code of ENDLESS) {
      const { seconds, isWhole } = await timeCell(ourPage, code, 5);
      report(`an interrupt after 5 s of \`${code}\``, `${seconds.toFixed(2)} s`, "whole, 2 s", isWhole && seconds <= 2);
    }
  } finally {
    await browser.close();
    lab.kill();
    await once(lab, "exit");
    rmSync(home, { recursive: true });
  }
}
