"""Things to tell the user about a stream, each of them once."""


class Notices:
    def __init__(self, stream_name: str) -> None:
        self._stream_name = stream_name
        self._topics: set[str] = set()
        self._unread: list[str] = []

    def say(self, topic: str, predicate: str) -> None:
        """Complete the sentence "Stream 'name' ...", unless this topic has come up before."""
        if topic not in self._topics:
            self._topics.add(topic)
            self._unread.append(f"Stream {self._stream_name!r} {predicate}")

    def take(self) -> list[str]:
        unread, self._unread = self._unread, []
        return unread
