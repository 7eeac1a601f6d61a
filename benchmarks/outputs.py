"""How long a decision takes to become a datagram, and what rules cost in each turn of the loop."""

import socket
import time
from collections.abc import Callable, Iterator

import numpy as np

from benchmarks.measuring import median_seconds, print_table
from foveatag.control import (
    Dispatcher,
    Do,
    Dwell,
    OnEvent,
    OnLook,
    Quality,
    Rule,
    RuleEngine,
    UdpSettings,
    WebhookSettings,
)
from foveatag.control.outputs.choices import OutputLike
from foveatag.events import Event, Reading

N_DECISIONS = 500
N_TURNS = 400


def delays(receiver: socket.socket, send: Callable[[], object]) -> list[float]:
    """Milliseconds from calling `send` until the datagram is read: median, 99th percentile."""
    taken = []
    for _ in range(N_DECISIONS):
        time.sleep(0.005)  # The output's thread falls asleep, as it does between real decisions.
        start = time.perf_counter()
        send()
        receiver.recv(2048)
        taken.append(1000 * (time.perf_counter() - start))
    return list(np.percentile(taken, [50, 99]))


def through_rules(receiver: socket.socket, others: dict[str, OutputLike]) -> list[float]:
    rule = Rule(name="go", on=OnEvent(kind="blink"), gates=(Quality(),), actions=(Do(name="go"),))
    engine = RuleEngine([rule])
    with Dispatcher({**others, "udp": UdpSettings(port=receiver.getsockname()[1])}) as outputs:

        def decide() -> None:
            now = time.perf_counter()
            decisions = engine.update(now, [Event(now, "blink")], [Reading(now, "quality", 1.0)])
            outputs.publish(action for decision in decisions for action in decision.actions)

        return delays(receiver, decide)


def latency_rows() -> Iterator[list[str]]:
    with (
        socket.socket(type=socket.SOCK_DGRAM) as receiver,
        socket.socket(type=socket.SOCK_DGRAM) as sender,
        socket.create_server(("127.0.0.1", 0)) as mute,
    ):
        receiver.bind(("127.0.0.1", 0))
        receiver.settimeout(5)
        troubled: dict[str, OutputLike] = {
            "mute": WebhookSettings(url=f"http://127.0.0.1:{mute.getsockname()[1]}"),
            "slow": lambda action: time.sleep(1),
        }
        bare = delays(receiver, lambda: sender.sendto(b"x" * 170, receiver.getsockname()))
        for name, (median, worst) in {
            "A bare `sendto`, for comparison": bare,
            "Rule, dispatcher and UDP JSON": through_rules(receiver, {}),
            "The same, beside a mute webhook and a slow callback": through_rules(
                receiver, troubled
            ),
        }.items():
            yield [name, f"{median:.2f} ms", f"{worst:.2f} ms", f"{median / bare[0]:.1f}×"]


def turn_cost(n_rules: int) -> float:
    """Milliseconds a turn, with every rule following a look that is renewed each second."""
    gates = (Quality(), Dwell(seconds=0.5))
    rules = [
        Rule(name=str(n), on=OnLook(), gates=gates, actions=(Do(name="go"),))
        for n in range(n_rules)
    ]

    def run() -> None:
        engine = RuleEngine(rules)
        for turn in range(N_TURNS):
            now, kind = turn / 20, "maintained" if turn % 20 else "triggered"
            events = [] if turn % 5 else [Event(now, kind, "lamp", 0.9, 0)]
            engine.update(now, events, [Reading(now, "quality", 1.0)])

    return 1000 * median_seconds(run, repeats=3)[0] / N_TURNS


def main() -> None:
    columns = ["Path", "Median", "99th percentile", "Against bare"]
    print_table("From event to datagram, on loopback", columns, latency_rows())
    rows = [[count, f"{turn_cost(count):.3f} ms"] for count in (10, 100, 1000)]
    print_table("Rule engine", ["Rules, all set off", "Time a turn"], rows)


if __name__ == "__main__":
    main()
