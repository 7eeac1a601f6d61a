"""Facial expressions, and other held gestures, from EMG.

Start with `classifier`. It takes `windows`, and hands their `views` to the `cnn` or the `lda`; the
`lenet` reads the filtered samples. `stream` labels live EMG, and `movements` needs no training.
"""

from foveatag.decoding.expressions.background import BackgroundTraining
from foveatag.decoding.expressions.classifier import ExpressionClassifier
from foveatag.decoding.expressions.movements import FaceMovements
from foveatag.decoding.expressions.stream import ExpressionStream
from foveatag.decoding.expressions.windows import EXPRESSIONS, Pose, cut_trials, cut_windows

__all__ = [
    "EXPRESSIONS",
    "BackgroundTraining",
    "ExpressionClassifier",
    "ExpressionStream",
    "FaceMovements",
    "Pose",
    "cut_trials",
    "cut_windows",
]
