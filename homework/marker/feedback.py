"""Makes nbgrader's feedback pages readable: with figures, spaced tables, wrapped errors and no folder of the teacher's."""

import base64
import html
import json
import subprocess
from pathlib import Path

from jupyter_client.kernelspec import get_kernel_spec
from nbgrader.preprocessors import NbGraderPreprocessor

PLOTLY = "application/vnd.plotly.v1+json"
CSS = """
th, td { padding: 2px 10px; }
div.output_area pre { white-space: pre-wrap; overflow-wrap: anywhere; word-break: normal; }
div.output_subarea { min-width: 0; }
div.output_area img { max-width: 100%; }
"""


class ReadableFeedback(NbGraderPreprocessor):
    painter = None

    def preprocess(self, nb, resources):
        resources["inlining"]["css"].append(CSS)
        for output in (output for cell in nb.cells for output in cell.get("outputs", [])):
            if output.output_type == "error":
                # The frames in cells begin with "in". Those with "at" are in files on this machine.
                lines = [line for line in output.traceback if not line.startswith("  at ")]
                output.traceback = [without_folders(line) for line in lines]
            elif PLOTLY in output.get("data", {}):
                self.add_picture(output.data, nb.metadata.kernelspec.name)
        return nb, resources

    def add_picture(self, data, kernel):
        """The pages have no Plotly, so the package draws each figure. One process serves the whole class."""
        if self.painter is None:
            argv = get_kernel_spec(kernel).argv
            main = next(argument for argument in argv if argument.endswith("main.js"))
            command = [argv[0], Path(__file__).with_name("draw.mjs"), main]
            self.painter = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
        print(json.dumps(data[PLOTLY]), file=self.painter.stdin, flush=True)
        svg = json.loads(self.painter.stdout.readline())
        if svg:
            # As an image, since the ids of several inline SVGs would collide.
            image = base64.b64encode(svg.encode()).decode()
            words = html.escape(data.get("text/plain", ""))
            data["text/html"] = f'<img src="data:image/svg+xml;base64,{image}" alt="{words}">'


def without_folders(line):
    """A message may name a file too, as that of a failed import does."""
    for folder in (Path.cwd(), Path.cwd().parent, Path.home()):
        if folder != folder.parent:
            line = line.replace(str(folder), "…")
    return line
