"""Keeps a hand mark or comment only while the answer that it was given for is unchanged."""

import filecmp
from datetime import datetime
from itertools import groupby
from pathlib import Path

import nbformat
from nbgrader.api import Gradebook
from nbgrader.preprocessors import SaveAutoGrades
from nbgrader.utils import is_grade, is_solution, is_task

from .submission import grade_id

LOG = "withdrawn-marks.txt"


class SaveMarks(SaveAutoGrades):
    def preprocess(self, nb, resources):
        names = resources["nbgrader"]
        key = names["notebook"], names["assignment"], names["student"]
        with Gradebook(names["db_url"]) as gradebook:
            before = {grade.name: grade.to_dict() for grade in gradebook.find_submission_notebook(*key).grades}
        nb, resources = super().preprocess(nb, resources)

        with Gradebook(names["db_url"]) as gradebook:
            withdrawn, kept = review(gradebook.find_submission_notebook(*key), before, nb, resources)
            for note in withdrawn:
                with open(LOG, "a", encoding="utf-8") as log:
                    print(f"{datetime.now():%Y-%m-%d %H:%M} {names['assignment']} {names['student']}: {note}", file=log)
            gradebook.db.commit()
        resources["notes"] += withdrawn + kept
        return nb, resources


def review(submission, before, notebook, resources):
    """Clears what the teacher gave for older answers. Returns notes on that, and on hand marks that are in doubt."""
    has_earlier = resources["earlier"].exists()
    changed, is_new_work = changes(notebook, resources) if has_earlier else (set(), False)
    answers_of = answers_by_test(notebook)
    outdated, withdrawn, kept = set(changed), [], []

    for grade in submission.grades:
        answers = answers_of.get(grade.name, set())
        has_moved = grade.auto_score != before[grade.name]["auto_score"]
        # An answer also changes with one that it builds on, and then its test says so.
        if is_new_work and has_moved:
            outdated |= answers
        given = {"hand mark": grade.manual_score, "extra credit": grade.extra_credit}
        marks = " and ".join(f"{kind} of {value:g}" for kind, value in given.items() if value is not None)
        if not marks:
            continue
        now = "It needs a hand mark." if grade.auto_score is None else f"The automatic mark is {grade.auto_score:g}."
        if answers & outdated:
            withdrawn.append(f"WITHDRAWN: your {marks} for {grade.name}, since the answer changed. {now}")
            grade.manual_score = grade.extra_credit = None
            grade.needs_manual_grade = grade.auto_score is None
        elif not has_earlier:
            kept.append(f"kept your {marks} for {grade.name}, but autograded/ had no answer to compare with.")
        elif is_new_work or has_moved:
            now = "" if grade.auto_score is None else now
            kept.append(f"kept your {marks} for {grade.name}, since that answer is unchanged. {now}".strip())
        else:
            grade.needs_manual_grade = before[grade.name]["needs_manual_grade"]

    for comment in submission.comments:
        if comment.manual_comment and comment.name in outdated:
            withdrawn.append(f"WITHDRAWN: your comment on {comment.name}: {comment.manual_comment!r}")
            comment.manual_comment = None
    return withdrawn, kept


def changes(notebook, resources):
    """The ids of the answers that differ from those last marked, and whether any of the student's work does."""
    given = {cell.get("id") for cell in nbformat.read(resources["release"], 4).cells}
    old, new = (answers_in(each, given) for each in (nbformat.read(resources["earlier"], 4), notebook))
    changed = {name for name in new if differs(old.get(name, []), new[name])}
    files = filecmp.dircmp(resources["earlier"].parent, Path(resources["metadata"]["path"])).diff_files
    has_new_file = any(not name.endswith((".ipynb", "timestamp.txt")) for name in files)
    return changed - {None}, bool(changed) or has_new_file


def answers_in(notebook, given):
    """Each answer's cell, with the student's own cells beside it. All of their cells stand under None, and a task."""
    answers = {None: []}
    runs = groupby(notebook.cells, lambda cell: is_solution(cell) or not (grade_id(cell) or cell.get("id") in given))
    for cells in (list(run) for is_theirs, run in runs if is_theirs):
        answers[None] += cells
        for answer in filter(is_solution, cells):
            answers[grade_id(answer)] = [cell for cell in cells if cell is answer or not is_solution(cell)]
    return answers | {grade_id(cell): answers[None] for cell in notebook.cells if is_task(cell)}


def differs(old, new):
    """Layout does not count. Nor does @ts-nocheck or a missing image: a stored copy may have either."""

    def lines(cells):
        stripped = (line.strip() for cell in cells for line in cell.source.splitlines())
        return [line for line in stripped if line not in ("", "// @ts-nocheck")]

    images = [cell.get("attachments") for cell in new]
    return lines(old) != lines(new) or any(cell.get("attachments") and cell.attachments not in images for cell in old)


def answers_by_test(notebook):
    """A test is for the answers since the tests before it. A cell that is marked by hand is for itself."""
    answers_of, answers, is_tested = {}, set(), False
    for cell in notebook.cells:
        if is_task(cell) or (is_solution(cell) and is_grade(cell)):
            answers_of[grade_id(cell)] = {grade_id(cell)}
        elif is_solution(cell):
            answers, is_tested = {grade_id(cell), *([] if is_tested else answers)}, False
        elif is_grade(cell):
            answers_of[grade_id(cell)], is_tested = answers, True
    return answers_of
