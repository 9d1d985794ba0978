"""Reads what a student handed in, and sets it into the notebook that was handed out."""

import copy
import json
import re
from difflib import SequenceMatcher

from nbformat import ValidationError, from_dict, v4
from nbgrader.utils import compute_checksum, is_grade, is_solution

SKIP = "skip-execution"


class Unreadable(Exception):
    """Its message ends the sentence "The file …"."""


def read_cells(file):
    """The cells of a notebook, each with only its type, text, images, id, skip tag and nbgrader's metadata."""
    try:
        data = file.read_bytes()
    except OSError as error:
        raise Unreadable(f"cannot be opened ({error.strerror})") from error
    if not data.strip():
        raise Unreadable("is empty")
    try:
        # An editor may have added a byte-order mark, or saved it as UTF-16.
        notebook = json.loads(data.decode(json.detect_encoding(data), errors="replace"))
    except (ValueError, RecursionError) as error:
        raise Unreadable(f"is cut short, or is no notebook ({error})") from error
    try:
        return [plain_cell(cell) for cell in notebook["cells"]]
    except (AttributeError, KeyError, TypeError) as error:
        raise Unreadable("holds no list of cells") from error


def plain_cell(cell):
    text = "".join(cell.get("source") or "").encode(errors="replace").decode()
    metadata = cell.get("metadata") or {}
    tags = [SKIP] if SKIP in (metadata.get("tags") or []) else []
    kept = {"nbgrader": dict(metadata.get("nbgrader") or {}), "tags": tags}
    fields = {"cell_type": cell.get("cell_type"), "id": cell.get("id"), "source": text, "metadata": kept}
    return from_dict(fields | {"attachments": attachments_of(cell)})


def attachments_of(cell):
    """None if they are damaged, which must not cost the marks."""
    try:
        return v4.new_markdown_cell(attachments=cell.get("attachments", {})).attachments
    except ValidationError:
        return None


def tidy(cells, release):
    """The release with the student's answers in it, and each cell of their own after the cell that it followed.

    So a cell of the teacher's stands once and in its place, even if it was copied, moved or removed. Only one that is
    not locked keeps the student's changes.
    """
    given = release.cells
    origins = [origin_of(cell, given) for cell in cells]
    if all(origin is None for origin in origins):
        raise Unreadable("is another notebook, and not this homework")
    cells, origins = without_blank_copies(cells, origins, given)

    # The cells that stand in the teacher's order, and then those that have only been moved.
    runs = SequenceMatcher(None, origins, range(len(given)), autojunk=False).get_matching_blocks()
    in_order = {run.b + k: run.a + k for run in runs for k in range(run.size)}
    chosen = {origin: origins.index(origin) for origin in origins if origin is not None} | in_order

    # No code of the student's runs until the tests have been set up.
    place = next((n for n, cell in enumerate(given) if is_solution(cell)), 0) - 1
    extras = {n: [] for n in range(-1, len(given))}
    for i, (cell, origin) in enumerate(zip(cells, origins)):
        if in_order.get(origin) == i:
            place = max(place, origin)
        if origin is None:
            extras[place].append(own_cell(cell))
        elif is_solution(given[origin]):
            if cell.source != cells[chosen[origin]].source:
                extras[place].append(own_cell(cell, part_of=grade_id(given[origin])))
        elif was_edited(cell) and not is_grade(given[origin]):
            # It may hold an import that an answer needs. The teacher's version runs after it, so has the last word.
            extras[origin - 1].append(own_cell(cell))

    notebook = copy.deepcopy(release)
    tidied = extras[-1]
    for n, cell in enumerate(notebook.cells):
        if n in chosen and (is_solution(cell) or not grade_id(cell)):
            fill(cell, cells[chosen[n]], part_of=grade_id(cell))
        elif is_solution(cell):
            # Not the blank, which would declare the answer's name again after a cell of the student's had set it.
            cell.source = ""
        tidied += [cell, *extras[n]]
    notebook.cells = tidied
    return notebook


def origin_of(cell, given):
    """The index of the teacher's cell that this one came from. Some editors drop metadata, and some change ids."""
    for key in (grade_id, lambda each: each.get("id"), lambda each: each.source.strip()):
        keys = [key(each) for each in given]
        if key(cell) and key(cell) in keys:
            return keys.index(key(cell))
    return None


def grade_id(cell):
    return cell.metadata.get("nbgrader", {}).get("grade_id")


def without_blank_copies(cells, origins, given):
    """Leaves out a copy of an answer cell that is empty or as it was handed out, if another copy is answered."""

    def is_blank(cell, origin):
        return origin is not None and is_solution(given[origin]) and cell.source.strip() in ("", given[origin].source)

    pairs = list(zip(cells, origins))
    answered = {origin for cell, origin in pairs if not is_blank(cell, origin)}
    return zip(*[(cell, origin) for cell, origin in pairs if not (is_blank(cell, origin) and origin in answered)])


def was_edited(cell):
    """By the cell's own checksum, so that a cell which the teacher has since changed does not count."""
    marks = cell.metadata.nbgrader
    is_signed = cell.cell_type == "code" and "checksum" in marks and "grade_id" in marks and not is_grade(cell)
    return is_signed and marks.checksum != compute_checksum(cell)


def own_cell(cell, part_of=None):
    new_cell = {"code": v4.new_code_cell, "markdown": v4.new_markdown_cell}.get(cell.cell_type, v4.new_raw_cell)
    return fill(new_cell(metadata={"is_own": True}), cell, part_of)


def fill(cell, theirs, part_of):
    """Gives `cell` the student's work. `part_of` names the answer, so that parts which run can be joined."""
    cell.source = theirs.source
    if theirs.attachments and cell.cell_type != "code":
        cell.attachments = theirs.attachments
    if theirs.metadata.tags:
        cell.metadata.tags = sorted({*cell.metadata.get("tags", []), SKIP})
    elif part_of:
        cell.metadata.part_of = part_of
    return cell


def newest_first(files):
    """Of two saved at once, "x (2).ipynb" is a later download than "x (1).ipynb"."""
    return sorted(files, key=lambda f: (f.stat().st_mtime, [int(n) for n in re.findall(r"\d+", f.name)]), reverse=True)
