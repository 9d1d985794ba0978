import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { gzipSync } from "node:zlib";

const SUB_PATH = "/teaching/my course/";
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };

/** Serves a folder from a sub-path, gzipped, as a static host does. `sent` lists each answer. */
export async function serve(folder: string) {
  const sent: { name: string; bytes: number; isFound: boolean }[] = [];
  const server = createServer(async ({ url }, response) => {
    const name = decodeURIComponent(new URL(url, "http://localhost").pathname);
    const file = name.startsWith(SUB_PATH) && path.join(folder, name.slice(SUB_PATH.length));
    const content = file && (await readFile(file).catch(() => undefined));
    const body = gzipSync(content || "");
    sent.push({ name: path.basename(name), bytes: body.length, isFound: Boolean(content) });
    const type = TYPES[path.extname(name)] ?? "application/octet-stream";
    response.writeHead(content ? 200 : 404, { "content-type": type, "content-encoding": "gzip" }).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const root = `http://127.0.0.1:${(server.address() as AddressInfo).port}${encodeURI(SUB_PATH)}`;
  return { root, sent, close: () => void server.close().closeAllConnections() };
}
