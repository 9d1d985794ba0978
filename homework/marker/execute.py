"""Runs a submission so that a cell which hangs or crashes costs only itself."""

import copy

from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import v4
from nbgrader.preprocessors import Execute
from nbgrader.utils import is_grade, is_locked
from traitlets import Bool, Integer

from .submission import grade_id

# How the homework's __requireOwnId begins its message.
WRONG_ID = "This was handed in by"


class Stopped(Exception):
    """Its arguments are the index of the cell, and what it did."""


class SurvivingExecute(Execute):
    # Not every loop hears an interrupt, and one that does may leave the memory full.
    interrupt_on_timeout = Bool(False)
    error_on_timeout = None
    shutdown_kernel = "immediate"
    iopub_timeout = Integer(30)

    def preprocess(self, nb, resources):
        """After a stop, starts again in a new kernel and leaves that cell out."""
        self.stops = {}
        while True:
            try:
                marked, resources = super().preprocess(copy.deepcopy(nb), resources)
            except Stopped as stop:
                index, reason = stop.args
                self.stops[index] = reason
            else:
                resources["notes"] += [f"{name_of(nb.cells[i])} {reason}" for i, reason in self.stops.items()]
                resources["notes"] += setup_faults(marked)[:1]
                return marked, resources

    def preprocess_cell(self, cell, resources, index):
        if index in self.stops:
            message = f"This cell {self.stops[index]}"
            cell.outputs = [v4.new_output("error", ename="Stopped", evalue=message, traceback=[message])]
            return cell, resources
        try:
            self.join_if_split(cell, self.nb.cells[index + 1 : index + 2])
            return self.execute_cell(cell, index, store_history=True), resources
        except CellTimeoutError as error:
            raise Stopped(index, f"ran for over {self.timeout} s, and was left out.") from error
        except DeadKernelError as error:
            raise Stopped(index, "filled the memory or ended the kernel, and was left out.") from error

    def join_if_split(self, cell, following):
        """Hands the first part of an answer on to the second, if it was split in the middle of a statement."""
        answer = cell.metadata.get("part_of")
        if not (answer and following and following[0].metadata.get("part_of") == answer):
            return
        reply = self.wait_for_reply(self.kc.is_complete(cell.source.rstrip()))
        if reply["content"]["status"] == "incomplete":
            following[0].source = f"{cell.source}\n{following[0].source}"
            cell.source = "// This answer was split in two, and is joined in the next cell."


def setup_faults(notebook):
    """What costs marks even if the answers are right: a wrong id, or an error in a locked cell that is no test."""
    faults = []
    for cell in notebook.cells:
        for message in (output.evalue for output in cell.get("outputs", []) if output.output_type == "error"):
            if message.startswith(WRONG_ID):
                faults.append(f"NO MARKS. {message}")
            elif is_locked(cell) and not is_grade(cell):
                faults.append(f"{name_of(cell)}, which the tests need, failed: {message}")
    return faults


def name_of(cell):
    return f"the cell {grade_id(cell)}" if grade_id(cell) else "a cell of their own"
