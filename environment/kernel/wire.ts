// Jupyter's wire format, for both ends: https://jupyter-client.readthedocs.io/en/latest/messaging.html
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";
import { wellFormedJson } from "../cells/output/stream-text";

export const PROTOCOL_VERSION = "5.3";
const DELIMITER = Buffer.from("<IDS|MSG>");

type Channel = "shell" | "control" | "iopub" | "stdin" | "hb";
export type Connection = Record<`${Channel}_port`, number> & {
  transport: string;
  ip: string;
  key: string;
  signature_scheme: string;
};

interface Header {
  msg_id: string;
  msg_type: string;
  session: string;
  date: string;
}

export interface Message {
  identities: Buffer[];
  header: Header;
  parent: Partial<Header>;
  metadata: Record<string, unknown>;
  content: Record<string, unknown>;
}

/** The first line of the cell that `--param` adds. The kernel keeps the types of the variables that it declares. */
export const PARAMETERS_HEADING = "// Parameters from the command line";

/** The `ename` of a cell that called process.exit. */
export const EXIT_ERROR = "ProcessExit";

export function addressOf(connection: Connection, channel: Channel): string {
  const { transport, ip } = connection;
  return `${transport}://${ip}${transport === "ipc" ? "-" : ":"}${connection[`${channel}_port`]}`;
}

/** Signs and frames the messages of one peer, and verifies those that it receives. */
export class Wire {
  private readonly session = randomUUID();

  constructor(private readonly connection: Connection) {}

  encode(type: string, content: object, parent: object = {}, id: string = randomUUID()): (string | Buffer)[] {
    const header = {
      msg_id: id,
      msg_type: type,
      session: this.session,
      username: "",
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
    const parts = [header, parent, {}, content].map((part) => wellFormedJson(JSON.stringify(part)));
    return [DELIMITER, this.sign(parts), ...parts];
  }

  /** The message, or undefined if it is malformed or not signed with our key. */
  decode(frames: Buffer[]): Message | undefined {
    const start = frames.findIndex((frame) => frame.equals(DELIMITER));
    if (start < 0 || frames.length < start + 6) return undefined;
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    const expected = Buffer.from(this.sign(parts));
    if (signature.length !== expected.length || !timingSafeEqual(signature, expected)) return undefined;
    try {
      const [header, parent, metadata, content] = parts.map((part): unknown => JSON.parse(part.toString()));
      return { identities: frames.slice(0, start), header, parent, metadata, content } as Message;
    } catch {
      return undefined;
    }
  }

  private sign(parts: (string | Buffer)[]): string {
    const { key, signature_scheme: scheme } = this.connection;
    if (!key) return "";
    const hmac = createHmac(scheme.replace(/^hmac-/, ""), key);
    for (const part of parts) hmac.update(part);
    return hmac.digest("hex");
  }
}

/** A socket's next message, or undefined once it is closed. ZeroMQ can announce one and then have none to give. */
export async function receive(socket: {
  closed: boolean;
  receive(): Promise<Buffer[]>;
}): Promise<Buffer[] | undefined> {
  while (!socket.closed) {
    try {
      return await socket.receive();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    }
  }
  return undefined;
}
