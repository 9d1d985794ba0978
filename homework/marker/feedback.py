"""Feedback pages that need no network, name each question, and show no folder of the teacher's."""

import base64
import copy
import html
import json
import re
import subprocess
from functools import cached_property
from pathlib import Path

from bs4 import BeautifulSoup
from jinja2 import pass_context
from jupyter_client.kernelspec import get_kernel_spec
from nbconvert.exporters import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from nbgrader.utils import is_grade, is_solution

from .submission import grade_id

PLOTLY = "application/vnd.plotly.v1+json"
CSS = """
th, td { padding: 2px 10px; }
#toc ol { list-style: none; padding: 0; }
div.output_area pre { white-space: pre-wrap; overflow-wrap: anywhere; word-break: normal; }
div.output_subarea { min-width: 0; }
div.output_area img { max-width: 100%; }
"""


class FeedbackExporter(HTMLExporter):
    def from_notebook_node(self, nb, resources=None, **kwargs):
        nb = copy.deepcopy(nb)
        nb.cells = [cell for cell in nb.cells if not is_setup(cell)]
        self.kernel = nb.metadata.kernelspec.name
        for output in (output for cell in nb.cells for output in cell.get("outputs", [])):
            if output.output_type == "error":
                # The frames in cells begin with "in". Those with "at" are in files on this machine.
                output.traceback = [without_folders(line) for line in output.traceback if not line.startswith("  at ")]
            elif PLOTLY in output.get("data", {}) and (svg := self.draw(figure=output.data[PLOTLY])):
                # As an image, since the ids of several inline SVGs would collide.
                image = base64.b64encode(svg.encode()).decode()
                words = html.escape(output.data.get("text/plain", ""))
                output.data["text/html"] = f'<img src="data:image/svg+xml;base64,{image}" alt="{words}">'

        text, resources = super().from_notebook_node(nb, resources, **kwargs)
        page = BeautifulSoup(text, "html.parser")
        for mathjax in page.head.select("script"):
            mathjax.decompose()
        page.head.append(page.new_tag("style", string=CSS))
        name_rows(page, nb)
        return str(page), resources

    @pass_context
    def markdown2html(self, context, source):
        attachments = context.get("cell", {}).get("attachments", {})
        renderer = OfflineRenderer(escape=False, attachments=attachments, exclude_anchor_links=True)
        renderer.draw = self.draw
        return MarkdownWithMath(renderer=renderer).render(source)

    @cached_property
    def painter(self):
        """The package draws figures and formulas. One process serves the whole class."""
        argv = get_kernel_spec(self.kernel).argv
        main = next(argument for argument in argv if argument.endswith("main.js"))
        command = [argv[0], Path(__file__).with_name("draw.mjs"), main]
        return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")

    def draw(self, **request):
        print(json.dumps(request), file=self.painter.stdin, flush=True)
        return json.loads(self.painter.stdout.readline())


class OfflineRenderer(IPythonRenderer):
    """A formula that cannot be typeset stays as it was typed."""

    def inline_math(self, body):
        return self.draw(tex=body) or super().inline_math(body)

    def block_math(self, body):
        return self.draw(tex=body, displayMode=True) or super().block_math(body)

    def latex_environment(self, name, body):
        return self.block_math(rf"\begin{{{name}}}{body}\end{{{name}}}")

    def image(self, text, url, title=None):
        """By default one missing image costs the student the whole page."""
        if url.startswith("attachment:") and not self.attachments.get(url.removeprefix("attachment:")):
            return "<em>(This image is not in the notebook.)</em>"
        return super().image(text, url, title)


def is_setup(cell):
    """Collapsed code of the teacher's that showed nothing and has no marks."""
    marks = cell.metadata.get("nbgrader", {})
    is_collapsed = cell.cell_type == "code" and cell.metadata.get("jupyter", {}).get("source_hidden")
    return is_collapsed and not (cell.outputs or is_solution(cell) or marks.get("points") or marks.get("score"))


def name_rows(page, notebook):
    """In the list of marks, the first test under a heading takes that heading, and any other its id."""
    links = {link["href"]: link for link in page.select("#toc a")}
    heading = None
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and not (is_solution(cell) or cell.metadata.get("is_own")):
            heading = [heading, *re.findall(r"^#+ (.+)", cell.source, re.MULTILINE)][-1]
        if comment := links.get(f"#comment-{grade_id(cell)}"):
            comment.string = f"Comment on {heading or grade_id(cell)}"
        if is_grade(cell):
            links[f"#{grade_id(cell)}"].string, heading = heading or grade_id(cell), None


def without_folders(line):
    """A message may name a file too, as that of a failed import does."""
    for folder in (Path.cwd(), Path.cwd().parent, Path.home()):
        if folder != folder.parent:
            line = line.replace(str(folder), "…")
    return line
