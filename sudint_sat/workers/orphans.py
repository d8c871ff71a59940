"""Having a process killed when ours ends, until a given `ExitStack` is closed.

Each way rests on something that the parent holds open, and that the system closes when it ends.
"""

import subprocess
import sys
from contextlib import ExitStack

if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes

    EXTENDED_LIMITS = 9  # JobObjectExtendedLimitInformation
    KILL_ON_JOB_CLOSE = 0x2000  # JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
    SET_QUOTA_AND_TERMINATE = 0x0101  # PROCESS_SET_QUOTA | PROCESS_TERMINATE

    class _BasicLimits(ctypes.Structure):
        _fields_ = (
            ("time_limits", ctypes.c_int64 * 2),
            ("flags", wintypes.DWORD),
            ("working_set", ctypes.c_size_t * 2),
            ("active_processes", wintypes.DWORD),
            ("affinity", ctypes.c_size_t),
            ("classes", wintypes.DWORD * 2),
        )

    class _Limits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION"""

        _fields_ = (
            ("basic", _BasicLimits),
            ("io_counters", ctypes.c_uint64 * 6),
            ("memory", ctypes.c_size_t * 4),
        )

    def kill_with_parent(pid: int, cleanup: ExitStack) -> None:
        """A job object, whose processes end when its last handle closes.

        If Windows refuses, the worker still ends after its job, on finding its pipes closed.
        """
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = kernel.OpenProcess.restype = wintypes.HANDLE
        job_object = wintypes.HANDLE(kernel.CreateJobObjectW(None, None))
        cleanup.callback(kernel.CloseHandle, job_object)
        limits = _Limits(_BasicLimits(flags=KILL_ON_JOB_CLOSE))
        size = ctypes.sizeof(limits)
        kernel.SetInformationJobObject(job_object, EXTENDED_LIMITS, ctypes.byref(limits), size)
        process = wintypes.HANDLE(kernel.OpenProcess(SET_QUOTA_AND_TERMINATE, False, pid))
        kernel.AssignProcessToJobObject(job_object, process)
        kernel.CloseHandle(process)

else:

    def kill_with_parent(pid: int, cleanup: ExitStack) -> None:
        """A shell that waits until a pipe from this process closes, and then kills the other."""
        command = ["/bin/sh", "-c", f"read line; kill -9 {pid}"]
        quiet = subprocess.DEVNULL
        shell = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, start_new_session=True
        )
        cleanup.enter_context(shell)
        cleanup.callback(shell.kill)
