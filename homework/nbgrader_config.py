# nbgrader reads this when it is run in this folder. docs/teaching.md has the recipe.
import os
import sys
import warnings
from pathlib import Path

from nbgrader.converters import Autograde
from nbgrader.preprocessors import Execute, OverwriteCells, SaveAutoGrades
from sqlalchemy.exc import SAWarning

if (folder := str(Path(__file__).resolve().parent)) not in sys.path:
    sys.path.insert(0, folder)
from marker.autograde import QuietOverwriteCells
from marker.execute import SurvivingExecute
from marker.feedback import FeedbackExporter
from marker.hand_marks import SaveMarks

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "movable-antenna"
c.ClearSolutions.code_stub = {"typescript": "// YOUR CODE HERE"}

# By default a second run keeps the old release, marks and feedback.
c.BaseConverter.force = True

ours = {OverwriteCells: QuietOverwriteCells, Execute: SurvivingExecute, SaveAutoGrades: SaveMarks}
c.Autograde.sanitize_preprocessors = [ours.get(step, step) for step in Autograde.sanitize_preprocessors.default()]
c.Autograde.autograde_preprocessors = [ours.get(step, step) for step in Autograde.autograde_preprocessors.default()]
c.AsyncKernelManager.client_class = "marker.kernel.UncheckedClient"
c.GenerateFeedback.exporter_class = FeedbackExporter

# An answer that fills the memory is stopped at 1 GB, before the machine suffers.
os.environ.setdefault("NODE_OPTIONS", "--max-old-space-size=1024")

# Only an error fails a test. By default a student's console.warn would too.
c.IgnorePattern.enabled = True
c.IgnorePattern.pattern = "."

# nbgrader 0.9.6 gives many, all harmless, and they would bury what the teacher must read.
warnings.filterwarnings("ignore", category=SAWarning)
