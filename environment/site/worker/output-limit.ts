import type { Publish } from "../../cells/output/cell-output";
import { wellFormedJson } from "../../cells/output/stream-text";
import { PLOTLY_TYPE, WIDGET_TYPE } from "../../runner/mime";

// A loop that prints for ever must leave the page able to take a click on Stop.
const LIMITS = { printedCharacters: 2e5, characters: 2e7, outputs: 500, figures: 50 };
const NOTE = { name: "stderr", text: "This is too much output for a page, so the rest is not shown.\n" };

/** Passes on one cell's messages as JSON until they are too much. After that, only its first error gets through. */
export function limited(send: (kind: string, json: string) => void): Publish {
  const room = { ...LIMITS };
  const isFull = (): boolean => Object.values(room).some((left) => left < 0);
  let lastStream: string | undefined;
  let hasFailed = false;

  return (kind, content) => {
    const isFirstError = kind === "error" && !hasFailed;
    hasFailed ||= isFirstError;
    if (isFull() && !isFirstError) return;
    const { name, text = "", data = {} } = content as { name?: string; text?: string; data?: object };
    const fitting = name ? { name, text: text.slice(0, room.printedCharacters) } : content;
    const json = wellFormedJson(JSON.stringify(fitting));
    if (isFirstError) return send(kind, json);

    room.printedCharacters -= text.length;
    room.characters -= json.length;
    if (name ? name !== lastStream : kind !== "update_display_data") room.outputs--;
    if (kind === "display_data" && (PLOTLY_TYPE in data || WIDGET_TYPE in data)) room.figures--;
    lastStream = name;
    if (name || !isFull()) send(kind, json);
    if (isFull()) send("stream", JSON.stringify(NOTE));
  };
}
