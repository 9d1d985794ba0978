// Seeded cells whose strings, templates, regular expressions and comments look like code that a host might rewrite.
import { seededRandom } from "../../../src/numerics/random";

const PIECES = [
  "Results from 'run 3' with {gain: 8}",
  'import a from "b" assert { type: "json" }',
  'E[E["A"] = x] = "A";',
  "bad __box_x.y thing",
  "(0, __box_f.f)(1) __cell.resume(...)",
  "a /*<*/ b /*>*/ c",
  "import.meta.url",
  "await import('x')",
  "export const q = { q }",
  "return <T>",
  "namespace N { let n }",
  "@tag x! / 2",
  "x ^ 2",
  "// @ts-nocheck",
  "${x} $& $1",
  "    at f (cell-0:2:1)",
  "process is not defined",
];

/** Each cell prints its text once for each form that it is written in, and then throws it. */
export function lookalikes(count: number) {
  const random = seededRandom(1);
  const pick = () => PIECES[Math.floor(random() * PIECES.length)];
  return Array.from({ length: count }, (_, i) => {
    const text = [PIECES[i % PIECES.length], pick(), pick()].join(" ");
    const string = JSON.stringify(text);
    const pattern = text.replace(/[/\\^$.*+?()[\]{}|]/g, "\\$&");
    const source = `enum Look { A = 1 } // ${text}
      console.log(${string});
      console.log(\`${text.replaceAll("$", "\\$")}\`);
      console.log(/${pattern}/.source);
      console.log(String(() => ${string}).includes(JSON.stringify(${string})));
      /* ${text.replaceAll("*/", "")} */ throw new Error(${string})`;
    return { source, printed: `${text}\n${text}\n${pattern}\ntrue\n`, thrown: `Error: ${text}\n  in cell` };
  });
}
