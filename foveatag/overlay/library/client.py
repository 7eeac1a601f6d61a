"""The viewing device's side: a segmenter that knows a few pictures, and asks about the rest."""

import threading
import time
import warnings
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Self

import cv2
import numpy as np

from foveatag.errors import FoveatagError, FoveatagWarning, InputError
from foveatag.overlay.library import messages
from foveatag.overlay.library.connection import Connection, TokenRefusedError
from foveatag.overlay.library.content import Content
from foveatag.overlay.library.folder import digest
from foveatag.overlay.library.index import N_FEATURES, PictureIndex
from foveatag.overlay.library.messages import Entry, LookUpAnswer, SyncAnswer, SyncRequest
from foveatag.segmentation import Intrinsics, SceneObject
from foveatag.segmentation.segmenters.known_pictures import (
    MIN_MATCHES,
    SCENE_SIDE,
    Features,
    known_features,
    locate,
)
from foveatag.support.arrays import Picture
from foveatag.support.downloads import cache_folder
from foveatag.support.pictures import shrunk
from foveatag.support.storage import written_whole

MAX_CONTEXTUAL = 32
ASK_EVERY_SECONDS = 0.5
RETRY_SECONDS = 3.0
_REMEMBER_VIEW_SECONDS = 60.0
_THUMBNAIL, _CHANGED_LEVELS = (24, 16), 24


@dataclass(frozen=True, eq=False)
class KnownPicture:
    """`images` are those of its `content`, with their alpha channels."""

    id: str
    name: str
    content: Content
    images: dict[str, Picture]
    features: Features

    @classmethod
    def parse(cls, entry_id: str, data: bytes) -> Self:
        entry = messages.parse(data, Entry)
        images = {key: messages.picture_from_text(t, "RGBA") for key, t in entry.images.items()}
        features = known_features(entry.name, messages.picture_from_text(entry.picture), N_FEATURES)
        return cls(entry_id, entry.name, entry.content, images, features)


class LibraryClient:
    """Finds the pictures of the library at `address`, and goes on without it when it is down.

    It starts from the server's primary set and from its own cache. A view that holds something
    else goes to the server, in gray, and what the server finds joins the contextual set. With
    `wait`, a call waits for that answer, as suits files. Otherwise a thread asks, and a later call
    finds the picture.
    """

    def __init__(
        self,
        address: str,
        *,
        token: str | None = None,
        intrinsics: Intrinsics | None = None,
        wait: bool = True,
    ) -> None:
        self.intrinsics, self.wait = intrinsics, wait
        self._connection = Connection(address, token)
        self.address = self._connection.address
        self.is_online = True
        self._cache = cache_folder() / "library" / f"from-{digest(self.address.encode())}"
        self._primary: tuple[str, ...] = ()
        # Replaced whole and never changed, so that any thread can read it.
        self._local: tuple[tuple[KnownPicture, ...], PictureIndex] = (), PictureIndex([])
        self._last_used: dict[str, float] = {}
        self._reported: set[str] = set()
        self._asked: deque[tuple[float, np.ndarray]] = deque(maxlen=64)
        self._notices: deque[str] = deque(maxlen=8)
        self._next_request, self._is_synced = 0.0, False
        self._asking = threading.Lock()
        self._adopt(self._read_cache())
        try:
            self._sync()
        except TokenRefusedError:
            raise
        except FoveatagError as error:
            self._go_offline(error)
        self._tell()

    @property
    def names(self) -> list[str]:
        """The pictures that it knows without asking."""
        return [each.name for each in self._local[0]]

    def known(self, name: str) -> KnownPicture | None:
        return next((each for each in self._local[0] if each.name == name), None)

    def __call__(self, picture: Picture) -> list[SceneObject]:
        scene, local = Features.of(picture, SCENE_SIDE), self._local
        found = self._find(scene, picture)
        is_due = time.monotonic() >= self._next_request or (self.wait and self.is_online)
        if is_due and self._asking.acquire(blocking=False):
            view = _unknown_part(picture, scene, found)
            if self.wait:
                self._ask(view)
                found = found if self._local is local else self._find(scene, picture)
            else:
                threading.Thread(target=self._ask, args=[view], daemon=True).start()
        self._tell()
        return found

    def _find(self, scene: Features, picture: Picture) -> list[SceneObject]:
        (pictures, index), found = self._local, []
        for known in (pictures[number] for number in index.candidates(scene)):
            width = known.content.width
            if item := locate(known.features, scene, picture, known.name, width, self.intrinsics):
                found.append(item)
                self._last_used[known.id] = time.monotonic()
        return found

    def _ask(self, view: Picture | None) -> None:
        try:
            self._next_request = time.monotonic() + ASK_EVERY_SECONDS
            if not self._is_synced:
                self._sync()
            if view is not None and self._is_new(view):
                answer = self._connection.ask(messages.LOOK_UP, messages.encode_picture(view))
                self._fetch(messages.parse(answer, LookUpAnswer).found)
            if self._last_used.copy().keys() - self._reported:
                self._sync()
        except FoveatagError as error:
            self._go_offline(error)
        finally:
            self._asking.release()

    def _is_new(self, view: Picture) -> bool:
        """Notes the view. One that was asked about lately would get the same answer."""
        now = time.monotonic()
        small = cv2.resize(view, _THUMBNAIL, interpolation=cv2.INTER_AREA).astype(int)
        recent = (each for then, each in self._asked if now - then < _REMEMBER_VIEW_SECONDS)
        if any(np.abs(each - small).max() < _CHANGED_LEVELS for each in recent):
            return False
        self._asked.append((now, small))
        return True

    def _sync(self) -> None:
        used = self._last_used.copy().keys() - self._reported
        request = SyncRequest(cached=tuple(each.id for each in self._local[0]), used=tuple(used))
        reply = self._connection.ask(messages.SYNC, request.model_dump_json().encode())
        answer = messages.parse(reply, SyncAnswer)
        self._reported |= used
        self._primary = answer.primary
        if answer.outdated:
            self._adopt([each for each in self._local[0] if each.id not in answer.outdated])
        self._fetch(answer.primary)
        if not self.is_online:
            self._notices.append(f"The library at {self.address} is back.")
        self.is_online = self._is_synced = True

    def _fetch(self, entry_ids: Iterable[str]) -> None:
        have, new = {each.id for each in self._local[0]}, []
        try:
            for entry_id in (each for each in dict.fromkeys(entry_ids) if each not in have):
                try:
                    data = self._connection.ask(messages.ENTRIES + entry_id)
                    new.append(KnownPicture.parse(entry_id, data))
                except InputError as error:
                    self._notices.append(f"A picture from {self.address} is left out. {error}")
                    continue
                with suppress(OSError), written_whole(self._cache / f"{entry_id}.json") as file:
                    file.write(data)
        finally:
            if new:
                self._adopt([*new, *self._local[0]])

    def _adopt(self, pictures: list[KnownPicture]) -> None:
        """Know these, less the contextual ones that have gone unused longest. So does the cache."""
        now = time.monotonic()
        had = {each.id for each in self._local[0]}
        by_name = {each.name: each for each in reversed(pictures)}
        ranked = sorted(
            by_name.values(),
            key=lambda each: (
                each.id not in self._primary,
                -self._last_used.get(each.id, 0.0 if each.id in had else now),
            ),
        )
        kept = tuple(ranked[: (len(self._primary) or messages.MAX_PRIMARY) + MAX_CONTEXTUAL])
        for gone in had - {each.id for each in kept}:
            with suppress(OSError):
                (self._cache / f"{gone}.json").unlink()
        self._local = kept, PictureIndex([each.features for each in kept])

    def _read_cache(self) -> list[KnownPicture]:
        pictures = []
        for path in sorted(self._cache.glob("[0-9a-f]" * 32 + ".json"))[: messages.MAX_CACHED]:
            with suppress(OSError, InputError):  # What is damaged is fetched again.
                pictures.append(KnownPicture.parse(path.stem, path.read_bytes()))
        return pictures

    def _go_offline(self, error: FoveatagError) -> None:
        if self.is_online:
            self._notices.append(
                f"No answer from the library at {self.address}. {error} Going on with the "
                f"{len(self.names)} pictures that are known here, and trying again."
            )
        self.is_online = self._is_synced = False
        self._asked.clear()
        self._next_request = time.monotonic() + RETRY_SECONDS

    def _tell(self) -> None:
        while self._notices:
            warnings.warn(self._notices.popleft(), FoveatagWarning, stacklevel=3)


def _unknown_part(picture: Picture, scene: Features, found: list[SceneObject]) -> Picture | None:
    """The view in gray, with the known pictures blanked. None if too little else is in it."""
    gray = cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY)
    explained = np.zeros(gray.shape, dtype=bool)
    for item in found:
        explained[item.box.region] |= item.box_mask
    columns, rows = np.rint(scene.points).astype(int).clip(0, np.array(gray.shape[::-1]) - 1).T
    if np.count_nonzero(~explained[rows, columns]) < 2 * MIN_MATCHES:
        return None
    return shrunk(np.where(explained, np.uint8(128), gray), SCENE_SIDE)
