"""Background work that must never take a core from drawing."""

import ctypes
import os
import sys
import threading
from contextlib import suppress

_WINDOWS_LOWEST = -2
_MACOS_UTILITY = 0x11


def yield_to_others(niceness: int = 19) -> None:
    """Lower the calling thread's priority, for good. On Linux, its new threads inherit it."""
    with suppress(OSError, AttributeError):
        if sys.platform == "win32":
            kernel = ctypes.windll.kernel32
            kernel.SetThreadPriority(ctypes.c_void_p(kernel.GetCurrentThread()), _WINDOWS_LOWEST)
        elif sys.platform == "darwin":
            ctypes.CDLL(None).pthread_set_qos_class_self_np(_MACOS_UTILITY, 0)
        else:
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), niceness)
