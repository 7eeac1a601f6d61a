"""From events to actions: gates, rules, scripts and outputs."""

from foveatag.control.alarm import Alarm, Sensor
from foveatag.control.audience import Audience, AudienceResponse
from foveatag.control.dispatcher import Dispatcher
from foveatag.control.film.player import FilmPlayer, FilmStep
from foveatag.control.film.script import FilmScript, read_film_script
from foveatag.control.network.frame_receiver import FrameReceiver
from foveatag.control.outputs.base import Callback, Output, OutputSettings
from foveatag.control.outputs.choices import open_outputs
from foveatag.control.outputs.keys import KeySettings
from foveatag.control.outputs.markers import LslSettings
from foveatag.control.outputs.midi import MidiSettings
from foveatag.control.outputs.mqtt import MqttSettings
from foveatag.control.outputs.sound import SoundSettings
from foveatag.control.outputs.udp import OscSettings, UdpSettings
from foveatag.control.outputs.unity import UnitySettings, UnitySummary
from foveatag.control.outputs.webhook import WebhookSettings
from foveatag.control.outputs.websocket import WebSocketSettings
from foveatag.control.rule_files import RuleSet, read_rules
from foveatag.control.rules.engine import RuleEngine
from foveatag.control.rules.gates import (
    Claim,
    Confidence,
    Confirm,
    Cooldown,
    Dwell,
    Gate,
    Hits,
    Hold,
    Holder,
    Presence,
    Quality,
    Value,
)
from foveatag.control.rules.maps import CommandMap, Pointer
from foveatag.control.rules.rule import Decision, Do, Rule
from foveatag.control.rules.triggers import OnEvent, OnLook, OnValue

__all__ = [
    "Alarm",
    "Audience",
    "AudienceResponse",
    "Callback",
    "Claim",
    "CommandMap",
    "Confidence",
    "Confirm",
    "Cooldown",
    "Decision",
    "Dispatcher",
    "Do",
    "Dwell",
    "FilmPlayer",
    "FilmScript",
    "FilmStep",
    "FrameReceiver",
    "Gate",
    "Hits",
    "Hold",
    "Holder",
    "KeySettings",
    "LslSettings",
    "MidiSettings",
    "MqttSettings",
    "OnEvent",
    "OnLook",
    "OnValue",
    "OscSettings",
    "Output",
    "OutputSettings",
    "Pointer",
    "Presence",
    "Quality",
    "Rule",
    "RuleEngine",
    "RuleSet",
    "Sensor",
    "SoundSettings",
    "UdpSettings",
    "UnitySettings",
    "UnitySummary",
    "Value",
    "WebSocketSettings",
    "WebhookSettings",
    "open_outputs",
    "read_film_script",
    "read_rules",
]
