"""Streaming processors of body signals."""

from foveatag.decoding.body.autonomic.beats import HeartbeatDetector, detect_heartbeats

__all__ = ["HeartbeatDetector", "detect_heartbeats"]
