// An SVG is shown in an img, where it can run no script and fetch nothing.
import sanitizeHtml from "sanitize-html";

/** HTML forgives what XML does not, such as &nbsp; or a value without quotes. So an inline SVG is written out anew. */
const AS_XML: sanitizeHtml.IOptions = {
  allowedTags: false,
  allowedAttributes: false,
  allowVulnerableTags: true,
  allowedSchemes: ["data"],
  disallowedTagsMode: "escape",
  parseStyleAttributes: false,
  parser: { lowerCaseTags: false, lowerCaseAttributeNames: false, recognizeSelfClosing: true, recognizeCDATA: true },
  transformTags: {
    svg: (tagName, given) => ({ tagName, attribs: { ...given, "xmlns:xlink": "http://www.w3.org/1999/xlink" } }),
  },
};

export function svgUrl(svg: string): string {
  const whole = /<svg[^>]*\sxmlns=/.test(svg) ? svg : svg.replace("<svg", '$& xmlns="http://www.w3.org/2000/svg"');
  return `data:image/svg+xml;charset=utf-8,${whole.replace(/[%#"&<>\s]/g, (character) => encodeURIComponent(character))}`;
}

export function pictureOf(inlineSvg: string): string {
  const svg = sanitizeHtml(inlineSvg, AS_XML);
  const [, name = "Drawing"] = /(?:aria-label="|<title>)([^"<]*)/.exec(svg) ?? [];
  return `<img src="${svgUrl(svg)}" alt="${name}">`;
}

/** The HTML with each outermost svg element replaced. */
export function replaceSvgs(html: string, replace: (svg: string) => string): string {
  let [result, done, start, depth] = ["", 0, 0, 0];
  for (const { 0: tag, index } of html.matchAll(/<svg(?=[\s>])[^>]*(?<!\/)>|<\/svg\s*>/g)) {
    if (depth === 0) start = index;
    if (!tag.startsWith("</")) depth++;
    else if (depth > 0 && --depth === 0) {
      result += html.slice(done, start) + replace(html.slice(start, index + tag.length));
      done = index + tag.length;
    }
  }
  return result + html.slice(done);
}
