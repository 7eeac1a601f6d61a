"""Writes the default stimulus into the web and Unity clients. Run it when that changes.

Then run `npm run build` in clients/web.
"""

import json
from pathlib import Path

from foveatag.display.cards import PHOTOSENSITIVITY_NOTICE
from foveatag.loop.engines.shading import describe_shading
from foveatag.stimulus import StimulusStyle, ViewingGeometry, carrier, default_schedule
from foveatag.stimulus.detail import shading

CLIENTS = Path(__file__).parents[1] / "clients"
FOLDERS = {
    CLIENTS / "web" / "src" / "generated": "carrier.bin",
    CLIENTS / "unity" / "Runtime" / "Resources" / "Foveatag": "carrier.bytes",
}
N_CODES = 32


def defaults() -> dict[str, object]:
    """What a client needs to draw before, or without, a server."""
    schedule = default_schedule(N_CODES)
    return {
        "notice": PHOTOSENSITIVITY_NOTICE,
        "pixels_per_degree": ViewingGeometry().pixels_per_degree,
        "formula": {
            "max_contrast": shading.MAX_CONTRAST,
            "brightest": shading.BRIGHTEST,
            "knee": shading.KNEE,
            "gray": shading.GRAY,
            "tile": carrier.TILE,
            "texels_per_cycle": carrier.TEXELS_PER_CYCLE,
        },
        "stimulus": {**describe_shading(StimulusStyle()), "bit_rate": schedule.bit_rate},
        "codes": ["".join(f"{level:.0f}" for level in code) for code in schedule.codes],
    }


def tiles() -> bytes:
    """The sharp tile, then the smooth one, each row by row."""
    return b"".join(carrier.carrier_tile(sharp=sharp).tobytes() for sharp in (True, False))


if __name__ == "__main__":
    for folder, name in FOLDERS.items():
        folder.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(tiles())
        text = json.dumps(defaults(), indent=1) + "\n"
        (folder / "defaults.json").write_text(text, encoding="utf-8", newline="\n")
