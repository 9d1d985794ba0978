// The worker that runs a page's cells.
import type { Report, Request } from "./protocol";
import { Session } from "./session";

const report: (report: Report) => void = postMessage.bind(globalThis);
let session: Session | undefined;

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.type === "run") return void session?.execute(data).then(() => report({ type: "finished" }));
  globalThis.siteTexts = data.programs;
  session = new Session(data.assets, report);
});
