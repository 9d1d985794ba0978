import { launchBrowser } from "../lab/browser";
import { library as ma, median, report } from "./measure";

/** For each move of one drag on a new page, the milliseconds until the frame that shows it is laid out and painted. */
async function drag(browser): Promise<number[]> {
  const beam = ma.zeroForcing(ma.uniformPositions(16, 0.9), { desired: 70, nulls: [30, 82, 100, 140] });
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 } });
  await page.setContent(ma.explore(beam, { maxAperture: 24 })[Symbol.for("Jupyter.display")]()["text/html"]);
  const times = await page.evaluateHandle(() => {
    const list: number[] = [];
    // Chromium sends pointer moves at the start of a frame, so the next task comes after that frame's paint.
    const onMove = () => {
      const began = performance.now();
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => list.push(performance.now() - began);
      requestAnimationFrame(() => port2.postMessage(0));
    };
    addEventListener("pointerdown", () => addEventListener("pointermove", onMove, true), true);
    return list;
  });
  const handle = page.getByRole("slider", { name: "antenna 8" });
  const { x, y } = await handle.boundingBox();
  await handle.hover();
  await page.mouse.down();
  await page.mouse.move(x + 400, y, { steps: 200 });
  if (Number(await handle.getAttribute("aria-valuenow")) < 14) throw new Error("The drag did not move the antenna.");

  return times.jsonValue().finally(() => page.close());
}

export async function explorer() {
  const browser = await launchBrowser();
  try {
    const times = [];
    for (let round = 0; round < 5; round++) times.push(...(await drag(browser)));
    const slow = times.sort((a, b) => a - b)[Math.floor(0.95 * times.length)];
    const measured = `${median(times).toFixed(1)} ms at the median, ${slow.toFixed(1)} ms at the 95th percentile, ${times.at(-1).toFixed(0)} ms at worst`;
    report("explore's redraw, 16 antennas and 4 nulls", measured, "under 16 ms", slow < 16);
  } finally {
    await browser.close();
  }
}
