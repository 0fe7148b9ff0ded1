"""Files in and out: a module for each format."""

from greenfront.io.output import check_writable, write_atomically
from greenfront.io.reading import read, read_result
from greenfront.io.result_json import encode_result

__all__ = ["check_writable", "encode_result", "read", "read_result", "write_atomically"]
