"""Training in another process, which shares no interpreter lock with the display."""

import os
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from foveatag.decoding.expressions.classifier import ExpressionClassifier
from foveatag.errors import DeviceError, FoveatagError, FoveatagWarning, InputError
from foveatag.support.storage import Stored, read_stored, write_stored

_WORKER = f"import sys; from {__name__} import work; work(sys.argv[1])"
_POLL_SECONDS = 0.05


class BackgroundTraining:
    """Starts fitting a copy of `classifier`, and returns at once. Leave `X` and `y` unchanged."""

    def __init__(self, classifier: ExpressionClassifier, X: ArrayLike, y: ArrayLike) -> None:
        self._cancelled = Event()
        waiter = ThreadPoolExecutor(1, "expression-training")
        self._outcome = waiter.submit(self._train, classifier.get_params(), X, y)
        waiter.shutdown(wait=False)

    def done(self) -> bool:
        """Whether `result` would return without waiting."""
        return self._outcome.done()

    def result(self, timeout: float | None = None) -> ExpressionClassifier:
        """The fitted classifier, with the errors and notices that `fit` would have given."""
        fitted, notices = self._outcome.result(timeout)
        while notices:
            warnings.warn(notices.pop(0), FoveatagWarning, stacklevel=2)
        return fitted

    def close(self) -> None:
        """Stop the training if it is still going, and wait for its process to end."""
        self._cancelled.set()
        self._outcome.exception()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _train(
        self, options: dict[str, Any], X: ArrayLike, y: ArrayLike
    ) -> tuple[ExpressionClassifier, list[str]]:
        plain = {key: np.asarray(value).tolist() for key, value in options.items()}
        arrays = {"X": np.asarray(X), "y": np.array(np.asarray(y).tolist())}
        if any(array.dtype == object for array in arrays.values()):
            raise InputError("X must hold numbers, and y either numbers or text.")
        with TemporaryDirectory() as folder:
            write_stored(Path(folder, "job.npz"), Stored("training_job", 1, plain, arrays))
            self._run_worker(Path(folder))
            stored = read_stored(Path(folder, "outcome.npz"))
        if "error" in stored.fields:
            raise InputError(stored.fields["error"])
        return ExpressionClassifier.from_stored(stored), stored.fields["notices"]

    def _run_worker(self, folder: Path) -> None:
        # The worker imports what this process would, and nothing from the current folder.
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        command = [sys.executable, "-P", "-c", _WORKER, str(folder)]
        log = folder / "log.txt"
        with (
            log.open("wb") as output,
            subprocess.Popen(command, stdout=output, stderr=output, env=environment) as worker,
        ):
            while worker.poll() is None:
                if self._cancelled.wait(_POLL_SECONDS):
                    worker.kill()
                    raise FoveatagError("The training was stopped before it had finished.")
        if worker.returncode:
            said = log.read_text(encoding="utf-8", errors="replace").strip().rpartition("\n")[-1]
            raise DeviceError(f"The training process ended with code {worker.returncode}. {said}")


def work(folder: str) -> None:
    """The other process: fit the job in `folder`, and leave the outcome there."""
    if hasattr(os, "nice"):
        os.nice(10)
    job = read_stored(Path(folder, "job.npz"))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", FoveatagWarning)
        try:
            stored = ExpressionClassifier(**job.fields).fit(**job.arrays).to_stored()
        except FoveatagError as error:
            stored = Stored("failed_training", 1, {"error": str(error)}, {})
    notices = [str(one.message) for one in caught if one.category is FoveatagWarning]
    outcome = replace(stored, fields={**stored.fields, "notices": notices})
    write_stored(Path(folder, "outcome.npz"), outcome)
