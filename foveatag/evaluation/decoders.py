"""Decoders by name or import path, set up for the trials that they are to read."""

import ast
import inspect
import pkgutil
import sys
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import clone
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer, StandardScaler

from foveatag.acquisition.trials import DEFAULT_BIT_RATE, Trials, same_values
from foveatag.decoding import CodeDecoder, ExpressionClassifier, FrequencyDecoder, Model
from foveatag.errors import InputError, unknown_name
from foveatag.support.arrays import FloatArray

NAMES = {
    "codes": ("auto",),
    "frequencies": ("auto", "likelihood", "fbcca", "trca", "tdca"),
    "expressions": ("auto", "cnn", "lenet", "lda"),
}
MAX_NAME_LENGTH = 2000
_CLASSES = {
    "codes": CodeDecoder,
    "frequencies": FrequencyDecoder,
    "expressions": ExpressionClassifier,
}


def is_import_path(name: str) -> bool:
    return "." in name or ":" in name


def make_decoder(name: str, trials: Trials, *, seed: int) -> Any:
    """An unfitted decoder: one of `NAMES`, or `module.Class(option=value, ...)`."""
    if is_import_path(name):
        return Imported(name, _imported_estimator(name, trials, seed))
    choice = name.lower()
    if choice not in NAMES[trials.kind]:
        error = unknown_name(f"decoder for {trials.kind}", name, NAMES[trials.kind])
        raise InputError(f"{error} Or give an import path, such as sklearn.svm.SVC.")
    if trials.kind == "codes":
        bit_rate = trials.bit_rate or DEFAULT_BIT_RATE
        return CodeDecoder(trials.codes, sfreq=trials.sfreq, bit_rate=bit_rate)
    if trials.frequencies is not None:
        return FrequencyDecoder(
            trials.frequencies, sfreq=trials.sfreq, phases=trials.phases, method=choice
        )
    return ExpressionClassifier(sfreq=trials.sfreq, random_state=seed, network=choice)


def decoder_of(model: Model, trials: Trials) -> Any:
    """The model's decoder, ready for the stimulus of these trials, or an error if it cannot be."""
    decoder = model.decoder
    if not isinstance(decoder, _CLASSES[trials.kind]):
        raise InputError(
            f"{trials.name} holds trials of {trials.kind}, which the model's "
            f"{type(decoder).__name__} cannot read. Train a model on such trials."
        )
    if isinstance(decoder, CodeDecoder):
        model.check_bit_rate(trials.bit_rate or DEFAULT_BIT_RATE)
        return decoder if trials.codes is None else decoder.with_codes(trials.codes)
    if isinstance(decoder, FrequencyDecoder):
        for name in ("frequencies", "phases")[: 1 + (decoder.phases is not None)]:
            shown, learnt = getattr(trials, name), getattr(decoder, name)
            if not same_values(shown, learnt):
                raise InputError(
                    f"{trials.name} has the {name} {np.asarray(shown).tolist()}, but the model "
                    f"was trained on {np.asarray(learnt).tolist()}. Give the same, or train again."
                )
    return decoder


class Imported:
    """Someone else's estimator. One that refuses trials gets them flattened and standardised."""

    def __init__(self, name: str, estimator: Any) -> None:
        self._name, self._estimator = name, estimator

    def fit(self, X: FloatArray, y: NDArray[Any]) -> Self:
        try:
            self.fitted = clone(self._estimator, safe=False)
            self.fitted.fit(X, y)
        except ValueError as refusal:
            flatten = FunctionTransformer(lambda trials: trials.reshape(len(trials), -1))
            self.fitted = make_pipeline(flatten, StandardScaler(), self._estimator)
            try:
                self.fitted.fit(X, y)
            except Exception as error:
                raise InputError(
                    f"{self._name} could be fitted neither on trials ({refusal}) nor on flat "
                    f"rows ({error})."
                ) from error
        return self


def _imported_estimator(name: str, trials: Trials, seed: int) -> Any:
    path, options = _parse(name)
    # As with `python -m`, a module in the current folder can be named.
    if str(Path.cwd()) not in sys.path:
        sys.path.append(str(Path.cwd()))
    try:
        found = pkgutil.resolve_name(path)
    except (ImportError, AttributeError, ValueError) as error:
        raise InputError(f"Cannot import the decoder {path}: {error}.") from error
    if inspect.isfunction(found) or (inspect.isclass(found) and _is_estimator(found)):
        wanted = inspect.signature(found).parameters
        known = {key: value for key, value in _known(trials, seed).items() if key in wanted}
        try:
            found = found(**known | options)
        except TypeError as error:
            raise InputError(f"Cannot make {path}: {error}. Write {path}(name=value).") from error
    elif options:
        raise InputError(f"{path} is not a class or function, so it takes no options.")
    if not _is_estimator(found):
        raise InputError(f"{path} must be, or return, an estimator with fit and predict.")
    return clone(found, safe=False)


def _is_estimator(candidate: object) -> bool:
    return hasattr(candidate, "fit") and hasattr(candidate, "predict")


def _parse(name: str) -> tuple[str, dict[str, Any]]:
    path, bracket, rest = name.strip().partition("(")
    try:
        if len(name) > MAX_NAME_LENGTH:
            raise ValueError
        call = ast.parse(f"f({rest}" if bracket else "f()", mode="eval").body
        if not (isinstance(call, ast.Call) and isinstance(call.func, ast.Name)) or call.args:
            raise ValueError
        return path.strip(), {str(word.arg): ast.literal_eval(word.value) for word in call.keywords}
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        raise InputError(
            f"Cannot read the decoder {name[:200]!r}. Write its options by name, with plain "
            f"values: sklearn.svm.SVC(C=0.1, kernel='linear')."
        ) from None


def _known(trials: Trials, seed: int) -> dict[str, Any]:
    """What the trials tell an estimator that asks for it, by our names and by pyntbci's."""
    known = {
        name: getattr(trials, name)
        for name in ("sfreq", "codes", "bit_rate", "frequencies", "phases")
        if getattr(trials, name) is not None
    }
    if trials.codes is not None:
        samples_per_bit = trials.sfreq / (trials.bit_rate or DEFAULT_BIT_RATE)
        samples = np.arange(round(trials.codes.shape[1] * samples_per_bit))
        known["stimulus"] = trials.codes[:, (samples / samples_per_bit).astype(int)]
    whole = float(trials.sfreq).is_integer()
    return known | {"fs": int(trials.sfreq) if whole else trials.sfreq, "random_state": seed}
