// A real JupyterHub on loopback, and a student's side of it. The benchmarks use this too.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { request } from "playwright-core";
import WebSocket from "ws";
import { within } from "../../environment/runner/kernel-client";
import { isExecuted, joinText } from "../../environment/runner/notebook";
import { OutputLog } from "../../environment/runner/output-log";
import { start } from "../support/processes";
import { manual, sh, tarball } from "./install";

const PATIENCE = 600_000;

async function until(what, isDone) {
  for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await sleep(500)) if (await isDone()) return;
  throw new Error(`Gave up waiting for ${what}.`);
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

/** Follows docs/jupyterhub.md in an empty folder. */
export async function startHub(folder, names) {
  const prefix = path.join(folder, "hub");
  await tarball(folder);
  const [, recipe] = /```sh\nhub=\S+\n(.+?)```/s.exec(manual("docs/jupyterhub.md"));
  await sh(folder, recipe, { hub: prefix });

  const config = path.join(prefix, "lib/node_modules/movable-antenna/environment/jupyterhub_config.py");
  const passwords = Object.fromEntries(names.map((name) => [name, randomUUID()]));
  const ports = await freePorts(3);
  const args = ["--config", path.join(__dirname, "hub_config.py")];
  const { child, done, printed } = start(path.join(prefix, "bin/jupyterhub"), args, folder, {
    TEST_HUB: JSON.stringify({ config, passwords, ports }),
  });
  await until("the hub", () => printed().includes("JupyterHub is now running") || child.exitCode !== null);
  if (child.exitCode !== null) throw new Error(`JupyterHub did not start:\n${printed()}`);

  /** `done` also waits for the servers and kernels, which share the hub's output. */
  async function stop() {
    child.kill();
    const hasStopped = await within(PATIENCE / 1000, done);
    if (!hasStopped) throw new Error("Gave up waiting for the hub, its servers and their kernels to stop.");
  }
  return { origin: `http://127.0.0.1:${ports[0]}`, pid: child.pid, passwords, stop };
}

/** Fills in the login form, and waits for the student's server. */
export async function logIn({ origin, passwords }, name) {
  // The proxy may close an idle connection just as it is used again. A browser would retry, and Playwright does not.
  const extraHTTPHeaders = { connection: "close" };
  const http = await request.newContext({ baseURL: origin, timeout: PATIENCE, extraHTTPHeaders });
  const [, _xsrf] = /name="_xsrf" value="(.+?)"/.exec(await (await http.get("/hub/login")).text());
  await http.post("/hub/login", { form: { _xsrf, username: name, password: passwords[name] } });
  const base = `/user/${name}/`;
  await until(`${name}'s server`, async () => (await http.get(`${base}lab`)).url() === `${origin}${base}lab`);

  const cookies = (await http.storageState()).cookies.filter((cookie) => base.startsWith(cookie.path));
  const headers = { "X-XSRFToken": cookies.find((cookie) => cookie.name === "_xsrf").value };
  const api = async (route, data?) =>
    (
      await http.fetch(`${base}api/${route}`, { method: data ? "POST" : "GET", data, headers, failOnStatusCode: true })
    ).json();

  /** Run All, as JupyterLab does it: every cell is sent at once. Returns the notebook before and after. */
  async function runAll(file) {
    const { content: stored } = await api(`contents/${file}`);
    const { kernel } = await api("sessions", { path: file, type: "notebook", kernel: stored.metadata.kernelspec });
    const cookie = cookies.map(({ name, value }) => `${name}=${value}`).join("; ");
    const socket = new WebSocket(`${origin}${base}api/kernels/${kernel.id}/channels`, {
      origin,
      headers: { cookie, ...headers },
    });
    await once(socket, "open");

    const cells = stored.cells.map((cell) => (isExecuted(cell) ? { ...cell, outputs: [] } : cell));
    const running = new Map(cells.filter(isExecuted).map((cell) => [randomUUID(), cell]));
    const log = new OutputLog();
    socket.on("message", (text) => {
      const { channel, msg_type: type, parent_header: parent, content } = JSON.parse(String(text));
      if (channel !== "iopub" || !running.has(parent.msg_id)) return;
      if (content.execution_state === "idle") running.delete(parent.msg_id);
      else log.record(running.get(parent.msg_id).outputs, type, content);
    });
    for (const [id, { source }] of running) {
      const header = { msg_id: id, msg_type: "execute_request", session: name, username: name, version: "5.3" };
      const content = { code: joinText(source), silent: false };
      socket.send(JSON.stringify({ channel: "shell", header, parent_header: {}, metadata: {}, content }));
    }
    await until(`${name}'s cells`, () => running.size === 0).finally(() => socket.close());
    return { stored, fresh: { ...stored, cells } };
  }
  return { http, headers, runAll };
}
