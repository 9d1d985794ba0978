import { mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { findNotebooks } from "../../environment/runner/find-notebooks";
import { KernelClient } from "../../environment/runner/kernel-client";
import { isExecuted, joinText } from "../../environment/runner/notebook";
import { readNotebook } from "../../environment/runner/notebook-file";
import { launchBrowser } from "../lab/browser";
import { median, report, rival, ROOT, run, seconds } from "./measure";

const COURSE = path.join(ROOT, "notebooks");
const FIGURE = `import { closedFormArray, plotPattern } from "movable-antenna";
plotPattern(closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82, 100] }))`;

function stockTslab(file) {
  // It puts a colon before a socket's number, where Jupyter puts a dash.
  const { ip } = JSON.parse(readFileSync(file, "utf8"));
  for (let socket = 1; socket <= 5; socket++) symlinkSync(`${ip}:${socket}`, `${ip}-${socket}`);
  return [process.execPath, require.resolve("tslab/bin/tslab"), "kernel", "--config-path", file];
}

/** Seconds from starting a kernel to the end of these cells, and its peak memory. */
async function session(folder, cells, command?) {
  const started = performance.now();
  const client = await KernelClient.start(folder, command);
  for (const code of cells) {
    const { status, evalue } = await client.request("execute_request", { code });
    if (status !== "ok") throw new Error(`A benchmark cell failed: ${evalue}`);
  }
  const time = (performance.now() - started) / 1000;
  let megabytes;
  await client.request(
    "execute_request",
    { code: "console.log(`${process.resourceUsage().maxRSS}`)" },
    (type, { text }) => {
      if (type === "stream") megabytes = Number(text) / 1024;
    },
  );
  await client.close();
  return { time, megabytes };
}

const cellsOf = (file) =>
  readNotebook(file)
    .cells.filter(isExecuted)
    .map((cell) => joinText(cell.source));

export async function start() {
  // An empty folder, where stock tslab has no @types packages to load.
  const folder = mkdtempSync(path.join(os.tmpdir(), "antenna-bench-"));
  const [stock, ratios] = [[], []];
  for (let round = 0; round < 11; round++) {
    stock.push((await session(folder, ["1 + 1"], stockTslab)).time);
    ratios.push((await session(folder, [FIGURE])).time / stock[round]);
  }
  rmSync(folder, { recursive: true });
  const measured = `${median(ratios).toFixed(2)} times stock tslab's ${median(stock).toFixed(2)} s`;
  report("kernel start to first figure", measured, "1.15 times", median(ratios) <= 1.15);
}

/** Each prints the milliseconds of its loop. */
const LOOPS = Object.entries({
  "a let": "let total = 0; for (let i = 0; i < 3e7; i++) total += i;",
  "a var": "var sum = 0; for (var k = 0; k < 3e7; k++) sum += k;",
  "a function and a const":
    "const step = 0.5; let x = 0; function move() { x += step; } for (let i = 0; i < 3e7; i++) move();",
}).map(([name, loop]) => [
  name,
  `const began = performance.now(); ${loop} console.log(\`\${performance.now() - began}\`);`,
]);

/** Each starts a host, runs a cell in it several times, and gives what the runs printed. */
const HOSTS = {
  async "the kernel"(code, runs) {
    const client = await KernelClient.start(COURSE);
    const printed = [];
    while (runs--)
      await client.request("execute_request", { code }, (type, { text }) => type === "stream" && printed.push(text));
    await client.close();
    return printed;
  },
  async "the site's worker"(source, runs) {
    const browser = await launchBrowser();
    const program = readFileSync(path.join(ROOT, "dist", "browser", "live-worker.js"), "utf8");
    const inPage = ({ program, source, runs }) =>
      new Promise((resolve) => {
        const worker = new Worker(URL.createObjectURL(new Blob([program])));
        const printed = [];
        const next = () => (runs-- ? worker.postMessage({ type: "run", label: "1", source }) : resolve(printed));
        worker.onmessage = ({ data }) => {
          if (data.kind === "stream") printed.push(JSON.parse(data.json).text);
          if (data.type === "finished") next();
        };
        worker.postMessage({ type: "start", programs: {}, assets: "" });
        next();
      });
    return (await browser.newPage()).evaluate(inPage, { program, source, runs }).finally(() => browser.close());
  },
};

/** 3e7 additions into a top-level variable: a cell's first run against its next five, in three fresh hosts. */
export async function variables() {
  for (const [name, code] of LOOPS) {
    const node = median([1, 2, 3].map(() => Number(run(process.execPath, ["-"], `(() => { ${code} })()`))));
    for (const [host, printedBy] of Object.entries(HOSTS)) {
      const rounds = [];
      for (let round = 0; round < 3; round++) rounds.push((await printedBy(code, 6)).map(Number));
      const first = median(rounds.map(([time]) => time));
      const later = median(rounds.flatMap((times) => times.slice(1)));
      const measured = `${first.toFixed(0)} ms at first and ${later.toFixed(0)} ms later; ${node.toFixed(0)} ms in Node`;
      report(`${name} in ${host}`, measured, "later within 1.5 times the first", later <= 1.5 * first);
    }
  }
}

export async function course() {
  const files = findNotebooks([COURSE]);
  const rounds = [1, 2, 3].map(() => [
    seconds(() => run("npm", ["run", "notebooks"])),
    seconds(() => rival("nbclient", { files })),
  ]);
  const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const ratio = median(rounds.map(([runner, nbclient]) => nbclient / runner));
  report(
    "the whole course",
    `${ratio.toFixed(2)} times nbclient, ${ours.toFixed(1)} s against ${theirs.toFixed(1)} s`,
    "1.5 times",
    ratio >= 1.5,
  );

  let peak = 0;
  for (const file of files) peak = Math.max(peak, (await session(COURSE, cellsOf(file))).megabytes);
  report("the largest kernel", `${peak.toFixed(0)} MB`, "under 500 MB", peak < 500);
}

export async function length() {
  // Each copy declares names of its own, as a long notebook would.
  const cells = cellsOf(path.join(COURSE, "04-theorem-1.ipynb"));
  const names = new Set(cells.flatMap((cell) => [...cell.matchAll(/^(?:const|let) (\w+)/gm)].map((match) => match[1])));
  const copy = (i) => [...cells, [...names].map((name) => `const ${name}_${i} = ${name};`).join("\n")];
  const usual = await session(COURSE, copy(0));
  const long = await session(COURSE, Array.from({ length: 10 }, (_, i) => copy(i)).flat());
  const [time, memory] = [long.time / usual.time, long.megabytes / usual.megabytes];
  report(
    "a notebook ten times as long",
    `${time.toFixed(1)} times the time, ${memory.toFixed(1)} times the memory`,
    "at most 10 times",
    time <= 10 && memory <= 10,
  );
}
