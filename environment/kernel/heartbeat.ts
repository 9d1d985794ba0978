import { randomUUID } from "node:crypto";
import { Dealer, Proxy, Router } from "zeromq";

let echo: Proxy<Router, Dealer> | undefined;

/** Echoes Jupyter's pings from a thread of libuv's pool, so that a busy cell does not look like a dead kernel. */
export async function startHeartbeat(address: string): Promise<void> {
  // The mirror is connected to itself. One socket at both ends of a proxy would crash libzmq.
  const [socket, mirror] = [new Router({ linger: 0 }), new Dealer({ linger: 0 })];
  const loop = `inproc://${randomUUID()}`;
  await Promise.all([socket.bind(address), mirror.bind(loop)]);
  mirror.connect(loop);
  echo = new Proxy(socket, mirror);
  void echo.run().catch(() => {
    // A signal that lands on that thread ends the echo, and closes its sockets.
    echo = undefined;
    return startHeartbeat(address).catch(() => undefined);
  });
}

export function stopHeartbeat(): void {
  echo?.terminate();
  echo = undefined;
}
