import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import path from "node:path";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { COURSE, NAMES } from "../../support/course";
import { code, folderWith, notebookOf, ROOT } from "../../support/files";
import { posixTest } from "../../support/posix";
import { CLI, cli, start } from "../../support/processes";

test("init copies the course and overwrites nothing but copies that were cut short", async () => {
  const lesson = (i: number, folder = COURSE) => readFileSync(path.join(folder, NAMES[i]), "utf8");
  const left = ["my work", "", lesson(2).slice(0, 100)];
  const folder = folderWith(Object.fromEntries(left.map((text, i) => [`mine/${NAMES[i]}`, text])));
  expect(await cli(folder, "init", "mine")).toMatchObject({ status: 0, output: expect.stringContaining("kept") });
  expect(readdirSync(path.join(folder, "mine"))).toEqual([...NAMES, "symbols.ipynb", "the-letter-in-code.ipynb"]);
  expect([0, 1, 2].map((i) => lesson(i, path.join(folder, "mine")))).toEqual(["my work", lesson(1), lesson(2)]);
});

test("install-kernel writes a kernelspec under a prefix, or for the user, with no Python on the path", async () => {
  const folder = folderWith({ file: "" });
  const install = (...args) =>
    start(process.execPath, [CLI, "install-kernel", ...args], folder, { PATH: "", JUPYTER_DATA_DIR: "user" }).done;
  await Promise.all([install("--prefix", "env"), install()]);
  for (const data of ["env/share/jupyter", "user"]) {
    const { argv, language } = JSON.parse(
      readFileSync(path.join(folder, data, "kernels/movable-antenna/kernel.json"), "utf8"),
    );
    expect([language, ...argv.map((arg) => existsSync(arg) || arg)]).toEqual([
      "typescript",
      true,
      true,
      "{connection_file}",
    ]);
  }
  expect(await install("--prefix", "file")).toMatchObject({
    status: 2,
    output: expect.stringMatching(/^error: ENOTDIR/),
  });
});

test.each([
  [{ npm_config_check: "true" }, "--check"],
  [{ npm_config_keep_failed: "true", npm_config_write: "true" }, "--write and --keep-failed"],
  [{ npm_config_junit: "report.xml" }, "--junit"],
  [{ npm_config_timeout: "true" }, "--timeout"],
])("run fails if npm kept its flags, as in PowerShell: %j", async (env, flags) => {
  const result = await start(process.execPath, [CLI, "run", "."], folderWith({ "n.ipynb": notebookOf() }), env).done;
  expect(result).toMatchObject({ status: 2, output: expect.stringContaining(`npm kept ${flags} for itself`) });
});

test("npm's own settings, and a flag that did arrive, are no lost flags", async () => {
  const env = { npm_config_timeout: "60000", npm_config_jobs: "max", npm_config_check: "true" };
  const folder = folderWith({ "n.ipynb": notebookOf() });
  expect((await start(process.execPath, [CLI, "run", ".", "--check"], folder, env).done).status).toBe(0);
});

posixTest("the kernelspec outlives the version of Node that wrote it", async () => {
  const folder = folderWith({ "it's v1/README": "", "bin/README": "", "new/README": "" });
  const [old, link, fresh] = ["it's v1", "bin", "new"].map((name) => path.join(folder, name, "node"));
  cpSync(process.execPath, old);
  symlinkSync(old, link);
  await start(link, [CLI, "install-kernel", "--prefix", "."], folder, { PATH: path.dirname(link) }).done;
  const { argv } = JSON.parse(
    readFileSync(path.join(folder, "share/jupyter/kernels/movable-antenna/kernel.json"), "utf8"),
  );
  const version = async (PATH) => (await start(argv[0], ["--version"], folder, { PATH }).done).output.trim();
  expect(await version(folder)).toBe(process.version);

  rmSync(old);
  expect(await version(folder)).toContain("run movable-antenna install-kernel again");
  // As nvm upgrades: only the PATH leads to the new Node.
  symlinkSync(process.execPath, fresh);
  expect(await version(path.dirname(fresh))).toBe(process.version);
  // As Homebrew does: the link moves, and Jupyter may have no PATH to it.
  rmSync(link);
  symlinkSync(process.execPath, link);
  expect(await version(folder)).toBe(process.version);
});

/** Runs `lab` from a copy of the package, so that the checkout's own environment is not found. */
function labWith(programs) {
  const folder = folderWith();
  for (const part of ["dist", "environment", "package.json"])
    cpSync(path.join(ROOT, part), path.join(folder, part), { recursive: true });
  symlinkSync(path.join(ROOT, "node_modules"), path.join(folder, "node_modules"), "junction");
  const bin = folderWith(programs);
  for (const name of Object.keys(programs)) chmodSync(path.join(bin, name), 0o755);
  const env = { PATH: bin, PYTHON: "", XDG_CACHE_HOME: folder };
  return start(process.execPath, ["dist/cli/main.js", "lab"], folder, env).done;
}

test("lab without Python says what to install", async () => {
  expect(await labWith({})).toMatchObject({ status: 2, output: expect.stringContaining("Install Python 3.11") });
});

posixTest("lab finds python3.12 behind an older python3, and leaves pip to say why it failed", async () => {
  const tooOld = "#!/bin/sh\nexit 1";
  const withFullDisk = `#!/bin/sh
    case $2 in
      venv) /bin/mkdir -p "$4/bin" && /bin/cp "$0" "$4/bin/python" ;;
      pip) echo "No space left on device" >&2; exit 1 ;;
    esac`;
  const { status, output } = await labWith({ python3: tooOld, "python3.9": tooOld, "python3.12": withFullDisk });
  expect(output).toMatch(/No space left on device\nerror: Python's pip failed/);
  expect([status, /network/i.test(output)]).toEqual([2, false]);
});

test("export keeps users' text as text, and gives every notebook a page of its own", async () => {
  const attack = "</script><script>alert(1)</script><img src=x onerror=alert(1)>";
  const outputs = [
    { output_type: "stream", name: "stdout", text: attack },
    { output_type: "display_data", data: { "text/html": `<b>bold</b>${attack}` } },
    {
      output_type: "display_data",
      data: { "application/vnd.plotly.v1+json": { layout: { title: attack } }, "text/plain": `"${attack}` },
    },
  ];
  const markdown = `# A <b> & c\n\nArray<number>, $x_1^2$, [next](b/é%20f.ipynb), ![](attachment:p.png) [x](javascript:alert(1)) ${attack}`;
  const folder = folderWith({
    "index.ipynb": notebookOf(
      { cell_type: "markdown", source: markdown, attachments: { "p.png": { "image/png": "AAAA" } } },
      { ...code(`// ${attack}`), outputs },
    ),
    "b/é f.ipynb": notebookOf("1"),
    "c/é f.ipynb": notebookOf("2"),
  });
  expect((await cli(folder, "export", ".", "--output", "out")).status).toBe(0);
  const pageOf = (name) => new JSDOM(readFileSync(path.join(folder, "out", name))).window.document;
  const links = [...pageOf("index.html").querySelectorAll("li > a")];
  expect(links.map((link) => decodeURIComponent(link.getAttribute("href")))).toEqual([
    "b--é f.html",
    "c--é f.html",
    "index-2.html",
  ]);
  expect(links[2].textContent).toBe("A <b> & c");

  const main = pageOf("index-2.html").querySelector("main");
  expect(main.querySelector('[onerror], script:not([type="application/json"]), a[href^="javascript"]')).toBeNull();
  expect(main.querySelector(".output pre").textContent).toBe(attack);
  expect(JSON.parse(main.querySelector("figure script").textContent).layout.title).toBe(attack);
  expect(main.textContent).toContain("Array<number>");
  expect(
    main.querySelectorAll('.katex, img[src="data:image/png;base64,AAAA"], a[href="b--%C3%A9%20f.html"]'),
  ).toHaveLength(3);
});
