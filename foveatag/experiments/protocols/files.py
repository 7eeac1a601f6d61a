"""Protocol files: a user's own, and those that ship with foveatag."""

from pathlib import Path

from foveatag.errors import InputError, unknown_name
from foveatag.experiments.protocols.protocol import Protocol
from foveatag.support.settings import read_settings

SAMPLE_PICTURE = "sample"
_SHIPPED = Path(__file__).with_name("shipped")


def shipped_protocols() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_SHIPPED.glob("*.toml"))}


def find_protocol(source: str | Path) -> Path:
    """The file of this name or, if there is none, the shipped protocol."""
    path, shipped = Path(source), shipped_protocols()
    if path.exists() and not path.is_dir():
        return path
    name = str(source).lower().replace("_", "-")
    if name in shipped:
        return shipped[name]
    raise InputError(f"{source} is not a file. {unknown_name('protocol', source, shipped)}")


def read_protocol(source: str | Path) -> Protocol:
    """Read a file or a shipped protocol. Paths in it count from the file's folder."""
    path = find_protocol(source)
    protocol = read_settings(path, Protocol)
    tables = protocol.model_dump(exclude_unset=True)
    for table in (tables.get("tags") or {}, *tables.get("conditions", ())):
        for key in ("picture", "regions"):
            if isinstance(table.get(key), str) and table[key] != SAMPLE_PICTURE:
                table[key] = str((path.parent / table[key].replace("\\", "/")).absolute())
    return Protocol(**tables)


def copy_protocol(source: str | Path, to: Path) -> None:
    """Write a protocol, comments and all, to a new file."""
    content = find_protocol(source).read_bytes()
    if to.exists():
        raise InputError(f"{to} exists, and is left alone. Name a new file.")
    to.parent.mkdir(parents=True, exist_ok=True)
    to.write_bytes(content)
