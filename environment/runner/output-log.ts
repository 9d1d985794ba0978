import type { Output } from "./notebook";

/** Collects the kernel's broadcasts into each cell's outputs, as a front end would. */
export class OutputLog {
  private readonly displays = new Map<string, Output[]>();

  record(outputs: Output[], type: string, content: Record<string, unknown>): void {
    const displayId = (content.transient as { display_id?: string } | undefined)?.display_id;
    const shown = { data: content.data as Output["data"], metadata: content.metadata ?? {} };
    switch (type) {
      case "stream":
        return appendOutput(outputs, { name: String(content.name), output_type: type, text: String(content.text) });
      case "error": {
        const { ename, evalue, traceback } = content as Output;
        return appendOutput(outputs, { ename, evalue, output_type: type, traceback });
      }
      case "execute_result":
        return appendOutput(outputs, { ...shown, execution_count: content.execution_count, output_type: type });
      case "display_data": {
        const output = { ...shown, output_type: type };
        if (displayId) this.displays.set(displayId, [...(this.displays.get(displayId) ?? []), output]);
        return appendOutput(outputs, output);
      }
      case "update_display_data":
        for (const output of this.displays.get(displayId ?? "") ?? []) Object.assign(output, shown);
    }
  }
}

/** Adds an output, joining text to the stream before it: how text is split into messages is a matter of timing. */
export function appendOutput(outputs: Output[], output: Output): void {
  const last = outputs.at(-1);
  const continues = output.output_type === "stream" && last?.output_type === "stream" && last.name === output.name;
  if (continues) last.text = String(last.text) + String(output.text);
  else outputs.push(output);
}
