"""Runs a command on a pseudo-terminal, prints what it writes there, and passes SIGTERM on to it."""

import os
import pty
import signal
import sys

pid, terminal = pty.fork()
if pid == 0:
    os.execv(sys.argv[1], sys.argv[1:])
signal.signal(signal.SIGTERM, lambda *_: os.kill(pid, signal.SIGTERM))
try:
    while data := os.read(terminal, 4096):
        os.write(1, data)
except OSError:
    pass  # Linux reports the other end's closing as an error.
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
