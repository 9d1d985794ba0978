import { afterAll, beforeAll, expect, test } from "vitest";
import { staleCells } from "../../environment/runner/freshness";
import { NAMES } from "../support/course";
import { folderWith } from "../support/files";
import { launchBrowser } from "./browser";
import { logIn, startHub } from "./hub";

let hub, students;
beforeAll(async () => {
  hub = await startHub(folderWith(), ["ada", "ben"]);
  const [ada, ben] = await Promise.all([logIn(hub, "ada"), logIn(hub, "ben")]);
  students = { ada, ben };
});
afterAll(() => hub?.stop());

test.each([
  ["ada", NAMES[1]],
  ["ben", NAMES[3]],
])("%s runs %s, and gets the stored outputs", async (name, file) => {
  const { stored, fresh } = await students[name].runAll(file);
  expect(staleCells(stored, fresh)).toEqual([]);
});

test("a student's JupyterLab opens the first notebook, and draws its figures", async () => {
  const browser = await launchBrowser();
  try {
    const storageState = await students.ada.http.storageState();
    const page = await browser.newPage({ storageState, viewport: { width: 1300, height: 6000 } });
    page.setDefaultTimeout(120_000);
    await page.goto(hub.origin);
    await page.locator(".js-plotly-plot .scatterlayer .js-line").first().waitFor({ state: "attached" });
    expect(await page.locator(".jp-RenderedMarkdown h1").textContent()).toContain("The trade-off");
  } finally {
    await browser.close();
  }
});

test.each([
  ["ada", "ben"],
  ["ben", "ada"],
])("%s cannot open the server of %s", async (name, other) => {
  for (const route of ["lab", "api/contents", `files/${NAMES[0]}`]) {
    expect(
      (await students[name].http.get(`/user/${name}/${route}`, { headers: students[name].headers })).status(),
      route,
    ).toBe(200);
    expect(
      (await students[name].http.get(`/user/${other}/${route}`, { headers: students[name].headers })).status(),
      route,
    ).toBe(403);
  }
});
