"""Parts of a table, asked for in the size that the server takes."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from greenfront.roads.cache import Block
from greenfront.roads.network import ChangedError, Session
from greenfront.roads.points import ON_ISLAND, Points, positions_of
from greenfront.roads.replies import cells_of, moves_of
from greenfront.util.errors import InputError
from greenfront.util.frozen import Floats

_SAME_MOVE_METRES = 1.0
_SAME_SECONDS = 1.0
_SAMPLE_SIDE = 3


class Answer(NamedTuple):
    block: Block
    moves: Floats  # of the origins, then the destinations


class BlockAsker:
    """Asks about some of `points`, and gets what one request about all of them would."""

    def __init__(self, session: Session, points: Points) -> None:
        self.session = session
        self.has_asked = False
        # OSRM leaves places on a small network of their own, such as a car park, only if all in
        # the request are on it. With two far apart in each request, all blocks are treated alike.
        mainland = points & ~ON_ISLAND
        positions = positions_of(mainland)
        self._anchors = mainland[[0, np.abs(positions - positions[0]).sum(axis=1).argmax()]]

    def blocks(
        self, parts: Sequence[tuple[Points, Points]], doing: str, *, alone: bool = False
    ) -> Iterator[Answer]:
        """For each pair of origins and destinations. `alone` leaves the other points out."""
        if not parts:
            return
        if not self.has_asked:
            self.confirm()
        session = self.session
        radii = session.radii(np.unique(np.concatenate([end for part in parts for end in part])))
        anchors = self._anchors[:0] if alone else self._anchors
        for answers in session.client().each(
            lambda part: list(self._ask(*part, anchors, radii)), parts, doing
        ):
            for answer in answers:
                if not alone:
                    self._refuse_other_moves(answer)
                yield answer

    def confirm(self) -> None:
        """Raises ChangedError if the server no longer gives a sample of the cached times."""
        self.has_asked = True
        answers = self.session.answers
        if self.session.is_server and (known := answers.first_block()) is not None:
            rows, columns = (np.flatnonzero(end & ON_ISLAND == 0) for end in known[:2])
            rows, columns = rows[:_SAMPLE_SIDE], columns[-_SAMPLE_SIDE:]
            seconds = known.cells[1][np.ix_(rows, columns)]
            origins, destinations = known.origins[rows], known.destinations[columns]
            for answer in self._ask(origins, destinations, self._anchors, {}):
                block = answer.block
                part = np.ix_(np.isin(origins, block[0]), np.isin(destinations, block[1]))
                if not np.allclose(block.cells[1], seconds[part], rtol=0, atol=_SAME_SECONDS):
                    raise self._changed()
                self._refuse_other_moves(answer)
        answers.confirm()

    def _ask(
        self, origins: Points, destinations: Points, anchors: Points, radii: dict[int, str]
    ) -> Iterator[Answer]:
        from greenfront.roads.client import RefusalError

        side = self.session.block_side
        for rows in pieces(origins, side):
            for columns in pieces(destinations, side):
                longer = max(len(rows), len(columns))
                try:
                    if longer <= self.session.block_side:  # another thread may have lowered it
                        yield self._ask_once(rows, columns, anchors, radii)
                        continue
                except RefusalError as refusal:
                    if refusal.code != "TooBig" or longer == 1:
                        raise
                    self.session.block_side = min(self.session.block_side, (longer + 1) // 2)
                yield from self._ask(rows, columns, anchors, radii)

    def _ask_once(
        self, origins: Points, destinations: Points, anchors: Points, radii: dict[int, str]
    ) -> Answer:
        client = self.session.client()
        points = np.unique(np.concatenate([origins, destinations, anchors]))
        options = {
            key: ";".join(map(str, points.searchsorted(ends).tolist()))
            for key, ends in (("sources", origins), ("destinations", destinations))
        }
        points = points.repeat(2) if len(points) == 1 else points  # the fewest that OSRM takes
        options |= {"annotations": "duration,distance", **self.session.radius_option(points, radii)}
        reply = client.ask("table", points, options)
        cells = cells_of(reply, len(origins), len(destinations))
        if cells is None:
            raise client.fault("sent no table of distances and durations for these places")
        of_origins = moves_of(reply, "sources", len(origins))
        of_destinations = moves_of(reply, "destinations", len(destinations))
        if of_origins is None or of_destinations is None:
            raise client.fault("does not say how far it moved the places")
        moves = np.concatenate([of_origins, of_destinations])
        return Answer(Block(origins, destinations, cells), moves)

    def _refuse_other_moves(self, answer: Answer) -> None:
        known = self.session.answers.moves(np.concatenate(answer.block[:2]))
        if (np.abs(known - answer.moves) > _SAME_MOVE_METRES).any():
            raise self._changed()

    def _changed(self) -> InputError:
        return ChangedError(
            f"{self.session.network.source.label} gives different answers for the same places; "
            "try again once its map is no longer changing"
        )


def pieces(points: Points, most: int) -> list[Points]:
    return [points[first : first + most] for first in range(0, len(points), most)]
