import { escape } from "./prose/html";

/** The HTML around a page's body. page.js is the one script that loads at the start. */
export function documentOf(title: string, kind: "front" | "lesson" | "listing", body: string, head = ""): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">${head}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="assets/katex.css">
<link rel="stylesheet" href="assets/page.css">
<script defer src="assets/page.js"></script>
</head>
<body class="${kind}">
${body}
</body>
</html>
`;
}
