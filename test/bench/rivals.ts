// Notebook 11's ensemble, run from the notebook's own cells. docs/rivals.md quotes the table of `ensemble`.
import { KernelClient } from "../../environment/runner/kernel-client";
import { COURSE } from "../support/course";
import { ensembleCode } from "../support/ensemble";
import { report } from "./measure";

/** The table that ends the ensemble, and the seconds that its cells took. */
async function runEnsemble(values: Record<string, number>) {
  const kernel = await KernelClient.start(COURSE);
  let shown = "";
  const run = async (cells: string[]) => {
    for (const code of cells) {
      const reply = await kernel.request("execute_request", { code }, (type, content) => {
        if (type === "execute_result") shown = content.data["text/plain"];
      });
      if (reply.status !== "ok") throw new Error(`A cell of the ensemble failed: ${reply.evalue}`);
    }
  };
  try {
    const { setup, ensemble } = ensembleCode(values);
    await run(setup);
    const started = performance.now();
    await run(ensemble);
    const time = (performance.now() - started) / 1000;
    await run(["table(summary)"]);
    return { table: shown, time };
  } finally {
    await kernel.close();
  }
}

export async function rivals() {
  const { time } = await runEnsemble({});
  report("notebook 11's ensemble, as given", `${time.toFixed(1)} s`, "under 15 s", time < 15);
}

export async function ensemble() {
  for (const interferers of [3, 1]) {
    const { table } = await runEnsemble({ draws: 300, interferers });
    console.log(`The gain in 300 random scenarios, with weights set in advance. Interferers: ${interferers}\n${table}`);
  }
}
ensemble.isOptional = true;
