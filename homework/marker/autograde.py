"""Autograde, on tidied copies of the submissions. It ends with all that the teacher must look into."""

import logging
import shutil
import tempfile
from pathlib import Path

import nbformat
from nbgrader.apps import NbGraderAPI
from nbgrader.converters import Autograde, NbGraderException
from nbgrader.preprocessors import OverwriteCells
from nbgrader.utils import rmtree

from .submission import Unreadable, newest_first, read_cells, tidy


class TidyAutograde(Autograde):
    def start(self):
        course = self.coursedir
        root, submitted, level = Path(course.root), course.submitted_directory, self.log.level
        releases = sorted((root / course.release_directory / course.assignment_id).glob("*.ipynb"))
        if not releases:
            self.log.error("There is no release of %s. Run nbgrader generate_assignment first.", course.assignment_id)
            raise NbGraderException()

        self.releases = {release.stem: release for release in releases}
        self.notes, self.started = [], []
        for release in releases:
            source = root / course.source_directory / course.assignment_id / release.name
            if source.exists() and source.stat().st_mtime > release.stat().st_mtime:
                self.notes.append(f"{source.name} is newer than its release. Run generate_assignment, and mark again.")

        with tempfile.TemporaryDirectory(dir=root, prefix="tidied") as tidied:
            for folder in sorted((root / submitted).glob(course.student_id)):
                if is_student(folder):
                    self.stage(folder, Path(tidied, folder.name, course.assignment_id))
                elif ".ipynb" in folder.name and folder.is_file():
                    self.notes.append(f"{folder.name}: NOT MARKED, since it is in no student's folder.")
            course.submitted_directory = Path(tidied).name
            if isinstance(self.parent, NbGraderAPI):
                # Formgrader shows the log's top, and would put every message of the kernel above the notes.
                self.log.setLevel(logging.WARNING)
            try:
                super().start()
            finally:
                self.log.setLevel(level)
                course.submitted_directory = submitted
                for marked in self.started:
                    restore_earlier(marked)
                if self.notes:
                    self.log.warning("Please look into these:\n  %s", "\n  ".join(self.notes))

    def stage(self, student, target):
        """Copies one student's work to `target`, with each notebook tidied and under its right name."""
        folder = student / self.coursedir.assignment_id
        files = [file for file in [*student.glob("*"), *folder.rglob("*")] if is_work(file, student)]
        if folder.is_dir():
            copy_files(folder, target)
        elif not files:
            self.notes.append(f"{student.name}: NOT MARKED, since there is no folder {folder.name}.")
            return
        target.mkdir(parents=True, exist_ok=True)
        assignments = [each.name for each in Path(self.coursedir.root, self.coursedir.release_directory).iterdir()]
        for release in self.releases.values():
            others = {other.name for other in self.releases.values()} - {release.name}
            candidates = [file for file in files if file.name not in others]
            file, notebook = self.choose(student.name, candidates, nbformat.read(release, 4))
            if file and file.parent != folder:
                # The files that it imports lie beside it.
                copy_files(file.parent, target, "timestamp.txt", *assignments)
            nbformat.write(notebook, target / release.name)

    def choose(self, student, files, release):
        """The newest file that is this homework. With none, the blank homework, so that no earlier marks stand."""
        candidates = newest_first(file for file in files if ".ipynb" in file.name.lower() or file.suffix == ".json")
        faults = []
        for file in candidates:
            try:
                notebook = tidy(read_cells(file), release)
            except Unreadable as fault:
                faults.append(f"{file.name} {fault}.")
                continue
            if len(candidates) > 1:
                choice = f"{student}: marked {file.name}, the newest that could be read of {len(candidates)} files."
                self.notes.append(" ".join([choice, *faults]))
            return file, notebook
        names = ", ".join(file.name for file in files) or "an empty folder"
        reason = " ".join(faults) or f"There is no notebook, only: {names}."
        self.notes.append(f"{student}: NO MARKS. {reason}")
        release.cells.insert(0, nbformat.v4.new_markdown_cell(f"**Your file could not be marked.**\n\n    {reason}"))
        return None, release

    def init_destination(self, assignment_id, student_id):
        """Sets the marked copy aside until a new one is whole. It shows which answers the hand marks are for."""
        marked = Path(self._format_dest(assignment_id, student_id))
        self.started.append(marked)
        restore_earlier(marked)
        if marked.exists():
            shutil.copytree(marked.rename(earlier_of(marked)), marked, symlinks=True)
        return super().init_destination(assignment_id, student_id)

    def init_single_notebook_resources(self, notebook_filename):
        resources = super().init_single_notebook_resources(notebook_filename)
        release = self.releases[resources["nbgrader"]["notebook"]]
        return resources | {"notes": [], "release": release, "earlier": earlier_of(self.started[-1]) / release.name}

    def write_single_notebook(self, output, resources):
        self.notes += [f"{resources['nbgrader']['student']}: {note}" for note in resources["notes"]]
        super().write_single_notebook(output, resources)

    def run_post_convert_hook(self):
        if earlier_of(self.started[-1]).exists():
            rmtree(earlier_of(self.started[-1]))
        super().run_post_convert_hook()


class QuietOverwriteCells(OverwriteCells):
    def report_change(self, *change):
        """A tidied test is the release's. It differs by its hidden part alone, which is worth no warning."""


def submitted_students(api, assignment_id):
    """Those whom Formgrader offers to mark. By default it misses a file that is not in the assignment's folder."""
    folders = filter(is_student, Path(api.coursedir.root, api.coursedir.submitted_directory).glob("*"))
    return {
        folder.name
        for folder in folders
        if any(folder.glob(assignment_id)) or any(is_work(file, folder) for file in folder.glob("*"))
    }


def earlier_of(marked):
    return marked.with_name(f".{marked.name}-earlier")


def restore_earlier(marked):
    """Undoes a marking that failed or was killed."""
    if earlier_of(marked).exists():
        if marked.exists():
            rmtree(marked)
        earlier_of(marked).rename(marked)


def copy_files(folder, target, *left_out):
    def replace(source, copy):
        Path(copy).unlink(missing_ok=True)  # It may be read-only.
        shutil.copy(source, copy)

    ignore = shutil.ignore_patterns("*.ipynb*", *left_out)
    options = {"ignore_dangling_symlinks": True, "dirs_exist_ok": True}
    shutil.copytree(folder, target, ignore=ignore, copy_function=replace, **options)


def is_student(folder):
    return folder.is_dir() and not folder.name.startswith((".", "__MACOSX"))


def is_work(file, student):
    """Checkpoints and a file manager's own files are not."""
    return file.is_file() and not any(part.startswith(".") for part in file.relative_to(student).parts)
