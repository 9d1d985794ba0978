"""How nbgrader talks to a kernel: over private sockets, and with no type checks."""

import os
import tempfile

from jupyter_client import AsyncKernelClient, KernelManager


class UncheckedClient(AsyncKernelClient):
    """The site checks no types, so an answer that passed there must not be refused here for its types."""

    def execute(self, code, **options):
        content = {"code": code, "silent": False, "allow_stdin": False, **options, "skip_type_check": True}
        request = self.session.msg("execute_request", content)
        self.shell_channel.send(request)
        return request["header"]["msg_id"]


def use_private_sockets():
    """For all kernels of this process, and so for JupyterLab's too. Any user of the machine can read a TCP port."""
    stock_init = KernelManager.__init__

    def init(self, *args, **kwargs):
        stock_init(self, *args, **kwargs)
        # A socket's path may have only about 100 bytes. The folder lasts as long as its manager.
        is_short = len(os.fsencode(tempfile.gettempdir())) < 70
        self.socket_folder = tempfile.TemporaryDirectory(dir=None if is_short else "/tmp")
        self.transport, self.ip = "ipc", os.path.join(self.socket_folder.name, "kernel")

    if os.name == "posix":
        KernelManager.__init__ = init
