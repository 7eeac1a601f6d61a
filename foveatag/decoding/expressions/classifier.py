"""Expressions from windows of EMG, as a scikit-learn estimator."""

import warnings
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import softmax
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils import check_random_state
from sklearn.utils.validation import check_is_fitted

from foveatag.decoding.checks import check_rate, check_trials
from foveatag.decoding.expressions import cnn, lda, lenet
from foveatag.decoding.expressions.cleaning import usable_channels
from foveatag.decoding.expressions.views import sees_level
from foveatag.errors import FoveatagWarning, InputError, MissingExtraError, unknown_name
from foveatag.support.arrays import BoolArray, FloatArray, IntArray
from foveatag.support.extras import import_extra
from foveatag.support.storage import Stored

KIND, FORMAT_VERSION = "expression_classifier", 1
NETWORKS = {"cnn": cnn, "lenet": lenet, "lda": lda}
SENSORS = ("auto", "raw", "envelope")
MIN_TIMES = 2
MAX_WINDOW_VALUES = 10_000_000
_WINDOWS_AT_ONCE = 256


class ExpressionClassifier(ClassifierMixin, BaseEstimator):
    """Learns one person's expressions from unfiltered windows `(n_windows, n_channels, n_times)`.

    `network` is "cnn", the "lenet" of Bernal et al., or the "lda" baseline; "auto" is the CNN, or
    the LDA where torch is absent. `sensor` is "raw" EMG, an "envelope", or "auto" to find out.
    After `fit`, `network_` and `sensor_` tell what was used.
    """

    def __init__(
        self,
        *,
        sfreq: float,
        random_state: int | np.random.RandomState | None = 0,
        network: str = "auto",
        sensor: str = "auto",
    ) -> None:
        self.sfreq = sfreq
        self.random_state = random_state
        self.network = network
        self.sensor = sensor

    def fit(self, X: ArrayLike, y: ArrayLike) -> Self:
        """Learn from windows in the order recorded. Labels may be numbers or text."""
        sfreq, windows = check_rate(self.sfreq), check_trials(X, min_times=MIN_TIMES)
        _check_size(*windows.shape[1:])
        if self.sensor not in SENSORS:
            raise unknown_name("sensor", self.sensor, SENSORS)
        classes, targets = _encode(y, len(windows))
        kept = _worth_learning(windows, targets, classes)
        network = _choose_network(self.network)
        seed = int(check_random_state(self.random_state).randint(2**31 - 1))
        self.weights_ = dict(
            NETWORKS[network].train(windows[kept], targets[kept], sfreq, self.sensor, seed)
        )
        self.classes_, self.network_ = classes, network
        self.n_channels_, self.n_times_ = windows.shape[1:]
        return self

    @property
    def sensor_(self) -> str:
        return "envelope" if sees_level(self.weights_) else "raw"

    def predict_proba(self, X: ArrayLike) -> FloatArray:
        """`(n_windows, n_classes)`. A window with no usable channel gives every class alike."""
        check_is_fitted(self)
        windows = check_trials(X, n_channels=self.n_channels_, min_times=MIN_TIMES)
        if self.network_ == "lenet" and windows.shape[-1] != self.n_times_:
            raise InputError(
                f"The windows have {windows.shape[-1]} samples, but the LeNet was fitted on "
                f'{self.n_times_}. Cut them alike, or use network="cnn", which takes any length.'
            )
        network = NETWORKS[self.network_]
        batches = np.split(windows, range(_WINDOWS_AT_ONCE, len(windows), _WINDOWS_AT_ONCE))
        scores = np.concatenate(
            [network.scores(batch, float(self.sfreq), self.weights_) for batch in batches]
        )
        scores[~self.usable_channels(windows).any(axis=1)] = 0
        return np.asarray(softmax(scores, axis=1))

    def predict(self, X: ArrayLike) -> NDArray[Any]:
        """The likeliest label of each window."""
        likeliest = self.predict_proba(X).argmax(axis=1)
        return np.asarray(self.classes_[likeliest])

    def usable_channels(self, windows: FloatArray) -> BoolArray:
        """`(n_windows, n_channels)`. An envelope at rest may be flat, which raw EMG never is."""
        return usable_channels(windows, may_be_flat=self.sensor_ == "envelope")

    def to_stored(self) -> Stored:
        check_is_fitted(self)
        fields = {
            "sfreq": float(self.sfreq),
            "network": self.network_,
            "sensor": self.sensor,
            "random_state": self.random_state if isinstance(self.random_state, int) else None,
            "n_channels": self.n_channels_,
            "n_times": self.n_times_,
        }
        classes = np.array(self.classes_.tolist())  # Text kept as objects would need a pickle.
        return Stored(KIND, FORMAT_VERSION, fields, {"classes": classes, **self.weights_})

    @classmethod
    def from_stored(cls, stored: Stored) -> Self:
        stored.expect(KIND, newest_version=FORMAT_VERSION)
        try:
            fields, weights = stored.fields, dict(stored.arrays)
            options = {key: fields[key] for key in ("network", "sensor", "random_state")}
            loaded = cls(sfreq=check_rate(fields["sfreq"]), **options)
            loaded.classes_, loaded.weights_ = weights.pop("classes"), weights
            loaded.network_ = fields["network"]
            loaded.n_channels_, loaded.n_times_ = int(fields["n_channels"]), int(fields["n_times"])
            loaded._try_out()
        except (LookupError, TypeError, ValueError, OverflowError) as error:
            raise InputError(
                f"The expression model is damaged ({error}). Train it again."
            ) from error
        return loaded

    def _try_out(self) -> None:
        _check_size(self.n_channels_, self.n_times_)
        noise = np.random.default_rng(0).normal(size=(1, self.n_channels_, self.n_times_))
        chances = self.predict_proba(noise)[0]
        if chances.shape != self.classes_.shape or not np.isfinite(chances).all():
            raise ValueError("its weights do not give a probability for each label")


def _choose_network(name: str) -> str:
    if name != "auto":
        if name not in NETWORKS:
            raise unknown_name("network", name, ["auto", *NETWORKS])
        return name
    try:
        import_extra("torch", extra="cnn")
    except MissingExtraError as error:
        notice = f"Training the LDA baseline in place of the CNN. {error}"
        warnings.warn(notice, FoveatagWarning, stacklevel=3)
        return "lda"
    return "cnn"


def _check_size(n_channels: int, n_times: int) -> None:
    if n_channels * n_times > MAX_WINDOW_VALUES:
        raise InputError(
            f"A window of {n_channels} × {n_times} values is over the limit of "
            f"{MAX_WINDOW_VALUES:,}. Cut the recording into windows of about half a second."
        )


def _encode(y: ArrayLike, n_windows: int) -> tuple[NDArray[Any], IntArray]:
    labels = np.asarray(y)
    if labels.shape != (n_windows,):
        raise InputError(f"y needs one label for each of {n_windows} windows, not {labels.shape}.")
    try:
        classes, targets = np.unique(labels, return_inverse=True)
    except TypeError:
        raise InputError("y mixes kinds of label, or holds None. Use text, or numbers.") from None
    if np.any(classes != classes):
        raise InputError("y holds NaN. Leave out the windows that have no label.")
    if len(classes) < 2:
        raise InputError(f"Every label in y is {classes[0]}. Record at least two expressions.")
    return classes, targets


def _worth_learning(windows: FloatArray, targets: IntArray, classes: NDArray[Any]) -> BoolArray:
    """The windows that hold any signal."""
    kept = usable_channels(windows, may_be_flat=True).any(axis=1)
    for absent in np.setdiff1d(targets, targets[kept]):
        raise InputError(f"Every window of {classes[absent]} is lost. Record that one again.")
    if not np.any(np.fmax.reduce(windows, axis=(0, 2)) > np.fmin.reduce(windows, axis=(0, 2))):
        raise InputError("Every channel is flat. Check the electrodes, and record again.")
    return np.asarray(kept)
