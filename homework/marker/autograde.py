"""`nbgrader autograde`, on tidied copies of the submissions. It ends with all that the teacher must look into."""

import shutil
import tempfile
from pathlib import Path

import nbformat
from nbgrader.converters import Autograde, NbGraderException

from .submission import Unreadable, newest_first, read_cells, tidy


class TidyAutograde(Autograde):
    def start(self):
        course = self.coursedir
        root, submitted = Path(course.root), course.submitted_directory
        releases = sorted((root / course.release_directory / course.assignment_id).glob("*.ipynb"))
        if not releases:
            self.log.error("There is no release of %s. Run nbgrader generate_assignment first.", course.assignment_id)
            raise NbGraderException()

        self.notes = []
        for release in releases:
            source = root / course.source_directory / course.assignment_id / release.name
            if source.exists() and source.stat().st_mtime > release.stat().st_mtime:
                self.notes.append(f"{source.name} is newer than its release. Run generate_assignment, and mark again.")

        with tempfile.TemporaryDirectory(dir=root, prefix="tidied") as tidied:
            for folder in sorted((root / submitted).glob(course.student_id)):
                if folder.is_dir() and not folder.name.startswith((".", "__MACOSX")):
                    self.stage(folder, releases, Path(tidied, folder.name, course.assignment_id))
                elif ".ipynb" in folder.name and folder.is_file():
                    self.notes.append(f"{folder.name}: NOT MARKED, since it is in no student's folder.")
            course.submitted_directory = Path(tidied).name
            try:
                super().start()
            finally:
                course.submitted_directory = submitted
                if self.notes:
                    self.log.warning("Please look into these:\n  %s", "\n  ".join(self.notes))

    def stage(self, student, releases, target):
        """Copies one student's work to `target`, with each notebook tidied and under its right name."""
        folder = student / self.coursedir.assignment_id
        if folder.is_dir():
            shutil.copytree(folder, target, ignore=shutil.ignore_patterns("*.ipynb*"), ignore_dangling_symlinks=True)
        files = [file for file in [*student.glob("*"), *folder.rglob("*")] if file.is_file() and is_visible(file, student)]
        if not files and not folder.is_dir():
            self.notes.append(f"{student.name}: NOT MARKED, since there is no folder {folder.name}.")
            return
        target.mkdir(parents=True, exist_ok=True)
        for release in releases:
            others = {other.name for other in releases} - {release.name}
            notebook = self.choose(student.name, [f for f in files if f.name not in others], nbformat.read(release, 4))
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
            return notebook
        reason = " ".join(faults) or f"There is no notebook, only: {', '.join(f.name for f in files) or 'an empty folder'}."
        self.notes.append(f"{student}: NO MARKS. {reason}")
        release.cells.insert(0, nbformat.v4.new_markdown_cell(f"**Your file could not be marked.**\n\n    {reason}"))
        return release

    def write_single_notebook(self, output, resources):
        self.notes += [f"{resources['nbgrader']['student']}: {stop}" for stop in resources.get("stops", [])]
        super().write_single_notebook(output, resources)


def is_visible(file, folder):
    """Checkpoints and a file manager's own files are not work."""
    return not any(part.startswith(".") for part in file.relative_to(folder).parts)
