# nbgrader reads this when it is run in this folder. docs/teaching.md has the recipe.
import os
import sys
import warnings
from pathlib import Path

from nbgrader.apps import autogradeapp
from nbgrader.converters import Autograde, GenerateFeedback
from nbgrader.preprocessors import Execute
from sqlalchemy.exc import SAWarning

sys.path.insert(0, str(Path(__file__).resolve().parent))
from marker.autograde import TidyAutograde
from marker.execute import SurvivingExecute
from marker.feedback import ReadableFeedback

c = get_config()

c.CourseDirectory.course_id = "movable-antenna"
c.ClearSolutions.code_stub = {"typescript": "// YOUR CODE HERE"}

# By default a second run keeps the old release, marks and feedback.
c.BaseConverter.force = True

# nbgrader has settings for the steps within a submission, but none for how submissions are found.
autogradeapp.Autograde = TidyAutograde
steps = Autograde.autograde_preprocessors.default()
c.Autograde.autograde_preprocessors = [SurvivingExecute if step is Execute else step for step in steps]
c.GenerateFeedback.preprocessors = [*GenerateFeedback.preprocessors.default(), ReadableFeedback]

# An answer that fills the memory is stopped at 1 GB, before the machine suffers.
os.environ.setdefault("NODE_OPTIONS", "--max-old-space-size=1024")

# Only an error fails a test. By default a student's console.warn would too.
c.IgnorePattern.enabled = True
c.IgnorePattern.pattern = "."

# nbgrader 0.9.6 gives many, all harmless, and they would bury what the teacher must read.
warnings.filterwarnings("ignore", category=SAWarning)


def skip_type_checks(cell, cell_index):
    """The site checks no types, so an answer that passed there must not be refused here for its types."""
    if cell.cell_type == "code":
        cell.source = "// @ts-nocheck\n" + cell.source


c.Execute.on_cell_start = skip_type_checks
