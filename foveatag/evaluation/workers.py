"""Run folds in this process, in several, or on a Dask cluster. The outcomes are the same."""

from collections.abc import Sequence

from joblib import Parallel, delayed

from foveatag.acquisition.trials import Trials
from foveatag.errors import DeviceError, InputError
from foveatag.evaluation.folds import Fold, Outcome, Plan, run_fold
from foveatag.support.extras import import_extra
from foveatag.support.progress import with_progress

CONNECT_SECONDS = 10
WORKER_SECONDS = 60


def run_here(
    folds: Sequence[Fold], sources: Sequence[Trials], plan: Plan, *, jobs: int
) -> list[Outcome]:
    if jobs < 1 and jobs != -1:
        raise InputError(f"jobs must be at least 1, or -1 for every core, not {jobs}.")
    run = Parallel(n_jobs=min(jobs, len(folds)), return_as="generator", max_nbytes=None)
    outcomes = run(delayed(run_fold)(fold, sources[fold.source], plan) for fold in folds)
    return list(with_progress(outcomes, "Evaluating", total=len(folds)))


def run_on_cluster(
    folds: Sequence[Fold], sources: Sequence[Trials], plan: Plan, *, scheduler: str
) -> list[Outcome]:
    distributed = import_extra("distributed", extra="cluster")
    try:
        client = distributed.Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise DeviceError(
            f"No Dask scheduler answers at {scheduler} ({error}). Start one with "
            f"`dask scheduler --host 127.0.0.1`, and give its address as tcp://HOST:PORT."
        ) from error
    with client:
        try:
            client.wait_for_workers(1, timeout=WORKER_SECONDS)
        except TimeoutError as error:
            raise DeviceError(
                f"The scheduler at {scheduler} has no workers. Start some with "
                f"`dask worker {scheduler} --nthreads 1`."
            ) from error
        sent = client.scatter(list(sources), hash=False)
        futures = [
            client.submit(run_fold, fold, sent[fold.source], plan, pure=False) for fold in folds
        ]
        return [future.result() for future in with_progress(futures, "Evaluating")]
