"""The Unity package without Unity: its core under Mono, and its shader's core under glslang."""

import json
import queue
import re
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from pathlib import Path

import moderngl
import numpy as np
import pylsl
import pytest

from foveatag.acquisition import open_recording
from foveatag.control.network.engine_messages import reply
from foveatag.control.outputs.unity import UnitySettings
from foveatag.events import Reading
from foveatag.loop.engines.shading import describe_shading
from foveatag.stimulus import StimulusStyle, ViewingGeometry
from foveatag.stimulus.carrier import TEXELS_PER_CYCLE
from foveatag.stimulus.detail.shading import Shading

PACKAGE = Path(__file__).parents[2] / "clients" / "unity"
RUNTIME = PACKAGE / "Runtime"
PATIENCE = 90


def run(*command, given=None):
    finished = subprocess.run(list(map(str, command)), input=given, capture_output=True, text=True)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    return finished.stdout


def free_port():
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.fixture(scope="module")
def mono(program, tmp_path_factory):
    """The command that runs Scene.cs."""
    folder, mcs = tmp_path_factory.mktemp("mono"), [program("mcs"), "-warn:4", "-warnaserror"]
    core, scene = folder / "Foveatag.Core.dll", folder / "Scene.exe"
    run(*mcs, "-target:library", f"-out:{core}", *(RUNTIME / "Core").glob("*.cs"))
    run(*mcs, f"-r:{core}", f"-out:{scene}", Path(__file__).with_name("Scene.cs"))
    return [program("mono"), str(scene)]


class Wearer:
    """Reads the scene's lines, and sends EEG over LSL that follows its light by 80 ms."""

    def __init__(self, scene):
        self._scene, self._lines, self._light = scene, queue.Queue(), [(0.0, 0.0)]
        self._threads = [threading.Thread(target=job) for job in (self._read, self._respond)]
        for thread in self._threads:
            thread.start()

    def order(self, text):
        print(text, file=self._scene.stdin, flush=True)

    def expect(self, start):
        deadline = time.monotonic() + PATIENCE
        while not (line := self._lines.get(timeout=deadline - time.monotonic())).startswith(start):
            pass
        return line

    def leave(self):
        self._scene.stdin.close()
        for thread in self._threads:
            thread.join()

    def _read(self):
        for line in self._scene.stdout:
            if line.startswith("light"):
                self._light.append((pylsl.local_clock(), float(line.split()[1])))
            else:
                self._lines.put(line.strip())

    def _respond(self):
        info = pylsl.StreamInfo("unity-wearer", "EEG", 2, 250, "float32", "unity-wearer")
        outlet, random, sent = (
            pylsl.StreamOutlet(info),
            np.random.default_rng(0),
            pylsl.local_clock(),
        )
        while self._threads[0].is_alive():
            time.sleep(0.02)
            if len(times := np.arange(sent + 0.004, pylsl.local_clock(), 0.004)):
                shown, levels = np.array(self._light[-200:]).T
                seen = levels[np.searchsorted(shown, times - 0.08) - 1]
                microvolts = np.outer(seen, [20, 10]) + random.normal(0, 5, (len(times), 2))
                outlet.push_chunk(microvolts.astype(np.float32), sent := times[-1])


@contextmanager
def serving(*words):
    command = [sys.executable, "-m", "foveatag", "serve", "--websocket-port", 0, *words]
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server
        finally:
            server.send_signal(signal.SIGINT)
            server.printed = server.stdout.read()
    assert server.returncode == 0


def test_the_core_calibrates_and_selects_against_a_real_server(mono, tmp_path, cli):
    port, rules, pipe = free_port(), tmp_path / "rules.toml", subprocess.PIPE
    rules.write_text(
        '[[rules]]\nname = "note"\non = {type = "event", kind = "marker"}\nactions = ["note"]\n'
    )
    common = ["--source", "lsl:unity-wearer", "--port", port]
    with subprocess.Popen(
        [*mono, "play", str(port)], stdin=pipe, stdout=pipe, encoding="utf-8"
    ) as scene:
        wearer = Wearer(scene)
        try:
            keep = ["--record", tmp_path / "run", "--save-decoder", tmp_path / "wearer.npz"]
            with serving(*common, *keep, "--rules", rules) as server:
                assert wearer.expect("state uncalibrated") == "state uncalibrated 0"
                wearer.order("agree")
                wearer.expect("state uncalibrated 12")
                wearer.order("calibrate")
                assert re.match("grade (excellent|good)", wearer.expect("grade"))
                assert wearer.expect("triggered") == 'triggered Tür "11"'
                assert float(wearer.expect("maintained").split()[-1]) > 0.4
                wearer.order("mark\nhide")
                wearer.expect("state ready 11")
                time.sleep(0.5)
            wearer.expect("state none 0")
            with serving(*common, "--decoder", tmp_path / "wearer.npz", "--tags", 5):
                wearer.expect("state ready 5")
        finally:
            wearer.leave()
    markers = [m for m in open_recording(tmp_path / "run").markers() if m.kind == "marker"]
    assert [(marker.name, marker.value) for marker in markers] == [("door opened", 2.5)]
    assert "note (door opened)" in server.printed
    assert server.printed in cli("replay", tmp_path / "run").out


def test_the_avatar_input_starts_and_reads_physiohmd_lines(mono):
    port = free_port()
    output = UnitySettings(port=port, control_port=0, wait_for_start=True).open()
    command = [*mono, "avatar", str(port), str(output.control_port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as scene:
        deadline = time.monotonic() + PATIENCE
        while not output.running and time.monotonic() < deadline:
            time.sleep(0.02)
            output.tend()
        for name, value in {
            "emg_max_2": 398,
            "expression": "happy, a bit",
            "eda_mean": 4.215,
        }.items():
            output.send(Reading(0, name, value))
        assert scene.communicate(timeout=PATIENCE)[0].strip() == "398 4.215 happy, a bit"
    output.tend()
    output.close()
    assert output.quit_requested


def test_the_core_gives_the_shader_the_numbers_for_any_screen(mono):
    style, resolutions = StimulusStyle(strength=45), [11, 14, 20, 33, 34, 80]
    message = reply("stimulus", **describe_shading(style))
    printed = run(*mono, "shading", *resolutions, given=message)
    shadings = [Shading.of(style, ViewingGeometry(each)) for each in resolutions]
    wanted = [(s.depth, s.dim, s.floor, s.cycles_per_pixel * TEXELS_PER_CYCLE) for s in shadings]
    np.testing.assert_allclose(np.loadtxt(printed.splitlines()), wanted, rtol=0.01)


def run_hlsl(program, folder, expression, *inputs):
    """An HLSL `float3` expression of `a`, `b` and `c`, for each row of three `(n, 3)` inputs."""
    source = f"""#include "Foveatag.hlsl"
        float4 main(float3 a : TEXCOORD0, float3 b : TEXCOORD1, float3 c : TEXCOORD2) : SV_Target
        {{ return float4({expression}, 1); }}"""
    (folder / "core.frag").write_text(source)
    include, binary = f"-I{RUNTIME / 'Resources' / 'Foveatag'}", folder / "core.spv"
    run(
        program("glslangValidator"),
        "-D",
        "-V",
        "-e",
        "main",
        include,
        "-o",
        binary,
        folder / "core.frag",
    )
    fragment = run(program("spirv-cross"), binary, "--version", 410, "--no-420pack-extension")
    n = len(inputs[0])
    vertex = f"""#version 410
        in vec3 x, y, z;
        layout(location = 0) out vec3 a; layout(location = 1) out vec3 b;
        layout(location = 2) out vec3 c;
        void main() {{
            a = x; b = y; c = z;
            gl_Position = vec4((2.0 * gl_VertexID + 1) / {n} - 1, 0, 0, 1);
        }}"""
    context = moderngl.create_standalone_context(require=410, backend="egl")
    try:
        target = context.simple_framebuffer((n, 1), dtype="f4")
        target.use()
        rows = context.buffer(np.hstack(inputs).astype("f4").tobytes())
        shader = context.program(vertex_shader=vertex, fragment_shader=fragment)
        context.vertex_array(shader, [(rows, "3f 3f 3f", "x", "y", "z")]).render(moderngl.POINTS)
        return np.frombuffer(target.read(dtype="f4"), "f4").reshape(n, 3)
    finally:
        context.release()


@pytest.mark.parametrize("strength", [10, 35, 60])
def test_the_shader_core_follows_the_reference(program, tmp_path, strength):
    random, n = np.random.default_rng(0), 2000
    shading = Shading.of(StimulusStyle(strength=strength), ViewingGeometry())
    corners = np.indices((2, 2, 2)).reshape(3, -1).T
    light = np.vstack([corners, random.random((n - 8, 3)) ** 3])
    carrier, level = random.uniform(-1, 1, n), random.choice([-1, 0, 0.5, 1], n)
    numbers = np.tile([shading.depth, shading.dim, shading.floor], (n, 1))
    state = np.column_stack([carrier, level, level])
    shown = run_hlsl(program, tmp_path, "FoveatagShade(a, b.x, b.y, c)", light, state, numbers)
    at_rest = shading.make_room(light, lift=False)[0]
    wanted = np.where(level[:, None] < 0, at_rest, shading.shade(light, carrier, level))
    np.testing.assert_allclose(shown, wanted, atol=1e-5)


def test_the_shader_core_measures_true_angles_at_any_distance(program, tmp_path):
    random = np.random.default_rng(0)
    eye, ahead = random.normal(size=(2, 200, 3))
    ahead /= np.linalg.norm(ahead, axis=1, keepdims=True)
    ray = ahead + random.normal(0, 0.03, (200, 3))
    near, far = 10 ** random.uniform(-0.5, 2, (2, 200, 1))
    expression = "FoveatagAngles(a, b, c), 0"
    angles = run_hlsl(program, tmp_path, expression, eye, eye + near * ahead, eye + far * ray)
    wanted = np.arccos(np.sum(ray * ahead, axis=1) / np.linalg.norm(ray, axis=1))
    np.testing.assert_allclose(np.linalg.norm(angles, axis=1), wanted, rtol=0.01, atol=1e-4)


def test_the_package_is_whole(program):
    """Unity ignores a package's files that have no .meta file."""
    run(program("mcs"), "--parse", *RUNTIME.glob("*.cs"))
    metas = set(PACKAGE.rglob("*.meta"))
    assert {Path(f"{path}.meta") for path in set(PACKAGE.rglob("*")) - metas} == metas
    assert len({re.search(r"guid: (\w{32})", meta.read_text())[1] for meta in metas}) == len(metas)
    assert json.loads((PACKAGE / "package.json").read_text())["name"] == "org.foveatag.unity"
