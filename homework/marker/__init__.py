"""The changes for which nbgrader has no setting. They are made here once, since Formgrader rereads the settings."""

from nbgrader.apps import NbGraderAPI
from nbgrader.converters import Autograde, BaseConverter

from .autograde import TidyAutograde, submitted_students
from .kernel import use_private_sockets


def new_autograde(cls, *args, **kwargs):
    return BaseConverter.__new__(TidyAutograde if cls is Autograde else cls, *args, **kwargs)


# The command, Formgrader and Python programs each make an Autograde of their own, and so all get ours.
Autograde.__new__ = new_autograde
NbGraderAPI.get_submitted_students = submitted_students
use_private_sockets()
