"""A JupyterHub for a class, as docs/jupyterhub.md sets it up. Students log in with their accounts on this machine."""

import os
import sys

c = get_config()  # noqa: F821 - JupyterHub supplies it
programs = os.path.join(sys.prefix, "bin")

# Loopback only. Passwords must not cross a network in the clear, so put an HTTPS proxy in front.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"
c.ConfigurableHTTPProxy.command = [os.path.join(programs, "configurable-http-proxy")]
c.PAMAuthenticator.allowed_groups = {"students"}

# Each server runs as its student, who first gets a copy of the course. That never overwrites their work.
c.Spawner.environment = {"PATH": os.pathsep.join([programs, os.environ["PATH"]])}
# A socket's path may have only 107 characters, hence the short runtime folder.
start = 'movable-antenna init ~/course && cd ~/course && JUPYTER_RUNTIME_DIR=~/.run exec jupyterhub-singleuser "$@"'
c.Spawner.cmd = ["sh", "-c", start, "sh"]
c.Spawner.default_url = "/lab/tree/01-the-trade-off.ipynb"
c.Spawner.args = [
    "--MappingKernelManager.default_kernel_name=movable-antenna",
    # Sockets in the student's own folder. Anyone on the machine could listen to a kernel's TCP ports.
    "--KernelManager.transport=ipc",
    "--MappingKernelManager.cull_idle_timeout=7200",
]

# A whole class logs in within the same minute.
c.Spawner.start_timeout = c.Spawner.http_timeout = 300
