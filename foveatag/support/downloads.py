"""Files fetched once, checked against their hash, and kept in the user's cache."""

import hashlib
import os
import ssl
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import certifi
from platformdirs import user_cache_path

from foveatag.errors import InputError


def cache_folder() -> Path:
    """Where downloads are kept. The environment variable FOVEATAG_CACHE moves it."""
    return Path(os.environ.get("FOVEATAG_CACHE") or user_cache_path("foveatag"))


def trusted_certificates() -> ssl.SSLContext:
    """The system's certificates and certifi's: python.org's macOS build sees none of the first."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def cached_file(name: str, *, sha256: str, fetch: Callable[[Path], None]) -> Path:
    """The cached file `name`. If it is absent or damaged, `fetch(path)` must write it."""
    kept = cache_folder() / name
    if kept.is_file() and _sha256(kept) == sha256:
        return kept
    kept.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=kept.parent) as scratch:
        fetched = Path(scratch) / name
        fetch(fetched)
        if (found := _sha256(fetched)) != sha256:
            raise InputError(
                f"The download of {name} has SHA-256 {found}, not the expected {sha256}, "
                "and was discarded. Try again, or on another network."
            )
        fetched.replace(kept)
    return kept


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
