"""The results on disk, and which of them are current.

The journal gets a line for each finished result, with digests of the options, the instance and the
file. A result is current only if all three match, so no moment of a crash makes a wrong one pass.
"""

import contextlib
import os
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import msgspec

from greenfront.batch.admission import refuse_clashing_stems, spare_instances
from greenfront.batch.digests import file_digest, name_digest, options_digest
from greenfront.batch.merge import was_cut_short
from greenfront.batch.progress import Brief, brief_of
from greenfront.batch.settings import Settings
from greenfront.batch.sources import Source
from greenfront.batch.summary import Summary
from greenfront.io import check_writable, encode_result, write_atomically
from greenfront.model.result import Result
from greenfront.util.errors import InputError, cause_of, printable, shown

_SUMMARY_SHARE = 0.01  # of the time, at most, goes to writing the summary again


class _Entry(msgspec.Struct):
    file_name: str  # a digest as well, since a name need not be valid text
    options: str
    instance: str
    content: str
    brief: Brief


class Folder:
    """Refused when it is made, if the batch could not or must not write there."""

    def __init__(self, path: object, sources: Sequence[Source], settings: Settings) -> None:
        if not isinstance(path, str | os.PathLike) or os.fspath(path) in ("", "-"):
            raise InputError(f"the results need the name of a folder, not {shown(path)}")
        self._path = Path(path)
        self.summary_file = self._path / "summary.csv"
        self._journal = self._path / ".greenfront-batch"
        files = [self.summary_file, self._journal, *map(self.file_of, sources)]
        refuse_clashing_stems(sources)
        spare_instances(sources, self._path, [*files, *map(self._stale_file_of, sources)])
        with self._writing():
            self._path.mkdir(parents=True, exist_ok=True)
            for file in files:
                check_writable(file)
            self._entries = self._read_journal()
        self._options = options_digest(settings)
        self._summary = Summary(sources)
        self._summary_changed = True
        self._summary_due = 0.0

    def file_of(self, source: Source) -> Path:
        return self._path / f"{source.stem}.json"

    def may_be_current(self, source: Source) -> bool:
        """What can be told without reading the instance."""
        entry = self._entries.get(name_digest(source.stem))
        return entry is not None and entry.options == self._options

    def current(self, source: Source, fingerprint: str) -> Brief | None:
        """The finished result, if there is one. Any other is set aside."""
        entry = self._entries.get(name_digest(source.stem))
        if entry is not None and (entry.options, entry.instance) == (self._options, fingerprint):
            for file in (self.file_of(source), self._stale_file_of(source)):
                if file_digest(file) == entry.content:
                    self._move(file, self.file_of(source))
                    self._note(source, entry.brief)
                    return entry.brief
        self._set_aside(source)
        return None

    def finish(self, source: Source, fingerprint: str, result: Result) -> None:
        file, brief = self.file_of(source), brief_of(result)
        write_atomically(file, encode_result(result))
        with self._writing():
            if not was_cut_short(result) and (content := file_digest(file)) is not None:
                entry = _Entry(name_digest(source.stem), self._options, fingerprint, content, brief)
                with self._journal.open("ab") as journal:  # the last line may have been cut off
                    journal.write(b"\n" + msgspec.json.encode(entry))
            self._note(source, brief)
            self._stale_file_of(source).unlink(missing_ok=True)

    def fail(self, source: Source, message: str) -> None:
        self._set_aside(source)
        self._summary.fail(source, message)
        self._summary_changed = True

    def write_summary(self, *, is_last: bool = False) -> None:
        if is_last or (self._summary_changed and time.monotonic() >= self._summary_due):
            started = time.thread_time()
            write_atomically(self.summary_file, self._summary.encoded())
            self._summary_changed = False
            self._summary_due = time.monotonic() + (time.thread_time() - started) / _SUMMARY_SHARE

    def _note(self, source: Source, brief: Brief) -> None:
        self._summary.finish(source, brief)
        self._summary_changed = True

    def _stale_file_of(self, source: Source) -> Path:
        return self._path / f"{source.stem}.stale"

    def _set_aside(self, source: Source) -> None:
        """Not deleted: a mistyped option must not cost hours of work."""
        self._move(self.file_of(source), self._stale_file_of(source))

    def _move(self, file: Path, target: Path) -> None:
        with self._writing():
            if file != target and file.is_file():
                file.replace(target)

    def _read_journal(self) -> dict[str, _Entry]:
        entries = {}
        with contextlib.suppress(FileNotFoundError):
            for line in self._journal.read_bytes().splitlines():
                with contextlib.suppress(msgspec.DecodeError, UnicodeError):
                    entry = msgspec.json.decode(line, type=_Entry)
                    entries[entry.file_name] = entry
        return entries

    @contextlib.contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except (OSError, ValueError) as error:  # ValueError: a name that no file can have
            cause = cause_of(error)
            if isinstance(error, FileExistsError):
                cause = "it is a file"
            raise InputError(
                f"{printable(str(self._path))}: cannot write there: {cause}; choose another folder"
            ) from None
