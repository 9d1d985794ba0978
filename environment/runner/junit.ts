import { stripVTControlCharacters } from "node:util";
import { escapeUTF8 } from "entities";
import type { Result } from "./run-notebook";

/** A JUnit XML report with one test case for each notebook. */
export function junitReport(results: readonly Result[]): string {
  const count = (wanted: Result["status"]): number => results.filter(({ status }) => status === wanted).length;
  const counts = `tests="${results.length}" failures="${count("failed")}" errors="${count("unusable")}"`;
  const totals = `${counts} time="${results.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3)}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `<testsuite name="notebooks" ${totals}>`,
    ...results.map(testCase),
    "</testsuite>",
    "</testsuites>\n",
  ].join("\n");
}

function testCase({ file, status, seconds, problems }: Result): string {
  const details = xmlText(problems.map(({ text }) => text).join("\n\n"));
  const tag = status === "failed" ? "failure" : "error";
  const body = status === "passed" ? "" : `<${tag} message="${details.split("\n", 2).join(" — ")}">${details}</${tag}>`;
  return `<testcase classname="notebooks" name="${xmlText(file)}" time="${seconds.toFixed(3)}">${body}</testcase>`;
}

/** Escapes, drops colour codes, and replaces the characters that XML cannot hold even when escaped. */
function xmlText(text: string): string {
  const illegal = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
  return escapeUTF8(stripVTControlCharacters(text).replace(illegal, "\uFFFD"));
}
