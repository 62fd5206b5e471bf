"""Keeps the memory of a batch's arrays for the next, where the C library allows."""

import ctypes
import platform

# The parameters of glibc's mallopt.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_MB = 2**20


def keep_freed_memory() -> None:
    """Left to itself, glibc returns large arrays to the kernel, and their page faults take a fifth of a search."""
    if platform.libc_ver()[0] == "glibc":
        mallopt = ctypes.CDLL(None).mallopt
        mallopt(_M_MMAP_THRESHOLD, 32 * _MB)
        mallopt(_M_TRIM_THRESHOLD, 128 * _MB)
