import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { renderOutput } from "../../../../environment/site/outputs/outputs";

const rendered = (output) => JSDOM.fragment(renderOutput(output, {})).firstElementChild;
const bundle = (data) => rendered({ output_type: "display_data", data: { "text/plain": "plain", ...data } });

test("text shows as on a terminal, with its first blank line", () => {
  const text = ["\n\x1b[33m<b>\x1b[39m\n", "10 %\r99"];
  expect(rendered({ output_type: "stream", name: "stdout", text }).textContent).toBe("\n<b>\n99 %");
});

test("an error with no traceback still says what it is", () => {
  const output = rendered({ output_type: "error", ename: "RangeError", evalue: "too far", traceback: [] });
  expect(output.querySelector("pre.error").textContent).toBe("RangeError: too far");
});

test("HTML keeps its formatting, and loses what could act, load or pass for the page", () => {
  const style = "color: rgb(1, 2, 3);position: fixed;background: url(a.png)";
  const html = `<style>p{}</style><p class="deck alert" data-cell="1" onclick="f()" style="${style}">a</p><script>f()</script>`;
  expect(bundle({ "text/html": html }).innerHTML).toBe('<p class="alert" style="color: rgb(1, 2, 3)">a</p>');
});

test.each([
  { "text/html": "<div></div><script>draw()</script>" },
  { "application/vnd.plotly.v1+json": { data: 1, layout: { sliders: "none" } } },
])("%j gives way to the next format", (data) => expect(bundle(data).innerHTML).toBe("<pre>plain</pre>"));

test("an SVG becomes a picture, in which no script runs", () => {
  const { src, alt } = bundle({ "image/svg+xml": '<svg><text fill="#fff">θ 5%</text></svg>' }).querySelector("img");
  expect(decodeURIComponent(src.slice(src.indexOf(",") + 1))).toBe(
    '<svg xmlns="http://www.w3.org/2000/svg"><text fill="#fff">θ 5%</text></svg>',
  );
  expect([src.includes("#"), alt]).toEqual([false, "plain"]);
});

test("a widget shows its picture, and nothing of its HTML", () => {
  const widget = { script: "explorer", state: "</script>" };
  const output = bundle({
    "application/vnd.movable-antenna.widget+json": widget,
    "image/svg+xml": "<svg></svg>",
    "text/html": "<b>asleep</b><script>wake()</script>",
  });
  expect([...output.querySelectorAll(".widget > *")].map(({ localName }) => localName)).toEqual(["img", "script"]);
  expect(JSON.parse(output.querySelector('script[type="application/json"]').textContent)).toEqual(widget);
});

test.each([
  [{ width: 200, height: 50 }, ["200", "50"]],
  [{ height: "80" }, [null, "80"]],
  [{ width: '" onload="f()' }, [null, null]],
])("a picture takes the size %j from its metadata", (size, expected) => {
  const output = { output_type: "display_data", data: { "image/png": "AAAA" }, metadata: { "image/png": size } };
  const image = rendered(output).querySelector("img");
  expect(["width", "height"].map((name) => image.getAttribute(name))).toEqual(expected);
});

test.each(["application/pdf", "text/javascript"])("an output that is only %s says so, and warns", (type) => {
  const warnings = [];
  const output = { output_type: "display_data", data: { [type]: "x" } };
  const html = renderOutput(output, { warn: (text) => warnings.push(text) });
  expect([html, ...warnings]).toEqual(Array(2).fill(expect.stringContaining(`${type} cannot be shown`)));
});

test("text that only looks like a tag stays as it is, in an attribute and in a drawing", () => {
  const html = '<p title="a <form> <script>b</script>">c</p><svg><text><![CDATA[x <y & z]]></text></svg>';
  const output = bundle({ "text/html": html });
  expect(output.querySelector("p").title).toBe("a <form> <script>b</script>");
  expect(decodeURIComponent(output.querySelector("img").src)).toContain("x &lt;y &amp; z");
});
