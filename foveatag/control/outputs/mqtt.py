"""Publishing to an MQTT broker."""

import threading
from collections.abc import Mapping
from typing import Any, Literal

from pydantic import Field, field_validator

from foveatag.control.network.datagrams import LOOPBACK
from foveatag.control.outputs.base import (
    TIMEOUT,
    Item,
    Output,
    Port,
    StreamSettings,
    UnreachableError,
)
from foveatag.control.outputs.messages import (
    check_placeholders,
    escape_level,
    fill,
    fill_body,
    subject,
    to_json,
)
from foveatag.errors import DeviceError, InputError
from foveatag.events import Action
from foveatag.support.downloads import trusted_certificates
from foveatag.support.extras import import_extra


class MqttSettings(StreamSettings):
    """Actions go to `topic`; events and readings to foveatag/event/KIND and …/reading/NAME."""

    type: Literal["mqtt"] = "mqtt"
    host: str = LOOPBACK
    port: Port = 1883
    topic: str = "foveatag/action/{action}"
    payload: str | None = None
    qos: Literal[0, 1, 2] = 1
    retain: bool = False
    tls: bool = False
    username: str | None = None
    password: str | None = Field(default=None, exclude=True, repr=False)

    @field_validator("topic")
    @classmethod
    def _check_topic(cls, topic: str) -> str:
        if not topic or set(topic) & set("+#\0"):
            raise InputError(f"Cannot publish to {topic!r}. Give a topic without + or #.")
        return topic

    def check_action(self, name: str, arguments: Mapping[str, float | str]) -> None:
        check_placeholders(self.topic, arguments)
        check_placeholders(self.payload, arguments)

    def open(self) -> Output:
        return _MqttOutput(self)


class _MqttOutput(Output):
    """Each connection has a new client, since paho would send an old one's messages again, late."""

    def __init__(self, settings: MqttSettings) -> None:
        self._paho = import_extra("paho.mqtt.client", extra="outputs")
        self._settings = settings
        self._client: Any = None

    def wants(self, item: Item) -> bool:
        return self._settings.wants(item)

    def send(self, item: Item) -> None:
        settings = self._settings
        if self._client is None or not self._client.is_connected():
            self._connect()
        if isinstance(item, Action):
            topic, payload = (
                fill(settings.topic, item, escape_level),
                fill_body(settings.payload, item),
            )
            receipt = self._client.publish(topic, payload, settings.qos, settings.retain)
        else:
            topic = f"foveatag/{type(item).__name__.lower()}/{escape_level(subject(item))}"
            receipt = self._client.publish(topic, to_json(item))
        receipt.wait_for_publish(TIMEOUT)
        if not receipt.is_published():
            self.close()
            raise DeviceError(f"the broker did not answer within {TIMEOUT:g} s")

    def close(self) -> None:
        client, self._client = self._client, None
        if client is not None:
            client.disconnect()
            client.loop_stop()

    def _connect(self) -> None:
        self.close()
        settings, answered, answers = self._settings, threading.Event(), []

        def on_connect(_client: Any, _data: Any, _flags: Any, reason: Any, _more: Any) -> None:
            answers.append(reason)
            answered.set()

        client = self._paho.Client(
            self._paho.CallbackAPIVersion.VERSION2, reconnect_on_failure=False
        )
        client.on_connect, client.connect_timeout = on_connect, TIMEOUT
        if settings.username is not None:
            client.username_pw_set(settings.username, settings.password)
        if settings.tls:
            client.tls_set_context(trusted_certificates())
        place = f"the broker at {settings.host}:{settings.port}"
        try:
            client.connect(settings.host, settings.port)
        except OSError as error:
            raise UnreachableError(f"cannot reach {place} ({error.strerror or error})") from error
        self._client = client
        client.loop_start()
        if not answered.wait(TIMEOUT) or answers[0].is_failure:
            self.close()
            raise UnreachableError(f"{place} said: {answers[0] if answers else 'nothing'}")
