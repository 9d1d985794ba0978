import { rmSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { Request } from "zeromq";
import { kernelCommand } from "../../../environment/kernel/kernelspec";
import { makeSocketFolder } from "../../../environment/kernel/socket-folder";
import { addressOf } from "../../../environment/kernel/wire";
import { KernelClient } from "../../../environment/runner/kernel-client";
import { newConnection } from "../../../environment/runner/kernel-process";
import { folderWith } from "../../support/files";
import { posixTest } from "../../support/posix";
import { isAlive, start } from "../../support/processes";

/** A shell that starts a kernel as Jupyter does, prints its process id, and then does `next`. */
async function startServer(next) {
  const sockets = makeSocketFolder();
  onTestFinished(() => rmSync(sockets, { recursive: true }));
  const connection = newConnection(sockets);
  const file = path.join(folderWith({ "connection.json": connection }), "connection.json");
  const server = start("sh", ["-c", `JPY_PARENT_PID=$$ "$@" & echo $!; ${next}`, "sh", ...kernelCommand(file)]);
  const pid = parseInt(await vi.waitUntil(server.printed, { timeout: 60_000 }));
  onTestFinished(() => void (isAlive(pid) && process.kill(pid, "SIGKILL")));
  return { ...server, connection, kernelEnds: () => vi.waitUntil(() => !isAlive(pid), { timeout: 60_000 }) };
}

posixTest("a kernel ends if its server dies while it loads", async () => {
  const { kernelEnds, printed } = await startServer("exit");
  await kernelEnds();
  expect(printed()).toMatch(/^\d+\n$/);
});

posixTest("a kernel ends if its server is killed later", async () => {
  const { child, connection, kernelEnds } = await startServer("wait");
  const ping = new Request({ linger: 0 });
  ping.connect(addressOf(connection, "hb"));
  await ping.send("ping");
  expect(String(await ping.receive())).toBe("ping");
  ping.close();
  child.kill("SIGKILL");
  await kernelEnds();
});

posixTest("a kernel lives on if a script stands between it and its server", async () => {
  const client = await KernelClient.start(folderWith(), (file) => [
    "sh",
    "-c",
    '"$@"; exit',
    "sh",
    ...kernelCommand(file),
  ]);
  onTestFinished(() => client.close());
  const code = "await new Promise((done) => setTimeout(done, 1200))";
  expect(await client.request("execute_request", { code })).toMatchObject({ status: "ok" });
});
