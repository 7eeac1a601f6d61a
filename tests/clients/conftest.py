import threading
from contextlib import ExitStack
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from PIL import Image
from skimage.data import coffee

from benchmarks.browser.chromium import open_chromium
from benchmarks.browser.page import SteppedPage
from benchmarks.browser.screenshots import in_unison
from foveatag.loop.engines.opening import open_receiver, room_files
from foveatag.loop.tag_stimulus import TagStimulus

PAGE = """<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<script type="importmap">{"imports": {"three": "/three.js", "foveatag": "/foveatag.js"}}</script>
<body style="margin: 0; background: #456">"""

# At a depth of 1, a unit of this scene is a CSS pixel.
SCENE = """
    const THREE = (window.THREE = await import("three"));
    window.renderer = new THREE.WebGLRenderer();
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(innerWidth, innerHeight);
    document.body.append(renderer.domElement);
    renderer.domElement.style.display = "block";
    window.scene = new THREE.Scene();
    scene.background = new THREE.Color("#456");
    const fov = (360 / Math.PI) * Math.atan(innerHeight / 2);
    window.camera = new THREE.PerspectiveCamera(fov, innerWidth / innerHeight, 0.1, 100);
    renderer.setAnimationLoop(() => renderer.render(scene, camera));
    window.square = (x, y, side, look = {}, depth = 1) => {
        const material = look.isMaterial ? look : new THREE.MeshBasicMaterial(look);
        const mesh = new THREE.Mesh(new THREE.PlaneGeometry(side, side), material);
        mesh.position.set(x * depth, y * depth, -depth);
        scene.add(mesh);
        return mesh;
    };"""

LISTEN = """
    window.session = foveatag.connect(arguments[0]);
    window.heard = [];
    for (const type of ["triggered", "maintained", "released"]) {
        session.on(type, ({ name }) => heard.push(`${type} ${name}`));
    }"""


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def driver(program):
    program("chromium"), program("chromedriver")
    with open_chromium() as driver:
        yield driver


@pytest.fixture(scope="session")
def site_folder(tmp_path_factory):
    """A user's own page, beside the library as the wheel ships it."""
    folder = tmp_path_factory.mktemp("site")
    for name, text in (room_files() | {"index.html": PAGE, "favicon.ico": ""}).items():
        (folder / name).write_text(text, encoding="utf-8")
    Image.fromarray(coffee()).resize((300, 200)).save(folder / "photo.png")
    return folder


@pytest.fixture(scope="session")
def site(site_folder):
    handler = partial(QuietHandler, directory=site_folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


class Stage:
    """A page and its server. By default that gives codes by which all tags flicker in unison."""

    def __init__(self, driver, site, closing):
        self.page, self._site, self._closing = SteppedPage(driver), site, closing
        self.receiver = None

    def serve(self, schedule=None, **options):
        schedule = schedule or in_unison(self.page)
        receiver = open_receiver(self.page, schedule, TagStimulus(), **options)
        self.receiver = self._closing.enter_context(receiver)
        receiver.announce("status", state="ready", n_tags=schedule.n_tags, signal=True)
        return receiver

    def show(self, script, size=(240, 160), *, three=True, ratio=1, answer="accept", **options):
        if not options.get("mouse"):
            options["url"] = f"ws://127.0.0.1:{(self.receiver or self.serve()).websocket_port}"
        self.page.open(self._site, size, pixel_ratio=ratio)
        self.page.run(SCENE * three + LISTEN + script, options)
        if answer:
            self.page.answer_notice(answer)
        return self.page


@pytest.fixture
def stage(driver, site):
    with ExitStack() as closing:
        yield Stage(driver, site, closing)
        driver.get("about:blank")
    errors = [line["message"] for line in driver.get_log("browser") if line["level"] == "SEVERE"]
    assert [error for error in errors if "WebSocket connection" not in error] == []
