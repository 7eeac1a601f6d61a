"""The web library's codes, events, notice, calibration and mouse mode, in Chromium."""

import re
from pathlib import Path

import numpy as np
from selenium.webdriver import ActionChains, Keys

from foveatag.control.outputs.messages import to_json
from foveatag.events import Event
from foveatag.loop import Loop, Rig, SimulatedViewer
from foveatag.loop.engines.service import EngineService
from foveatag.loop.tag_stimulus import TagStimulus
from foveatag.stimulus import default_schedule

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorials" / "web.md"
TWO = """foveatag.tag(square(-45, 0, 70, { color: "gray" }), { name: "left" });
    foveatag.tag(square(45, 0, 70, { color: "teal" }), { name: "right" });"""
SIZE = (170, 80)
ACTIVE = "session.tags.filter((tag) => tag.active).map((tag) => tag.name)"


def point_at(page, x, y):
    event = {"type": "mouseMoved", "x": x, "y": y}
    page.driver.execute_cdp_cmd("Input.dispatchMouseEvent", event)


def test_nothing_flickers_until_the_notice_is_accepted_or_after_escape(stage):
    def flickers():
        frames = []
        page.step(2)
        page.watcher = lambda picture, _: frames.append(picture)
        page.step(2)
        page.watcher = None
        return not np.array_equal(*frames)

    page = stage.show(TWO, (400, 330), answer=None)
    page.until("session.status")
    assert "seizures" in page.driver.find_element("tag name", "dialog").text
    assert not flickers()
    page.answer_notice("decline")
    assert not flickers()
    page.run("session.start()")
    page.answer_notice()
    assert flickers()
    ActionChains(page.driver).send_keys(Keys.ESCAPE).perform()
    assert not flickers()


def test_the_frame_log_is_what_was_drawn_and_follows_the_clock(stage):
    schedule = default_schedule(4)
    receiver = stage.serve(schedule)
    stage.page.fps = 19  # As if frames were dropped.
    page, drawn = stage.show(TWO, SIZE), {}
    page.until(f"{ACTIVE}.length === 2")
    page.watcher = lambda picture, time: drawn.update({round(time, 3): picture[20:60, 20:60].std()})
    page.step(20)
    code = {marker.name: marker.tag for marker in receiver.take_markers()}["left"]
    log = receiver.read()
    times, levels = (each[~np.isnan(log.levels[:, code])] for each in (log.times, log.levels))
    assert [drawn[round(time, 3)] > 10 for time in times[-15:]] == list(levels[-15:, code] == 1)
    wanted = [schedule.levels_at(time - times[0] + 0.004)[code] for time in times]
    assert list(levels[:, code]) == wanted


def test_only_visible_tags_hold_codes_and_there_may_be_many(stage):
    script = """
        const shared = new THREE.MeshBasicMaterial();
        for (let n = 0; n < 24; n++) {
            const mesh = square(20 * (n % 8) - 70, 20 * (n >> 3) - 20, 16, shared);
            foveatag.tag(mesh, { name: `seen ${n}` });
        }
        window.aside = foveatag.tag(square(500, 0, 10), { name: "aside" });
        foveatag.tag(square(0, 36, 8, {}, 2), { name: "behind a wall" });
        square(0, 36, 10);
        foveatag.tag(Object.assign(square(0, 0, 9), { visible: false }), { name: "hidden" });
        document.body.insertAdjacentHTML("beforeend", '<p id="below">Below the fold</p>');
        foveatag.tag(below);"""
    page = stage.show(script, SIZE, balance=False)
    seen = [f"seen {n}" for n in range(24)]
    page.until(f"{ACTIVE}.length === 24")
    page.step(5)
    assert page.run(f"return {ACTIVE}") == seen
    assert np.isfinite(stage.receiver.read().levels[-1]).sum() == 24
    page.run("aside.target.position.set(60, 36, -1); session.tags[0].remove()")
    page.until("aside.active")
    assert page.run(f"return {ACTIVE}") == [*seen[1:], "aside"]


def test_a_look_ends_with_the_server_and_the_page_finds_the_next_one(stage):
    page = stage.show(TWO, SIZE)
    page.until(f"{ACTIVE}.length === 2")
    code = {marker.name: marker.tag for marker in stage.receiver.take_markers()}["right"]
    for kind, name in (("triggered", "an earlier holder"), *[("maintained", "right")] * 2):
        stage.receiver.publish(to_json(Event(0, kind, name, 0.99, code)))
    page.until("heard.length === 2")
    port = stage.receiver.websocket_port
    stage.receiver.close()
    page.until(f"!session.status && !{ACTIVE}.length")
    assert page.run("return heard") == ["triggered right", "maintained right", "released right"]
    receiver = stage.serve(default_schedule(3), websocket_port=port)
    page.until(f"{ACTIVE}.length === 2")
    page.run("session.mark('door opened', 2)")
    page.step(3)
    assert {marker.name for marker in receiver.take_markers()} == {"left", "right", "door opened"}
    assert np.isfinite(receiver.read().levels[-1]).sum() == 2


def test_one_call_calibrates_and_a_look_then_selects(stage):
    schedule, places = default_schedule(4), {"left": (40, 40), "right": (130, 40)}
    viewer = SimulatedViewer(stage.page, strength=3)  # So that three short trials do.
    with Loop(Rig(stage.page, [viewer], engine=stage.serve(schedule)), n_tags=4) as loop:
        service = EngineService(loop, schedule, TagStimulus())
        page = stage.show(TWO + "session.on('cue', (tag) => (window.cued = tag?.name));", SIZE)
        page.watcher = viewer.see_frame
        page.run("foveatag.calibrate({ trials: 3, seconds: 2.5 }).then((g) => (window.grade = g))")
        while not (grade := page.run("return window.grade")):
            assert page.now() < 60
            service.run(0.4)
            viewer.gaze = places.get(page.run("return window.cued"))
        assert (grade["n_trials"], grade["accuracy"]) == (3, 1)
        viewer.gaze = places["right"]
        service.run(4)
        assert page.run("return heard.slice(0, 2)") == ["triggered right", "maintained right"]
        assert page.run("return session.tags[1].confidence") > 0.9


def test_the_mouse_selects_meshes_and_elements_with_no_server(stage):
    button = """document.body.insertAdjacentHTML("beforeend",
        '<button id="key" style="position: fixed; left: 110px; top: 0">Key</button>');
        window.before = key.outerHTML; foveatag.tag(key);"""
    page = stage.show(TWO + button, SIZE, mouse=True, balance=False)
    for place in ((40, 40), (125, 10), (85, 40)):
        point_at(page, *place)
        page.step(36)
    looks = [
        f"{kind} {name}"
        for name in ("left", "key")
        for kind in ("triggered", "maintained", "released")
    ]
    assert page.run("return heard") == looks
    page.run("session.close()")
    assert page.run("return key.children.length + key.style.isolation") == "0"


def test_a_tagged_mesh_still_follows_its_material_and_gets_it_back(stage):
    script = "window.own = new THREE.MeshBasicMaterial(); foveatag.tag(square(0, 0, 70, own));"
    page = stage.show(script, SIZE, mouse=True, answer="decline")
    page.run("own.color.set('blue')")
    page.step()
    red, _, blue = page.screenshot()[40, 85]
    assert (red, blue > 150) == (0, True)
    assert page.run("session.tags[0].remove(); return scene.children[0].material === own")


def test_mistakes_are_named(stage):
    page = stage.show(TWO, SIZE, mouse=True, answer=None)
    mistakes = {
        "foveatag.tag(null)": "three.js object or an HTML element",
        "foveatag.tag(new THREE.Group())": "holds no mesh",
        "foveatag.tag(session.tags[0].target)": '"left" already',
        "foveatag.tag(square(0, 0, 1), { name: '' })": "1 to 200 characters",
        "foveatag.tag(square(0, 0, 1, new THREE.RawShaderMaterial()))": "not a raw",
        "foveatag.tag(document.createElement('input'))": "Put it in a <div>",
        "foveatag.connect({ mouse: false })": "before tag()",
        "await foveatag.calibrate({ trials: 1 })": "from 3 to 200",
    }
    for call, words in mistakes.items():
        assert words in page.run(f"try {{ {call} }} catch (error) {{ return error.message }}")


def test_the_tutorials_page_works_as_printed(stage, site, site_folder):
    html = re.search(r"```html\n(.*?)```", TUTORIAL.read_text(encoding="utf-8"), re.S)[1]
    port = str(stage.serve().websocket_port)
    (site_folder / "tutorial.html").write_text(html.replace("6803", port), encoding="utf-8")
    stage.page.open(f"{site}tutorial.html", (640, 400))
    stage.page.answer_notice()
    point_at(stage.page, 150, 150)
    assert stage.page.until("document.querySelector('output').value") == "yes"
