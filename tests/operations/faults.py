"""Runs a command in a process of its own that is killed at a chosen moment, or whose disk fills.

Each worker that uses this warms a fork server for many seconds, so its tests stand in one file.
"""

import ctypes
import multiprocessing
import os
import resource
import signal
import sys

from click.testing import CliRunner

from analysis.production.kernel_cache import compiled_kernel
from bottomfish.cli import main

PROCESSES = multiprocessing.get_context("forkserver")
PROCESSES.set_forkserver_preload(["tests.operations.warmed"])
_CHANGES = {"os.rename", "os.remove", "os.mkdir", "os.rmdir", "shutil.copyfile", "sqlite3.connect"}


class Command:
    def __init__(self, root, *args, kill_at=None, largest_file=None, user=None):
        self._answer, sender = PROCESSES.Pipe(duplex=False)
        words = [*map(str, args), "-w", str(root)]
        self._process = PROCESSES.Process(
            target=_run, args=(words, str(root), kill_at, largest_file, user, sender)
        )
        self._process.start()
        sender.close()

    def wait(self):
        """Sets `exit_code`, `output`, and `moments`: each change that the command was about to make on disk."""
        try:
            self.exit_code, self.output, self.moments = self._answer.recv()
            self._process.join()
        except EOFError:
            self._process.join()
            self.exit_code, self.output, self.moments = self._process.exitcode, "", []
        return self


def _run(words, root, kill_at, largest_file, user, sender):
    moments = []

    def watch(event, args):
        writes = event == "open" and isinstance(args[2], int) and args[2] & (os.O_WRONLY | os.O_RDWR)
        if (writes or event in _CHANGES) and root in str(args[0]):
            if len(moments) == kill_at:
                os.kill(os.getpid(), signal.SIGKILL)
            moments.append((event, str(args[0])))

    sys.addaudithook(watch)
    if largest_file is not None:
        resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file, largest_file))
    if user:
        _become(*user)
    result = CliRunner().invoke(main, words)
    sender.send((result.exit_code, result.output, moments))
    os._exit(0)


def _become(user, group):
    """One whose own group is private, who shares `group`, and who may still read the code, wherever it is installed."""
    compiled_kernel()  # from our own cache, since this user has none
    libc, keep_capabilities, read_anything = ctypes.CDLL(None), 8, 1 << 2
    libc.prctl(keep_capabilities, 1)
    os.umask(0o077)
    os.setgroups([group])
    os.setgid(user)
    os.setuid(user)
    header, sets = (ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)(read_anything, read_anything)
    assert libc.capset(header, sets) == 0
