"""The import paths of earlier releases, and where they lead today.

A key is a module, with all that was under it, or `module:name`. A module that was split lists
each of its heirs.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType
from typing import Any

MOVED: dict[str, str] = {
    "affine": "support.affine",
    "arrays": "support.arrays",
    "boxes": "support.boxes",
    "buffers": "support.buffers",
    "control.rules.files": "control.rule_files",
    "cores": "support.cores",
    "decoding.codes.alignment": "decoding.codes.epochs",
    "decoding.codes.alignment.events": "decoding.codes.events",
    "decoding.codes.alignment.grid": "decoding.codes.grid",
    "decoding.codes.alignment.pairing": "decoding.codes.epochs",
    "decoding.codes.alignment.pairing:Piece": "decoding.codes.epochs:Segment",
    "decoding.codes.alignment.resampling": "decoding.codes.grid",
    "decoding.codes.alignment.trials": "decoding.codes.epochs",
    "decoding.codes.belief": "decoding.codes.posterior",
    "decoding.codes.estimator": "decoding.codes.decoder",
    "decoding.codes.inputs": "decoding.codes.decoder",
    "decoding.codes.scoring": "decoding.codes.likelihood",
    "decoding.codes.training.background": "decoding.codes.moments",
    "decoding.codes.training.examples": "decoding.codes.epochs",
    "decoding.codes.training.examples:cued_stretches": "decoding.codes.epochs:cued_epochs",
    "decoding.codes.training.examples:labelled_stretches": "decoding.codes.epochs:labelled_epochs",
    "decoding.codes.training.fitting": "decoding.codes.fitting",
    "decoding.codes.training.label_search": "decoding.codes.adaptive",
    "decoding.codes.training.moments": "decoding.codes.moments",
    "decoding.codes.training.moments:Stretches": "decoding.codes.epochs:Epochs",
    "decoding.codes.training.moments:add_stretches": "decoding.codes.moments:add_epochs",
    "decoding.codes.training.prior": "decoding.codes.prior",
    "decoding.codes.training.products": "decoding.codes.moments",
    "decoding.codes.training.regression": "decoding.codes.fitting",
    "decoding.codes.training.unlabelled": "decoding.codes.training",
    "destinations": "support.destinations",
    "downloads": "support.downloads",
    "experiments.analysis": "evaluation.analysis",
    "experiments.apps": "apps",
    "experiments.calibration": "loop.calibration",
    "experiments.cued_trials": "loop.cued_trials",
    "experiments.diagnosis": "loop.doctor.diagnosis",
    "experiments.engine_calibration": "loop.engines.calibration",
    "experiments.evaluation": "evaluation",
    "experiments.evaluation.people:load_people": "evaluation.sources:load_people",
    "experiments.loop": "loop",
    "experiments.loop.backstage": "loop.pipeline",
    "experiments.loop.backstage:Backstage": "loop.pipeline:Pipeline",
    "experiments.loop.replay": "loop.replaying",
    "experiments.monitor": "loop.monitor",
    "experiments.overlay": "overlay",
    "experiments.overlay.actions.captions": "overlay.captions",
    "experiments.overlay.following:Sighting": "overlay.following:TrackedFrame",
    "experiments.overlay.setting_up:schedule_for": "loop.tag_stimulus:schedule_for",
    "experiments.photodiode": "loop.photodiode",
    "experiments.protocols.posing": "experiments.protocols.expressions",
    "experiments.protocols.posing:PosingSession": (
        "experiments.protocols.expressions:ExpressionSession"
    ),
    "experiments.recordings": "evaluation",
    "experiments.recordings.comparing": "experiments.replaying",
    "experiments.recordings.trials": "evaluation.recordings",
    "experiments.reports.analysis": "evaluation.analysis_report",
    "experiments.reports.evaluation": "evaluation.report",
    "experiments.reports.page": "support.page",
    "experiments.reports.plots": "support.plots",
    "experiments.rig": "loop.rig",
    "experiments.scene": "loop.scene",
    "experiments.simulation": "loop.simulation",
    "exports": "support.exports",
    "extras": "support.extras",
    "filters": "support.filters",
    "lettering": "support.lettering",
    "lsl": "support.lsl",
    "pictures": "support.pictures",
    "progress": "support.progress",
    "segmentation.segmenters.cnn:MAX_MODEL_BYTES": (
        "segmentation.segmenters.onnx_files:MAX_MODEL_BYTES"
    ),
    "segmentation.tracking.track:follow": "segmentation.tracking.layering:follow",
    "settings": "support.settings",
    "small_tables": "support.small_tables",
    "storage": "support.storage",
    "text": "support.text",
}

_ROOT = "foveatag."
_LOST_A_NAME = {key.partition(":")[0] for key in MOVED if ":" in key}
_WERE_PACKAGES = {"decoding.codes.alignment", "decoding.codes.training"}


def _heirs(old: str) -> list[str]:
    """Today's modules for an old one, without `_ROOT`. Empty where it has not moved."""
    package, rest = old, ""
    while package and package not in MOVED:
        package, _, last = package.rpartition(".")
        rest = f".{last}{rest}"
    return [heir + rest for heir in MOVED.get(package, "").split()]


def _look_up(old: str, name: str) -> Any:
    if (moved := MOVED.get(f"{old}:{name}")) is not None:
        module, _, name = moved.partition(":")
        return getattr(import_module(_ROOT + module), name)
    for heir in _heirs(old):
        if hasattr(module_now := import_module(_ROOT + heir), name):
            return getattr(module_now, name)
    raise AttributeError(f"module {_ROOT + old!r} has no attribute {name!r}")


class _OldModule(ModuleType):
    """Stands for a package, or for a module whose names are now in several places."""

    def __getattr__(self, name: str) -> Any:
        return _look_up(self.__name__.removeprefix(_ROOT), name)

    def __setattr__(self, name: str, value: Any) -> None:
        # Importing `package.replay` must not hide the function `replay` that the package exports.
        if not (isinstance(value, ModuleType) and name in getattr(self, "__all__", ())):
            super().__setattr__(name, value)


class _OldModuleLoader(Loader):
    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _OldModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix(_ROOT)
        first, *others = (import_module(_ROOT + heir) for heir in _heirs(old))
        if not (others or old in _LOST_A_NAME | _WERE_PACKAGES or hasattr(first, "__path__")):
            sys.modules[module.__name__] = first  # The very module, so that patching it works.


class _LoaderWithOldNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        old = module.__name__.removeprefix(_ROOT)
        vars(module).setdefault("__getattr__", lambda name: _look_up(old, name))
        if old in _WERE_PACKAGES:
            module.__path__ = []  # Python asks no finder for the submodules of a plain module.


class OldPathFinder(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not fullname.startswith(_ROOT):
            return None
        old = fullname.removeprefix(_ROOT)
        if heirs := _heirs(old):
            found = find_spec(_ROOT + heirs[0])
            return found and ModuleSpec(fullname, _OldModuleLoader(), is_package=True)
        if old in _LOST_A_NAME | _WERE_PACKAGES and (spec := PathFinder.find_spec(fullname, path)):
            spec.loader = _LoaderWithOldNames(fullname, str(spec.origin))
            return spec
        return None
