import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { launchBrowser } from "../lab/browser";
import { serve } from "../lab/site-server";
import { report, run } from "./measure";

const SCREENS = {
  desktop: { viewport: { width: 1280, height: 720 } },
  phone: { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true },
};
const SLOW_LINK = { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: 0.75e6 / 8 };

/** Each page of the course on a slow link with an empty cache: what it fetches unasked, and how far it moves. */
export async function site() {
  const folder = mkdtempSync(path.join(os.tmpdir(), "antenna-site-"));
  run(process.execPath, ["dist/cli/main.js", "export", "--output", folder]);
  const [server, browser] = await Promise.all([serve(folder), launchBrowser()]);
  try {
    for (const [screen, options] of Object.entries(SCREENS)) {
      const visits = [];
      for (const name of readdirSync(folder).filter((file) => file.endsWith(".html"))) {
        const page = await browser.newPage(options);
        visits.push({ name, ...(await visit(page, server, name)) });
        await page.close();
      }
      const worst = (key: string) => visits.reduce((a, b) => (b[key] > a[key] ? b : a));
      const [{ kilobytes, name: heaviest }, { shift, name: shakiest }] = [worst("kilobytes"), worst("shift")];
      report(
        `${screen}, fetched before the reader acts`,
        `${kilobytes.toFixed(0)} kB gzipped (${heaviest})`,
        "300 kB",
        kilobytes <= 300,
      );
      report(`${screen}, layout shift`, `${shift.toFixed(3)} (${shakiest})`, "under 0.05", shift < 0.05);
      console.log(
        `       ${screen}, text and pictures at 1.6 Mbit/s: ${worst("seconds").seconds.toFixed(1)} s at most`,
      );
    }
  } finally {
    await browser.close();
    server.close();
    rmSync(folder, { recursive: true });
  }
}

async function visit(page, server, name: string) {
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", SLOW_LINK);
  // Every shift counts, which is stricter than the usual worst window of five seconds.
  await page.addInitScript(() => {
    globalThis.shift = 0;
    const add = (list) => list.getEntries().forEach(({ value }) => (globalThis.shift += value));
    new PerformanceObserver(add).observe({ type: "layout-shift", buffered: true });
  });
  server.sent.length = 0;
  await page.goto(server.root + name, { waitUntil: "networkidle", timeout: 120_000 });
  const kilobytes = server.sent.reduce((sum, { bytes }) => sum + bytes, 0) / 1000;
  const seconds = await page.evaluate("performance.getEntriesByType('navigation')[0].loadEventStart / 1000");

  const plot = page.locator(".plot:visible .frame").first();
  if ((await plot.count()) > 0) {
    await session.send("Network.emulateNetworkConditions", { ...SLOW_LINK, downloadThroughput: -1 });
    await plot.hover();
    await page.locator(".plot.awake").first().waitFor({ timeout: 120_000 });
  }
  return { kilobytes, seconds, shift: await page.evaluate("new Promise(requestAnimationFrame).then(() => shift)") };
}
