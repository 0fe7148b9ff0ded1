"""The loop of a batch. It reads only as far ahead as keeps the workers busy."""

import contextlib
import pickle
import queue
import time
from collections import Counter, deque
from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import dataclass

from greenfront.batch.digests import instance_digest
from greenfront.batch.folder import Folder
from greenfront.batch.job import described, packed
from greenfront.batch.local import LocalPool
from greenfront.batch.merge import Merger
from greenfront.batch.pool import Pool
from greenfront.batch.progress import BatchProgress, Listener
from greenfront.batch.settings import Settings
from greenfront.batch.sources import Source
from greenfront.io.tables.remarks import Remarks
from greenfront.model.instance import Instance
from greenfront.model.result import Result
from greenfront.roads.streets import keep_streets
from greenfront.util.collector import collector_paused
from greenfront.util.errors import InputError

_POLL_SECONDS = 0.1  # how often progress is told


def run_batch(
    sources: Sequence[Source], settings: Settings, folder: Folder | None, listener: Listener
) -> None:
    """However it ends, the jobs are stopped and the summary is up to date."""
    with contextlib.ExitStack() as at_the_end:
        pool = _pool_for(settings)
        if folder is not None:
            at_the_end.callback(folder.write_summary, is_last=True)
        at_the_end.callback(pool.close)
        _Driver(sources, settings, folder, listener, pool).run()


def _pool_for(settings: Settings) -> Pool:
    if settings.scheduler is None:
        return LocalPool(settings.workers)
    try:
        with collector_paused():
            from greenfront.batch.cluster import ClusterPool
    except ImportError:
        raise InputError(
            'a scheduler needs Dask; install it with: pip install "dask[distributed]"'
        ) from None
    return ClusterPool(settings.scheduler, settings.workers)


@dataclass(slots=True)
class _Open:
    """An instance that has been read, and is neither solved nor failed."""

    source: Source
    fingerprint: str
    shared: object
    merger: Merger
    on_roads: Instance | None  # kept only for the streets of its routes
    sent: int = 0
    received: int = 0
    failed: bool = False


class _Driver:
    def __init__(
        self,
        sources: Sequence[Source],
        settings: Settings,
        folder: Folder | None,
        listener: Listener,
        pool: Pool,
    ) -> None:
        self._settings, self._folder, self._listener, self._pool = settings, folder, listener, pool
        self._instances = len(sources)
        if folder is not None:  # what is finished is told first, and so listed after any Ctrl-C
            sources = sorted(sources, key=folder.may_be_current, reverse=True)
        self._unread = deque(sources)
        self._sending: _Open | None = None
        self._running: dict[Future[bytes], tuple[_Open, int]] = {}
        # Unlike `concurrent.futures.wait`, this holds no lock that Ctrl-C could leave taken.
        self._ended: queue.SimpleQueue[Future[bytes]] = queue.SimpleQueue()
        self._counts: Counter[str] = Counter()
        self._started = time.monotonic()

    def run(self) -> None:
        due = 0.0
        while self._unread or self._sending or self._awaits_a_reply():
            if time.monotonic() >= due:
                self._report()
                due = time.monotonic() + _POLL_SECONDS
            has_room = len(self._running) < self._pool.room()
            if has_room and self._sending:
                self._send(self._sending)
            elif has_room and self._unread and self._ended.empty():
                self._sending = self._open(self._unread.popleft())
            else:
                self._receive()
        self._report()

    def _awaits_a_reply(self) -> bool:
        return any(not work.failed for work, _ in self._running.values())

    def _open(self, source: Source) -> _Open | None:
        remarks = Remarks()
        try:
            instance = source.read(remarks)
        except Exception as error:  # whatever one file does, the others go on
            self._listener.warned(source, remarks)
            self._fail(source, described(error).removeprefix(f"{source.label}: "))
            return None
        self._listener.warned(source, remarks)
        fingerprint = ""
        if self._folder is not None:
            fingerprint = instance_digest(instance)
            if (brief := self._folder.current(source, fingerprint)) is not None:
                self._counts.update(skipped=1, jobs=self._settings.seeds)
                self._listener.skipped(source, brief, self._folder.file_of(source))
                return None
        shared = self._pool.share(packed(instance), self._settings.seeds)
        options = self._settings.options
        merger = Merger(options, instance if options.partial else None)
        on_roads = instance if "roads" in instance.reading else None
        return _Open(source, fingerprint, shared, merger, on_roads)

    def _send(self, work: _Open) -> None:
        future = self._pool.submit(work.shared, packed(self._settings.options_of(work.sent)))
        self._running[future] = work, work.sent
        future.add_done_callback(self._ended.put)
        work.sent += 1
        if work.sent == self._settings.seeds:
            self._sending = None

    def _receive(self) -> None:
        try:
            future = self._ended.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            return
        work, seed_offset = self._running.pop(future)
        if work.failed:
            return
        has_reply = not future.cancelled() and future.exception() is None
        reply = pickle.loads(future.result()) if has_reply else self._pool.why_failed(future)
        if isinstance(reply, Result):
            self._merge(work, seed_offset, reply)
            return
        work.failed = True  # a front of fewer seeds is not what was asked for
        if self._sending is work:
            self._sending = None
        self._fail(work.source, reply, work.received)

    def _merge(self, work: _Open, seed_offset: int, reply: Result) -> None:
        work.merger.add(seed_offset, reply)
        work.received += 1
        self._counts.update(jobs=1)
        if work.received == self._settings.seeds:
            result = work.merger.result()
            if self._folder is not None:
                self._folder.finish(work.source, work.fingerprint, result)
                if work.on_roads is not None:
                    keep_streets(work.on_roads, result)
            self._counts.update(solved=1)
            self._listener.solved(work.source, result)

    def _fail(self, source: Source, cause: str, jobs_counted: int = 0) -> None:
        message = f"{source.label}: {cause}"
        if self._folder is not None:
            self._folder.fail(source, message)
        self._counts.update(failed=1, jobs=self._settings.seeds - jobs_counted)
        self._listener.failed(source, message)

    def _report(self) -> None:
        if self._folder is not None:
            self._folder.write_summary()
        self._listener.progressed(
            BatchProgress(
                seconds=time.monotonic() - self._started,
                instances=self._instances,
                solved=self._counts["solved"],
                skipped=self._counts["skipped"],
                failed=self._counts["failed"],
                jobs=self._instances * self._settings.seeds,
                jobs_done=self._counts["jobs"],
                workers=self._pool.size(),
            )
        )
