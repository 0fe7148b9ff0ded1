"""Files in and out: a module for each format."""

from greenfront.io.output import check_writable, write_atomically

__all__ = ["check_writable", "write_atomically"]
