import path from "node:path";
import { expect, test } from "vitest";
import { KernelClient } from "../../../environment/runner/kernel-client";
import { folderWith, ROOT } from "../../support/files";

// Stock tslab does this in about one start of forty.
test("the client gets through to a kernel that loses its first request", async () => {
  const forgetful = `
    const { Wire } = require(${JSON.stringify(path.join(ROOT, "dist/kernel/wire"))});
    const { serve } = require(${JSON.stringify(path.join(ROOT, "dist/kernel/server"))});
    const { decode } = Wire.prototype;
    Wire.prototype.decode = () => void (Wire.prototype.decode = decode);
    serve(require(process.argv[1]), { kernel_info_request: () => ({ banner: "forgetful" }) });`;
  const client = await KernelClient.start(folderWith(), (file) => [process.execPath, "-e", forgetful, file]);
  await client.close();
  expect(client.info.banner).toBe("forgetful");
});
