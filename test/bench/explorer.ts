import { launchBrowser } from "../lab/browser";
import { library as ma, median, report } from "./measure";

/** From a pointer's move until the frame that shows it has been laid out and painted, in Chromium with no GPU. */
export async function explorer() {
  const beam = ma.zeroForcing(ma.uniformPositions(16, 0.9), { desired: 70, nulls: [30, 82, 100, 140] });
  const browser = await launchBrowser();
  try {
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
    const session = await page.context().newCDPSession(page);
    await session.send("Performance.enable", { timeDomain: "threadTicks" });
    await page.mouse.move(x + 400, y, { steps: 200 });
    const { metrics } = await session.send("Performance.getMetrics");
    if (Number(await handle.getAttribute("aria-valuenow")) < 14) throw new Error("The drag did not move the antenna.");
    const sorted = (await times.jsonValue()).sort((a, b) => a - b);
    const slow = sorted[Math.floor(0.95 * sorted.length)];
    const cpu = (1000 * metrics.find(({ name }) => name === "TaskDuration").value) / sorted.length;
    const measured =
      `${median(sorted).toFixed(1)} ms at the median, ${slow.toFixed(1)} ms at the 95th percentile, ` +
      `${cpu.toFixed(1)} ms of the page's CPU on average`;
    report("explore's redraw, 16 antennas and 4 nulls", measured, "under 16 ms", slow < 16);
  } finally {
    await browser.close();
  }
}
