"""Whatever Python holds in rows, with the titles that it has. It imports no numpy or pandas."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from itertools import chain
from typing import Any, NamedTuple

from tardygen import arguments as a


class TitledRows(NamedTuple):
    """Rows of any values, with their columns' titles if they have some."""

    titles: list[str] | None
    rows: Iterable[Any]


def is_a_frame(value: Any) -> bool:
    return hasattr(value, "columns") and (
        hasattr(value, "itertuples") or hasattr(value, "iter_rows")
    )


def titles_of(keys: Iterable[Any]) -> list[str] | None:
    """pandas numbers the columns that have no titles."""
    titles = list(map(str, keys))
    return None if titles == list(map(str, range(len(titles)))) else titles


def titled_rows(value: Any) -> TitledRows:
    """Of a frame, without its index."""
    if is_a_frame(value):
        is_pandas = hasattr(value, "itertuples")
        rows = value.itertuples(index=False, name=None) if is_pandas else value.iter_rows()
        return TitledRows(titles_of(value.columns), rows)
    if hasattr(value, "ndim") and hasattr(value, "tolist"):
        return TitledRows(_field_names(value), value.tolist() if value.ndim else [value])
    rest = iter(value)
    for first in rest:
        rows = chain([first], rest)
        if (record := _as_record(first)) is not None:
            keys = record[0]
            return TitledRows(titles_of(keys), (_values(row, keys) for row in rows))
        # A database's cursor knows the titles of its plain rows.
        columns = getattr(value, "description", None)
        return TitledRows([column[0] for column in columns] if columns else None, rows)
    return TitledRows(None, [])


def _field_names(value: Any) -> list[str] | None:
    names = getattr(getattr(value, "dtype", None), "names", None)
    return list(names) if names else None


def _as_record(row: Any) -> tuple[list[Any], Sequence[Any]] | None:
    """Its keys and its values."""
    if isinstance(row, Mapping):
        return list(row), list(row.values())
    if is_dataclass(row):
        names = [field.name for field in fields(row)]
        return names, [getattr(row, name) for name in names]
    # A named tuple; a row of pandas, of sqlite3 or of another database; a numpy record.
    if hasattr(row, "_fields"):
        return list(row._fields), tuple(row)
    if hasattr(row, "keys") and isinstance(row, Iterable):
        return list(row.keys()), tuple(row)  # type: ignore[attr-defined]
    if names_in_numpy := _field_names(row):
        return names_in_numpy, row.tolist()
    return None


def _values(row: Any, keys: list[Any]) -> Sequence[Any]:
    record = _as_record(row)
    if record is None and isinstance(row, tuple | list) and len(row) == len(keys):
        return row
    if record is not None and record[0] == keys:
        return record[1]
    if record is None or len(record[0]) != len(keys) or set(record[0]) != set(keys):
        shown = ", ".join(map(str, keys))
        raise a.ArgumentError(f"each row needs the fields of the first: {shown}")
    by_key = dict(zip(*record, strict=True))
    return [by_key[key] for key in keys]
