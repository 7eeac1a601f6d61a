"""Things to tell the user about a stream, each of them once."""

from collections import deque


class Notices:
    """One thread may say them while another takes them."""

    def __init__(self, stream_name: str) -> None:
        self._stream_name = stream_name
        self._topics: set[str] = set()
        self._unread: deque[str] = deque(maxlen=1000)

    def say(self, topic: str, predicate: str) -> None:
        """Complete the sentence "Stream 'name' ...", unless this topic has come up before."""
        if topic not in self._topics:
            self._topics.add(topic)
            self._unread.append(f"Stream {self._stream_name!r} {predicate}")

    def forget(self) -> None:
        """Let every topic come up again."""
        self._topics.clear()

    def take(self) -> list[str]:
        return [self._unread.popleft() for _ in range(len(self._unread))]
