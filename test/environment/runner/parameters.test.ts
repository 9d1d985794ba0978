import { expect, test } from "vitest";
import { injectParameters, parseParameter } from "../../../environment/runner/parameters";
import { code, notebookOf } from "../../support/files";

const source = 'let n = 8, list: number[] = [1, 2]; // let ghost\nconst label = "let phantom"';
const notebook = notebookOf("1", code(source, "parameters"), "n");
const inject = (target, values) => injectParameters(target, new Map(Object.entries(values)));

test("NAME=JSON is parsed, with = allowed in the value", () => {
  expect(parseParameter('label="a=b"')).toEqual(["label", "a=b"]);
});

test.each(["n", "=1", "a b=1", "a;b=1", "n=", "n=abc", "n=[1,", "n=1e999"])("%s is refused", (argument) => {
  expect(() => parseParameter(argument)).toThrow("--param");
});

test("values go in after the parameters cell, as data, and replace those injected before", () => {
  const { cells } = inject(inject(notebook, { n: 1 }), { list: [3], label: '"; process.exit(); "' });
  expect(cells.map(({ id }) => id)).toEqual(["c0", "c1", "injected-parameters", "c2"]);
  expect(cells[2].source.slice(1)).toEqual(["let list = [3];\n", 'let label = "\\"; process.exit(); \\"";']);
});

test("the new cell has no id before nbformat 4.5", () => {
  expect(inject({ ...notebook, nbformat_minor: 4 }, { n: 1 }).cells[2]).not.toHaveProperty("id");
});

test("an unknown name, or no parameters cell, is an error", () => {
  expect(() => inject(notebook, { ghost: 1 })).toThrow("Its parameters are: n, list, label.");
  expect(() => inject(notebookOf("1"), { n: 1 })).toThrow('tag "parameters"');
});

test("a call of validate is repeated after the values, and no other statement is", () => {
  const injected = (last) => inject(notebookOf(code(`let n = 8;\n${last}\n`, "parameters")), { n: 1 }).cells[1].source;
  expect(injected("validate(n);").slice(1)).toEqual(["let n = 1;\n", "validate(n);"]);
  expect(injected("validate(n); // Why.\n// More.").slice(2)).toEqual(["validate(n);"]);
  expect(injected("validateAll({\n  n,\n});").slice(2).join("")).toBe("validateAll({\n  n,\n});");
  expect(injected("const text = `\nvalidate(n)`").slice(2)).toEqual([]);
  expect(injected("console.log(n);").slice(1)).toEqual(["let n = 1;"]);
});
