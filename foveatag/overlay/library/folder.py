"""A folder of known pictures, each with an optional TOML file of the same name."""

import hashlib
import json
import threading
import warnings
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from foveatag.errors import FoveatagWarning, InputError
from foveatag.overlay.library.content import Content
from foveatag.overlay.library.index import N_FEATURES, PictureIndex
from foveatag.overlay.library.messages import MAX_PRIMARY, Entry, picture_as_text
from foveatag.segmentation.media.picture_files import opened_picture, pictures_in, read_picture
from foveatag.segmentation.segmenters.known_pictures import (
    KNOWN_SIDE,
    SCENE_SIDE,
    Features,
    known_features,
    locate,
)
from foveatag.support.arrays import Picture
from foveatag.support.downloads import cache_folder
from foveatag.support.pictures import shrunk
from foveatag.support.progress import with_progress
from foveatag.support.settings import read_settings
from foveatag.support.storage import Stored, read_stored, write_stored, written_whole

MAX_PICTURES = 10_000
DEFAULT_PRIMARY = 8
_IMAGE_SIDE = 512
_FEATURES_KIND = "picture features"


@dataclass(frozen=True, eq=False)
class _Item:
    id: str
    path: Path
    content: Content
    features: Features


class Library:
    """Reads `folder` once, and never writes to it. Features and counts of use go to the cache.

    The primary set is the pictures that ask for it, and then the most used, `n_primary` in all.
    """

    def __init__(self, folder: str | Path, *, n_primary: int = DEFAULT_PRIMARY) -> None:
        self.folder = Path(folder).resolve()
        if not self.folder.is_dir():
            raise InputError(f"{folder} is not a folder. Give one that holds the known pictures.")
        if not 0 <= n_primary <= MAX_PRIMARY:
            raise InputError(f"The primary set holds 0 to {MAX_PRIMARY} pictures, not {n_primary}.")
        self._items = _read_items(self.folder)
        self._by_id = {item.id: item for item in self._items}
        self._index = PictureIndex([item.features for item in self._items])
        n_pinned = sum(item.content.primary for item in self._items)
        if n_pinned > MAX_PRIMARY:
            raise InputError(f"{n_pinned} pictures say primary = true. The most is {MAX_PRIMARY}.")
        self._n_primary, self._lock = max(n_primary, n_pinned), threading.Lock()
        self._uses_file = cache_folder() / "library" / f"uses-{digest(bytes(self.folder))}.json"
        self._uses = Counter[str]()
        with suppress(OSError, ValueError, TypeError, AttributeError):
            kept = json.loads(self._uses_file.read_bytes())
            self._uses.update({name: int(count) for name, count in kept.items()})

    def __len__(self) -> int:
        return len(self._items)

    def __contains__(self, entry_id: object) -> bool:
        return entry_id in self._by_id

    def name_of(self, entry_id: str) -> str:
        return self._by_id[entry_id].path.stem

    def primary(self) -> list[str]:
        """The ids of the primary set."""
        ranked = sorted(
            self._items, key=lambda item: (not item.content.primary, -self._uses[item.path.stem])
        )
        return [item.id for item in ranked[: self._n_primary]]

    def look_up(self, view: Picture) -> list[str]:
        """The ids of the pictures in a camera's view."""
        scene = Features.of(view, SCENE_SIDE)
        likely = (self._items[number] for number in self._index.candidates(scene))
        return [item.id for item in likely if locate(item.features, scene, view, item.path.stem)]

    def entry(self, entry_id: str) -> Entry:
        item = self._by_id[entry_id]
        images = {name: _read_image(self.folder, name) for name in item.content.images}
        return Entry(
            name=item.path.stem,
            content=item.content,
            picture=picture_as_text(shrunk(read_picture(item.path), KNOWN_SIDE)),
            images={name: picture_as_text(image) for name, image in images.items()},
        )

    def count_uses(self, entry_ids: Iterable[str]) -> None:
        if not (names := {self.name_of(each) for each in entry_ids if each in self}):
            return
        with self._lock, suppress(OSError):
            self._uses.update(names)
            with written_whole(self._uses_file) as file:
                file.write(json.dumps(self._uses).encode())


def digest(*parts: bytes) -> str:
    return hashlib.sha256(b"".join(hashlib.sha256(p).digest() for p in parts)).hexdigest()[:32]


def _read_items(folder: Path) -> list[_Item]:
    """A mistake in a content file is an error. A picture that cannot serve is left out."""
    paths = pictures_in(folder)
    if len(paths) > MAX_PICTURES:
        raise InputError(f"A library holds at most {MAX_PICTURES:,} pictures, not {len(paths):,}.")
    by_name: dict[str, Path] = {}
    for path in paths:
        if by_name.setdefault(path.stem.casefold(), path) != path:
            raise InputError(
                f"{by_name[path.stem.casefold()]} and {path} share a name. Rename one."
            )
    contents = _read_contents(folder, by_name)
    items = []
    for path in with_progress(paths, "Reading pictures"):
        content, fingerprint = contents.get(path, (Content(), ""))
        try:
            key = _file_digest(path)
            features = _features_of(path, key)
        except InputError as error:
            warnings.warn(f"{path.name} is left out. {error}", FoveatagWarning, stacklevel=3)
            continue
        entry_id = digest(key.encode(), fingerprint.encode(), path.stem.encode(errors="replace"))
        items.append(_Item(entry_id, path, content, features))
    if not items:
        raise InputError(f"None of the pictures in {folder} can be recognised. Use sharper ones.")
    return items


def _read_contents(folder: Path, pictures: dict[str, Path]) -> dict[Path, tuple[Content, str]]:
    """Each picture's content, and a text that changes whenever that or its images do."""
    contents, image_digests = {}, dict[str, str]()
    for path in sorted(folder.iterdir()):
        if path.suffix.lower() != ".toml" or path.name.startswith("."):
            continue
        stem = path.stem.casefold()  # "poster.toml", or "poster.jpg.toml"
        if (picture := pictures.get(stem) or pictures.get(Path(stem).stem)) is None:
            message = f"{path.name} has no picture of the same name, so it is not used."
            warnings.warn(message, FoveatagWarning, stacklevel=4)
            continue
        if picture in contents:
            raise InputError(f"{picture.name} has two content files. Remove {path.name}.")
        content = read_settings(path, Content)
        try:
            for name in set(content.images) - image_digests.keys():
                image_digests[name] = digest(_read_image(folder, name).tobytes())
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        images = "".join(image_digests[name] for name in content.images)
        contents[picture] = content, content.model_dump_json() + images
    return contents


def _read_image(folder: Path, name: str) -> Picture:
    """An image of the content, with its alpha channel."""
    try:
        path = (folder / name.replace("\\", "/")).resolve()
    except (OSError, ValueError, RuntimeError):
        raise InputError(f"The image {name!r} is not a file's name.") from None
    if not path.is_relative_to(folder):
        raise InputError(f"The image {name!r} lies outside the library. Copy it to a subfolder.")
    with opened_picture(path) as image:
        image.thumbnail((_IMAGE_SIDE, _IMAGE_SIDE))
        return np.array(image.convert("RGBA"))


def _file_digest(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()[:32]
    except OSError as error:
        raise InputError(f"Cannot read it: {error.strerror or error}.") from error


def _features_of(path: Path, key: str) -> Features:
    cached = cache_folder() / "library" / "features" / f"{key}.npz"
    with suppress(InputError, KeyError, TypeError):
        stored = read_stored(cached)
        stored.expect(_FEATURES_KIND, newest_version=1)
        return Features(stored.arrays["points"], stored.arrays["descriptors"], **stored.fields)
    features = known_features(path.stem, shrunk(read_picture(path), KNOWN_SIDE), N_FEATURES)
    size = {"width": features.width, "height": features.height}
    arrays = {"points": features.points, "descriptors": features.descriptors}
    with suppress(OSError):
        write_stored(cached, Stored(_FEATURES_KIND, 1, size, arrays))
    return features
