import { afterAll, beforeAll } from "vitest";
import { KernelClient } from "../../environment/runner/kernel-client";
import type { KernelCommand } from "../../environment/runner/kernel-process";

/** A real kernel process for the enclosing suite. */
export function useKernel(folder: string, command?: KernelCommand) {
  const kernel = {
    client: undefined as unknown as KernelClient,
    async run(source: string, extra = {}) {
      const messages = [];
      const reply = await kernel.client.request("execute_request", { code: source, ...extra }, (type, content) => {
        messages.push({ type, ...content });
      });
      const ofType = (wanted) => messages.filter(({ type }) => type === wanted);
      return {
        reply,
        messages,
        ofType,
        value: ofType("execute_result")[0]?.data["text/plain"],
        text: ofType("stream")
          .map(({ text }) => text)
          .join(""),
        traceback: ofType("error")[0]?.traceback.join("\n"),
      };
    },
    /** Runs each cell, and returns the last one's value or else the first error. */
    async value(...cells: string[]) {
      let result;
      for (const cell of cells) if ((result = await kernel.run(cell)).traceback) break;
      return result.traceback ?? result.value;
    },
  };
  beforeAll(async () => {
    kernel.client = await KernelClient.start(folder, command);
  });
  afterAll(() => kernel.client?.close());
  return kernel;
}
