import { expect, test } from "vitest";
import { sourceLines } from "../../../environment/runner/source-line";

const JSON_TEXT = `{ "metadata": { "cells": [{ "source": "decoy" }] },
 "cells": [
  { "metadata": { "source": ["decoy"] },
    "source": "one \\" ] } ,\\nstring" },
  { "source": [
     "first\\n",
     "second"],
    "outputs": [1, 2] }
 ] }`;

test.each([
  [0, 2, 4],
  [1, 1, 6],
  [1, 2, 7],
  [1, 9, 5],
])("cell %i, line %i, is at line %i of the file", (cell, line, expected) => {
  expect(sourceLines(JSON_TEXT)(cell, line)).toBe(expected);
});
