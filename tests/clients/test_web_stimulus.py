"""What Chromium draws, against the Python stimulus and its targets."""

from pathlib import Path

import numpy as np
import pytest

from benchmarks.browser.screenshots import judge, meets_targets, screenshot_at, shoot
from foveatag.stimulus import StimulusStyle, ViewingGeometry, luminance, to_linear, to_srgb
from foveatag.stimulus.carrier import TEXELS_PER_CYCLE, sample_carrier, tile_for
from foveatag.stimulus.detail.shading import Shading

EMULATOR = Path(__file__).parents[2] / "clients/web/node_modules/iwer/build/iwer.min.js"
PHOTO = """const map = await new THREE.TextureLoader().loadAsync("photo.png");
    map.colorSpace = THREE.SRGBColorSpace;"""
COLOURS = ["#ffffff", "#000000", "#ff0000", "#3a7a9c"]


def flicker_of(page):
    off, on = (luminance(to_linear(screenshot_at(page, level))) for level in (0, 1))
    return on - off


def cycles_per_pixel(flicker):
    """The frequency that has half of the energy on either side."""
    power = np.abs(np.fft.fft2(flicker, (512, 512))).ravel() ** 2
    radius = np.hypot(*np.meshgrid(np.fft.fftfreq(512), np.fft.fftfreq(512))).ravel()
    order = np.argsort(radius)
    return radius[order][np.searchsorted(np.cumsum(power[order]), power.sum() / 2)]


@pytest.mark.parametrize("pixels_per_degree", [14, 37.8])
def test_a_mesh_follows_the_formula_pixel_for_pixel(stage, pixels_per_degree):
    script = f"""const group = new THREE.Group();
        {COLOURS}.forEach((color, n) => group.add(square(60 * n - 90, 0, 60, {{ color }})));
        scene.add(group);
        foveatag.tag(group);"""
    stage.serve(pixels_per_degree=pixels_per_degree)
    page = stage.show(script, (240, 60), balance=False)
    shading = Shading.of(StimulusStyle(), ViewingGeometry(pixels_per_degree))
    own = np.array([list(bytes.fromhex(colour[1:])) for colour in COLOURS], np.uint8)
    light = to_linear(np.tile(own.repeat(60, axis=0), (60, 1, 1)))
    from_centre = np.array([[1, 0, -119.5], [0, 1, -29.5]])
    mapping = from_centre * shading.cycles_per_pixel * TEXELS_PER_CYCLE
    carrier = sample_carrier(tile_for(shading.cycles_per_pixel), mapping, (60, 240))
    for level in (0, 1):
        wanted = shading.shade(light, carrier, level)
        assert np.abs(to_linear(screenshot_at(page, level)) - wanted).max() < 0.02
    page.run("session.stop()")
    page.step(2)
    at_rest = to_srgb(shading.make_room(light, lift=False)[0])
    assert np.abs(page.screenshot().astype(int) - at_rest).max() <= 2


@pytest.mark.parametrize(
    ("ratio", "setup"),
    [
        (1, "foveatag.tag(square(0, 0, 100))"),
        (1, "foveatag.tag(square(0, 0, 400, {}, 7))"),
        (2, "foveatag.tag(square(0, 0, 100))"),
        (2, "renderer.setPixelRatio(1); foveatag.tag(square(0, 0, 100))"),
        (1.5, "foveatag.tag(key)"),
    ],
    ids=["near", "far", "dense screen", "coarse canvas on a dense screen", "element"],
)
def test_the_carrier_keeps_its_cycles_per_degree(stage, ratio, setup):
    key = """document.body.insertAdjacentHTML("beforeend",
        '<div id="key" style="position: fixed; inset: 10.3px; background: gray"></div>');"""
    page = stage.show(key * ("key" in setup) + setup, (120, 120), ratio=ratio)
    assert 6.5 < cycles_per_pixel(flicker_of(page)) * 37.8 * ratio < 8


def test_any_kind_of_mesh_and_material_flickers_and_its_neighbour_does_not(stage):
    script = """
        renderer.shadowMap.enabled = true;
        scene.fog = new THREE.Fog("gray", 0, 9);
        scene.add(Object.assign(new THREE.DirectionalLight(), { castShadow: true }));
        scene.add(new THREE.AmbientLight());
        const fragmentShader = "void main() { gl_FragColor = vec4(0.6, 0.5, 0.4, 1.0); }";
        const shared = new THREE.MeshPhongMaterial();
        const meshes = [
            shared,
            new THREE.ShaderMaterial({ fragmentShader }),
            { transparent: true, opacity: 0.8, side: THREE.DoubleSide },
            {},
        ].map((look, n) => square(40 * n - 120, 0, 36, look));
        meshes.forEach((mesh) => foveatag.tag(Object.assign(mesh, { castShadow: true })));
        meshes[3].material = new THREE.MeshLambertMaterial();
        const twin = meshes[0].clone().translateX(160);
        const many = new THREE.InstancedMesh(twin.geometry, shared, 1);
        many.setMatrixAt(0, new THREE.Matrix4().makeTranslation(80, 0, -1));
        for (const mesh of [twin, many]) foveatag.tag(scene.add(mesh) && mesh);
        square(120, 0, 36, shared);"""
    *tagged, neighbour = np.hsplit(flicker_of(stage.show(script, (280, 120))), 7)
    assert all(flicker[45:75].std() > 0.03 for flicker in tagged)
    assert not neighbour.any()


def test_meshes_meet_the_targets_with_a_photo_and_mapped_tones(stage):
    script = f"""{PHOTO}
        renderer.toneMapping = THREE.ACESFilmicToneMapping;
        scene.add(new THREE.AmbientLight("white", 3));
        foveatag.tag(square(-85, 0, 150, new THREE.MeshStandardMaterial({{ map }})));
        foveatag.tag(square(50, 0, 80, {{ color: "white", toneMapped: false }}));
        foveatag.tag(square(130, 0, 76, {{ color: "red" }}));"""
    figures = judge(shoot(stage.show(script, (340, 160))), ViewingGeometry())
    assert meets_targets(figures), figures


def test_elements_meet_the_targets_and_keep_their_labels(stage):
    script = """document.body.innerHTML = `<style>
        body { display: flex; gap: 15px; padding: 10px }
        button { width: 110px; font: bold 28px sans-serif; border: 0; border-radius: 12px }
        </style><button style="background: white; color: black">Yes</button>
        <button style="background: #124; color: white">No</button>
        <img src="photo.png" width="150" height="100">`;
        for (const element of document.querySelectorAll("button, img")) foveatag.tag(element);"""
    shots = shoot(stage.show(script, (430, 120), three=False))
    figures = judge(shots, ViewingGeometry())
    assert meets_targets(figures), figures
    yes, no = (layer.region for layer in shots.layers.tags[:2])
    for region, ink in ((yes, 0), (no, 255)):
        label = (shots.off[region] == ink).all(axis=2)
        assert label.sum() > 200
        assert (shots.on[region][label] == ink).all()


def test_both_eyes_of_a_headset_see_the_carrier_at_its_cycles_per_degree(stage):
    if not EMULATOR.exists():
        pytest.skip("The WebXR emulator is missing. Run `make web`.")
    page = stage.show("", (640, 240))
    page.driver.execute_script(EMULATOR.read_text(encoding="utf-8") + "; window.IWER ??= IWER")
    degrees = 8
    page.run(f"""
        const device = new IWER.XRDevice(IWER.metaQuest3, {{ stereoEnabled: true }});
        device.installRuntime({{ forceInstall: true }});
        device.fovy = ({degrees} * Math.PI) / 180;
        device.position.set(0, 0, 0);
        device.quaternion.set(0, 0, Math.sin(0.2), Math.cos(0.2));
        const mesh = square(0, 0, 0.3, {{ color: "gray" }}, 4);
        foveatag.tag(mesh, {{ name: "panel" }});
        renderer.xr.enabled = true;
        renderer.xr.setSession(await navigator.xr.requestSession("immersive-vr",
            {{ requiredFeatures: ["local-floor"] }}));""")
    page.until("renderer.xr.isPresenting")
    page.step(3)
    eyes = np.hsplit(flicker_of(page), 2)
    for eye in eyes:
        assert 6.5 < cycles_per_pixel(eye) * 240 / degrees < 8
    # The eyes can fuse the patterns only if one is the other, shifted.
    match = np.fft.ifft2(np.fft.fft2(eyes[0]) * np.fft.fft2(eyes[1]).conj()).real.max()
    assert match / np.sqrt(np.sum(eyes[0] ** 2) * np.sum(eyes[1] ** 2)) > 0.75
    page.step(3)
    assert {0, 1} <= set(stage.receiver.read().levels[-4:, 0])
