"""An HTTP request for each action. It goes to the host as written: no proxy, no redirect."""

from collections.abc import Callable, Mapping
from contextlib import closing
from functools import partial
from http.client import HTTPConnection, HTTPSConnection
from string import punctuation
from typing import Annotated, Literal
from urllib.parse import quote, urlsplit

from pydantic import Field, field_serializer, field_validator

from foveatag.control.outputs.base import TIMEOUT, Item, Output, OutputSettings, UnreachableError
from foveatag.control.outputs.messages import check_placeholders, fill, fill_body, is_json
from foveatag.errors import DeviceError, InputError
from foveatag.support.downloads import trusted_certificates


class WebhookSettings(OutputSettings):
    """The path, query and `headers` often hold a token, so a dump keeps only the host."""

    type: Literal["webhook"] = "webhook"
    url: str = Field(repr=False)
    method: Literal["POST", "PUT", "GET"] = "POST"
    body: str | None = None
    headers: dict[str, str] = Field(default_factory=dict, exclude=True, repr=False)
    timeout: Annotated[float, Field(gt=0, le=60)] = TIMEOUT

    @field_validator("url")
    @classmethod
    def _check_url(cls, url: str) -> str:
        parts = urlsplit(url.strip())
        if parts.scheme not in ("http", "https") or not parts.hostname or "{" in parts.netloc:
            raise InputError("Expected http://host/path or https://…, with a fixed host.")
        if "@" in parts.netloc:
            raise InputError("Put the password in an Authorization header, not in the URL.")
        if parts.port == 0:  # Asking for the port also refuses one that is no number.
            raise InputError("A port runs from 1 to 65535.")
        return url.strip()

    @field_validator("headers")
    @classmethod
    def _check_headers(cls, headers: dict[str, str]) -> dict[str, str]:
        for name, value in headers.items():
            if not ((name + value).isascii() and (name + value).isprintable()):
                raise InputError(f"The header {name!r} must be plain ASCII on one line.")
        return headers

    @field_serializer("url")
    def _origin(self, url: str) -> str:
        parts = urlsplit(url)
        return f"{parts.scheme}://{parts.netloc}"

    def check_action(self, name: str, arguments: Mapping[str, float | str]) -> None:
        check_placeholders(self.url, arguments)
        check_placeholders(self.body, arguments)

    def open(self) -> Output:
        return _WebhookOutput(self)


class _WebhookOutput(Output):
    def __init__(self, settings: WebhookSettings) -> None:
        self._settings = settings

    def send(self, item: Item) -> None:
        settings, url = self._settings, urlsplit(self._settings.url)
        template = (url.path or "/") + (f"?{url.query}" if url.query else "")
        target = fill(quote(template, safe=punctuation), item, _escape)
        body = None if settings.method == "GET" else fill_body(settings.body, item).encode()
        sends_json = settings.body is None or is_json(settings.body)
        headers = {
            "content-type": "application/json" if sends_json else "text/plain; charset=utf-8"
        }
        headers |= {name.lower(): value for name, value in settings.headers.items()}

        connect: Callable[..., HTTPConnection] = HTTPConnection
        if url.scheme == "https":
            connect = partial(HTTPSConnection, context=trusted_certificates())
        with closing(connect(url.netloc, timeout=settings.timeout)) as connection:
            try:
                connection.connect()
            except OSError as error:
                reason = error.strerror or error
                raise UnreachableError(f"cannot reach {url.netloc} ({reason})") from error
            connection.request(settings.method, target, body, headers)
            with connection.getresponse() as response:
                if response.status >= 300:
                    raise DeviceError(f"{url.netloc} answered with status {response.status}")


def _escape(text: str) -> str:
    if text in (".", ".."):  # Servers take these for a step in the path, however they are encoded.
        raise InputError(f"the name {text!r} cannot go in a URL")
    return quote(text, safe="", errors="replace")
