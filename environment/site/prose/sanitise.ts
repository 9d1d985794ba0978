import sanitizeHtml from "sanitize-html";
import { escape } from "./html";
import { pictureOf, replaceSvgs } from "./svg";

/** Maps the address of a link, a picture or a recording in a notebook to one that works in the site. */
export type Resolve = (url: string, use: "link" | "embedded") => string;

const MEDIA = ["img", "audio", "video", "source"];
/** These are disabled, since no script of the notebook's is there to hear them. */
const CONTROLS = ["input", "button", "select", "textarea"];
/** What could run or show anything, with its content; and the tags that only wrap a form or a whole document. */
const ACTIVE =
  /<(?<tag>script|style|iframe|object|canvas)\b[^]*?<\/\k<tag>\s*>|<(?:iframe|embed)\b[^>]*>|<\/?(?:form|html|head|body|meta|link|track)\b[^>]*>/;
/** A comment, or a tag whose attributes may quote such things. */
const PASSIVE = /<!--[^]*?-->|<\/?(?<name>[a-z][^\s/<>"']*)(?=[\s/>])[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*>/;
const PIECES = new RegExp(`(${ACTIVE.source})|${PASSIVE.source}`, "gi");
const CONTROL_STATE = ["disabled", "type", "value", "min", "max", "checked", "selected", "placeholder"];
const MORE_TAGS = "details summary del ins strike center font big tt label option fieldset legend progress meter";
const TAGS = [
  ...sanitizeHtml.defaults.allowedTags.filter((tag) => tag !== "main"),
  ...MEDIA,
  ...CONTROLS,
  ...MORE_TAGS.split(" "),
];
const STYLES =
  /^((background-)?color|background|text-(align|decoration)|font-\w+|(border|padding)(-\w+)*|(max-)?width)$/;
/** Words, numbers and colours, and so no url(). */
const STYLE_VALUE = /^([\w\s#.,%-]|\b(rgb|hsl)a?\([\d\s.,%/]+\))+$/;

/** Keeps formatting, drawings and recordings, and drops scripts and whatever else could act. */
export function sanitise(
  html: string,
  resolve: Resolve = (url) => url,
  warn: (message: string) => void = () => {},
): string {
  const transform: sanitizeHtml.Transformer = (tagName, given) => {
    const attribs: sanitizeHtml.Attributes = { ...given, style: safeStyle(given.style ?? "") };
    if (CONTROLS.includes(tagName)) {
      warn(`Its <${tagName}> is shown, but does nothing.`);
      attribs.disabled = "disabled";
    }
    if (tagName === "a" && given.href) attribs.href = resolve(given.href, "link");
    for (const name of ["src", "poster"]) if (given[name]) attribs[name] = resolve(given[name], "embedded");
    return { tagName, attribs: { alt: "", controls: "controls", ...attribs } };
  };
  const inert = replaceSvgs(html, pictureOf).replace(PIECES, (piece, isActive, _tag, name?: string) => {
    if (isActive) return standIn(piece, warn);
    if (!name || TAGS.includes(name.toLowerCase())) return piece;
    // As it was typed, so that `Array<Beam>` in a sentence is not lost.
    if (!piece.startsWith("</")) warn(`Its <${name}> is shown as text.`);
    return escape(piece);
  });
  const clean = sanitizeHtml(inert, {
    allowedTags: TAGS,
    allowedAttributes: {
      "*": ["id", "style", "title", "lang", "dir", "align", "colspan", "rowspan"],
      a: ["href", "name"],
      img: ["src", "alt", "width", "height"],
      audio: ["src", "controls", "loop"],
      video: ["src", "controls", "loop", "muted", "poster", "width", "height"],
      source: ["src", "type"],
      ...Object.fromEntries([...CONTROLS, "option", "progress", "meter"].map((tag) => [tag, CONTROL_STATE])),
      ol: ["start"],
      details: ["open"],
      font: ["color"],
    },
    // Any other class could be one of the page's own.
    allowedClasses: { "*": ["alert*", "hljs-*", "language-*", "ma-*"] },
    parseStyleAttributes: false,
    allowedSchemesByTag: Object.fromEntries(MEDIA.map((tag) => [tag, ["data", "http", "https"]])),
    disallowedTagsMode: "escape",
    transformTags: { "*": transform },
  });
  // A screen reader would announce the empty corner of a table as a header.
  return clean.replace(/<th(?: [^>]*)?>\s*<\/th>/g, "<td></td>");
}

/** A link or a note takes the place of a frame. The sanitiser sees it afterwards, as it does all else. */
function standIn(element: string, warn: (message: string) => void): string {
  const tag = /\w+/.exec(element)?.[0].toLowerCase() ?? "";
  if (tag === "script" || tag === "track") warn(`Its <${tag}> is left out.`);
  if (!["iframe", "object", "embed", "canvas"].includes(tag)) return "";
  const [, address] = /^[^>]*\s(?:src|data)\s*=\s*["']?(?!data:|about:|javascript:)([^"'\s>]+)/i.exec(element) ?? [];
  warn(`Its <${tag}> is replaced by a ${address ? `link to ${address}` : "note"}.`);
  return `<p>Embedded content: ${address ? `<a href="${address}">${address}</a>` : "open the notebook to see it."}</p>`;
}

function safeStyle(style: string): string {
  const isSafe = (declaration: string): boolean => {
    const [, name = "", value = ""] = /^\s*([\w-]+)\s*:(.*)$/s.exec(declaration) ?? [];
    return STYLES.test(name) && STYLE_VALUE.test(value);
  };
  return style.split(";").filter(isSafe).join(";");
}
