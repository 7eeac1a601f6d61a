"""Photographs the example room in mouse mode, with the lamp selected."""

import sys
from pathlib import Path

from PIL import Image

from foveatag.loop.engines.opening import open_receiver
from foveatag.loop.tag_stimulus import TagStimulus
from foveatag.stimulus import default_schedule

ROOT = Path(__file__).parents[2]
PICTURE = ROOT / "docs" / "pictures" / "web-room.jpg"
_LAMP_AND_TWO_MORE_ARE_ON = """((tags) => tags[0].surface.shownLevel &&
    tags.filter((tag) => tag.surface.shownLevel).length === 3)(foveatag.connect().tags)"""


def main() -> None:
    sys.path.insert(0, str(ROOT))
    from benchmarks.browser.chromium import open_chromium
    from benchmarks.browser.page import SteppedPage

    with open_chromium() as driver:
        page = SteppedPage(driver)
        with open_receiver(page, default_schedule(8), TagStimulus()) as receiver:
            page.open(f"http://127.0.0.1:{receiver.websocket_port}/?mouse", (800, 490))
            page.answer_notice()
            on_the_lamp = {"type": "mouseMoved", "x": 130, "y": 305}
            driver.execute_cdp_cmd("Input.dispatchMouseEvent", on_the_lamp)
            page.until("!!foveatag.connect().focused")
            page.step()
            page.until(_LAMP_AND_TWO_MORE_ARE_ON)
            Image.fromarray(page.screenshot()).save(PICTURE, quality=88)


if __name__ == "__main__":
    main()
