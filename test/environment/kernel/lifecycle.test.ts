import { existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { Request } from "zeromq";
import { kernelCommand } from "../../../environment/kernel/kernelspec";
import { addressOf, receive, Wire } from "../../../environment/kernel/wire";
import { KernelClient } from "../../../environment/runner/kernel-client";
import { newConnection } from "../../../environment/runner/kernel-process";
import { folderWith } from "../../support/files";
import { useKernel } from "../../support/kernel";
import { posixTest } from "../../support/posix";

describe("a running kernel", () => {
  const ping = new Request({ linger: 0, reconnectInterval: 1 });
  let connection, mode;
  const kernel = useKernel(folderWith(), (file) => {
    connection = JSON.parse(readFileSync(file, "utf8"));
    mode = statSync(path.dirname(file)).mode & 0o777;
    ping.connect(addressOf(connection, "hb"));
    return kernelCommand(file);
  });

  posixTest("listens in a private folder, which is gone once the runner has connected", () => {
    expect([connection.transport, mode]).toEqual(["ipc", 0o700]);
    expect(existsSync(path.dirname(connection.ip))).toBe(false);
  });

  posixTest.each(["for (;;);", "await new Promise(() => {})", "for (;;) await new Promise(setImmediate)"])(
    "stops `%s` on SIGINT and keeps the variables",
    async (endless) => {
      await kernel.run("const survivor = 1");
      const reply = await kernel.client.request(
        "execute_request",
        { code: `console.log("go"); ${endless}` },
        (type) => {
          if (type === "stream") setTimeout(() => kernel.client.process.interrupt(), 200);
        },
      );
      expect(reply).toMatchObject({ status: "error", ename: "Interrupted" });
      expect(await kernel.value("survivor")).toBe("1");
    },
  );

  /** Runs a cell, and interrupts it some time after its first message of a type. */
  const interrupt = (code, after, milliseconds) =>
    kernel.client.request("execute_request", { code }, (type) => {
      if (type === after) setTimeout(() => kernel.client.process.interrupt(), milliseconds);
    });

  posixTest.each([
    "while (true) { await nap(); turns++ }",
    "while (true) { await null; turns++ }",
    "while (true) { try { await nap() } catch {} turns++ }",
    "await spin()",
    "await (async function again() { await nap(); turns++; await again() })()",
    "for await (const _ of (function* () { for (;;) yield nap() })()) turns++",
  ])("ends `%s` on SIGINT, and not only the wait for it", async (endless) => {
    await kernel.run(`let turns = 0; const nap = () => new Promise((done) => setTimeout(done, 1));
      async function spin() { for (;;) { await nap(); turns++ } }`);
    expect(await interrupt(`console.log("go"); ${endless}`, "stream", 50)).toMatchObject({ ename: "Interrupted" });
    expect(await kernel.value("const seen = turns; for (let i = 0; i < 20; i++) await nap(); turns - seen")).toBe("0");
  });

  posixTest.each([
    "await null; busy()",
    "await null; busy(); await null; wentOn = true",
    "await null; busy(); await(await null); wentOn = true",
    "await (async () => { await new Promise(setImmediate); busy(); await null })(); wentOn = true",
  ])("hears SIGINT during the busy work of `%s`, and goes past no `await`", async (code) => {
    await kernel.run(`let wentOn = false;
      function busy() { process.kill(process.pid, "SIGINT"); for (const end = Date.now() + 150; Date.now() < end; ); }`);
    expect((await kernel.run(code)).reply).toMatchObject({ ename: "Interrupted" });
    expect(await kernel.value("wentOn")).toBe("false");
  });

  posixTest.each(["for (;;);", "await new Promise(() => {})"])(
    "after `%s` is stopped, the value of the run before does not pass for the new one",
    async (endless) => {
      await kernel.run("const study = 'old'");
      await interrupt(`const before = 1; console.log("go"); ${endless}\nconst study = 'new'`, "stream", 50);
      expect(await kernel.value("study")).toMatch(/study has no value, because cell In\[\d+\] did not finish/);
      expect(await kernel.value("const study = before + 1", "study")).toBe("2");
    },
  );

  test.each(["const size = JSON.parse('{')", "const size: number = 'x'"])(
    "nor does it after its own cell has been edited to `%s`",
    async (failing) => {
      await kernel.run("const size = 1", { cellId: "mine" });
      await kernel.run(failing, { cellId: "another" });
      expect(await kernel.value("size")).toBe("1");
      await kernel.run(failing, { cellId: "mine" });
      expect(await kernel.value("size")).toContain("size has no value");
    },
  );

  posixTest("drops and repeats no line of an interrupted loop that prints for an editor", async () => {
    const texts = [];
    const code = "let line = 0; while (true) console.log(line++)";
    await kernel.client.request("execute_request", { code, cellId: "flood" }, (type, { text }) => {
      if (type === "stream" && texts.push(text) === 1) setTimeout(() => kernel.client.process.interrupt(), 1500);
    });
    const lines = texts.join("").trimEnd().split("\n");
    expect(lines.filter((text, i) => text !== String(i))).toEqual([]);
  });

  test("closes a comm whose target it does not know", async () => {
    const answer = new Promise((resolve) => {
      const open = { comm_id: "c1", target_name: "absent", data: {} };
      kernel.client.request("comm_open", open, (type, content) => resolve([type, content])).catch(() => {});
    });
    expect(await answer).toEqual(["comm_close", { comm_id: "c1", data: {} }]);
  });

  posixTest("hears SIGINT during compilation, and does not run the cell", async () => {
    // The types of mathjs take long to read.
    const reply = await interrupt('import "mathjs"; globalThis.hasRun = true; for (;;);', "execute_input", 0);
    expect(reply).toMatchObject({ ename: "Interrupted" });
    expect(await kernel.value("globalThis.hasRun ?? false")).toBe("false");
  });

  posixTest("answers the heartbeat while a cell is busy", async () => {
    const echoes = [];
    await kernel.client.request("execute_request", { code: 'console.log("go"); for (;;);' }, async (type) => {
      if (type !== "stream") return;
      await ping.send("ping");
      echoes.push(String(await ping.receive()));
      kernel.client.process.interrupt();
    });
    ping.close();
    expect(echoes).toEqual(["ping"]);
  });

  posixTest("ignores SIGINT while idle", async () => {
    kernel.client.process.interrupt();
    await kernel.client.request("kernel_info_request");
    expect(await kernel.value("await Promise.resolve(1)")).toBe("1");
  });

  test("ends on shutdown although a timer lives", async () => {
    await kernel.run("setInterval(() => {}, 1000)");
    expect(await kernel.client.request("shutdown_request", { restart: true })).toEqual({ status: "ok", restart: true });
    expect(await kernel.client.process.ended).toBe("exit code 0");
  });
});

posixTest("a kernel starts although the temporary folder's path is too long for a socket", async () => {
  const deep = path.join(folderWith(), "é".repeat(50));
  mkdirSync(deep);
  vi.stubEnv("TMPDIR", deep);
  const client = await KernelClient.start(deep);
  await client.close();
  expect(client.info.status).toBe("ok");
});

test("a message is read only if it is whole and signed with the key", () => {
  const connection = newConnection(folderWith());
  const frames = new Wire(connection).encode("execute_request", { code: "1" }).map((frame) => Buffer.from(frame));
  expect(new Wire(connection).decode(frames).content).toEqual({ code: "1" });
  expect(new Wire({ ...connection, key: "another" }).decode(frames)).toBeUndefined();
  expect(new Wire(connection).decode(frames.slice(0, -1))).toBeUndefined();
});

test("a socket that announces a message and has none is asked again", async () => {
  const nothing = Object.assign(new Error("Operation was not possible or timed out"), { code: "EAGAIN" });
  const frames = [Buffer.from("late")];
  const socket = { closed: false, receive: vi.fn().mockRejectedValueOnce(nothing).mockResolvedValue(frames) };
  expect(await receive(socket)).toBe(frames);
});
