"""The JSON objects that the job stream, the JSON document and the meta file share."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import orjson

from .. import limits
from ..data.jobs import Alternative, Batch, Header, KindRow, Origin, Totals
from ..data.maximum import CLIQUE, INDEPENDENT_SET
from ..data.profile import Profile
from ..errors import TardygenError, encodable, quoted
from ..text.columns import is_constant, joined
from ..text.integers import parse_count, parse_whole, to_int
from ..version import VERSION
from . import job_fields

FORMAT_VERSION = 1
KIND_KEYS = {"name", "p", "w", "d", "count"}
_TOTAL_KEYS = ("total_p", "total_w", "latest_d")
_ORIGIN_TEXTS = ("encoding", "parameter", "graph_digest")

# orjson would turn a bare integer past 64 bits into a float. Here every number stays text.
DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str, strict=False)


def decode(text: str) -> Any:
    try:
        return DECODER.decode(text)
    except json.JSONDecodeError as error:
        raise TardygenError(f"bad JSON: {error.msg}") from None
    except RecursionError:
        raise TardygenError("bad JSON: it is nested too deeply") from None


def header_fields(header: Header, format: str) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "format": format,
        "version": FORMAT_VERSION,
        "generator": f"tardygen {VERSION}",
        "jobs": header.jobs,
    }
    if header.threshold is not None:
        fields["threshold"] = header.threshold
    fields.update(zip(_TOTAL_KEYS, header.totals, strict=True))
    if header.origin:
        fields |= _origin_fields(header.origin)
    return fields


def _origin_fields(origin: Origin) -> dict[str, Any]:
    reduction = {key: getattr(origin, key) for key in (*_ORIGIN_TEXTS, "classes")}
    if origin.maximum:
        reduction |= {"maximum": origin.maximum, "own_threshold": origin.own_threshold}
    if origin.random_classes is not None:
        reduction["random_classes"] = str(origin.random_classes)
    others = [alternative._asdict() for alternative in origin.alternatives]
    return {"reduction": reduction} | ({"other_variants": others} if others else {})


def parse_header(fields: Any, format: str) -> tuple[Header, bool]:
    """Also says whether the header had totals; those of a header without them are zeros."""
    if not isinstance(fields, dict) or fields.get("format") != format:
        raise TardygenError(f'expected a header with "format": "{format}"')
    version = parse_count(_text(fields, "version"), "version")
    if version != FORMAT_VERSION:
        raise TardygenError(f"this is version {version} of the format: it needs a newer tardygen")
    jobs = parse_count(_text(fields, "jobs"), "jobs")
    limits.require_within(jobs, limits.JOBS, "jobs")
    threshold = None
    if fields.get("threshold") is not None:
        threshold = parse_whole(_text(fields, "threshold"), "threshold", signed=True)
    has_totals = all(key in fields for key in _TOTAL_KEYS)
    totals = [parse_whole(_text(fields, key), key) if has_totals else "0" for key in _TOTAL_KEYS]
    origin = None
    if fields.get("reduction"):
        origin = _parse_origin(fields["reduction"], fields.get("other_variants", []))
        if origin.maximum and threshold is None:
            raise TardygenError('"threshold" is missing')
    return Header(jobs, Totals(*totals), threshold, origin), has_totals


def _parse_origin(fields: Any, others: Any) -> Origin:
    classes = fields.get("classes") if isinstance(fields, dict) else None
    if not isinstance(classes, list) or not all(
        isinstance(names, list) and names and all(isinstance(name, str) for name in names)
        for names in classes
    ):
        raise TardygenError('"reduction" should hold "classes", a list of lists of names')
    if not isinstance(others, list) or not all(isinstance(other, dict) for other in others):
        raise TardygenError('"other_variants" should be a list of objects')
    encoding, parameter, digest = (_text(fields, key) for key in _ORIGIN_TEXTS)
    names = [[encodable(name) for name in names] for names in classes]
    origin = Origin(encoding, parameter, digest, names, tuple(map(_parse_alternative, others)))
    if "random_classes" in fields:
        seed = parse_whole(_text(fields, "random_classes"), "random_classes", signed=True)
        origin = replace(origin, random_classes=to_int(seed))
    if (maximum := fields.get("maximum")) is None:
        return origin
    if maximum not in (CLIQUE, INDEPENDENT_SET):
        raise TardygenError(f'"maximum" should be "{CLIQUE}" or "{INDEPENDENT_SET}"')
    own = None
    if fields.get("own_threshold") is not None:
        own = parse_whole(_text(fields, "own_threshold"), "own_threshold", signed=True)
    return replace(origin, maximum=maximum, own_threshold=own)


def _parse_alternative(fields: dict[str, Any]) -> Alternative:
    jobs, bits = (parse_count(_text(fields, key), key) for key in ("jobs", "bits"))
    return Alternative(_text(fields, "encoding"), _text(fields, "parameter"), jobs, bits)


def require_totals(stated: Totals, found: Totals) -> None:
    for key, one, other in zip(_TOTAL_KEYS, stated, found, strict=True):
        if one != other:
            raise TardygenError(
                f"the jobs do not add up to the header's {key}: the file was changed, so its "
                f"threshold may no longer hold. If you meant that, delete {key} from the header"
            )


def parse_kind(fields: Any) -> KindRow:
    if not isinstance(fields, dict):
        raise TardygenError('a job should be an object with "p", "w" and "d"')
    if not fields.keys() <= KIND_KEYS:
        job_fields.review((key for key in fields if key not in KIND_KEYS), "key")
    name = encodable(_text(fields, "name")) if "name" in fields else "job"
    copies = parse_count(_text(fields, "count"), "count") if "count" in fields else 1
    if copies == 0:
        raise TardygenError("count is 0")
    p, w = parse_whole(_text(fields, "p"), "p"), parse_whole(_text(fields, "w"), "w")
    return name, p, w, parse_whole(_text(fields, "d"), "d", signed=True), copies


def kind_lines(batch: Batch, ending: str = "\n") -> str:
    names, p, w, d, copies = batch
    if not "".join(names[:1] if is_constant(names) else names).isidentifier():
        names = [orjson.dumps(name).decode()[1:-1] for name in names]
    counts = str(copies[0]) if is_constant(copies) else list(map(str, copies))
    numbers = ('","p":"', p, '","w":"', w, '","d":"', d, '","count":', counts)
    return joined(len(p), '{"name":"', names, *numbers, "}" + ending)


def predict_size(profile: Profile) -> int:
    header = 120 + 2 * (profile.time_digits + profile.weight_digits)
    if profile.origin:
        header += len(orjson.dumps(_origin_fields(profile.origin))) + 14
    line = len('{"name":"","p":"","w":"","d":"","count":1}\n')
    return header + profile.kinds * line + profile.name_characters + profile.kind_digits


def _text(fields: Mapping[str, Any], key: str) -> str:
    if key not in fields:
        raise TardygenError(f'"{key}" is missing')
    value = fields[key]
    if not isinstance(value, str):
        raise TardygenError(f'"{key}" should be a number or a string, not {quoted(value)}')
    return value
