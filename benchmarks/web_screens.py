"""The example room's screenshots on several screens, against the stimulus's targets."""

from benchmarks.browser.chromium import open_chromium
from benchmarks.browser.screenshots import judge
from benchmarks.measuring import print_table
from benchmarks.web import photograph_room
from foveatag.stimulus import ViewingGeometry

# Pixels per degree, the pixel ratio, and the room's options.
SCREENS = ((37.8, 1, ""), (20, 1, ""), (80, 2, ""), (37.8, 1, "?no-balance"))


def main() -> None:
    rows = []
    with open_chromium() as driver:
        for density, ratio, query in SCREENS:
            shots = photograph_room(
                driver, pixel_ratio=ratio, pixels_per_degree=density, query=query
            )
            figures = judge(shots, ViewingGeometry(density))
            visibility = [f"{figures[key]:.0f}" for key in ("median", "weakest", "selectivity")]
            flashes = "within" if figures["within_flash_thresholds"] else "over"
            rows.append([f"{density} {query}", *visibility, f"{figures['leak']:.3%}", flashes])
    columns = ["Pixels per degree", "Median", "Weakest", "Fovea over 8°", "Leak", "Flashes"]
    print_table("The example room in Chromium", columns, rows)


if __name__ == "__main__":
    main()
