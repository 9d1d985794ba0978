import { expect, test } from "vitest";
import { hasNoSideEffects } from "../../../../environment/site/live/side-effects";

const ABOVE = `import { cosineGap, exercise, seededRandom } from "movable-antenna";
import { createUnit } from "mathjs";
let n: number = 4; const scene = { nulls: [60] }; const rng = seededRandom(1);
const ex = exercise({ expected: 1, hint: "" }); const quiz = { score: 0, answer: () => quiz.score++ };`;
const BELOW = "const twice = (d: number) => 2 * d; later";

function isHarmless(answer: string, above = ABOVE) {
  const run = [above, answer, BELOW].map((source) => ({ source, cell: undefined }));
  return hasNoSideEffects(run[1], run);
}

test.each([
  "ex.answer(undefined)",
  "ex.answer(3 / 5 / cosineGap(90, 30)) // this is my guess",
  "ex.answer(Math.ceil(n) * -scene.nulls[0])",
  "ex.answer((n: number) => { const all = []; for (let i = 0; i < n; i++) all[i] = n--; return all; })",
  "const d = 0.75; ex.answer(d)",
  "const rng2 = seededRandom(2); console.log(rng2())",
  "ex.answer(cosineG)",
  "ex.answer(n = ",
])("%s changes nothing for other cells", (answer) => expect(isHarmless(answer)).toBe(true));

test.each([
  "n = 5",
  "ex.answer(n++ * 2)",
  "({ n } = { n: 1 })",
  "for (n of [1]);",
  "delete scene.nulls",
  "scene.nulls.push(1) + 1",
  "(scene.nulls[0]) = 1",
  "const { nulls } = scene; nulls.pop()",
  "const box = { scene }; box.scene.nulls = []",
  "ex.answer(rng() * 2)",
  "ex.answer(rng)",
  "Array.from({ length: 3 }, rng)",
  "rng`` + 1",
  "quiz.answer(1)",
  "const n = 5",
  "{ var later = 1 }",
  "function twice() {}",
  "[1].map((n) => n); n += 1",
  'createUnit("turn")',
  'import { config } from "mathjs"; config({ precision: 2 })',
  "Math.cos = Math.sin",
  "const M = Math; M.cos = M.sin",
  "Object.assign(Math, { cos: 1 })",
  "Array.prototype.at = undefined",
  "[].constructor.from = 1",
  "globalThis.later = 1",
  'eval("n = 5")',
  'await import("mathjs")',
])("%s may change what other cells give", (answer) => expect(isHarmless(answer)).toBe(false));

test("a name that the lesson has given another meaning is not trusted", () => {
  expect(isHarmless("cosineGap(1)", `${ABOVE}\nglobalThis.x = 1`)).toBe(false);
  expect(isHarmless("display(1)", "let shown = 0; const display = () => shown++")).toBe(false);
});
