"""The speller's text in another program's window, on a real X server."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

RULES = Path(__file__).parents[2] / "examples" / "rules" / "typing.toml"
SCRIPT = """
import sys
from foveatag.control import Dispatcher, RuleEngine, read_rules
from foveatag.events import Action, Event
rules = read_rules(sys.argv[1])
events = [Event(0, "typed", text) for text in ("h", "i", " ", "\\b", "\\n")]
outputs = Dispatcher(rules.outputs)
outputs.publish([Action(0, "type", Event(0, "triggered", "a name from a QR code"))])
outputs.publish(a for d in RuleEngine(rules.rules).update(0, events) for a in d.actions)
outputs.close(timeout=60)
"""


def test_one_rule_types_the_text_and_never_an_objects_name(xvfb):
    X = pytest.importorskip("Xlib.X")
    from Xlib import XK, display

    screen = display.Display(xvfb)
    window = screen.screen().root.create_window(0, 0, 99, 99, 0, 0, event_mask=X.KeyPressMask)
    window.map()
    window.set_input_focus(X.RevertToParent, X.CurrentTime)
    screen.sync()
    command = [sys.executable, "-c", SCRIPT, RULES]
    subprocess.run(command, env=os.environ | {"DISPLAY": xvfb}, check=True, timeout=120)
    screen.sync()
    events = [screen.next_event() for _ in range(screen.pending_events())]
    pressed = [screen.keycode_to_keysym(e.detail, 0) for e in events if e.type == X.KeyPress]
    screen.close()
    assert pressed == [XK.XK_h, XK.XK_i, XK.XK_space, XK.XK_BackSpace, XK.XK_Return]
