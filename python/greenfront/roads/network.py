"""The roads of one map and profile, or of one server: what is known, and how to ask for more."""

import contextlib
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from greenfront.roads import graph
from greenfront.roads.cache import Answers, cache_folder, key_of, opened
from greenfront.roads.points import ON_ISLAND, Points
from greenfront.roads.programs import found_programs, required_programs
from greenfront.roads.sources import MapFile, Server, Source
from greenfront.util.errors import InputError

if TYPE_CHECKING:
    from greenfront.roads.client import Client

_NAME = re.compile(r"([0-9a-f]{16})-([0-9]{1,6})")
_SERVERS_BLOCK_SIDE = 100  # osrm-routed's default limit


class NotCachedError(InputError):
    """An answer is missing, and there is nobody who may be asked."""


class ChangedError(InputError):
    """OSRM no longer answers as it did, so old and new answers must not be mixed."""


@dataclass(frozen=True, slots=True)
class Network:
    source: Source
    key: str
    edition: int  # rises when the answers change. Results made with an earlier one still check
    profile: str | None = None  # with which a missing graph may be built

    @property
    def name(self) -> str:
        """As a result records it."""
        return f"{self.key}-{self.edition}"

    @property
    def label(self) -> str:
        return f"{self.source.label} ({self.profile})" if self.profile else self.source.label

    @property
    def folder(self) -> Path:
        return cache_folder() / self.key

    @property
    def file(self) -> Path:
        return self.folder / f"{self.edition}.sqlite"

    def renewed(self) -> "Network":
        return replace(self, edition=_last_edition(self.key) + 1)

    @contextlib.contextmanager
    def session(self) -> Iterator["Session"]:
        if not (self.source.is_named or self.folder.is_dir()):
            raise NotCachedError(f"the roads of {self.source.label} are not in the cache")
        with opened(self.file) as answers, contextlib.ExitStack() as stack:
            yield Session(self, answers, stack)


def current_network(source: Source, profile: str) -> Network:
    """`profile` is one of those built in. A server has its own."""
    if isinstance(source, Server):
        key = key_of(source.root, source.mode, source.query)
        return Network(source, key, _last_edition(key))
    key = graph.graph_key(source, profile, required_programs())
    return Network(replace(source, is_named=True), key, _last_edition(key), profile)


def recorded_network(source: Source, name: object) -> Network | None:
    parts = _NAME.fullmatch(name) if isinstance(name, str) else None
    return parts and Network(replace(source, is_named=False), parts[1], int(parts[2]))


class Session:
    """Nothing is started or contacted until `client` is called."""

    def __init__(self, network: Network, answers: Answers, stack: contextlib.ExitStack) -> None:
        self.network = network
        self.answers = answers
        self.is_server = isinstance(network.source, Server)
        self.block_side = _SERVERS_BLOCK_SIDE if self.is_server else graph.BLOCK_SIDE
        self._stack = stack
        self._client: Client | None = None

    def client(self) -> "Client":
        if self._client is None:
            source = self.network.source
            server = self._started(source) if isinstance(source, MapFile) else source
            if not server.is_named:
                raise NotCachedError(f"not all that is needed from {source.label} is in the cache")
            from greenfront.roads.client import Client  # httpx is slow to import

            self._client = Client(server, source.label, is_ours=not self.is_server)
            self._stack.callback(self._client.close)
        return self._client

    def radii(self, points: Points) -> dict[int, str]:
        """For the points that must stay on an island: how far OSRM may look for a road."""
        islanders = points[points & ON_ISLAND > 0]
        metres = self.answers.moves(islanders).tolist()
        return {
            point: str(math.ceil(1.01 * each) + 1)  # it measures in more than one way
            for point, each in zip(islanders.tolist(), metres, strict=True)
        }

    def radius_option(self, points: Points, radii: dict[int, str]) -> dict[str, str]:
        # A user's server may have a --default-radius. Ours has none, and its requests are long.
        default = "unlimited" if self.is_server else ""
        listed = [radii.get(point, default) for point in points.tolist()]
        return {"radiuses": ";".join(listed)} if any(listed) else {}

    def _started(self, source: MapFile) -> Server:
        folder, profile = self.network.folder / "graph", self.network.profile
        programs = found_programs() if profile is None else required_programs()
        if programs and profile:
            graph.build_graph(folder, source, profile, programs)
        elif not (programs and graph.can_serve(folder, programs)):
            raise NotCachedError(f"not all that is needed from {source.label} is in the cache")
        url = self._stack.enter_context(graph.served(folder, programs))
        return Server(url, True, url, "driving", None, "")


def _last_edition(key: str) -> int:
    stems = (file.stem for file in (cache_folder() / key).glob("*.sqlite"))
    return max((int(stem) for stem in stems if stem.isdecimal()), default=1)
