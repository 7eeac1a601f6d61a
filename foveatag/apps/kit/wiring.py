"""From an application and its options to a rig, the loop's settings and its decoders."""

import warnings
from collections.abc import Sequence
from contextlib import ExitStack

from foveatag.acquisition import Source
from foveatag.acquisition.sources.spec import parse_spec
from foveatag.apps.kit.app import App, Setup
from foveatag.apps.kit.canvas import HEIGHT, WIDTH
from foveatag.apps.kit.options import AppOptions
from foveatag.apps.kit.simulated import StandIn
from foveatag.control import RuleSet, read_rules
from foveatag.control.rules.situation import User
from foveatag.decoding import FrequencyDecoder, Model
from foveatag.decoding.body import BodySettings, Processor, suitable_processors
from foveatag.display import DEFAULT_SIZE, open_display, will_open_window
from foveatag.display.timing import PACED_RATE
from foveatag.errors import FoveatagWarning, InputError
from foveatag.loop import Loop, LoopSettings, tag_stimulus
from foveatag.loop.calibration import eeg_stream
from foveatag.loop.rig import SIMULATED_VIEWER, Rig, names_a_device, names_a_viewer, open_rig
from foveatag.stimulus import FlickerSchedule, Schedule
from foveatag.streams import StreamInfo

# Their first harmonics keep clear of each other, and of the alpha rhythm's peak.
FREQUENCIES = (7.5, 6.0, 8.5, 6.7)
_UNSEEN_REFRESH_RATE = 30.0  # Enough for these frequencies, and for the default codes.


def open_real_parts(options: AppOptions, closing: ExitStack) -> Rig:
    """The display, and all sources but those that the application simulates itself."""
    has_window = will_open_window(headless=options.headless)
    has_tracker = options.gaze is not None and parse_spec(options.gaze).kind != "file"
    rig = closing.enter_context(
        open_rig(
            [spec for spec in options.sources if not names_a_viewer(spec)],
            size=None,
            real_time=has_window or has_tracker or options.camera is not None,
            network=options.network,
            geometry=options.geometry,
            seed=options.seed,
        )
    )
    rig.display = open_display(
        DEFAULT_SIZE if has_window else (WIDTH, HEIGHT),
        headless=options.headless,
        fullscreen=options.fullscreen,
        clock=rig.clock,
        refresh_rate=PACED_RATE if options.decoders or options.stimulus else _UNSEEN_REFRESH_RATE,
        display=options.display,
    )
    return rig


def cast(
    kind: type[App], rig: Rig, options: AppOptions
) -> tuple[dict[User, list[StreamInfo]], list[StandIn]]:
    """Add the simulated sources to the rig. Returns each person's streams, and the stand-ins."""
    real, stand_ins = iter(rig.sources[:]), []
    streams: dict[User, list[StreamInfo]] = {}
    for number, spec in enumerate(options.sources or [SIMULATED_VIEWER] * len(kind.scripts)):
        sources: list[Source]
        if names_a_viewer(spec):
            stand_ins.append(kind.simulate(rig, number, options))
            sources = stand_ins[-1].sources
            rig.sources += sources
        else:
            sources = [next(real)]
        user = f"user {number + 1}" if kind.several_users else None
        streams.setdefault(user, []).extend(source.info for source in sources)
    return streams, stand_ins


def loop_settings(app: App) -> LoopSettings:
    """The application's rules and processors, with those of `--rules`."""
    setup, own = app.setup, app.rules()
    extra = RuleSet() if setup.options.rules is None else read_rules(setup.options.rules)
    for name in own.outputs.keys() & extra.outputs.keys():
        raise InputError(f"The application has an output {name!r} already. Rename yours.")
    processors = [*app.needs]
    for processor in app.likes:
        if all_can_feed(setup, processor):
            processors.append(processor)
        else:
            message = f"The source lacks {processor.needs}, so {processor.type!r} is left out."
            warnings.warn(message, FoveatagWarning, stacklevel=2)
    if extra.rules:
        taken = {processor.type for processor in processors}
        processors += [each for each in every_processor(setup) if each.type not in taken]
    return LoopSettings(
        rules=RuleSet(rules=own.rules + extra.rules, outputs=own.outputs | extra.outputs),
        body=BodySettings(processors=tuple(processors), trained=setup.trained),
        users=setup.users_by_stream,
    )


def all_can_feed(setup: Setup, processor: Processor) -> bool:
    return all(any(map(processor.rows, streams)) for streams in setup.streams.values())


def every_processor(setup: Setup) -> list[Processor]:
    """Each processor that suits everyone's streams, with its default options."""
    streams = next(iter(setup.streams.values()))
    by_type = {each.type: each for info in streams for each in suitable_processors(info)}
    return [processor for processor in by_type.values() if all_can_feed(setup, processor)]


def needs_calibration(app: App) -> bool:
    """Whether there are tags, no decoder, and only users who can follow cues, as no file can."""
    options, models = app.options, app.setup.models
    live = [names_a_viewer(spec) or names_a_device([spec]) for spec in options.sources]
    can_follow = all(live) if app.several_users else any(live) or not live
    has_decoder = not all(model.reads_expressions for model in models)
    return bool(app.tags) and options.calibrate and can_follow and not has_decoder


def schedule_for(
    n_tags: int, models: Sequence[Model], stimulus: tag_stimulus.TagStimulus | None = None
) -> Schedule:
    """The flicker that the decoders know, or frequencies that need no calibration."""
    decoders = [model.decoder for model in models if not model.reads_expressions]
    if not decoders:
        return FlickerSchedule(FREQUENCIES[:n_tags])
    if len({(type(each), str(getattr(each, "frequencies", ""))) for each in decoders}) > 1:
        raise InputError("All users see one flicker, so train their decoders on one protocol.")
    return tag_stimulus.schedule_for(models, n_tags, stimulus=stimulus)


def use_decoders(app: App, loop: Loop, schedule: Schedule | None) -> None:
    """Of each kind, one decoder serves all users, or else each has their own, in order."""
    users, models = list(app.setup.streams), app.setup.models
    of_faces = [model for model in models if model.reads_expressions]
    of_looks = [model for model in models if not model.reads_expressions]
    if of_looks and schedule is None:
        raise InputError("Nothing flickers in this application. Leave out the EEG --decoder.")
    if not of_looks and isinstance(schedule, FlickerSchedule):
        of_looks = [_uncalibrated(schedule, eeg_stream(loop, user)) for user in users]
    for alike in filter(None, (of_faces, of_looks)):
        if len(alike) not in (1, len(users)):
            raise InputError(
                f"{len(alike)} decoders for {len(users)} users: give one, or one each."
            )
        for number, user in enumerate(users):
            loop.use(alike[number % len(alike)], user=user)


def _uncalibrated(schedule: FlickerSchedule, info: StreamInfo) -> Model:
    channels = tuple(info.channel_names[row] for row in info.rows_of("eeg"))
    return Model(FrequencyDecoder(schedule.frequencies, sfreq=info.sfreq), channels, info.sfreq)
